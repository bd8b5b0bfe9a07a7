//! Growing the lattice of fields, and moving around in it. Moves cost O(1).

use super::{Field, Origin};
use crate::{Error, Result};
use std::sync::atomic::Ordering;

impl Field {
    /// A level of the primitive tower that is known to be within the limits.
    #[inline]
    pub(crate) fn level(&self, height: usize) -> Self {
        Self { tower: self.tower.clone(), height, origin: Origin::Stem }
    }

    /// Level k of this field's primitive tower, above or below it.
    ///
    /// ```
    /// let field = faast::Field::new(2, 5)?.at_height(3)?;
    /// assert_eq!(field.degree(), 40);
    /// assert_eq!(field.at_height(1)?.degree(), 10);
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn at_height(&self, k: usize) -> Result<Self> {
        if k > self.tower.built.load(Ordering::Relaxed) {
            self.tower.limits.check_tower(self.backend(), self.tower.degree(0), k)?;
            self.tower.built.fetch_max(k, Ordering::Relaxed);
        }
        Ok(self.level(k))
    }

    /// The next level of the primitive tower (section 3).
    ///
    /// # Errors
    /// [`Error::LimitExceeded`].
    pub fn extend(&self) -> Result<Self> {
        self.at_height(self.height + 1)
    }

    /// F_p.
    pub fn prime_field(&self) -> Self {
        match self.tower.degree(0) {
            1 if self.height == 0 => self.clone(),
            1 => self.level(0),
            _ => {
                Self { tower: self.tower.prime().clone().into(), height: 0, origin: Origin::Below(self.tower.clone()) }
            }
        }
    }

    /// U_0, the field of height 0.
    pub fn base_field(&self) -> Self {
        if self.height == 0 { self.clone() } else { self.level(0) }
    }

    /// The level of the primitive tower that this field is isomorphic to.
    pub fn stem_field(&self) -> Self {
        if self.is_primitive() { self.clone() } else { self.level(self.height) }
    }

    /// The level of the primitive tower below this field; F_p below a larger base field.
    pub fn sub_field(&self) -> Option<Self> {
        match self.height {
            0 => (!self.is_prime_field()).then(|| self.prime_field()),
            height => Some(self.level(height - 1)),
        }
    }

    /// The level of the primitive tower above this field, if it has been asked for.
    /// Above the [`prime_field`](Self::prime_field) of a larger base field, that base field.
    pub fn over_field(&self) -> Option<Self> {
        match &self.origin {
            Origin::Below(tower) => Some(Self { tower: tower.clone(), height: 0, origin: Origin::Stem }),
            _ => (self.height < self.tower.built.load(Ordering::Relaxed)).then(|| self.level(self.height + 1)),
        }
    }

    /// The field that this one was built over: the one that [`extend_by`](Self::extend_by) was
    /// called on, or else the [`sub_field`](Self::sub_field).
    pub fn ground_field(&self) -> Option<Self> {
        self.branch().map_or_else(|| self.sub_field(), |branch| Some(branch.equation.ground_field().clone()))
    }

    /// Whether this is F_p.
    #[inline]
    pub fn is_prime_field(&self) -> bool {
        self.degree() == 1
    }

    /// Whether this field is a level of the primitive tower.
    pub fn is_primitive(&self) -> bool {
        self.branch().is_none()
    }

    /// Whether an isomorphism is known: the two fields have the same stem field.
    #[inline]
    pub fn is_isomorphic_to(&self, other: &Self) -> bool {
        self.height == other.height && self.shares_tower(other)
    }

    /// Whether an embedding into `other` is known. Isomorphic fields count.
    pub fn is_subfield_of(&self, other: &Self) -> bool {
        self.is_prime_field() && self.shares_prime_field(other)
            || self.height <= other.height && self.shares_tower(other)
    }

    /// The field in which values of the two fields combine: they are equal, or one is F_p.
    #[inline]
    pub(crate) fn common<'a>(&'a self, other: &'a Self) -> Result<&'a Self> {
        if self == other || other.is_prime_field() && self.shares_prime_field(other) {
            Ok(self)
        } else if self.is_prime_field() && self.shares_prime_field(other) {
            Ok(other)
        } else {
            Err(Error::FieldMismatch)
        }
    }
}
