//! Binary elements and vectors as bytes, in any order of bytes and of bits.

use crate::arguments::choose;
use crate::errors::{Result, invalid};
use faast::{Element, Field, Unsigned, Vector, num_bigint::BigUint};
use pyo3::{
    prelude::*,
    types::{PyBytes, PyMemoryView},
};

/// How the bytes of an element differ from the library's, where the constant coefficient is the lowest bit of the first.
#[derive(Clone, Copy)]
pub struct ByteOrder {
    reverses_bytes: bool,
    reverses_bits: bool,
    /// The bytes of an element.
    width: usize,
}

/// The contents of `bytes`, a `bytearray` or any other buffer.
pub fn contents(data: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    match data.cast::<PyBytes>() {
        Ok(bytes) => Ok(bytes.as_bytes().to_vec()),
        Err(_) => contents(&PyMemoryView::from(data)?.call_method0("tobytes")?),
    }
}

fn unpack<T: Unsigned>(field: &Field, data: &[u8], width: usize, value: fn(&[u8]) -> T) -> faast::Result<Vector> {
    Vector::from_integers(field, &Vec::from_iter(data.chunks(width).map(value)))
}

fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    std::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0))
}

impl ByteOrder {
    pub fn new(field: &Field, byteorder: &str, bitorder: &str) -> Result<Self> {
        if field.characteristic() != 2 {
            return Err(invalid("bytes are for p = 2 only; use integer values"));
        }
        let orders = [("little", false), ("big", true)];
        Ok(Self {
            reverses_bytes: choose("byteorder", byteorder, &orders)?,
            reverses_bits: choose("bitorder", bitorder, &orders)?,
            width: field.degree().div_ceil(8),
        })
    }

    /// To or from the library's order, for elements of `width` bytes.
    fn reorder(self, mut data: Vec<u8>, width: usize) -> Vec<u8> {
        if self.reverses_bytes {
            data.chunks_mut(width.max(1)).for_each(<[u8]>::reverse);
        }
        if self.reverses_bits {
            data.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        data
    }

    pub fn read_element(self, field: &Field, data: Vec<u8>) -> faast::Result<Element> {
        let width = data.len();
        field.from_bytes(&self.reorder(data, width))
    }

    pub fn write_element(self, element: &Element) -> Vec<u8> {
        self.reorder(element.to_bytes().unwrap_or_default(), self.width)
    }

    pub fn read_vector(self, field: &Field, data: Vec<u8>) -> faast::Result<Vector> {
        let (width, len) = (self.width, data.len());
        if !len.is_multiple_of(width) {
            let cause = format!("an entry of {field} has {width} bytes, and {len} is no multiple of that");
            return Err(faast::Error::InvalidArgument(cause));
        }
        let data = self.reorder(data, width);
        match width {
            1 => Vector::from_integers(field, &data),
            2..=4 => unpack(field, &data, width, |bytes| u32::from_le_bytes(padded(bytes))),
            5..=16 => unpack(field, &data, width, |bytes| u128::from_le_bytes(padded(bytes))),
            _ => unpack(field, &data, width, BigUint::from_bytes_le),
        }
    }

    pub fn write_vector(self, vector: &Vector) -> faast::Result<Vec<u8>> {
        let width = self.width;
        let data = match width {
            1 => vector.to_integers()?,
            2..=4 => {
                vector.to_integers::<u32>()?.iter().flat_map(|n| n.to_le_bytes().into_iter().take(width)).collect()
            }
            5..=16 => {
                vector.to_integers::<u128>()?.iter().flat_map(|n| n.to_le_bytes().into_iter().take(width)).collect()
            }
            _ => vector.iter().filter_map(|entry| entry.to_bytes()).flatten().collect(),
        };
        Ok(self.reorder(data, width))
    }
}
