//! Isogenies between elliptic curves, ordinary or supersingular, of any degree prime to p.
//!
//! [`Isogeny::find`] gives one isogeny between two curves. [`Isogeny::search`] also gives all of
//! them, only the normalised ones, or all those from one curve. Each picks its [`Method`] by cost.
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
//! assert!(Isogeny::search(&domain, 3).all()?.contains(&velu));
//! # Ok::<(), faast::Error>(())
//! ```

mod chains;
mod costs;
mod couveignes;
mod curve;
mod differential;
mod division;
mod eigenspaces;
mod isomorphism;
mod modular;
mod point;
mod prime;
mod progress;
mod search;
mod series;
mod subgroup;
mod supersingular;
mod velu;

pub use curve::Curve;
pub use point::Point;
pub use progress::{Phase, Progress};
pub use search::{Method, Search};

use crate::{Polynomial, Result};
use std::ops::ControlFlow;

/// Up to this p, the first isogeny between ordinary curves is the first of Couveignes' search.
/// It decides results, and never changes.
const COUVEIGNES_ORDER_PRIME: u64 = 101;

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
    /// An isogeny of this degree between two curves, over their field; `None` if there is none.
    /// [`Search::first`] says which one, where there are several.
    ///
    /// # Errors
    /// Those of [`Search::first`].
    pub fn find(domain: &Curve, codomain: &Curve, degree: u64) -> Result<Option<Self>> {
        Self::search(domain, degree).codomain(codomain).first()
    }

    /// [`find`](Self::find), calling `observer` at the start of each phase and as it advances,
    /// from any thread.
    ///
    /// # Errors
    /// Those of [`find`](Self::find), and [`Error::Cancelled`](crate::Error::Cancelled) once the observer breaks.
    pub fn find_with_progress(
        domain: &Curve,
        codomain: &Curve,
        degree: u64,
        observer: &(dyn Fn(Progress) -> ControlFlow<()> + Sync),
    ) -> Result<Option<Self>> {
        Self::search(domain, degree).codomain(codomain).progress(observer).first()
    }

    /// Starts a search for the isogenies of this degree from a curve, with more options.
    pub fn search(domain: &Curve, degree: u64) -> Search<'_> {
        Search::new(domain, degree)
    }

    /// The isogeny with this kernel polynomial, `x_numerator`, `y_factor` and `y_offset`, which are checked.
    /// It rebuilds a stored isogeny over a field that is already at hand.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) unless they are an isogeny between the curves,
    /// and those of [`from_kernel`](Self::from_kernel).
    pub fn from_parts(domain: &Curve, codomain: &Curve, parts: [Polynomial; 4]) -> Result<Self> {
        let [kernel, x_numerator, y_factor, y_offset] = parts.map(|part| part.coerce(domain.field()));
        let (kernel, x_numerator, y_factor, y_offset) = (kernel?, x_numerator?, y_factor?, y_offset?);
        let codomain = Curve::new(domain.field(), codomain.coefficients())?;
        let velu = Self::from_kernel(domain, &kernel)?;
        let reduced = x_numerator.gcd(&kernel)?.is_one();
        let claimed = Self { codomain, maps: RationalMaps { x_numerator, y_factor, y_offset, ..velu.maps }, ..velu };
        claimed
            .verified()
            .filter(|_| reduced)
            .ok_or(crate::Error::invalid("the maps are no isogeny between the curves"))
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

    /// Whether it pulls the invariant differential dx/(2y + a1·x + a3) of the codomain back to
    /// that of the domain.
    pub fn is_normalized(&self) -> bool {
        self.maps.x_numerator.leading_coefficient().is_one() && self.maps.y_factor.leading_coefficient().is_one()
    }

    /// The rational maps.
    pub fn maps(&self) -> &RationalMaps {
        &self.maps
    }

    /// The image of a point, in O(ℓ) products of the point's field.
    ///
    /// # Errors
    /// [`Error::NotOnCurve`](crate::Error::NotOnCurve).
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
