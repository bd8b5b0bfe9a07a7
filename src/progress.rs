//! Progress reports and cancellation.

use crate::{Error, Result};
use std::ops::ControlFlow;

/// How far a long computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What is being computed, in words for a person. The wording may change.
    pub task: &'static str,
    /// The steps of this task that are done.
    pub done: u64,
    /// The steps of this task. It may end before them, and may run again on a smaller problem.
    pub total: u64,
}

/// The caller's callback, which is told of each `Report`.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a, Report = Step>(pub &'a (dyn Fn(Report) -> ControlFlow<()> + Sync));

impl<Report> Watch<'_, Report> {
    pub fn tell(self, report: Report) -> Result<()> {
        if self.0(report).is_break() { Err(Error::Cancelled) } else { Ok(()) }
    }
}

impl Watch<'_> {
    pub const NONE: Watch<'static> = Watch(&|_| ControlFlow::Continue(()));

    pub fn report(self, task: &'static str, done: usize, total: usize) -> Result<()> {
        self.tell(Step { task, done: done as u64, total: total as u64 })
    }
}
