//! Fields off the primitive tower: the extension of any field by a root of degree p (section 6).

use super::{Element, Field, Origin, RootChoice};
use crate::tower::Basis;
use crate::{Error, Result};
use std::sync::Arc;

/// What the generator of an extension is a root of. The coefficients lie in the ground field.
#[derive(Clone, PartialEq)]
pub(crate) enum Equation {
    /// X^p - X - α. The choice is the default wherever both give the same root.
    ArtinSchreier(Element, RootChoice),
    /// Any other monic polynomial, by its p + 1 coefficients.
    General(Vec<Element>),
}

impl Equation {
    pub fn ground_field(&self) -> &Field {
        match self {
            Self::ArtinSchreier(alpha, _) => alpha.field(),
            Self::General(coefficients) => coefficients[0].field(),
        }
    }
}

pub(super) struct Branch {
    pub equation: Equation,
    pub basis: Arc<Basis>,
}

impl Field {
    /// The extension of this field by X^p - X - α (section 6), at the cost of one
    /// [`artin_schreier_root`](Element::artin_schreier_root) in this field.
    ///
    /// Its [`generator`](Self::generator) is the root whose constant coefficient is 0.
    ///
    /// ```
    /// let base = faast::Field::new(5, 1)?;
    /// let field = base.extend_by(&base.scalar(2))?;
    /// let s = field.generator();
    /// assert_eq!(s.pow(5)? - &s, field.scalar(2));
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::SplitPolynomial`] if α has trace 0, [`Error::LimitExceeded`], and those of
    /// [`Element::coerce`] to this field.
    pub fn extend_by(&self, alpha: &Element) -> Result<Self> {
        self.extend_by_with(alpha, RootChoice::default())
    }

    /// [`extend_by`](Self::extend_by), with this root as the generator.
    ///
    /// # Errors
    /// As [`extend_by`](Self::extend_by).
    pub fn extend_by_with(&self, alpha: &Element, choice: RootChoice) -> Result<Self> {
        let alpha = alpha.coerce(self)?;
        if self.continues_primitive_tower(&alpha) { self.extend() } else { self.branch_by(alpha, choice) }
    }

    /// Whether X^p - X - α defines the next level of the primitive tower.
    pub(crate) fn continues_primitive_tower(&self, alpha: &Element) -> bool {
        self.is_primitive() && alpha.words() == self.tower.gamma(self.height)
    }

    /// The extension by X^p - X - α on the multivariate basis, even if α is the primitive tower's own.
    pub(crate) fn branch_by(&self, alpha: Element, choice: RootChoice) -> Result<Self> {
        let trace = alpha.trace();
        if trace == 0 {
            return Err(Error::SplitPolynomial);
        }
        let stem = self.extend()?;
        let multivariate = choice == RootChoice::Multivariate;
        let (basis, moved) = self.tower.extend_basis(self.basis(), alpha.words(), trace, multivariate);
        Ok(stem.with_branch(Equation::ArtinSchreier(alpha, if moved { choice } else { RootChoice::default() }), basis))
    }

    /// The extension by the monic polynomial with these coefficients, whose root s is given by
    /// `powers_of_s` on the powers of x_(k+1), and `powers_of_x` on those of s; see `Tower::general_basis`.
    pub(crate) fn branch_by_matrices(
        &self,
        coefficients: Vec<Element>,
        powers_of_s: Vec<u64>,
        powers_of_x: Vec<u64>,
    ) -> Result<Self> {
        let stem = self.extend()?;
        let basis = self.tower.general_basis(self.basis(), powers_of_s, powers_of_x);
        Ok(stem.with_branch(Equation::General(coefficients), basis))
    }

    fn with_branch(mut self, equation: Equation, basis: Arc<Basis>) -> Self {
        self.origin = Origin::Branch(Arc::new(Branch { equation, basis }).into());
        self
    }

    /// The equation of the generator over the ground field, above the base field.
    pub(crate) fn equation(&self) -> Option<Equation> {
        let below = self.height.checked_sub(1)?;
        let gamma = || Equation::ArtinSchreier(self.level(below).wrap(self.tower.gamma(below)), RootChoice::default());
        Some(self.branch().map_or_else(gamma, |branch| branch.equation.clone()))
    }
}
