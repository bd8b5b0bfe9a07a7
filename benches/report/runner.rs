//! Asks for measurements, and keeps them so that sections agree with each other.

use crate::{
    Options, Result,
    cases::{Case, Method, Operation, Shape, TowerCase},
    child::{Job, Outcome},
    peers::Peers,
    table::milliseconds,
};
use std::{
    cell::{OnceCell, RefCell},
    collections::HashMap,
};

/// A short cold run is repeated in up to this many processes, and the median is taken.
const COLD_RUNS: usize = 5;

pub struct Runner {
    pub quick: bool,
    pub budget: f64,
    pub limit: f64,
    peers: OnceCell<Peers>,
    known: RefCell<HashMap<Case, f64>>,
}

impl Runner {
    pub fn new(options: &Options) -> Result<Self> {
        let measured = options.peers.as_deref().map(Peers::read).transpose()?;
        let peers = measured.map_or_else(OnceCell::new, OnceCell::from);
        Ok(Self {
            quick: options.quick,
            budget: options.budget,
            limit: options.limit,
            peers,
            known: RefCell::default(),
        })
    }

    pub fn peers(&self) -> Result<&Peers> {
        if let Some(peers) = self.peers.get() {
            return Ok(peers);
        }
        let scaled = Peers::scaled(|shape| self.tower(shape, Operation::Product, Method::Native))?;
        Ok(self.peers.get_or_init(|| scaled))
    }

    fn outcome(&self, case: Case, limit: Option<f64>) -> Result<Outcome> {
        if let Some(&seconds) = self.known.borrow().get(&case) {
            return Ok(Outcome::Seconds(seconds));
        }
        let mut runs: Vec<f64> = Vec::new();
        while runs.is_empty() || case.is_cold() && runs.len() < COLD_RUNS && runs.iter().sum::<f64>() < self.budget {
            match (Job::Time { case, budget: self.budget, limit }).spawn()? {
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
            let hopeless = seconds_per_unit * size as f64 > self.limit;
            let outcome = if hopeless { Outcome::NotRun } else { self.outcome(case, Some(self.limit))? };
            // Below a millisecond, fixed costs hide the growth.
            seconds_per_unit =
                outcome.seconds().map_or(f64::INFINITY, |s| if s < 1e-3 { 0.0 } else { s / size as f64 });
            Ok(outcome)
        };
        cases.into_iter().map(measure).collect()
    }

    /// An outcome as a cell of a table of milliseconds.
    pub fn cell(&self, outcome: Outcome) -> String {
        match outcome {
            Outcome::Seconds(seconds) => milliseconds(seconds),
            Outcome::CutOff => format!("> {}", milliseconds(self.limit)),
            Outcome::SetUpCutOff => "set-up".into(),
            Outcome::NotRun => String::new(),
        }
    }
}
