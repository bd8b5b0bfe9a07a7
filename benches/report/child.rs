//! Every measurement runs in a process of its own: it starts cold, can be cut off, and has its own peak memory.

use crate::{
    Result,
    cases::{Case, Method, Shape},
    sections::{isogenies, scaling},
};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::{
    env,
    process::{self, Command, Stdio},
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

const JOB_VARIABLE: &str = "FAAST_REPORT_JOB";

#[derive(Debug, Serialize, Deserialize)]
pub enum Job {
    /// Answers with an [`Outcome`].
    Time { case: Case, budget: f64, limit: Option<f64> },
    /// Answers with a [`scaling::Run`].
    Scaling(Shape),
    /// Answers with an [`isogenies::Run`].
    Isogeny { degree: u64, budget: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Seconds(f64),
    /// A call passed the time limit.
    CutOff,
    /// The set-up, or a first call that fills tables, passed the time limit.
    SetUpCutOff,
    NotRun,
}

impl Outcome {
    pub fn seconds(self) -> Option<f64> {
        if let Self::Seconds(seconds) = self { Some(seconds) } else { None }
    }
}

impl Job {
    /// Runs the job in a new process.
    pub fn spawn<T: DeserializeOwned>(&self) -> Result<T> {
        let mut command = Command::new(env::current_exe()?);
        let output = command.env(JOB_VARIABLE, serde_json::to_string(self)?).stderr(Stdio::inherit()).output()?;
        if !output.status.success() {
            return Err(format!("{self:?} failed: {}", output.status).into());
        }
        Ok(serde_json::from_slice(&output.stdout)?)
    }
}

/// Does this process's job, if it was started for one.
pub fn serve() -> Option<Result<()>> {
    let job = serde_json::from_str(&env::var(JOB_VARIABLE).ok()?);
    Some(job.map_err(Into::into).map(|job| match job {
        Job::Time { case, budget, limit } => answer(time(case, budget, limit)),
        Job::Scaling(shape) => answer(scaling::measure(shape)),
        Job::Isogeny { degree, budget } => answer(isogenies::measure(degree, budget)),
    }))
}

/// Prints the answer and exits while holding the output's lock, so that there is only one.
fn answer(value: impl Serialize) {
    let _lock = std::io::stdout().lock();
    println!("{}", serde_json::to_string(&value).expect("plain data"));
    process::exit(0)
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

/// Runs `work`, and ends the process with the given outcome if that takes too long.
fn within<T>(limit: Option<f64>, outcome: Outcome, work: impl FnOnce() -> T) -> T {
    let (_alive, receiver) = mpsc::channel::<()>();
    if let Some(limit) = limit {
        thread::spawn(move || {
            if receiver.recv_timeout(Duration::from_secs_f64(limit)) == Err(RecvTimeoutError::Timeout) {
                answer(outcome);
            }
        });
    }
    work()
}

/// The first call of a cold case; else the best of batches of about a millisecond.
fn time(case: Case, budget: f64, limit: Option<f64>) -> Outcome {
    let mut workload = within(limit, Outcome::SetUpCutOff, || case.prepare());
    // Otherwise the first call also fills tables, and says little about those that follow.
    let representative = case.is_cold() || case.method() == Method::Native;
    let cut_off = if representative { Outcome::CutOff } else { Outcome::SetUpCutOff };
    let ((), mut best) = within(limit, cut_off, || timed(&mut workload));
    if !case.is_cold() {
        let (start, mut calls) = (Instant::now(), 1);
        while start.elapsed().as_secs_f64() < budget {
            let ((), seconds) = timed(|| (0..calls).for_each(|_| workload()));
            best = best.min(seconds / f64::from(calls));
            calls *= if seconds < 1e-3 { 2 } else { 1 };
        }
    }
    Outcome::Seconds(best)
}
