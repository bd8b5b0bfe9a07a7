//! The entry points of the parser.

use super::expression::arithmetic::Bounds;
use super::expression::integers;
use super::fault::Parsed;
use super::forms::{curves, towers};
use super::tokens::cursor::Cursor;
use super::tokens::source;
use super::values::scope::{Goal, Scope};
use super::{Input, Warnings, forms};
use crate::isogeny::Curve;
use crate::{Element, Error, Field, Polynomial, Result};
use num_bigint::BigInt;

/// Reads values over one field, within that field's [`Limits`](crate::Limits).
///
/// Text is UTF-8 or UTF-16. What is malformed or ambiguous gives [`Error::Parse`], with the place and the cause;
/// what has a value but probably meant another gives [`warnings`](Self::warnings).
/// Printed forms take time linear in the text and the result, with terms in any order. Products of sums, and
/// exponents beyond the degree, cost their arithmetic; the multivariate basis costs σ for each element.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    field: &'a Field,
    multivariate: bool,
    indeterminate: Option<&'a str>,
    input: Input,
    warnings: Option<&'a Warnings>,
}

impl<'a> Reader<'a> {
    /// A reader on the powers of x_k if `field` is in the primitive tower, else on the multivariate basis.
    pub fn new(field: &'a Field) -> Self {
        Self { field, multivariate: !field.is_primitive(), indeterminate: None, input: Input::Auto, warnings: None }
    }

    /// Reads lists and integer values on the multivariate basis, even in the primitive tower.
    pub fn multivariate(self) -> Self {
        Self { multivariate: true, ..self }
    }

    /// Names the indeterminate of polynomials, where the text alone does not tell it from the field's generator.
    pub fn indeterminate(self, name: &'a str) -> Self {
        Self { indeterminate: Some(name), ..self }
    }

    /// Reads bare numbers and lists in this form.
    pub fn input(self, input: Input) -> Self {
        Self { input, ..self }
    }

    /// Adds its warnings to these. Without them, it drops them.
    pub fn warnings(self, warnings: &'a Warnings) -> Self {
        Self { warnings: Some(warnings), ..self }
    }

    /// An element: a list of integers such as `[1 0 1]`, FLINT's `3 2  1 0 1`, an expression such as `x^2 + 1`,
    /// or an integer value such as `0x5`.
    pub fn element(&self, text: impl AsRef<[u8]>) -> Result<Element> {
        self.read(text.as_ref(), Goal::Element, forms::element)
    }

    /// A list of elements: `[[1], x + 1]`, or with no outer brackets, separated by commas or one a line.
    pub fn elements(&self, text: impl AsRef<[u8]>) -> Result<Vec<Element>> {
        self.read(text.as_ref(), Goal::Element, forms::elements)
    }

    /// A polynomial: a list of elements, lowest degree first, or an expression such as `(x + 1)*X^2 + x`.
    ///
    /// Over F_p the indeterminate has any name. Over an extension it is `X`; or the only variable called `x`, `y`,
    /// `Y` or `T`; or the only one that follows parenthesised coefficients; or see [`Reader::indeterminate`].
    pub fn polynomial(&self, text: impl AsRef<[u8]>) -> Result<Polynomial> {
        self.read(text.as_ref(), Goal::Polynomial, |scope, cursor| forms::polynomial(scope, cursor, self.indeterminate))
    }

    /// The coefficients of a polynomial over F_p, for [`Field::with_modulus`]. The limit on the degree of base
    /// fields applies.
    pub fn modulus(&self, text: impl AsRef<[u8]>) -> Result<Vec<u64>> {
        let reader = Reader { field: &self.field.prime_field(), multivariate: false, ..*self };
        let modulus =
            reader.read(text.as_ref(), Goal::Modulus, |scope, cursor| forms::polynomial(scope, cursor, None))?;
        modulus.to_scalars().ok_or(Error::NotInSubfield)
    }

    /// A curve: the list of elements [a1, a2, a3, a4, a6] or [a4, a6], or an equation such as `y^2 = x^3 + x + 5`.
    pub fn curve(&self, text: impl AsRef<[u8]>) -> Result<Curve> {
        Curve::new(self.field, &self.read(text.as_ref(), Goal::Element, curves::coefficients)?)
    }

    /// The top of the tower over this field that a list of elements defines: each α, on the multivariate basis of
    /// the level reached, adds a root of X^p - X - α. Costs one [`Field::extend_by`] an element.
    pub fn tower(&self, text: impl AsRef<[u8]>) -> Result<Field> {
        self.read(text.as_ref(), Goal::Element, towers::by_generators)
    }

    /// The top of the tower over this field that a list of irreducible polynomials of degree p defines, each on the
    /// multivariate basis of the level reached. Costs one [`Field::extend_by_polynomial`] a polynomial.
    pub fn extensions(&self, text: impl AsRef<[u8]>) -> Result<Field> {
        self.read(text.as_ref(), Goal::Element, towers::by_polynomials)
    }

    /// As [`parse_integer`](super::parse_integer), within this field's limit on nesting and with room for the square
    /// of its size.
    pub fn integer(&self, text: impl AsRef<[u8]>) -> Result<BigInt> {
        integers::parse_within(text.as_ref(), Bounds::of(self.field))
    }

    fn read<T>(&self, text: &[u8], goal: Goal, parse: impl FnOnce(Scope, Cursor) -> Parsed<T>) -> Result<T> {
        source::read(text, self.warnings, |cursor, notes| {
            let scope = Scope::new(self.field, self.multivariate, self.input, notes).reading(goal);
            parse(scope, cursor.without_label(goal != Goal::Element))
        })
    }
}
