//! The paper's table of phases over F_(2^101), and PARI/GP's way to the same kernel.

use crate::{
    Result,
    cases::IsogenyCase,
    child::Job,
    page::Output,
    plot::{self, Panel, Series},
    runner::Runner,
    table::{Table, at_least, at_most, figure, milliseconds},
};
use faast::isogeny::{Phase, Progress};
use serde::{Deserialize, Serialize};
use std::{
    io::{ErrorKind, Write},
    ops::ControlFlow,
    process::{Command, Stdio},
    sync::Mutex,
    time::Instant,
};

const PHASES: [(Phase, &str); 7] = [
    (Phase::Tower, "tower"),
    (Phase::DomainTorsion, "torsion"),
    (Phase::CodomainTorsion, "other torsion"),
    (Phase::Interpolation, "interpolation"),
    (Phase::Preconditioning, "preconditioning"),
    (Phase::Verification, "verification"),
    (Phase::Search, "search"),
];

/// The sum of the paper's phases in seconds, with its average number of candidates, on a Xeon E5430.
const PAPER: [(u64, f64); 5] = [(17, 4.8), (37, 14.0), (67, 48.0), (131, 210.0), (257, 1200.0)];

#[derive(Default, Serialize, Deserialize)]
pub struct Run {
    /// For each of [`PHASES`].
    seconds: [f64; 7],
    tried: u64,
    candidates: u64,
}

impl Run {
    fn total(&self) -> f64 {
        self.seconds.iter().sum()
    }

    /// The first candidate comes free, so the search's time is shared among the others.
    fn per_candidate(&self) -> f64 {
        self.seconds[6] / self.tried.saturating_sub(1).max(1) as f64
    }

    /// The total if the right candidate is equally likely to be any of them.
    fn expected(&self) -> f64 {
        self.total() - self.seconds[6] + self.per_candidate() * self.candidates as f64 / 2.0
    }
}

/// Gives the time between two reports to the phase of the first.
fn search(case: &IsogenyCase) -> Run {
    let (reports, search) = (Mutex::new(Vec::new()), case.prepare());
    let start = Instant::now();
    search(|progress: Progress| {
        reports.lock().unwrap().push((progress, Instant::now()));
        ControlFlow::Continue(())
    });
    let (end, mut run, mut current) = (Instant::now(), Run::default(), (0, start));
    for (progress, time) in reports.into_inner().unwrap() {
        run.seconds[current.0] += (time - current.1).as_secs_f64();
        current = (PHASES.iter().position(|phase| phase.0 == progress.phase).expect("a known phase"), time);
        if progress.phase == Phase::Search {
            (run.tried, run.candidates) = ((progress.done + 1).min(progress.total), progress.total);
        }
    }
    run.seconds[current.0] += (end - current.1).as_secs_f64();
    run
}

/// The fastest of the searches that start within the budget.
pub fn measure(degree: u64, budget: f64) -> Run {
    let case = IsogenyCase::all().into_iter().find(|case| case.degree == degree).expect("one of the paper's degrees");
    let (start, mut best) = (Instant::now(), search(&case));
    while start.elapsed().as_secs_f64() < budget {
        best = std::cmp::min_by(best, search(&case), |a, b| a.total().total_cmp(&b.total()));
    }
    best
}

/// The seconds PARI/GP takes on one thread to compute and factor the division polynomial, if it is installed.
fn pari(case: &IsogenyCase) -> Result<Option<f64>> {
    let script = format!(
        "g = ffgen(Mod(1, 2)*Polrev({:?}, 't)); E = ellinit(apply(c -> subst(Polrev(c), 'x, g) + 0*g, {:?}));\n\
         start = getwalltime(); factor(elldivpol(E, {})); print(getwalltime() - start);\n",
        case.base_modulus, case.domain, case.degree,
    );
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-D", "nbthreads=1", "-s", "2G"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = match gp.spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        child => child?,
    };
    child.stdin.take().expect("piped").write_all(script.as_bytes())?;
    let answer = String::from_utf8(child.wait_with_output()?.stdout)?;
    Ok(Some(answer.trim().parse::<f64>().map_err(|_| format!("PARI/GP answered {answer:?}"))? / 1e3))
}

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let fixed_phases = PHASES[..6].iter().map(|phase| phase.1);
    let mut phases = Table::new(&["degree"], fixed_phases.chain(["candidates", "tried", "per candidate"]));
    let columns = ["measured", "expected", "growth per doubling", "paper", "PARI/GP", "times faster than PARI/GP"];
    let mut totals = Table::new(&["degree"], columns);
    let (mut ours, mut theirs): (Vec<(usize, f64)>, _) = (Vec::new(), Vec::new());

    for case in IsogenyCase::all().iter().filter(|case| !runner.quick || case.degree <= 67) {
        let (degree, label) = (case.degree, case.degree.to_string());
        let run: Run = Job::Isogeny { degree, budget: runner.budget }.spawn()?;
        let search = [run.candidates.to_string(), run.tried.to_string(), milliseconds(run.per_candidate())];
        phases.row(&[&label], run.seconds[..6].iter().copied().map(milliseconds).chain(search));

        // From 17 on, each degree is about twice the one before.
        let growth = ours.last().filter(|_| degree > 17).map(|&(before, seconds)| {
            at_most((run.expected() / seconds).powf(1.0 / (degree as f64 / before as f64).log2()), 5.0)
        });
        let paper = PAPER.iter().find(|row| row.0 == degree).map(|row| figure(row.1));
        let factoring = if degree <= 17 || degree == 37 && !runner.quick { pari(case)? } else { None };
        let ratio = factoring.map(|seconds| seconds / run.expected());
        let ratio = ratio.map(|ratio| if degree == 37 { at_least(ratio, 500.0) } else { figure(ratio) });
        let rest = [growth, paper, factoring.map(figure), ratio].map(Option::unwrap_or_default);
        totals.row(&[&label], [run.total(), run.expected()].map(figure).into_iter().chain(rest));
        ours.push((degree as usize, run.expected()));
        theirs.extend(factoring.map(|seconds| (degree as usize, seconds)));
    }

    output.table("Milliseconds by phase.", &phases);
    output.table("Seconds in all.", &totals);
    if theirs.is_empty() {
        output.paragraph("PARI/GP was not installed for this run.");
    }
    let paper = Series::new("paper, on its 2.6 GHz Xeon", PAPER.map(|(degree, seconds)| (degree as usize, seconds)));
    let series = vec![Series::new("faast", ours), Series::new("PARI/GP", theirs), paper];
    let (title, panel) = ("Isogenies over F_(2^101)", Panel { title: "expected time".into(), series });
    output.plot("isogenies", title, plot::lines(title, "degree of the isogeny", &[panel])?);
    Ok(())
}
