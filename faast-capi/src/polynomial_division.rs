//! Polynomials: Euclid's algorithm and modular arithmetic.

use std::mem::MaybeUninit;

use faast::Polynomial;
use faast::num_bigint::BigUint;

use crate::boundary::{array, give, give_all, need};
use crate::status::Status;

/// The quotient and the remainder of a by b.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_div_rem(
    a: Option<&Polynomial>,
    b: Option<&Polynomial>,
    quotient: Option<&mut MaybeUninit<Box<Polynomial>>>,
    remainder: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give_all([quotient, remainder], || Ok(need(a)?.div_rem(need(b)?)?.into()))
}

/// The monic greatest common divisor; zero if both are zero.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_gcd(
    a: Option<&Polynomial>,
    b: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.gcd(need(b)?)?))
}

/// The monic greatest common divisor, and u and v with u a + v b = gcd.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_xgcd(
    a: Option<&Polynomial>,
    b: Option<&Polynomial>,
    gcd: Option<&mut MaybeUninit<Box<Polynomial>>>,
    u: Option<&mut MaybeUninit<Box<Polynomial>>>,
    v: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give_all([gcd, u, v], || Ok(need(a)?.xgcd(need(b)?)?.into()))
}

/// The cofactors of the first consecutive remainders u0 a + v0 b and u1 a + v1 b of Euclid's algorithm of which the
/// second has degree below `bound`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_half_gcd(
    a: Option<&Polynomial>,
    b: Option<&Polynomial>,
    bound: usize,
    u0: Option<&mut MaybeUninit<Box<Polynomial>>>,
    v0: Option<&mut MaybeUninit<Box<Polynomial>>>,
    u1: Option<&mut MaybeUninit<Box<Polynomial>>>,
    v1: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give_all([u0, v0, u1, v1], || {
        let [[u0, v0], [u1, v1]] = need(a)?.half_gcd(need(b)?, bound)?;
        Ok([u0, v0, u1, v1])
    })
}

/// 1/a modulo `modulus`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_inverse_mod(
    a: Option<&Polynomial>,
    modulus: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.inverse_mod(need(modulus)?)?))
}

/// a^exponent modulo `modulus`, for an exponent given by its bytes, the lowest first.
///
/// # Safety
/// `exponent` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_pow_mod(
    a: Option<&Polynomial>,
    exponent: *const u8,
    length: usize,
    modulus: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let exponent = unsafe { array(exponent, length) }?;
        Ok(need(a)?.pow_mod(&BigUint::from_bytes_le(exponent), need(modulus)?)?)
    })
}

/// a(inner) modulo `modulus`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_compose_mod(
    a: Option<&Polynomial>,
    inner: Option<&Polynomial>,
    modulus: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(a)?.compose_mod(need(inner)?, need(modulus)?)?))
}

/// A fraction congruent to a modulo `modulus`, with at most the given degrees.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_rational_reconstruction(
    a: Option<&Polynomial>,
    modulus: Option<&Polynomial>,
    numerator_degree: usize,
    denominator_degree: usize,
    numerator: Option<&mut MaybeUninit<Box<Polynomial>>>,
    denominator: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give_all([numerator, denominator], || {
        Ok(need(a)?.rational_reconstruction(need(modulus)?, numerator_degree, denominator_degree)?.into())
    })
}
