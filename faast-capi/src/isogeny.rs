//! Isogenies.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ops::ControlFlow;

use faast::Polynomial;
use faast::isogeny::{Curve, Isogeny, Point, Progress};

use crate::boundary::{entry, give, give_all, need, release, store};
use crate::progress::{Observer, ProgressCallback};
use crate::status::{Failure, Outcome, Status};

/// The isogenies that a search found.
#[derive(Debug)]
pub struct Isogenies(Vec<Isogeny>);

/// The isogeny of this degree between two curves, defined over their field, or `FAAST_NO_ISOGENY`.
///
/// # Safety
/// `progress` is null, or can be called with `context` from any thread until this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_isogeny_find(
    domain: Option<&Curve>,
    codomain: Option<&Curve>,
    degree: u64,
    progress: ProgressCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Isogeny>>>,
) -> Status {
    // SAFETY: the caller's promise.
    let watch = unsafe { Observer::new(progress, context) }.phases();
    give(out, || first(need(domain)?, need(codomain)?, degree, false, &watch))
}

/// As `faast_isogeny_find`, for an isogeny that keeps the invariant differential.
///
/// # Safety
/// `progress` is null, or can be called with `context` from any thread until this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_isogeny_find_normalized(
    domain: Option<&Curve>,
    codomain: Option<&Curve>,
    degree: u64,
    progress: ProgressCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Isogeny>>>,
) -> Status {
    // SAFETY: the caller's promise.
    let watch = unsafe { Observer::new(progress, context) }.phases();
    give(out, || first(need(domain)?, need(codomain)?, degree, true, &watch))
}

fn first(
    domain: &Curve,
    codomain: &Curve,
    degree: u64,
    normalized: bool,
    watch: &(dyn Fn(Progress) -> ControlFlow<()> + Sync),
) -> Outcome<Isogeny> {
    Isogeny::search(domain, degree).codomain(codomain).normalized(normalized).progress(watch).first()?.ok_or_else(
        || {
            let kind = if normalized { "normalised isogeny" } else { "isogeny" };
            Failure::new(Status::FaastNoIsogeny, format!("no {kind} of degree {degree} joins the curves"))
        },
    )
}

/// The isogenies of this degree from `domain`, one for each kernel, in a fixed order; there may be none. They map onto
/// `codomain`, or if that is null onto the curves of Velu's formulas. `normalized` keeps only the normalised ones.
///
/// # Safety
/// `progress` is null, or can be called with `context` from any thread until this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_isogeny_find_all(
    domain: Option<&Curve>,
    codomain: Option<&Curve>,
    degree: u64,
    normalized: bool,
    progress: ProgressCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Isogenies>>>,
) -> Status {
    // SAFETY: the caller's promise.
    let watch = unsafe { Observer::new(progress, context) }.phases();
    give(out, || {
        let search = Isogeny::search(need(domain)?, degree).normalized(normalized).progress(&watch);
        Ok(Isogenies(codomain.map_or(search, |codomain| search.codomain(codomain)).all()?))
    })
}

/// The number of isogenies.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogenies_count(list: Option<&Isogenies>, out: Option<&mut MaybeUninit<usize>>) -> Status {
    store(out, || Ok(need(list)?.0.len()))
}

/// The isogeny at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogenies_get(
    list: Option<&Isogenies>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<Isogeny>>>,
) -> Status {
    give(out, || Ok(entry(&need(list)?.0, index)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogenies_free(list: Option<Box<Isogenies>>) {
    release(list);
}

/// The isogeny with this kernel polynomial, by Velu's formulas, or `FAAST_NOT_A_KERNEL`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_from_kernel(
    domain: Option<&Curve>,
    kernel: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Isogeny>>>,
) -> Status {
    give(out, || Ok(Isogeny::from_kernel(need(domain)?, need(kernel)?)?))
}

/// A copy, with a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_clone(
    isogeny: Option<&Isogeny>,
    out: Option<&mut MaybeUninit<Box<Isogeny>>>,
) -> Status {
    give(out, || Ok(need(isogeny)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_free(isogeny: Option<Box<Isogeny>>) {
    release(isogeny);
}

/// The curve it starts from.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_domain(isogeny: Option<&Isogeny>, out: Option<&mut MaybeUninit<Box<Curve>>>) -> Status {
    give(out, || Ok(need(isogeny)?.domain().clone()))
}

/// The curve it maps to.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_codomain(
    isogeny: Option<&Isogeny>,
    out: Option<&mut MaybeUninit<Box<Curve>>>,
) -> Status {
    give(out, || Ok(need(isogeny)?.codomain().clone()))
}

/// The degree.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_degree(isogeny: Option<&Isogeny>, out: Option<&mut MaybeUninit<u64>>) -> Status {
    store(out, || Ok(need(isogeny)?.degree()))
}

/// Whether it pulls the codomain's invariant differential back to the domain's.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_is_normalized(
    isogeny: Option<&Isogeny>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(out, || Ok(need(isogeny)?.is_normalized()))
}

/// The monic squarefree polynomial whose roots are the abscissae of the kernel's affine points.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_kernel_polynomial(
    isogeny: Option<&Isogeny>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(isogeny)?.kernel_polynomial().clone()))
}

/// The image's abscissa is numerator(x) / denominator(x).
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_x_map(
    isogeny: Option<&Isogeny>,
    numerator: Option<&mut MaybeUninit<Box<Polynomial>>>,
    denominator: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give_all([numerator, denominator], || {
        let maps = need(isogeny)?.maps();
        Ok([&maps.x_numerator, &maps.x_denominator].map(Polynomial::clone))
    })
}

/// The image's ordinate is (factor(x) y + offset(x)) / denominator(x).
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_y_map(
    isogeny: Option<&Isogeny>,
    factor: Option<&mut MaybeUninit<Box<Polynomial>>>,
    offset: Option<&mut MaybeUninit<Box<Polynomial>>>,
    denominator: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give_all([factor, offset, denominator], || {
        let maps = need(isogeny)?.maps();
        Ok([&maps.y_factor, &maps.y_offset, &maps.y_denominator].map(Polynomial::clone))
    })
}

/// The image of a point of the domain.
#[unsafe(no_mangle)]
pub extern "C" fn faast_isogeny_evaluate(
    isogeny: Option<&Isogeny>,
    point: Option<&Point>,
    out: Option<&mut MaybeUninit<Box<Point>>>,
) -> Status {
    give(out, || Ok(need(isogeny)?.evaluate(need(point)?)?))
}
