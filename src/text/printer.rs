//! Printing in the three formats, a buffer at a time.

use super::values::coefficients::Coefficients;
use crate::integers::from_digits;
use crate::isogeny::Curve;
use crate::{Element, Field, Polynomial};
use num_bigint::BigUint;
use std::fmt::{self, Display, Formatter, Write};

const BUFFER_BYTES: usize = 1 << 16;

/// How values are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `x^2 + 1`, as `Display` does. Over an extension field the indeterminate is `X`: `(x + 1)*X^2 + x`.
    #[default]
    Poly,
    /// `[1 0 1]` and `[[1] [0 1]]`: lowest degree first, without trailing zeros.
    Ntl,
    /// `[1,0,1]` and `[[1],[0,1]]`.
    Json,
    /// Integer values: `5`. A polynomial over an extension is a list of them, lowest degree first: `[1, 2]`.
    /// They read back with [`Input::Int`](super::Input::Int).
    Int,
    /// The same in hexadecimal: `0x5` and `[0x1, 0x2]`.
    Hex,
}

/// Writes values so that a [`Reader`](super::Reader) reads them back equal.
///
/// Elements of the primitive tower are on the powers of x_k, and the others on the multivariate basis. The text is
/// streamed, in time linear in the value; the multivariate basis costs σ⁻¹ for each element.
#[derive(Clone, Copy, Debug, Default)]
pub struct Printer {
    format: Format,
    multivariate: bool,
}

impl Printer {
    /// A printer in this format.
    pub fn new(format: Format) -> Self {
        Self { format, multivariate: false }
    }

    /// Writes on the multivariate basis, with the variables `x0`, `x1`, ..., even in the primitive tower.
    pub fn multivariate(self) -> Self {
        Self { multivariate: true, ..self }
    }

    /// An element.
    pub fn element(self, element: &Element) -> impl Display {
        Text(self, move |out: &mut Output| out.element(element))
    }

    /// The integer value of an element on this printer's basis.
    pub fn integer_value(self, element: &Element) -> BigUint {
        match self.multivariate {
            true => from_digits(&element.to_multivariate(), element.field().characteristic()),
            false => element.to_integer(),
        }
    }

    /// A list of elements, zeros included: in brackets for [`Format::Ntl`] and [`Format::Json`], else one a line.
    pub fn elements(self, elements: &[Element]) -> impl Display {
        Text(self, move |out: &mut Output| match self.format {
            Format::Poly | Format::Int | Format::Hex if !elements.is_empty() => {
                out.join(elements, "\n", Output::element)
            }
            _ => out.list(elements, Output::element),
        })
    }

    /// A polynomial. As a list, its coefficients are integers over F_p, and lists over an extension.
    pub fn polynomial(self, polynomial: &Polynomial) -> impl Display {
        Text(self, move |out: &mut Output| out.polynomial(polynomial))
    }

    /// The [`primitive_polynomial`](Field::primitive_polynomial) Q_k, which for p = 2 stays packed in memory.
    pub fn modulus(self, field: &Field) -> impl Display {
        Text(self, move |out: &mut Output| out.coefficients(Coefficients::modulus_of(field), Basis::Univariate, field))
    }

    /// A curve, as the list [a1, a2, a3, a4, a6].
    pub fn curve(self, curve: &Curve) -> impl Display {
        Text(self, move |out: &mut Output| out.list(curve.coefficients(), Output::element))
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        Printer::default().element(self).fmt(f)
    }
}

impl Display for Polynomial {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        Printer::default().polynomial(self).fmt(f)
    }
}

impl Display for Curve {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        Printer::default().curve(self).fmt(f)
    }
}

struct Text<F>(Printer, F);

impl<F: Fn(&mut Output) -> fmt::Result> Text<F> {
    fn write(&self, sink: &mut dyn fmt::Write) -> fmt::Result {
        let mut out = Output { printer: self.0, buffer: String::new(), sink };
        (self.1)(&mut out)?;
        out.sink.write_str(&out.buffer)
    }
}

impl<F: Fn(&mut Output) -> fmt::Result> Display for Text<F> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if f.width().is_none() {
            return self.write(f);
        }
        // Padding needs the whole text.
        let mut text = String::new();
        self.write(&mut text)?;
        f.pad(&text)
    }
}

struct Output<'a> {
    printer: Printer,
    buffer: String,
    sink: &'a mut dyn fmt::Write,
}

impl Output<'_> {
    #[inline]
    fn number(&mut self, value: u64) {
        match value {
            0..10 => self.buffer.push(char::from(b'0' + value as u8)),
            _ => self.buffer.push_str(itoa::Buffer::new().format(value)),
        }
    }

    /// Writes the items with `separator` between them, and empties the buffer as it fills.
    #[inline]
    fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> fmt::Result,
    ) -> fmt::Result {
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                separator.chars().for_each(|c| self.buffer.push(c));
            }
            write(self, item)?;
            if self.buffer.len() >= BUFFER_BYTES {
                self.sink.write_str(&self.buffer)?;
                self.buffer.clear();
            }
        }
        Ok(())
    }

    fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl FnMut(&mut Self, T) -> fmt::Result,
    ) -> fmt::Result {
        let separator = match self.printer.format {
            Format::Poly | Format::Int | Format::Hex => ", ",
            Format::Ntl => " ",
            Format::Json => ",",
        };
        self.buffer.push('[');
        self.join(items, separator, write)?;
        self.buffer.push(']');
        Ok(())
    }

    /// The coefficients of `element`, and its basis.
    fn expand(&self, element: &Element) -> (Coefficients, Basis) {
        let field = element.field();
        let multivariate = self.printer.multivariate || !field.is_primitive();
        let basis = if multivariate {
            Basis::Multivariate { p: field.characteristic(), d: field.base_field().degree() as u64 }
        } else {
            Basis::Univariate
        };
        (Coefficients::of(element, multivariate), basis)
    }

    fn element(&mut self, element: &Element) -> fmt::Result {
        let (coefficients, basis) = self.expand(element);
        self.coefficients(coefficients, basis, element.field())
    }

    fn coefficients(&mut self, coefficients: Coefficients, basis: Basis, field: &Field) -> fmt::Result {
        match self.printer.format {
            Format::Poly => self.sum(&coefficients, basis),
            Format::Int => write!(self.buffer, "{}", coefficients.into_integer(field.characteristic())),
            Format::Hex => write!(self.buffer, "{:#x}", coefficients.into_integer(field.characteristic())),
            Format::Ntl | Format::Json => self.list(0..coefficients.len(), |out, index| {
                out.number(coefficients.get(index));
                Ok(())
            }),
        }
    }

    fn sum(&mut self, coefficients: &Coefficients, basis: Basis) -> fmt::Result {
        if coefficients.len() == 0 {
            self.number(0);
        }
        self.join(coefficients.terms().rev(), " + ", |out, (index, coefficient)| {
            out.term(coefficient, index as u64, basis);
            Ok(())
        })
    }

    #[inline]
    fn term(&mut self, coefficient: u64, index: u64, basis: Basis) {
        let start = self.buffer.len();
        if coefficient != 1 || index == 0 {
            self.number(coefficient);
        }
        let (mut rest, mut level) = (index, 0);
        while rest > 0 {
            let exponent;
            (exponent, rest) = match basis {
                Basis::Univariate => (rest, 0),
                Basis::Multivariate { d, .. } if level == 0 => (rest % d, rest / d),
                Basis::Multivariate { p, .. } => (rest % p, rest / p),
            };
            if exponent > 0 {
                self.buffer.push_str(if self.buffer.len() > start { "*x" } else { "x" });
                if matches!(basis, Basis::Multivariate { .. }) {
                    self.number(level);
                }
                self.exponent(exponent);
            }
            level += 1;
        }
    }

    #[inline]
    fn exponent(&mut self, exponent: u64) {
        if exponent != 1 {
            self.buffer.push('^');
            self.number(exponent);
        }
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> fmt::Result {
        if polynomial.field().degree() == 1
            && let Some(scalars) = polynomial.to_scalars()
        {
            return self.coefficients(Coefficients::from_words(scalars), Basis::Univariate, polynomial.field());
        }
        let length = polynomial.degree().map_or(0, |degree| degree + 1);
        if self.printer.format != Format::Poly {
            return self.list(0..length, |out, degree| out.element(&polynomial.coefficient(degree)));
        }
        if length == 0 {
            self.number(0);
        }
        let terms = (0..length).rev().map(|degree| (degree, polynomial.coefficient(degree)));
        self.join(terms.filter(|(_, coefficient)| !coefficient.is_zero()), " + ", |out, (degree, coefficient)| {
            // A constant such as x + 1 gets X^0, or it would read back as a polynomial in x.
            if degree == 0 && (length > 1 || coefficient.to_scalar().is_some()) {
                return out.element(&coefficient);
            }
            if !coefficient.is_one() {
                let (coefficients, basis) = out.expand(&coefficient);
                let is_sum = coefficients.terms().nth(1).is_some();
                out.buffer.push_str(if is_sum { "(" } else { "" });
                out.sum(&coefficients, basis)?;
                out.buffer.push_str(if is_sum { ")*" } else { "*" });
            }
            out.buffer.push('X');
            out.exponent(degree as u64);
            Ok(())
        })
    }
}

#[derive(Clone, Copy)]
enum Basis {
    Univariate,
    /// x0^e0 x1^e1 ... has the index e0 + d(e1 + p(e2 + ...)).
    Multivariate {
        p: u64,
        d: u64,
    },
}
