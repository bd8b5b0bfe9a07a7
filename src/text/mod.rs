//! Elements, polynomials and curves to and from text.
//!
//! One parser reads what NTL, FLINT, Sage, Magma, PARI/GP, GAP and galois print, in time linear in the input, and
//! reads back everything that a [`Printer`] writes. [`Field::parse_element`], [`Field::parse_polynomial`] and `Display`
//! cover the usual cases; a [`Reader`] and a [`Printer`] have the options, and a reader has [`Warnings`] for text that
//! probably meant something else. `docs/formats.md` lists every form.
//!
//! ```
//! use faast::Field;
//! use faast::text::{Format, Printer};
//!
//! let field = Field::new(2, 1)?.at_height(2)?;
//! let a = field.parse_element("Mod(1, 2)*t^2 + Mod(1, 2)")?;
//! assert_eq!(a, field.parse_element("[1 0 1]")?);
//! assert_eq!(a.to_string(), "x^2 + 1");
//! assert_eq!(Printer::new(Format::Json).element(&a).to_string(), "[1,0,1]");
//! # Ok::<(), faast::Error>(())
//! ```

mod expression;
mod fault;
mod forms;
mod printer;
mod reader;
mod tokens;
mod values;
mod warning;

pub use crate::error::{Input, ParseError, Remedy};
pub use expression::integers::parse_integer;
pub use printer::{Format, Printer};
pub use reader::Reader;
pub use warning::{Warning, Warnings};

use crate::{Element, Field, Polynomial, Result};

impl Field {
    /// Reads an element of this field: see [`Reader::element`]. Linear in the text.
    pub fn parse_element(&self, text: impl AsRef<[u8]>) -> Result<Element> {
        Reader::new(self).element(text)
    }

    /// Reads a polynomial over this field: see [`Reader::polynomial`]. Linear in the text and the result.
    pub fn parse_polynomial(&self, text: impl AsRef<[u8]>) -> Result<Polynomial> {
        Reader::new(self).polynomial(text)
    }
}
