//! Elements, lists of them and polynomials, in whichever form the text has.

use super::census::Census;
use super::coefficients::Coefficients;
use super::cursor::Cursor;
use super::error::{Fault, Parsed};
use super::expression::{constant, evaluate};
use super::ring::{Goal, Ring};
use super::value::Term;
use super::variables::{Name, Variables};
use super::warning::Doubt;
use super::wrappers::{Content, unwrap};
use super::{Input, Remedy, flint, lists, numbers};
use crate::{Element, Polynomial};

pub(super) fn element(ring: Ring, cursor: Cursor) -> Parsed<Element> {
    if let Some(value) = numbers::bare(ring, cursor)? {
        return numbers::element(ring, &value, cursor);
    }
    let (ring, cursor) = unwrap(ring, cursor, Content::Coefficients)?;
    numbers::reviewed(ring, cursor, || {
        if !lists::is_list(cursor) && !flint::is_flint(cursor) {
            return constant(ring, cursor);
        }
        numbers::review_list(ring, cursor)?;
        let mut coefficients = Coefficients::new(ring.nmod.p());
        let degree = ring.field.degree();
        scalar_coefficients(ring, cursor, |index, value| {
            if index >= degree && value != 0 {
                if ring.multivariate {
                    return Err(
                        cursor.fault(format!("the list is longer than the multivariate basis, of size {degree}"))
                    );
                }
                ring.check_coefficients(index + 1)?;
            }
            coefficients.add(index, value, ring.nmod)
        })?;
        coefficients.into_element(ring.field, ring.multivariate)
    })
}

pub(super) fn elements(ring: Ring, cursor: Cursor) -> Parsed<Vec<Element>> {
    let list = List::new(ring, cursor)?;
    if ring.goal == Goal::Element {
        let bytes = 8 * ring.field.words() + size_of::<Element>();
        ring.field.limits().check_memory(list.len as u128 * bytes as u128)?;
    } else {
        ring.check_degree(list.len.saturating_sub(1) as u128)?;
    }
    let mut elements = Vec::with_capacity(list.len);
    list.for_each(|ring, entry| element(ring.reading(Goal::Element), entry).map(|e| elements.push(e)))?;
    Ok(elements)
}

pub(super) fn polynomial<'a>(ring: Ring<'a>, cursor: Cursor<'a>, indeterminate: Option<&'a str>) -> Parsed<Polynomial> {
    if let Some(value) = numbers::bare(ring, cursor)? {
        return numbers::polynomial(ring, &value, cursor);
    }
    let (ring, cursor) = unwrap(ring, cursor, Content::Coefficients)?;
    let n = ring.field.degree();
    numbers::reviewed(ring, cursor, || {
        if lists::is_list(cursor) {
            return listed_polynomial(ring, cursor);
        }
        if !flint::is_flint(cursor) {
            let name = match indeterminate {
                Some(name) => Name::Bound(name),
                None if ring.has_integer_coefficients || n == 1 && !ring.multivariate => Name::Free,
                None => Census::take(ring, cursor, true).indeterminate(ring)?,
            };
            return Ok(evaluate(ring, cursor, Variables::new(ring, name))?.into_polynomial());
        }
        if n == 1 || !flint::lacks_modulus(cursor) {
            return polynomial_of_scalars(ring, cursor);
        }
        let mut coefficients = Vec::new();
        flint::nested(ring, cursor, |coefficient| {
            ring.check_degree(coefficients.len() as u128)?;
            coefficient.into_element(ring.field, ring.multivariate).map(|element| coefficients.push(element))
        })?;
        Ok(Polynomial::new(ring.field, &coefficients)?)
    })
}

fn listed_polynomial(ring: Ring, cursor: Cursor) -> Parsed<Polynomial> {
    let is_prime = ring.field.degree() == 1;
    if is_prime {
        numbers::review_list(ring, cursor)?;
    }
    if !ring.input.is_hexadecimal() && (is_prime || ring.input != Input::Int) {
        match polynomial_of_scalars(ring, cursor) {
            Ok(polynomial) => return review_listed(ring, cursor, &polynomial).map(|()| polynomial),
            Err(fault) if matches!(*fault, Fault::Library(_)) => return Err(fault),
            Err(_) => {}
        }
    }
    let mut coefficients = elements(ring, cursor)?;
    if ring.highest_first {
        coefficients.reverse();
    }
    Ok(Polynomial::new(ring.field, &coefficients)?)
}

/// Warns of integers that were reduced in an extension, and of a modulus that is monic only if read backwards.
fn review_listed(ring: Ring, cursor: Cursor, polynomial: &Polynomial) -> Parsed<()> {
    if ring.goal == Goal::Modulus && polynomial.coefficient(0).is_one() && !ring.highest_first {
        if polynomial.degree() > Some(1) && !polynomial.leading_coefficient().is_one() {
            let cause = "the list is read from the constant coefficient, and is monic only the other way round";
            ring.notes.warn(Doubt::List, cursor, Some(Remedy::Input(Input::HighestFirst)), || cause.into());
        }
    } else if ring.field.degree() > 1 && ring.notes.wants(Doubt::Number) {
        lists::scalars(ring, cursor, |_, _, mut entry| {
            let start = entry;
            if let Some((_, false)) = lists::decimal(&mut entry, ring.nmod.p())? {
                numbers::doubt_residue(ring, start);
            }
            Ok(())
        })?;
    }
    Ok(())
}

fn polynomial_of_scalars(ring: Ring, cursor: Cursor) -> Parsed<Polynomial> {
    let (mut total, n) = (ring.total(), ring.field.degree() as u64);
    scalar_coefficients(ring, cursor, |degree, coefficient| {
        ring.add_term(&mut total, Term { coefficient, index: (degree as u64).saturating_mul(n) })
    })?;
    Ok(ring.finish(total)?.into_polynomial())
}

/// Visits the degree and the residue of each coefficient, in brackets or in FLINT's form.
fn scalar_coefficients(ring: Ring, cursor: Cursor, visit: impl FnMut(usize, u64) -> Parsed<()>) -> Parsed<()> {
    if lists::is_list(cursor) {
        lists::coefficients(ring, cursor, visit)
    } else {
        flint::coefficients(ring, cursor, visit)
    }
}

/// A list of elements, counted but not yet read.
pub(super) struct List<'a> {
    ring: Ring<'a>,
    cursor: Cursor<'a>,
    pub len: usize,
    layout: Layout,
}

#[derive(Clone, Copy)]
enum Layout {
    /// Integers, which spaces may separate.
    Scalars,
    /// Integer values with only spaces between them.
    Words,
    Entries,
}

impl<'a> List<'a> {
    pub fn new(ring: Ring<'a>, cursor: Cursor<'a>) -> Parsed<Self> {
        let (ring, cursor) = unwrap(ring, cursor, Content::Elements)?;
        let (len, layout) = match lists::is_list(cursor).then(|| lists::scalars(ring, cursor, |_, _, _| Ok(()))) {
            _ if lists::is_words(ring, cursor) => (lists::words(cursor, |_| Ok(()))?, Layout::Words),
            Some(Ok(len)) => (len, Layout::Scalars),
            Some(Err(fault)) if lists::has_only_integers(cursor) && !ring.input.is_hexadecimal() => return Err(fault),
            _ => (lists::entries(cursor, |_| Ok(()))?, Layout::Entries),
        };
        Ok(Self { ring, cursor, len, layout })
    }

    /// Visits the text of each entry, with the way to read it.
    pub fn for_each(&self, mut visit: impl FnMut(Ring<'a>, Cursor<'a>) -> Parsed<()>) -> Parsed<usize> {
        let Self { ring, cursor, .. } = *self;
        match self.layout {
            Layout::Scalars => lists::scalars(ring, cursor, |_, _, entry| visit(ring, entry)),
            Layout::Words => lists::words(cursor, |entry| visit(ring, entry)),
            Layout::Entries => lists::entries(cursor, |entry| visit(ring, entry)),
        }
    }
}
