//! The towers that other systems know by name.

use super::Polynomial;
use crate::{Error, Field, Result};

/// A tower over F_p whose generators follow a published rule. With it, integer values agree with
/// those of the systems that use that tower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NamedTower {
    /// Lübeck's standard fields: x_k is a root of X^p - X - (x_1···x_(k-1))^(p-1).
    Standard,
    /// Conway's nimbers: the standard tower for p = 2.
    Nimber,
    /// For p = 2, as in Binius and Plonky3: x_k is a root of X² + x_(k-1)·X + 1, with x_0 = 1.
    Wiedemann,
}

impl Field {
    /// Level `height` of a named tower over this field, which is F_p.
    ///
    /// ```
    /// use faast::{Field, NamedTower};
    ///
    /// let nimbers = Field::new(2, 1)?.named_tower(NamedTower::Nimber, 4)?;
    /// let product = nimbers.from_integer(&3141_u32.into())? * nimbers.from_integer(&5926_u32.into())?;
    /// assert_eq!(product.to_integer(), 14994_u32.into());
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LimitExceeded`], and [`Error::InvalidArgument`] over a larger field, or for a binary
    /// tower with p ≠ 2.
    pub fn named_tower(&self, tower: NamedTower, height: usize) -> Result<Self> {
        let p = self.characteristic();
        if !self.is_prime_field() {
            return Err(Error::invalid(format!("a named tower starts at GF({p}), not at {self}")));
        }
        if p != 2 && tower != NamedTower::Standard {
            let name = if tower == NamedTower::Nimber { "nimber" } else { "Wiedemann" };
            return Err(Error::invalid(format!("the {name} tower is for p = 2 only")));
        }
        self.at_height(height)?;
        (0..height).try_fold(self.clone(), |field, _| {
            field.extend_by_polynomial(&if tower == NamedTower::Wiedemann {
                Polynomial::new(&field, &[field.one(), field.generator(), field.one()])?
            } else {
                // (x_1···x_k)^(p-1) is the last vector of the multivariate basis.
                let last = field.backend().monomial(field.degree() - 1, field.degree());
                Polynomial::artin_schreier(&field.with_coordinates(&last))
            })
        })
    }
}
