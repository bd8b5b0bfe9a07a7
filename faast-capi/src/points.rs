//! Polynomials at many points, and the additive FFT.

use std::mem::MaybeUninit;

use faast::{AdditiveFft, Field, Polynomial, Vector};

use crate::boundary::{give, need, release};
use crate::status::Status;

/// The values at these points, in the larger of the two fields.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_evaluate_many(
    f: Option<&Polynomial>,
    points: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(f)?.evaluate_many(need(points)?)?))
}

/// The polynomial of least degree with these values at these points, or `FAAST_REPEATED_POINT`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_interpolate(
    points: Option<&Vector>,
    values: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(Polynomial::interpolate(need(points)?, need(values)?)?))
}

/// The product of the X - x over these points.
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_from_roots(
    points: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(Polynomial::from_roots(need(points)?)?))
}

/// f(g).
#[unsafe(no_mangle)]
pub extern "C" fn faast_polynomial_compose(
    f: Option<&Polynomial>,
    g: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(f)?.compose(need(g)?)?))
}

/// The transform on p^m points, or `FAAST_NO_CANTOR_BASIS`. `basis` is null, or has the first elements of a Cantor basis;
/// each further one is the root with the least integer value.
#[unsafe(no_mangle)]
pub extern "C" fn faast_additive_fft_new(
    field: Option<&Field>,
    m: usize,
    basis: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<AdditiveFft>>>,
) -> Status {
    give(out, || Ok(AdditiveFft::with_basis(need(field)?, m, &basis.map(Vector::to_elements).unwrap_or_default())?))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_additive_fft_free(handle: Option<Box<AdditiveFft>>) {
    release(handle);
}

/// The Cantor basis.
#[unsafe(no_mangle)]
pub extern "C" fn faast_additive_fft_basis(
    fft: Option<&AdditiveFft>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || {
        let fft = need(fft)?;
        Ok(Vector::new(fft.field(), fft.basis())?)
    })
}

/// The p^m points: the one of index sum(j_i p^i) is the sum of j_i times element i of the basis.
#[unsafe(no_mangle)]
pub extern "C" fn faast_additive_fft_points(
    fft: Option<&AdditiveFft>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(fft)?.points()?))
}

/// The values at the points of a polynomial of degree below p^m.
#[unsafe(no_mangle)]
pub extern "C" fn faast_additive_fft_evaluate(
    fft: Option<&AdditiveFft>,
    f: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(fft)?.evaluate(need(f)?)?))
}

/// The inverse.
#[unsafe(no_mangle)]
pub extern "C" fn faast_additive_fft_interpolate(
    fft: Option<&AdditiveFft>,
    values: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(fft)?.interpolate(need(values)?)?))
}

/// The values of that polynomial on the p^m2 points, which begin with these: a Reed-Solomon encoding.
#[unsafe(no_mangle)]
pub extern "C" fn faast_additive_fft_extend(
    fft: Option<&AdditiveFft>,
    values: Option<&Vector>,
    m2: usize,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(fft)?.extend(need(values)?, m2)?))
}
