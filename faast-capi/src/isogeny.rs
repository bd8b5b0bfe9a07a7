//! Isogenies.

use std::ffi::{CString, c_char, c_void};
use std::mem::MaybeUninit;
use std::ops::ControlFlow;
use std::sync::atomic::AtomicPtr;
use std::sync::{Mutex, PoisonError};

use faast::Polynomial;
use faast::isogeny::{Curve, Isogeny, Point, Progress};

use crate::boundary::{give, give_all, need, release, store};
use crate::status::{Failure, Status};

/// Told that `done` of the `total` steps of a phase are done; returns false to cancel. `phase` is valid for the call
/// only. Calls may come from any thread, but one at a time. It must not throw or jump out.
pub type ProgressCallback =
    Option<unsafe extern "C" fn(context: *mut c_void, phase: *const c_char, done: u64, total: u64) -> bool>;

/// The isogeny of this degree between two ordinary curves, defined over their field, or `FAAST_NO_ISOGENY`.
/// `progress` and `context` may be null.
///
/// # Safety
/// `progress` can be called with `context` from any thread until this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_isogeny_find(
    domain: Option<&Curve>,
    codomain: Option<&Curve>,
    degree: u64,
    progress: ProgressCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Isogeny>>>,
) -> Status {
    // The mutex keeps calls apart, and `AtomicPtr` lets the pointer cross threads.
    let context = Mutex::new(AtomicPtr::new(context));
    let report = |step: Progress| {
        let Some(progress) = progress else { return ControlFlow::Continue(()) };
        let phase = CString::new(step.phase.to_string()).unwrap_or_default();
        let mut context = context.lock().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: the caller's promise; `phase` outlives the call.
        let go_on = unsafe { progress(*context.get_mut(), phase.as_ptr(), step.done, step.total) };
        if go_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    give(out, || {
        Isogeny::find_with_progress(need(domain)?, need(codomain)?, degree, &report)?.ok_or_else(|| {
            Failure::new(Status::FaastNoIsogeny, format!("no isogeny of degree {degree} joins the curves"))
        })
    })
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
