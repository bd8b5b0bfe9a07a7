//! Roots and factors of polynomials.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use faast::{Element, Factorization, Polynomial};

use crate::boundary::{boxed, entry, fill, give, need, release, store};
use crate::progress::{Observer, ProgressCallback};
use crate::status::Status;

/// The distinct roots in the polynomial's field, by increasing integer value, as new handles: at most the degree.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
/// `progress` is null, or can be called with `context` from any thread until this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_roots(
    a: Option<&Polynomial>,
    progress: ProgressCallback,
    context: *mut c_void,
    buffer: *mut Box<Element>,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: the caller's promise.
    let watch = unsafe { Observer::new(progress, context) }.steps();
    let compute = || Ok(boxed(need(a)?.roots_with(watch)?));
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// Whether the polynomial is irreducible; a constant is not.
///
/// # Safety
/// `progress` is null, or can be called with `context` from any thread until this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_is_irreducible(
    a: Option<&Polynomial>,
    progress: ProgressCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    // SAFETY: the caller's promise.
    let watch = unsafe { Observer::new(progress, context) }.steps();
    store(out, || Ok(need(a)?.is_irreducible_with(watch)?))
}

/// The monic irreducible factors, by degree and then by the integer values of their coefficients, from the top.
///
/// # Safety
/// `progress` is null, or can be called with `context` from any thread until this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_polynomial_factor(
    a: Option<&Polynomial>,
    progress: ProgressCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Factorization>>>,
) -> Status {
    // SAFETY: the caller's promise.
    let watch = unsafe { Observer::new(progress, context) }.steps();
    give(out, || Ok(need(a)?.factor_with(watch)?))
}

/// For each multiplicity that occurs, in increasing order, the product of the monic irreducible factors that have it.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_squarefree_decomposition(
    a: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Factorization>>>,
) -> Status {
    give(out, || Ok(need(a)?.squarefree_decomposition()?))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_factorization_free(factorization: Option<Box<Factorization>>) {
    release(factorization);
}

/// The leading coefficient of the polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn faast_factorization_unit(
    factorization: Option<&Factorization>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(factorization)?.unit.clone()))
}

/// The number of distinct factors.
#[unsafe(no_mangle)]
pub extern "C" fn faast_factorization_count(
    factorization: Option<&Factorization>,
    out: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(out, || Ok(need(factorization)?.factors.len()))
}

/// The factor at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_factorization_factor(
    factorization: Option<&Factorization>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(entry(&need(factorization)?.factors, index)?.0.clone()))
}

/// The multiplicity of the factor at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_factorization_multiplicity(
    factorization: Option<&Factorization>,
    index: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(out, || Ok(entry(&need(factorization)?.factors, index)?.1))
}
