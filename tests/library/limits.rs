//! The impossible is refused before any work. A missing check shows as a hang or an abort.

use crate::support::*;
use faast::{Error, Field, Limits, Polynomial};

fn limited(change: impl Fn(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

#[test]
fn impossible_towers_are_refused() {
    let mersenne = (1 << 61) - 1;
    let cases = [(2, 1, 50), (101, 199, 5), (2, 1_000_000_000_000, 0), (mersenne, 1, 1), (3, 1, 20)];
    for (p, d, k) in cases.into_iter().chain([(2, usize::MAX, 1), (2, 1, usize::MAX), (WIDE_PRIMES[1], 2, 3)]) {
        let error = Field::builder(p).degree(d).height(k).build().unwrap_err();
        assert!(matches!(error, Error::LimitExceeded { needed, limit, .. } if needed > limit), "{error:?}");
    }
}

#[test]
fn the_default_limits_admit_the_heights_that_fit_their_memory() {
    for (p, height) in [(2, 30), (3, 16), (5, 10)] {
        assert!(Field::builder(p).height(height).build().is_ok());
    }
    for (p, height) in [(2, 31), (3, 17), (5, 11)] {
        assert_fails!(Field::builder(p).height(height).build(), Error::LimitExceeded { .. });
    }
}

#[test]
fn a_refused_extension_leaves_the_field_usable() {
    let field = tower(WIDE_PRIMES[0], 2, 0);
    assert_fails!(field.extend(), Error::LimitExceeded { .. });
    assert_fails!(field.at_height(usize::MAX), Error::LimitExceeded { .. });
    assert_fails!(field.extend_by(&field.one()), Error::LimitExceeded { .. });
    assert!(field.over_field().is_none() && field.scalar(2).trace() == 4);
}

#[test]
fn limits_are_inclusive_and_inherited() {
    let limits = limited(|limits| (limits.max_degree, limits.max_base_degree) = (48, 3));
    let builder = || Field::builder(2).limits(limits);
    let top = builder().degree(3).build().unwrap().at_height(4).unwrap();
    assert_eq!(top.limits().max_degree, 48);
    assert_fails!(top.extend(), Error::LimitExceeded { needed: 96, limit: 48, .. });
    assert_fails!(builder().degree(4).build(), Error::LimitExceeded { needed: 4, limit: 3, .. });
    assert_fails!(builder().modulus(&[1, 1, 0, 0, 1]).build(), Error::LimitExceeded { needed: 4, limit: 3, .. });
    let small_memory = limited(|limits| limits.max_memory = 1 << 20);
    assert_fails!(Field::builder(3).height(12).limits(small_memory).build(), Error::LimitExceeded { .. });
}

#[test]
fn a_caller_can_lift_the_limits_but_not_overflow_a_word() {
    let builder = || Field::builder(2).limits(Limits::none());
    assert_eq!(builder().height(34).build().unwrap().degree(), 1 << 34);
    assert_fails!(builder().height(64).build(), Error::LimitExceeded { .. });
}

#[test]
fn impossible_polynomials_are_refused() {
    for_each(&[(2, 1, 0), (2, 101, 0), (3, 2, 6)], |field, _| {
        let mut x = Polynomial::variable(field);
        for n in [1 << 40, usize::MAX] {
            assert_fails!(x.shift_left(n), Error::LimitExceeded { .. });
            assert_fails!(x.pow(n as u64), Error::LimitExceeded { .. });
            assert_fails!(x.set_coefficient(n, &field.one()), Error::LimitExceeded { .. });
            assert!(x.coefficient(n).is_zero() && x.shift_right(n).is_zero());
        }
        assert_eq!(x, Polynomial::variable(field));
        assert!(Polynomial::one(field).pow(u64::MAX).unwrap().is_one());
    });
    // The degree is within its limit, but the memory is not.
    assert_fails!(Polynomial::variable(&tower(3, 1, 8)).shift_left(1 << 30), Error::LimitExceeded { .. });
}
