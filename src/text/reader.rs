//! The entry points of the parser.

use super::coefficients::Coefficients;
use super::cursor::Cursor;
use super::error::{Fault, Parsed};
use super::expression::evaluate;
use super::ring::{Goal, Ring};
use super::value::Term;
use super::variables::{Name, find_indeterminate};
use super::{lists, source};
use crate::isogeny::Curve;
use crate::{Element, Error, Field, Polynomial, Result};

/// Reads values over one field, within that field's [`Limits`](crate::Limits).
///
/// Text is UTF-8 or UTF-16. What is malformed or ambiguous gives [`Error::Parse`], with the place and the cause.
/// Printed forms take time linear in the text and the result, with terms in any order. Products of sums, and
/// exponents beyond the degree, cost their arithmetic; the multivariate basis costs σ for each element.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    field: &'a Field,
    multivariate: bool,
    indeterminate: Option<&'a str>,
}

impl<'a> Reader<'a> {
    /// A reader on the powers of x_k if `field` is in the primitive tower, else on the multivariate basis.
    pub fn new(field: &'a Field) -> Self {
        Self { field, multivariate: !field.is_primitive(), indeterminate: None }
    }

    /// Reads on the multivariate basis, with the variables `x0`, `x1`, ..., even in the primitive tower.
    pub fn multivariate(self) -> Self {
        Self { multivariate: true, ..self }
    }

    /// Names the indeterminate of polynomials, where the text alone does not tell it from the field's generator.
    pub fn indeterminate(self, name: &'a str) -> Self {
        Self { indeterminate: Some(name), ..self }
    }

    /// An element: a list of integers such as `[1 0 1]`, FLINT's `3 2  1 0 1`, or an expression such as `x^2 + 1`.
    pub fn element(&self, text: impl AsRef<[u8]>) -> Result<Element> {
        source::read(text.as_ref(), |cursor| element(self.ring(), cursor))
    }

    /// A list of elements: `[[1], x + 1]`, or with no outer brackets, separated by commas or one a line.
    pub fn elements(&self, text: impl AsRef<[u8]>) -> Result<Vec<Element>> {
        source::read(text.as_ref(), |cursor| elements(self.ring(), cursor))
    }

    /// A polynomial: a list of elements, lowest degree first, or an expression such as `(x + 1)*X^2 + x`.
    ///
    /// Over F_p the indeterminate has any name. Over an extension it is `X`; or the only variable called `x`, `y`,
    /// `Y` or `T`; or the only one that follows parenthesised coefficients; or see [`Reader::indeterminate`].
    pub fn polynomial(&self, text: impl AsRef<[u8]>) -> Result<Polynomial> {
        let ring = self.ring().reading(Goal::Polynomial);
        source::read(text.as_ref(), |cursor| polynomial(ring, cursor, self.indeterminate))
    }

    /// The coefficients of a polynomial over F_p, for [`Field::with_modulus`]. The limit on the degree of base
    /// fields applies.
    pub fn modulus(&self, text: impl AsRef<[u8]>) -> Result<Vec<u64>> {
        let prime_field = self.field.prime_field();
        let ring = Ring::new(&prime_field, false).reading(Goal::Modulus);
        let modulus = source::read(text.as_ref(), |cursor| polynomial(ring, cursor, None))?;
        modulus.to_scalars().ok_or(Error::NotInSubfield)
    }

    /// The curve whose coefficients are the list of elements [a1, a2, a3, a4, a6].
    pub fn curve(&self, text: impl AsRef<[u8]>) -> Result<Curve> {
        source::read(text.as_ref(), |cursor| {
            let coefficients = <[Element; 5]>::try_from(elements(self.ring(), cursor)?).map_err(|list| {
                cursor.fault(format!("a curve has five coefficients [a1, a2, a3, a4, a6], not {}", list.len()))
            })?;
            Ok(Curve::new(self.field, &coefficients)?)
        })
    }

    /// The top of the tower over this field that a list of elements defines: each α, on the multivariate basis of
    /// the level reached, adds a root of X^p - X - α. Costs one [`Field::extend_by`] an element.
    pub fn tower(&self, text: impl AsRef<[u8]>) -> Result<Field> {
        source::read(text.as_ref(), |cursor| {
            let ring = self.ring();
            let list = List::new(ring, cursor)?;
            // The limits refuse the whole height before any level is built.
            self.field.at_height(self.field.height() + list.len)?;
            let mut top = self.field.clone();
            list.for_each(ring, |entry, place| {
                let alpha = entry.element(Ring::new(&top, true))?;
                top = top.extend_by(&alpha).map_err(|error| match error {
                    Error::SplitPolynomial => place.fault(format!(
                        "the generator over level {} has trace 0, so X^p - X minus it is not irreducible",
                        top.height()
                    )),
                    other => other.into(),
                })?;
                Ok(())
            })?;
            Ok(top)
        })
    }

    fn ring(&self) -> Ring<'a> {
        Ring::new(self.field, self.multivariate)
    }
}

fn element(ring: Ring, cursor: Cursor) -> Parsed<Element> {
    if !lists::is_list(cursor) && !lists::is_flint(cursor) {
        return Ok(evaluate(ring, cursor, Name::Absent)?.into_element());
    }
    let mut coefficients = Coefficients::new(ring.nmod.p());
    let degree = ring.field.degree();
    lists::scalars(cursor, ring.nmod, |index, value| {
        if index >= degree && value != 0 {
            if ring.multivariate {
                return Err(cursor.fault(format!("the list is longer than the multivariate basis, of size {degree}")));
            }
            ring.check_coefficients(index + 1)?;
        }
        coefficients.add(index, value, ring.nmod)
    })?;
    coefficients.into_element(ring.field, ring.multivariate)
}

fn elements(ring: Ring, cursor: Cursor) -> Parsed<Vec<Element>> {
    let list = List::new(ring, cursor)?;
    if ring.goal == Goal::Element {
        let bytes = 8 * ring.field.words() + size_of::<Element>();
        ring.field.limits().check_memory(list.len as u128 * bytes as u128)?;
    } else {
        ring.check_degree(list.len.saturating_sub(1) as u128)?;
    }
    let mut elements = Vec::with_capacity(list.len);
    list.for_each(ring, |entry, _| entry.element(ring.reading(Goal::Element)).map(|e| elements.push(e)))?;
    Ok(elements)
}

fn polynomial<'a>(ring: Ring<'a>, cursor: Cursor<'a>, indeterminate: Option<&'a str>) -> Parsed<Polynomial> {
    let (is_list, is_flint) = (lists::is_list(cursor), lists::is_flint(cursor));
    let n = ring.field.degree() as u64;
    if !is_list && !is_flint {
        let name = match indeterminate {
            Some(name) => Name::Bound(name),
            None if n == 1 || ring.multivariate => Name::Free,
            None => find_indeterminate(cursor)?,
        };
        return Ok(evaluate(ring, cursor, name)?.into_polynomial());
    }
    let mut coefficients = Vec::new();
    if is_flint && n > 1 && lists::lacks_modulus(cursor) {
        lists::flint_nested(cursor, ring.nmod, |coefficient| {
            ring.check_degree(coefficients.len() as u128)?;
            coefficient.into_element(ring.field, ring.multivariate).map(|element| coefficients.push(element))
        })?;
        return Ok(Polynomial::new(ring.field, &coefficients)?);
    }
    let mut total = ring.total();
    let flat = lists::scalars(cursor, ring.nmod, |degree, coefficient| {
        ring.add_term(&mut total, Term { coefficient, index: (degree as u64).saturating_mul(n) })
    });
    match flat {
        Ok(_) => Ok(ring.finish(total)?.into_polynomial()),
        Err(fault) if is_flint || matches!(*fault, Fault::Library(_)) => Err(fault),
        Err(_) => Ok(Polynomial::new(ring.field, &elements(ring, cursor)?)?),
    }
}

/// A list of elements, counted but not yet read.
struct List<'a> {
    cursor: Cursor<'a>,
    len: usize,
    /// Whether every entry is an integer, in which case spaces may separate them.
    flat: bool,
}

enum Entry<'a> {
    Scalar(u64),
    Text(Cursor<'a>),
}

impl<'a> List<'a> {
    fn new(ring: Ring, cursor: Cursor<'a>) -> Parsed<Self> {
        match lists::is_list(cursor).then(|| lists::scalars(cursor, ring.nmod, |_, _| Ok(()))) {
            Some(Ok(len)) => Ok(Self { cursor, len, flat: true }),
            Some(Err(fault)) if lists::has_only_integers(cursor) => Err(fault),
            _ => Ok(Self { cursor, len: lists::entries(cursor, |_| Ok(()))?, flat: false }),
        }
    }

    /// Visits each entry, with a place for errors.
    fn for_each(&self, ring: Ring, mut visit: impl FnMut(Entry<'a>, Cursor<'a>) -> Parsed<()>) -> Parsed<usize> {
        if self.flat {
            lists::scalars(self.cursor, ring.nmod, |_, value| visit(Entry::Scalar(value), self.cursor))
        } else {
            lists::entries(self.cursor, |entry| visit(Entry::Text(entry), entry))
        }
    }
}

impl Entry<'_> {
    fn element(self, ring: Ring) -> Parsed<Element> {
        match self {
            Self::Scalar(value) => Ok(ring.field.scalar(value)),
            Self::Text(cursor) => element(ring, cursor),
        }
    }
}
