//! Elliptic curves and their points.

use std::mem::MaybeUninit;

use faast::isogeny::{Curve, Point};
use faast::{Element, Field};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use crate::boundary::{entry, give, give_all, invalid, need, release, store};
use crate::status::Status;

/// The curve y^2 + a1 x y + a3 y = x^3 + a2 x^2 + a4 x + a6, or `FAAST_SINGULAR_CURVE`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_new(
    field: Option<&Field>,
    a1: Option<&Element>,
    a2: Option<&Element>,
    a3: Option<&Element>,
    a4: Option<&Element>,
    a6: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Curve>>>,
) -> Status {
    give(out, || {
        Ok(Curve::new(need(field)?, &[need(a1)?, need(a2)?, need(a3)?, need(a4)?, need(a6)?].map(Element::clone))?)
    })
}

/// A copy, with a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_clone(curve: Option<&Curve>, out: Option<&mut MaybeUninit<Box<Curve>>>) -> Status {
    give(out, || Ok(need(curve)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_free(curve: Option<Box<Curve>>) {
    release(curve);
}

/// The field of definition.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_field(curve: Option<&Curve>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(curve)?.field().clone()))
}

/// a1, a2, a3, a4 or a6, for an index from 0 to 4.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_coefficient(
    curve: Option<&Curve>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(entry(need(curve)?.coefficients(), index)?.clone()))
}

/// The j-invariant.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_j_invariant(
    curve: Option<&Curve>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(curve)?.j_invariant()))
}

/// Whether the curve is supersingular.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_is_supersingular(curve: Option<&Curve>, out: Option<&mut MaybeUninit<bool>>) -> Status {
    store(out, || Ok(need(curve)?.is_supersingular()?))
}

/// Whether the point is on the curve.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_contains(
    curve: Option<&Curve>,
    point: Option<&Point>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(out, || Ok(need(curve)?.contains(need(point)?)))
}

/// A pseudo-random point, determined by `seed`. Not for cryptography.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_random_point(
    curve: Option<&Curve>,
    seed: u64,
    out: Option<&mut MaybeUninit<Box<Point>>>,
) -> Status {
    give(out, || Ok(need(curve)?.random_point(&mut Xoshiro256PlusPlus::seed_from_u64(seed))))
}

/// The sum of two points of the curve.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_add(
    curve: Option<&Curve>,
    a: Option<&Point>,
    b: Option<&Point>,
    out: Option<&mut MaybeUninit<Box<Point>>>,
) -> Status {
    give(out, || Ok(need(curve)?.add(need(a)?, need(b)?)?))
}

/// n times a point of the curve, for any sign of n.
#[unsafe(no_mangle)]
pub extern "C" fn faast_curve_multiply(
    curve: Option<&Curve>,
    point: Option<&Point>,
    n: i64,
    out: Option<&mut MaybeUninit<Box<Point>>>,
) -> Status {
    give(out, || Ok(need(curve)?.multiply(need(point)?, n)?))
}

/// The affine point (x, y).
#[unsafe(no_mangle)]
pub extern "C" fn faast_point_new(
    x: Option<&Element>,
    y: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Point>>>,
) -> Status {
    give(out, || Ok(Point::Affine { x: need(x)?.clone(), y: need(y)?.clone() }))
}

/// The point at infinity.
#[unsafe(no_mangle)]
pub extern "C" fn faast_point_infinity(out: Option<&mut MaybeUninit<Box<Point>>>) -> Status {
    give(out, || Ok(Point::Infinity))
}

/// A copy, with a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn faast_point_clone(point: Option<&Point>, out: Option<&mut MaybeUninit<Box<Point>>>) -> Status {
    give(out, || Ok(need(point)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_point_free(point: Option<Box<Point>>) {
    release(point);
}

/// Whether this is the point at infinity.
#[unsafe(no_mangle)]
pub extern "C" fn faast_point_is_infinity(point: Option<&Point>, out: Option<&mut MaybeUninit<bool>>) -> Status {
    store(out, || Ok(matches!(need(point)?, Point::Infinity)))
}

/// The coordinates of an affine point; `FAAST_INVALID_ARGUMENT` at infinity.
#[unsafe(no_mangle)]
pub extern "C" fn faast_point_coordinates(
    point: Option<&Point>,
    x: Option<&mut MaybeUninit<Box<Element>>>,
    y: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give_all([x, y], || match need(point)? {
        Point::Affine { x, y } => Ok([x.clone(), y.clone()]),
        Point::Infinity => Err(invalid("the point at infinity has no coordinates".into())),
    })
}
