//! Vectors from and to the integer values of their entries.

use super::{Cost, Vector};
use crate::{Error, Field, Result};
use num_bigint::BigUint;
use std::any::type_name;

mod sealed {
    use num_bigint::BigUint;

    pub trait Sealed: Sized {
        /// The greatest value, if there is one.
        const GREATEST: Option<u128>;
        /// Whether the value is at most `bound`.
        fn at_most(&self, bound: u128) -> bool;
        /// The value, which is known to fit.
        fn to_u128(&self) -> u128;
        /// A value that is known to fit.
        fn from_u128(value: u128) -> Self;
        fn to_big(&self) -> BigUint;
        /// A value that is known to fit.
        fn from_big(value: BigUint) -> Self;
    }
}

/// A type for the integer values of a [`Vector`]: `u8`, `u16`, `u32`, `u64`, `u128` or [`BigUint`].
pub trait Unsigned: sealed::Sealed {}

macro_rules! unsigned {
    ($($type:ty)*) => {$(
        impl Unsigned for $type {}

        impl sealed::Sealed for $type {
            const GREATEST: Option<u128> = Some(<$type>::MAX as u128);

            #[inline]
            fn at_most(&self, bound: u128) -> bool {
                *self <= Self::try_from(bound).unwrap_or(Self::MAX)
            }

            #[inline]
            fn to_u128(&self) -> u128 {
                (*self).into()
            }

            #[inline]
            fn from_u128(value: u128) -> Self {
                value as Self
            }

            fn to_big(&self) -> BigUint {
                (*self).into()
            }

            fn from_big(value: BigUint) -> Self {
                value.try_into().expect("the value fits")
            }
        }
    )*};
}

unsigned!(u8 u16 u32 u64 u128);

impl Unsigned for BigUint {}

impl sealed::Sealed for BigUint {
    const GREATEST: Option<u128> = None;

    fn at_most(&self, bound: u128) -> bool {
        u128::try_from(self).is_ok_and(|value| value <= bound)
    }

    fn to_u128(&self) -> u128 {
        self.try_into().expect("the value fits")
    }

    fn from_u128(value: u128) -> Self {
        value.into()
    }

    fn to_big(&self) -> BigUint {
        self.clone()
    }

    fn from_big(value: BigUint) -> Self {
        value
    }
}

impl Vector {
    /// The vector whose entries have these [integer values](Field::from_integer).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`], which names the first value that is not below the
    /// [`cardinality`](Field::cardinality), and [`Error::LimitExceeded`].
    pub fn from_integers<T: Unsigned>(field: &Field, values: &[T]) -> Result<Self> {
        let (batch, mut vector) = (field.ring().batch(), Self::zeros(field, values.len())?);
        let fits = |greatest: u128| values.iter().fold(true, |all, value| all & value.at_most(greatest));
        if !batch.ring.greatest_value().is_some_and(fits) {
            for (index, value) in values.iter().enumerate() {
                let entry = field.from_integer(&value.to_big());
                vector.set(index, &entry.map_err(|error| Error::invalid(format!("at index {index}, {error}")))?)?;
            }
            return Ok(vector);
        }
        batch.write_values(&mut vector.words, values.iter().map(T::to_u128));
        if field.is_primitive() { Ok(vector) } else { vector.read_as_coordinates() }
    }

    /// The [integer values](Field::from_integer) of the entries.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `T` holds the value of every element of the field.
    pub fn to_integers<T: Unsigned>(&self) -> Result<Vec<T>> {
        let (field, batch) = (&self.field, self.batch());
        let greatest = batch.ring.greatest_value();
        if T::GREATEST.is_some_and(|most| greatest.is_none_or(|greatest| greatest > most)) {
            return Err(Error::invalid(format!("{} cannot hold the integer values of {field}", type_name::<T>())));
        }
        Ok(match greatest {
            None => self.iter().map(|entry| T::from_big(entry.to_integer())).collect(),
            Some(_) if field.is_primitive() => batch.values(&self.words, self.len, T::from_u128),
            Some(_) => batch.values(&self.coordinates()?.words, self.len, T::from_u128),
        })
    }

    /// The vector whose entries hold the coordinates of these on the multivariate basis.
    fn coordinates(&self) -> Result<Self> {
        self.map(&self.field, Cost::LINEAR_MAP, |out, entry| out.copy_from_slice(&self.field.printed_words(entry)))
    }

    /// Undoes [`coordinates`](Self::coordinates).
    fn read_as_coordinates(&self) -> Result<Self> {
        self.map(&self.field, Cost::LINEAR_MAP, |out, entry| {
            out.copy_from_slice(self.field.with_coordinates(entry).words())
        })
    }
}
