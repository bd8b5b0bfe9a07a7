//! Asks for measurements, and keeps them so that sections agree with each other.

use crate::{
    cases::{Case, Method, Operation, Shape, TowerCase},
    child::Job,
    error::Result,
    peers::{self, Peers, Times},
    probes::call::Outcome,
    settings::Settings,
    table::{milliseconds, ratio},
};
use std::{
    cell::{OnceCell, RefCell},
    collections::HashMap,
};

/// A short cold run is repeated in up to this many processes, and the median is taken.
const COLD_RUNS: usize = 5;
/// Cases that are quick to set up share their budget among this many processes.
const TURNS: usize = 8;

/// The least of `measure(i)` for each i. They take turns, so that all meet the same states of a shared machine.
pub fn best_of_turns(count: usize, measure: impl Fn(usize) -> Result<f64>) -> Result<Vec<f64>> {
    let mut best = vec![f64::MAX; count];
    for i in (0..count).cycle().take(TURNS * count) {
        best[i] = best[i].min(measure(i)?);
    }
    Ok(best)
}

pub struct Runner<'a> {
    pub settings: &'a Settings,
    measured_peers: Times,
    peers: OnceCell<Peers>,
    known: RefCell<HashMap<Case, f64>>,
}

impl<'a> Runner<'a> {
    pub fn new(settings: &'a Settings) -> Result<Self> {
        let measured_peers = settings.peers.as_deref().map(peers::read).transpose()?.unwrap_or_default();
        Ok(Self { settings, measured_peers, peers: OnceCell::new(), known: RefCell::default() })
    }

    pub fn peers(&self) -> Result<&Peers> {
        if let Some(peers) = self.peers.get() {
            return Ok(peers);
        }
        let peers =
            Peers::new(self.measured_peers.clone(), |shape| self.tower(shape, Operation::Product, Method::Native))?;
        Ok(self.peers.get_or_init(|| peers))
    }

    fn outcome(&self, case: Case, limit: Option<f64>) -> Result<Outcome> {
        if let Some(&seconds) = self.known.borrow().get(&case) {
            return Ok(Outcome::Seconds(seconds));
        }
        let mut runs: Vec<f64> = Vec::new();
        while runs.is_empty()
            || case.is_cold() && runs.len() < COLD_RUNS && runs.iter().sum::<f64>() < self.settings.budget
        {
            match (Job::Time { case, budget: self.settings.budget, limit }).spawn()? {
                Outcome::Seconds(seconds) => runs.push(seconds),
                cut_off => return Ok(cut_off),
            }
        }
        runs.sort_by(f64::total_cmp);
        self.known.borrow_mut().insert(case, runs[runs.len() / 2]);
        Ok(Outcome::Seconds(runs[runs.len() / 2]))
    }

    /// The seconds that a case takes, however many.
    pub fn seconds(&self, case: Case) -> Result<f64> {
        Ok(self.outcome(case, None)?.seconds().expect("there is no limit"))
    }

    /// The seconds of one turn at a case: a short run, which is not kept.
    pub fn turn(&self, case: Case) -> Result<f64> {
        let outcome: Outcome = Job::Time { case, budget: self.turn_budget(), limit: None }.spawn()?;
        Ok(outcome.seconds().expect("there is no limit"))
    }

    pub fn turn_budget(&self) -> f64 {
        self.settings.budget / TURNS as f64
    }

    /// The best seconds of each case, in turns.
    pub fn in_turns(&self, cases: &[Case]) -> Result<Vec<f64>> {
        best_of_turns(cases.len(), |i| self.turn(cases[i]))
    }

    pub fn tower(&self, shape: Shape, operation: Operation, method: Method) -> Result<f64> {
        self.seconds(Case::Tower(TowerCase::new(shape, operation, method)))
    }

    /// Cases of growing size. A rival's series ends at a cut-off, or where even linear growth would lead to one.
    pub fn series(&self, cases: impl IntoIterator<Item = (usize, Case)>) -> Result<Vec<Outcome>> {
        let mut seconds_per_unit = 0.0;
        let measure = |(size, case): (usize, Case)| {
            if case.method() == Method::Library {
                return self.outcome(case, None);
            }
            let hopeless = seconds_per_unit * size as f64 > self.settings.limit;
            let outcome = if hopeless { Outcome::NotRun } else { self.outcome(case, Some(self.settings.limit))? };
            // Below a millisecond, fixed costs hide the growth.
            seconds_per_unit =
                outcome.seconds().map_or(f64::INFINITY, |s| if s < 1e-3 { 0.0 } else { s / size as f64 });
            Ok(outcome)
        };
        cases.into_iter().map(measure).collect()
    }

    /// How many times faster we are, as a cell of a table.
    pub fn gain(&self, ours: Outcome, theirs: Outcome) -> String {
        match (ours, theirs) {
            (Outcome::Seconds(ours), Outcome::Seconds(theirs)) => ratio(theirs / ours),
            (Outcome::Seconds(ours), Outcome::CutOff) => format!("> {}", ratio(self.settings.limit / ours)),
            _ => String::new(),
        }
    }

    /// An outcome as a cell of a table of milliseconds.
    pub fn cell(&self, outcome: Outcome) -> String {
        match outcome {
            Outcome::Seconds(seconds) => milliseconds(seconds),
            Outcome::CutOff => format!("> {}", milliseconds(self.settings.limit)),
            Outcome::SetUpCutOff => "set-up".into(),
            Outcome::NotRun => String::new(),
        }
    }
}
