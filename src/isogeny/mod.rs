//! Isogenies between ordinary elliptic curves in small characteristic (section 7).
//!
//! [`Isogeny::find`] is Couveignes' algorithm, in the variant C2-AS-FI-MC of De Feo, "Fast
//! algorithms for computing isogenies between ordinary elliptic curves in small characteristic".
//!
//! ```
//! use faast::isogeny::{Curve, Isogeny};
//! use faast::{Field, Polynomial};
//!
//! // On y² + a·xy + y = x³, the point (0, 0) has order 3.
//! let field = Field::new(5, 3)?;
//! let (a, zero, one) = (field.generator(), field.zero(), field.one());
//! let domain = Curve::new(&field, &[a, zero.clone(), one, zero.clone(), zero])?;
//! let velu = Isogeny::from_kernel(&domain, &Polynomial::variable(&field))?;
//! assert_eq!(velu.degree(), 3);
//!
//! let found = Isogeny::find(&domain, velu.codomain(), 3)?.expect("the curves are isogenous");
//! assert_eq!(found.kernel_polynomial(), velu.kernel_polynomial());
//! # Ok::<(), faast::Error>(())
//! ```

mod curve;
mod descent;
mod division;
mod extension;
mod interpolation;
mod isomorphism;
mod point;
mod progress;
mod search;
mod velu;

pub use curve::Curve;
pub use point::Point;
pub use progress::{Phase, Progress};

use crate::{Error, Polynomial, Result};
use std::ops::ControlFlow;

/// The map (x, y) ↦ (`x_numerator`/`x_denominator`, (`y_factor`·y + `y_offset`)/`y_denominator`),
/// where each is a polynomial in x. The denominators are monic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RationalMaps {
    /// Its degree is that of the isogeny.
    pub x_numerator: Polynomial,
    /// The product of X - x(P) over the non-zero points P of the kernel.
    pub x_denominator: Polynomial,
    /// The coefficient of y in the numerator of the ordinate.
    pub y_factor: Polynomial,
    /// The rest of the numerator of the ordinate.
    pub y_offset: Polynomial,
    /// `x_denominator` times the kernel polynomial.
    pub y_denominator: Polynomial,
}

/// A separable isogeny over the field of its curves. Its maps have been checked against the
/// equation of its codomain.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Isogeny {
    domain: Curve,
    codomain: Curve,
    kernel: Polynomial,
    maps: RationalMaps,
}

impl Isogeny {
    /// An isogeny of this degree ℓ between two ordinary curves, over their field F_q; `None` if
    /// there is none. It is unique up to sign unless the curves have endomorphisms of small degree;
    /// the same arguments always give the same one.
    ///
    /// The search tries up to about p·ℓ candidates on all the field's threads, each for O(ℓ²)
    /// operations in F_q with a small constant. It is meant for small p.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::SupersingularCurve`],
    /// [`Error::DegreeDivisibleByCharacteristic`], [`Error::InvalidArgument`] for degree 0, and
    /// [`Error::LimitExceeded`].
    pub fn find(domain: &Curve, codomain: &Curve, degree: u64) -> Result<Option<Self>> {
        Self::find_with_progress(domain, codomain, degree, &|_| ControlFlow::Continue(()))
    }

    /// [`find`](Self::find), calling `observer` at the start of each phase and as it advances,
    /// from any thread.
    ///
    /// # Errors
    /// Those of [`find`](Self::find), and [`Error::Cancelled`] once the observer breaks.
    pub fn find_with_progress(
        domain: &Curve,
        codomain: &Curve,
        degree: u64,
        observer: &(dyn Fn(Progress) -> ControlFlow<()> + Sync),
    ) -> Result<Option<Self>> {
        if domain.field() != codomain.field() {
            return Err(Error::FieldMismatch);
        }
        if degree == 0 {
            return Err(Error::invalid("the degree of an isogeny must be positive"));
        }
        if degree.is_multiple_of(domain.field().characteristic()) {
            return Err(Error::DegreeDivisibleByCharacteristic);
        }
        if domain.is_supersingular()? || codomain.is_supersingular()? {
            return Err(Error::SupersingularCurve);
        }
        search::find(domain, codomain, degree, progress::Observer(observer))
    }

    /// The curve that it maps from.
    pub fn domain(&self) -> &Curve {
        &self.domain
    }

    /// The curve that it maps to.
    pub fn codomain(&self) -> &Curve {
        &self.codomain
    }

    /// The number of points of the kernel.
    pub fn degree(&self) -> u64 {
        self.maps.x_denominator.len() as u64
    }

    /// The monic squarefree polynomial whose roots are the abscissae of the kernel's non-zero points.
    pub fn kernel_polynomial(&self) -> &Polynomial {
        &self.kernel
    }

    /// The rational maps.
    pub fn maps(&self) -> &RationalMaps {
        &self.maps
    }

    /// The image of a point, in O(ℓ) products of the point's field.
    ///
    /// # Errors
    /// [`Error::NotOnCurve`].
    pub fn evaluate(&self, point: &Point) -> Result<Point> {
        let Some((x, y)) = self.domain.coordinates(point)? else { return Ok(Point::Infinity) };
        let at = |polynomial: &Polynomial| polynomial.evaluate(&x);
        let kernel = at(&self.kernel)?;
        if kernel.is_zero() {
            return Ok(Point::Infinity);
        }
        let inverse = at(&self.maps.y_denominator)?.inverse()?;
        let ordinate = at(&self.maps.y_factor)? * y + at(&self.maps.y_offset)?;
        Ok(Point::Affine { x: at(&self.maps.x_numerator)? * kernel * &inverse, y: ordinate * inverse })
    }
}
