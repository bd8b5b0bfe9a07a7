//! What the methods on the multiplicative group share.

use crate::arguments::{Integer, Word};
use crate::errors::{Class, Failure, Result};
use crate::field::Handle;
use crate::interrupt::interruptible;
use faast::{Error, MultiplicativeGroup, Step};
use pyo3::prelude::*;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// In a field of up to this many bits, work first gets a brief try on the caller's thread, since another costs more than most.
const TRIED_BITS: usize = 130;
const TRY: Duration = Duration::from_millis(5);

/// The keyword arguments.
pub struct Options<'a, 'py> {
    pub factors: Option<&'a Bound<'py, PyAny>>,
    pub max_factor_bits: Option<Word>,
    pub max_log_bits: Option<Word>,
    pub progress: Option<&'a Bound<'py, PyAny>>,
}

impl Options<'_, '_> {
    /// Runs `work` on the field's group, without the GIL.
    pub fn run<T: Send>(
        self,
        field: &Handle<'_>,
        work: impl Fn(MultiplicativeGroup<'_>) -> faast::Result<T> + Sync,
    ) -> Result<T> {
        let mut factors = Vec::new();
        for factor in self.factors.map(PyAnyMethods::try_iter).transpose()?.into_iter().flatten() {
            factors.push(factor?.extract::<Integer>()?.natural("a factor")?);
        }
        let group = field.get().inner.multiplicative_group().factors(&factors);
        let group = self.max_factor_bits.map_or(group, |bits| group.max_factor_bits(bits.0));
        let group = self.max_log_bits.map_or(group, |bits| group.max_log_bits(bits.0));
        let start = Instant::now();
        let briefly = |_: Step| if start.elapsed() < TRY { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        let tried = (field.get().bits <= TRIED_BITS).then(|| field.py().detach(|| work(group.progress(&briefly))));
        let outcome = match tried {
            None | Some(Err(Error::Cancelled)) => interruptible(field.py(), false, self.progress, |monitor| {
                Ok(work(group.progress(&|step| monitor.step(step))))
            })?,
            Some(outcome) => outcome,
        };
        outcome.map_err(with_remedy)
    }
}

fn with_remedy(error: Error) -> Failure {
    match error {
        Error::LimitExceeded { what, .. } if what.contains("cofactor") => {
            Class::Limit.because(format!("{error}; give known factors with factors=, or raise max_factor_bits="))
        }
        Error::LimitExceeded { what, .. } if what.contains("logarithm") => {
            Class::Limit.because(format!("{error}; raise max_log_bits="))
        }
        other => other.into(),
    }
}
