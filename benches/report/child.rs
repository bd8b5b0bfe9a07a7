//! Every measurement runs in a process of its own: it starts cold, can be cut off, and has its own peak memory.

use crate::{
    cases::{Case, Shape},
    error::Result,
    probes::{call, clock::answer, isogeny, scaling},
};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::{
    env,
    process::{Command, Stdio},
};

const JOB_VARIABLE: &str = "FAAST_REPORT_JOB";

#[derive(Debug, Serialize, Deserialize)]
pub enum Job {
    /// Answers with a [`call::Outcome`].
    Time { case: Case, budget: f64, limit: Option<f64> },
    /// Answers with a [`scaling::Run`].
    Scaling(Shape),
    /// Answers with an [`isogeny::Run`].
    Isogeny { degree: u64, budget: f64 },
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
        Job::Time { case, budget, limit } => answer(call::measure(case, budget, limit)),
        Job::Scaling(shape) => answer(scaling::measure(shape)),
        Job::Isogeny { degree, budget } => answer(isogeny::measure(degree, budget)),
    }))
}
