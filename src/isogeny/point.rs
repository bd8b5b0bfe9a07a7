//! Points and the group law.

use super::Curve;
use crate::{Element, Error, Result};
use rand_core::Rng;

/// About half of all abscissae belong to points, so only a curve with no affine point runs out.
const RANDOM_POINT_ATTEMPTS: usize = 1000;

/// A point of a [`Curve`], over its field or any field that contains it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(clippy::large_enum_variant, reason = "nearly every point is affine")]
pub enum Point {
    /// The neutral element.
    Infinity,
    /// Any other point.
    Affine {
        /// The abscissa.
        x: Element,
        /// The ordinate.
        y: Element,
    },
}

/// Both elements in the larger of their fields.
fn in_one_field(a: &Element, b: &Element) -> Result<(Element, Element)> {
    let field = if a.field().degree() >= b.field().degree() { a.field() } else { b.field() };
    Ok((a.coerce(field)?, b.coerce(field)?))
}

impl Curve {
    /// The coordinates of a point of this curve, in one field that contains the curve's.
    pub(super) fn coordinates(&self, point: &Point) -> Result<Option<(Element, Element)>> {
        let Point::Affine { x, y } = point else { return Ok(None) };
        let checked = || {
            let (x, y) = in_one_field(&in_one_field(x, &self.field().zero())?.0, y)?;
            let on_curve = &y * (&y + self.linear().evaluate(&x)?) == self.cubic().evaluate(&x)?;
            if on_curve { Ok(Some((x, y))) } else { Err(Error::NotOnCurve) }
        };
        checked().map_err(|_| Error::NotOnCurve)
    }

    /// Whether the point satisfies the equation, for a few products.
    pub fn contains(&self, point: &Point) -> bool {
        self.coordinates(point).is_ok()
    }

    /// A random affine point over the curve's field, or infinity if there is none. It costs a few
    /// Artin-Schreier roots for p = 2, and a few square roots otherwise.
    pub fn random_point<R: Rng + ?Sized>(&self, rng: &mut R) -> Point {
        let attempt = |rng: &mut R| {
            let x = self.field().random(rng);
            let (linear, cubic) = (self.linear().evaluate(&x).ok()?, self.cubic().evaluate(&x).ok()?);
            let y = match self.field().characteristic() {
                2 if linear.is_zero() => cubic.frobenius(-1),
                2 => cubic.checked_div(&linear.square()).ok()?.artin_schreier_root().ok()? * &linear,
                _ => ((linear.square() + cubic.times(4)).some_root(2)? - &linear) / self.field().scalar(2),
            };
            Some(Point::Affine { x, y: if rng.next_u32().is_multiple_of(2) { y } else { -y - linear } })
        };
        (0..RANDOM_POINT_ATTEMPTS).find_map(|_| attempt(rng)).unwrap_or(Point::Infinity)
    }

    /// -P, for a few products.
    ///
    /// # Errors
    /// [`Error::NotOnCurve`].
    pub fn negate(&self, point: &Point) -> Result<Point> {
        let Some((x, y)) = self.coordinates(point)? else { return Ok(Point::Infinity) };
        Ok(Point::Affine { y: -y - self.linear().evaluate(&x)?, x })
    }

    /// P + Q in the larger of their fields, for an inverse and a few products.
    ///
    /// # Errors
    /// [`Error::NotOnCurve`].
    pub fn add(&self, first: &Point, second: &Point) -> Result<Point> {
        let ((x1, y1), (x2, y2)) = match (self.coordinates(first)?, self.coordinates(second)?) {
            (Some(first), Some(second)) => (first, second),
            (None, _) => return Ok(second.clone()),
            (_, None) => return Ok(first.clone()),
        };
        let ((x1, x2), (y1, y2)) = (in_one_field(&x1, &x2)?, in_one_field(&y1, &y2)?);
        let (a1, a2) = (self.coefficients()[0].coerce(x1.field())?, self.coefficients()[1].coerce(x1.field())?);
        let (rise, run) = if x1 == x2 {
            (self.cubic().derivative().evaluate(&x1)? - &a1 * &y1, &y1 + y2 + self.linear().evaluate(&x1)?)
        } else {
            (y2 - &y1, &x2 - &x1)
        };
        if run.is_zero() {
            return Ok(Point::Infinity);
        }
        let slope = rise.checked_div(&run)?;
        let x = &slope * (&slope + a1) - a2 - &x1 - x2;
        Ok(Point::Affine { y: slope * (x1 - &x) - y1 - self.linear().evaluate(&x)?, x })
    }

    /// n·P, in about 1.5·log |n| additions.
    ///
    /// # Errors
    /// [`Error::NotOnCurve`].
    pub fn multiply(&self, point: &Point, n: i64) -> Result<Point> {
        let negated = self.negate(point)?;
        let (point, n) = (if n < 0 { &negated } else { point }, n.unsigned_abs());
        (0..u64::BITS - n.leading_zeros()).rev().try_fold(Point::Infinity, |sum, bit| {
            let double = self.add(&sum, &sum)?;
            if n >> bit & 1 == 1 { self.add(&double, point) } else { Ok(double) }
        })
    }
}
