//! Couveignes' search over F_(2^101), the paper's times, and PARI/GP's way to the same kernel.

use crate::{
    cases::IsogenyCase,
    child::Job,
    error::Result,
    page::Output,
    probes::isogeny::{PHASES, Run},
    runner::Runner,
    table::{Table, figure, milliseconds},
};
use std::{
    io::{ErrorKind, Write},
    process::{Command, Stdio},
};

/// The sum of the paper's phases in seconds, with its average number of candidates, on a Xeon E5430.
const PAPER: [(u64, f64); 5] = [(17, 4.8), (37, 14.0), (67, 48.0), (131, 210.0), (257, 1200.0)];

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
    let mut phases = Table::new(&["degree"], fixed_phases.chain(["candidates", "tried", "per candidate", "in all"]));
    let mut totals = Table::new(&["degree"], ["faast", "PARI/GP", "paper"]);
    for case in IsogenyCase::all().iter().filter(|case| !runner.settings.quick || case.degree <= 67) {
        let (degree, label) = (case.degree, case.degree.to_string());
        let run: Run = Job::Isogeny { degree, budget: runner.settings.budget }.spawn()?;
        let search = [run.candidates.to_string(), run.tried.to_string()];
        let sums = [run.per_candidate(), run.total()].map(milliseconds);
        phases.row(&[&label], run.seconds[..6].iter().copied().map(milliseconds).chain(search).chain(sums));
        if let Some(&(_, paper)) = PAPER.iter().find(|row| row.0 == degree) {
            let factoring = if degree <= 17 || degree == 37 && runner.settings.full { pari(case)? } else { None };
            totals.row(
                &[&label],
                [Some(run.expected()), factoring, Some(paper)].map(|s| s.map(figure).unwrap_or_default()),
            );
        }
    }
    output.table("Seconds.", &totals);
    output.details("Milliseconds by phase.", &phases);
    Ok(())
}
