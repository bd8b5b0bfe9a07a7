//! Moving a value between the fields of a lattice.

use super::{Element, Field};
use crate::kernel::{Scratch, copy_padded};
use crate::{Error, Result};

impl Field {
    /// Fails unless one of the two fields embeds in the other.
    pub(crate) fn check_related(&self, other: &Self) -> Result<()> {
        if self.is_subfield_of(other) || other.is_subfield_of(self) { Ok(()) } else { Err(Error::FieldMismatch) }
    }

    /// Writes to `out` the value `words` of this field as an element of `target`, a related field.
    pub(crate) fn coerce_words(&self, out: &mut [u64], words: &[u64], target: &Self) -> Result<()> {
        if self.backend().len(words) <= 1 || self.is_isomorphic_to(target) {
            copy_padded(out, words);
            return Ok(());
        }
        if target.is_prime_field() {
            return Err(Error::NotInSubfield);
        }
        let tower = if self.height > target.height { &self.tower } else { &target.tower };
        let (mut height, mut value) = (self.height, Scratch::copy_of(words, words.len()));
        while height != target.height {
            let next_height = if height < target.height { height + 1 } else { height - 1 };
            let mut next = Scratch::dirty(tower.words(next_height));
            if next_height > height {
                tower.embed(next_height, &mut next, &value);
            } else if !tower.descend(height, &mut next, &value) {
                return Err(Error::NotInSubfield);
            }
            (height, value) = (next_height, next);
        }
        out.copy_from_slice(&value);
        Ok(())
    }
}

impl Element {
    /// The same value in a field above, below or isomorphic to this element's.
    /// It costs O(M(n)) for the larger of the two degrees, and O(n) across.
    ///
    /// ```
    /// let field = faast::Field::new(3, 1)?.at_height(2)?;
    /// let below = field.at_height(1)?;
    /// let lifted = below.generator().coerce(&field)?;
    /// assert_eq!(lifted.coerce(&below)?, below.generator());
    /// assert!(field.generator().coerce(&below).is_err());
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] if no embedding is known, and [`Error::NotInSubfield`] if the value
    /// does not lie in the smaller field.
    pub fn coerce(&self, field: &Field) -> Result<Self> {
        self.field.check_related(field)?;
        let mut element = field.zero();
        self.field.coerce_words(&mut element.words, &self.words, field)?;
        Ok(element)
    }
}
