//! Integer values: Σ c_i·p^i over the coordinates of an element on the basis that it prints on.

use super::{Element, Field};
use crate::integers::{from_digits, to_digits};
use crate::{Error, Result};
use num_bigint::BigUint;
use std::{borrow::Cow, cmp::Ordering};

/// A value of more bits is not quoted in a message.
const QUOTED_BITS: u64 = 256;

impl Field {
    /// The element whose integer value is `value`: its digits in base p are the coordinates on the
    /// powers of x_k in a primitive tower, and on the multivariate basis in any other.
    ///
    /// ```
    /// let aes = faast::Field::with_modulus(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
    /// assert_eq!(aes.from_integer(&0x53_u32.into())?.inverse()?.to_integer(), 0xca_u32.into());
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the value is below the [`cardinality`](Self::cardinality).
    pub fn from_integer(&self, value: &BigUint) -> Result<Element> {
        let (p, degree) = (self.characteristic(), self.degree());
        let beyond = || {
            let bits = value.bits();
            let value = if bits <= QUOTED_BITS { value.to_string() } else { format!("of {bits} bits") };
            Error::invalid(format!("the integer value {value} is beyond {self}: it must be below {p}^{degree}"))
        };
        if value.bits() > degree as u64 * u64::from((p - 1).ilog2() + 1) {
            return Err(beyond());
        }
        let coordinates = if p == 2 {
            self.element_from_bits(&value.to_u64_digits())?
        } else {
            let digits = to_digits(value, p);
            if digits.iter().skip(degree).any(|&digit| digit != 0) {
                return Err(beyond());
            }
            self.element(&digits)
        };
        Ok(if self.is_primitive() { coordinates } else { self.with_coordinates(coordinates.words()) })
    }

    /// For p = 2, the element whose [integer value](Self::from_integer) has these bytes, lowest first.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless p = 2 and the value is below 2^n.
    pub fn from_bytes(&self, bytes: &[u8]) -> Result<Element> {
        if self.characteristic() != 2 {
            return Err(Error::invalid("bytes are for p = 2 only; use an integer value"));
        }
        self.from_integer(&BigUint::from_bytes_le(bytes))
    }

    /// The packed coordinates, on the basis that it prints on, of the element with these words.
    pub(crate) fn printed_words<'a>(&self, words: &'a [u64]) -> Cow<'a, [u64]> {
        if self.is_primitive() {
            return words.into();
        }
        let mut coordinates = vec![0; words.len()];
        self.tower.to_multivariate(self.basis(), &mut coordinates, words);
        coordinates.into()
    }

    /// Compares packed coordinates by their integer values.
    pub(crate) fn cmp_coordinates(&self, a: &[u64], b: &[u64]) -> Ordering {
        let kernel = self.backend();
        let from_top = |words| (0..self.degree()).rev().map(move |i| kernel.get(words, i));
        if a == b { Ordering::Equal } else { from_top(a).cmp(from_top(b)) }
    }

    /// Sorts by increasing integer value, with one change of basis for each element.
    pub(crate) fn sorted(&self, elements: Vec<Element>) -> Vec<Element> {
        if elements.len() <= 1 {
            return elements;
        }
        let mut keyed: Vec<(Vec<u64>, Element)> =
            elements.into_iter().map(|element| (self.printed_words(element.words()).into_owned(), element)).collect();
        keyed.sort_by(|a, b| self.cmp_coordinates(&a.0, &b.0));
        keyed.into_iter().map(|(_, element)| element).collect()
    }
}

impl Element {
    /// The integer value that [`Field::from_integer`] takes.
    pub fn to_integer(&self) -> BigUint {
        match self.to_bytes() {
            Some(bytes) => BigUint::from_bytes_le(&bytes),
            None => {
                let (field, words) = (self.field(), self.field().printed_words(self.words()));
                from_digits(&field.backend().unpack(&words, field.backend().len(&words)), field.characteristic())
            }
        }
    }

    /// For p = 2, the ⌈n/8⌉ bytes of the integer value, lowest first.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        let field = Some(self.field()).filter(|field| field.characteristic() == 2)?;
        let bits = field.wrap(&*field.printed_words(self.words())).bits()?;
        Some(bits.iter().flat_map(|word| word.to_le_bytes()).take(field.degree().div_ceil(8)).collect())
    }

    /// Compares the integer values: the order of [`roots`](crate::Polynomial::roots).
    pub fn cmp_integer(&self, other: &Self) -> Ordering {
        let field = self.field();
        if field != other.field() {
            return self.to_integer().cmp(&other.to_integer());
        }
        field.cmp_coordinates(&field.printed_words(self.words()), &field.printed_words(other.words()))
    }
}
