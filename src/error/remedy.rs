//! The settings that give a text another meaning.

use super::Input;
use std::fmt;

/// What would read a doubtful or refused text as it was probably meant. A front end can name its own option for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// [`Reader::input`](crate::text::Reader::input) with this form.
    Input(Input),
    /// A field with the Conway modulus. Magma's and Sage's names may stand for another one too, so a front end whose
    /// user gave the modulus does well to drop a warning with this remedy.
    Conway,
    /// [`Reader::extensions`](crate::text::Reader::extensions).
    Extensions,
}

impl Remedy {
    /// What it does, to follow the name of an option: "reads bare hexadecimal".
    pub fn effect(self) -> &'static str {
        match self {
            Self::Input(Input::Auto) => "reads decimal numbers as residues",
            Self::Input(Input::Int) => "reads bare numbers as integer values",
            Self::Input(Input::Hex) => "reads bare hexadecimal",
            Self::Input(Input::Ntl) => "reads hexadecimal from the lowest digit",
            Self::Input(Input::HighestFirst) => "reads lists from the leading coefficient",
            Self::Conway => "gives a field the modulus that GAP, Magma and Sage choose",
            Self::Extensions => "takes defining polynomials",
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Input(input) => write!(f, "the input form `{input}`"),
            Self::Conway => f.write_str("the `conway` constructor"),
            Self::Extensions => f.write_str("a list of `extensions`"),
        }?;
        write!(f, " {}", self.effect())
    }
}
