//! A timed call, and the seed of its operands.

use rand::{SeedableRng, rngs::StdRng};
use std::hint::black_box;

/// The timed call, with its operands already in place.
pub type Workload = Box<dyn FnMut()>;

/// The generator of all operands, so that every method gets the same ones.
pub fn seeded() -> StdRng {
    StdRng::seed_from_u64(2009)
}

/// Runs `work` and drops its result.
pub(super) fn repeatable<T>(mut work: impl FnMut() -> T + 'static) -> Workload {
    Box::new(move || drop(black_box(work())))
}

/// Runs `work`, and passes its first result to `check`: a rival must compute what the library does.
pub(super) fn verified<T>(mut work: impl FnMut() -> T + 'static, check: impl FnOnce(&T) -> bool + 'static) -> Workload {
    let mut check = Some(check);
    repeatable(move || {
        let result = work();
        assert!(check.take().is_none_or(|check| check(&result)), "the methods disagree");
        result
    })
}
