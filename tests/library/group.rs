//! Orders, generators, logarithms and n-th roots, against known answers and whole small groups.

use crate::support::*;
use faast::num_bigint::BigUint;
use faast::{Element, Error, Field, Kernel, Limits, NamedTower};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

fn power(a: &Element, exponent: &BigUint) -> Element {
    a.pow_big(&exponent.clone().into()).unwrap()
}

#[test]
fn known_answers() {
    for_each_quoted(include_str!("../vectors/groups.jsonl"), |case, field| {
        let element = |key: &str| field.from_integer(&number(&case[key])).unwrap();
        assert_eq!(field.multiplicative_generator().unwrap(), element("generator"));
        assert_eq!(element("a").multiplicative_order().unwrap(), number(&case["order"]));
        assert_eq!(element("nth_power").nth_root(number(&case["n"])).unwrap(), element("nth_root"));
        // At 2^128 it takes ten million products, which are minutes on a word for each coefficient.
        if case.get("log").is_some() && (field.degree() < 128 || field.kernel() == Kernel::Packed) {
            assert_eq!(element("power").log(&element("a")).unwrap(), number(&case["log"]));
        }
    });
}

/// Everything by the definitions, from the list of all units by their integer values.
fn check_whole_group(field: &Field) {
    let size = u64::try_from(field.cardinality()).unwrap() - 1;
    let units: Vec<Element> = (1..=size).map(|value| field.from_integer(&value.into()).unwrap()).collect();
    let powers = |a: &Element| -> Vec<Element> {
        std::iter::successors(Some(field.one()), |power| Some(power * a).filter(|next| !next.is_one())).collect()
    };
    let generator = units.iter().find(|a| powers(a).len() as u64 == size);
    assert_eq!(field.multiplicative_generator().ok().as_ref(), generator);
    for base in units.iter().step_by(1 + units.len() / 12) {
        let powers = powers(base);
        assert_eq!(base.multiplicative_order(), Ok(powers.len().into()));
        for a in units.iter().step_by(1 + units.len() / 20).chain(powers.last()) {
            assert_eq!(
                a.log(base),
                powers.iter().position(|power| power == a).map(BigUint::from).ok_or(Error::NoLogarithm)
            );
        }
    }
    for n in [1, 2, 3, 4, 6, 8, 9, 15, 24, field.characteristic(), size, 2 * size + 2] {
        let images: Vec<Element> = units.iter().map(|root| root.pow(n as i64).unwrap()).collect();
        for a in units.iter().chain(&images).step_by(1 + units.len() / 10) {
            let least = images.iter().position(|image| image == a).map(|i| units[i].clone());
            assert_eq!(a.nth_root(n), least.ok_or(Error::NoNthRoot), "root {n} of {a}");
        }
        assert_eq!(field.zero().nth_root(n), Ok(field.zero()));
    }
}

#[test]
fn whole_small_groups() {
    let shapes = [
        (2, 1, 0),
        (3, 1, 0),
        (2, 1, 1),
        (2, 6, 0),
        (2, 3, 2),
        (3, 2, 1),
        (5, 4, 0),
        (7, 2, 0),
        (257, 1, 0),
        (433, 1, 0),
    ];
    for_each(&shapes, |field, _| check_whole_group(field));
    let rng = &mut seeded(1);
    check_whole_group(&random_extension(&tower(3, 2, 0), rng));
    for name in [NamedTower::Nimber, NamedTower::Wiedemann] {
        check_whole_group(&tower(2, 1, 0).named_tower(name, 3).unwrap());
    }
}

#[test]
fn the_least_values_can_be_those_of_the_multivariate_basis() {
    let field = tower(2, 1, 3);
    let units =
        (1..256).map(|value| field.from_multivariate(&(0..8).map(|i| value >> i & 1).collect::<Vec<_>>()).unwrap());
    let (group, a) = (field.multiplicative_group().multivariate(), field.generator().pow(15).unwrap());
    assert_eq!(group.generator().ok(), units.clone().find(|c| c.multiplicative_order() == Ok(255_u32.into())));
    assert_eq!(group.nth_root(&a, &15_u32.into()).ok(), units.clone().find(|c| c.pow(15).unwrap() == a));
}

/// The largest primes have 31 to 40 bits, in residues of one, two and more words. The last takes threads.
#[test]
fn logarithms_by_rho() {
    let rng = &mut seeded(2);
    for (p, d, threads) in
        [(2, 31, 1), (2, 93, 1), (3, 23, 1), (2_147_483_783, 1, 1), (4_294_967_387, 1, 1), (2, 67, 2)]
    {
        let field = Field::builder(p).degree(d).threads(threads).build().unwrap();
        // Over F_(2^93), this leaves out a prime of 60 bits.
        let cofactor = BigUint::from(if d == 93 { 658_812_288_653_553_079_u64 } else { 1 });
        let base = power(&field.multiplicative_generator().unwrap(), &cofactor);
        let exponent = field.random(rng).to_integer() % base.multiplicative_order().unwrap();
        assert_eq!(power(&base, &exponent).log(&base), Ok(exponent), "{field}");
    }
}

#[test]
fn elements_of_other_levels_meet_in_the_larger_field() {
    let (low, high) = (tower(2, 1, 2), tower(2, 1, 4));
    let (a, g) = (low.multiplicative_generator().unwrap(), high.multiplicative_generator().unwrap());
    assert_eq!(power(&g, &a.log(&g).unwrap()), a.coerce(&high).unwrap());
    assert_eq!(a.coerce(&high).unwrap().square().log(&a), Ok(2_u32.into()));
    assert_fails!(g.log(&a), Error::NoLogarithm);
    assert_fails!(g.log(&tower(3, 1, 0).one()), Error::FieldMismatch);
}

/// 2^32 divides p - 1. The rule is that of the manual, with c = 7.
#[test]
fn one_root_of_many_is_fixed_by_a_rule() {
    let (field, n, t) = (tower(0xffff_ffff_0000_0001, 1, 0), 1 << 20, BigUint::from(0xffff_ffff_u32));
    let a = field.scalar(123_456_789).pow(n).unwrap();
    let (x, h) = (power(&a, &BigUint::from(n as u64).modinv(&t).unwrap()), power(&field.scalar(7), &t));
    let expected = std::iter::successors(Some(x), |x| Some(x * &h)).find(|root| root.pow(n).unwrap() == a);
    assert_eq!(a.nth_root(n as u64).ok(), expected);
}

#[test]
fn roots_need_no_factors_of_the_group() {
    for field in [tower(2, 1, 13), tower(2, 1277, 0), tower(3, 1, 6), tower(WIDE_PRIMES[1], 12, 0)] {
        let root = field.random(&mut seeded(3));
        let found = root.pow(45).unwrap().nth_root(45).unwrap();
        assert!(found.pow(45) == root.pow(45) && found.cmp_integer(&root).is_le());
    }
}

#[test]
fn large_orders_are_factored_by_each_method() {
    // The sieve on the caller's thread and on its own, elliptic curves, and Aurifeuille's formula.
    for (p, d, bits) in
        [(2, 101, 200), (2, 137, 200), (2, 283, 200), (2, 2 * 122, 64), (2, 4 * 79, 80), (WIDE_PRIMES[1], 3, 200)]
    {
        let field = tower(p, d, 0);
        let group = field.multiplicative_group().max_factor_bits(bits);
        assert_eq!(group.order(&group.generator().unwrap()), Ok(field.cardinality() - 1_u32), "{field}");
    }
}

#[test]
fn given_factors_are_checked_and_kept() {
    let (field, factors) = (tower(2, 137, 0), ["32032215596496435569".parse().unwrap()]);
    let group = field.multiplicative_group().max_factor_bits(100);
    assert_fails!(group.generator(), Error::LimitExceeded { needed: 137, limit: 100, .. });
    for wrong in [0_u32, 1, 3, 274] {
        let error = group.factors(&[wrong.into()]).generator().unwrap_err().to_string();
        assert!(error.contains(&format!("the factor {wrong} is wrong")), "{error}");
    }
    let generator = group.factors(&factors).generator().unwrap();
    assert_eq!(group.order(&power(&generator, &factors[0])), Ok("5439042183600204290159".parse().unwrap()));
}

#[test]
fn work_that_cannot_finish_is_refused_or_cancelled() {
    let huge = tower(2, 1, 20);
    assert_fails!(huge.multiplicative_generator(), Error::LimitExceeded { needed: 524_288, .. });
    assert_eq!(huge.one().multiplicative_order(), Ok(1_u32.into()));
    let (x, calls) = (tower(2, 127, 0).generator(), AtomicUsize::new(0));
    assert_fails!(x.square().log(&x), Error::LimitExceeded { needed: 127, limit: 64, .. });
    assert_eq!(x.field().one().log(&x), Ok(BigUint::ZERO));
    let watch =
        |_| if calls.fetch_add(1, Ordering::Relaxed) < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    assert_fails!(
        x.field().multiplicative_group().max_log_bits(127).progress(&watch).log(&x.square(), &x),
        Error::Cancelled
    );
    assert_fails!(tower(2, 1277, 0).multiplicative_group().progress(&watch).generator(), Error::Cancelled);
    assert_fails!(
        huge.multiplicative_group().progress(&watch).nth_root(&huge.generator(), &7_u32.into()),
        Error::Cancelled
    );
}

#[test]
fn bad_input_names_its_cause() {
    let (zero, one) = (tower(5, 2, 0).zero(), tower(5, 2, 0).one());
    for result in [zero.multiplicative_order(), zero.log(&one), one.log(&zero)] {
        assert_eq!(result, Err(Error::NotAUnit));
    }
    assert!(one.nth_root(0).unwrap_err().to_string().contains("must not be 0"));
    let split = Field::builder(65537).modulus(&[0, 1, 1]).limits(Limits::none()).unchecked().build().unwrap();
    assert_fails!(split.multiplicative_generator(), Error::NotIrreducible);
}
