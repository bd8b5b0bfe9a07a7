//! The ways to read a bare number or a list.

use super::{Error, Result};
use std::{fmt, str::FromStr};

/// How a bare number or a list is read. Expressions read the same in every form.
///
/// The integer value of an element or a polynomial over F_p is Σ c_i·p^i: `0x53` is x^6 + x^4 + x + 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Input {
    /// Decimal numbers are residues modulo p; for p = 2, `0x53` and `0b101` are integer values.
    #[default]
    Auto,
    /// Decimal numbers, `0x53` and `0b101` are integer values, for any p.
    Int,
    /// Integer values in hexadecimal, which needs no `0x` and may have spaces and line breaks.
    Hex,
    /// NTL's hexadecimal for p = 2, with the lowest digit first.
    Ntl,
    /// As `Auto`, but coefficients are listed from the leading one, as in NumPy, galois and PARI/GP's `Vec`.
    HighestFirst,
}

impl Input {
    /// Whether every bare number is an integer value.
    pub fn reads_integer_values(self) -> bool {
        matches!(self, Self::Int | Self::Hex | Self::Ntl)
    }

    pub(crate) fn is_hexadecimal(self) -> bool {
        matches!(self, Self::Hex | Self::Ntl)
    }
}

/// `auto`, `int`, `hex`, `ntl` or `highest-first`.
impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Int => "int",
            Self::Hex => "hex",
            Self::Ntl => "ntl",
            Self::HighestFirst => "highest-first",
        })
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let all = [Self::Auto, Self::Int, Self::Hex, Self::Ntl, Self::HighestFirst];
        let input = all.into_iter().find(|input| input.to_string() == name);
        input.ok_or_else(|| Error::invalid("expected auto, int, hex, ntl or highest-first"))
    }
}
