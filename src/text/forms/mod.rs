//! Elements, lists of them and polynomials, in whichever form the text has.

pub(super) mod curves;
pub(super) mod flint;
pub(super) mod lists;
pub(super) mod numbers;
pub(super) mod towers;
pub(super) mod wrappers;

use super::expression::census::Census;
use super::expression::variables::{Name, Variables};
use super::expression::{constant, evaluate};
use super::fault::{Fault, Parsed};
use super::tokens::cursor::Cursor;
use super::values::Term;
use super::values::coefficients::Coefficients;
use super::values::scope::{Goal, Scope};
use super::warning::Doubt;
use super::{Input, Remedy};
use crate::{Element, Polynomial};
use wrappers::{Content, unwrap};

pub(super) fn element(scope: Scope, cursor: Cursor) -> Parsed<Element> {
    if let Some(value) = numbers::bare(scope, cursor)? {
        return numbers::element(scope, &value, cursor);
    }
    let (scope, cursor) = unwrap(scope, cursor, Content::Coefficients)?;
    numbers::reviewed(scope, cursor, || {
        if !lists::is_list(cursor) && !flint::is_flint(cursor) {
            return constant(scope, cursor);
        }
        numbers::review_list(scope, cursor)?;
        let mut coefficients = Coefficients::new(scope.nmod.p());
        let degree = scope.field.degree();
        scalar_coefficients(scope, cursor, |index, value| {
            if index >= degree && value != 0 {
                if scope.multivariate {
                    return Err(
                        cursor.fault(format!("the list is longer than the multivariate basis, of size {degree}"))
                    );
                }
                scope.check_coefficients(index + 1)?;
            }
            coefficients.add(index, value, scope.nmod)
        })?;
        coefficients.into_element(scope.field, scope.multivariate)
    })
}

pub(super) fn elements(scope: Scope, cursor: Cursor) -> Parsed<Vec<Element>> {
    let list = List::new(scope, cursor)?;
    if scope.goal == Goal::Element {
        let bytes = 8 * scope.field.words() + size_of::<Element>();
        scope.field.limits().check_memory(list.len as u128 * bytes as u128)?;
    } else {
        scope.check_degree(list.len.saturating_sub(1) as u128)?;
    }
    let mut elements = Vec::with_capacity(list.len);
    list.for_each(|scope, entry| element(scope.reading(Goal::Element), entry).map(|e| elements.push(e)))?;
    Ok(elements)
}

pub(super) fn polynomial<'a>(
    scope: Scope<'a>,
    cursor: Cursor<'a>,
    indeterminate: Option<&'a str>,
) -> Parsed<Polynomial> {
    if let Some(value) = numbers::bare(scope, cursor)? {
        return numbers::polynomial(scope, &value, cursor);
    }
    let (scope, cursor) = unwrap(scope, cursor, Content::Coefficients)?;
    let n = scope.field.degree();
    numbers::reviewed(scope, cursor, || {
        if lists::is_list(cursor) {
            return listed_polynomial(scope, cursor);
        }
        if !flint::is_flint(cursor) {
            let name = match indeterminate {
                Some(name) => Name::Bound(name),
                None if scope.has_integer_coefficients || n == 1 && !scope.multivariate => Name::Free,
                None => Census::take(scope, cursor, true).indeterminate(scope)?,
            };
            return Ok(evaluate(scope, cursor, Variables::new(scope, name))?.into_polynomial());
        }
        if n == 1 || !flint::lacks_modulus(cursor) {
            return polynomial_of_scalars(scope, cursor);
        }
        let mut coefficients = Vec::new();
        flint::nested(scope, cursor, |coefficient| {
            scope.check_degree(coefficients.len() as u128)?;
            coefficient.into_element(scope.field, scope.multivariate).map(|element| coefficients.push(element))
        })?;
        Ok(Polynomial::new(scope.field, &coefficients)?)
    })
}

fn listed_polynomial(scope: Scope, cursor: Cursor) -> Parsed<Polynomial> {
    let is_prime = scope.field.degree() == 1;
    if is_prime {
        numbers::review_list(scope, cursor)?;
    }
    if !scope.input.is_hexadecimal() && (is_prime || scope.input != Input::Int) {
        match polynomial_of_scalars(scope, cursor) {
            Ok(polynomial) => return review_listed(scope, cursor, &polynomial).map(|()| polynomial),
            Err(fault) if matches!(*fault, Fault::Library(_)) => return Err(fault),
            Err(_) => {}
        }
    }
    let mut coefficients = elements(scope, cursor)?;
    if scope.highest_first {
        coefficients.reverse();
    }
    Ok(Polynomial::new(scope.field, &coefficients)?)
}

/// Warns of integers that were reduced in an extension, and of a modulus that is monic only if read backwards.
fn review_listed(scope: Scope, cursor: Cursor, polynomial: &Polynomial) -> Parsed<()> {
    if scope.goal == Goal::Modulus && polynomial.coefficient(0).is_one() && !scope.highest_first {
        if polynomial.degree() > Some(1) && !polynomial.leading_coefficient().is_one() {
            let cause = "the list is read from the constant coefficient, and is monic only the other way round";
            scope.notes.warn(Doubt::List, cursor, Some(Remedy::Input(Input::HighestFirst)), || cause.into());
        }
    } else if scope.field.degree() > 1 && scope.notes.wants(Doubt::Number) {
        lists::scalars(scope, cursor, |_, _, mut entry| {
            let start = entry;
            if let Some((_, false)) = lists::decimal(&mut entry, scope.nmod.p())? {
                numbers::doubt_residue(scope, start);
            }
            Ok(())
        })?;
    }
    Ok(())
}

fn polynomial_of_scalars(scope: Scope, cursor: Cursor) -> Parsed<Polynomial> {
    let (mut total, n) = (scope.total(), scope.field.degree() as u64);
    scalar_coefficients(scope, cursor, |degree, coefficient| {
        scope.add_term(&mut total, Term { coefficient, index: (degree as u64).saturating_mul(n) })
    })?;
    Ok(scope.finish(total)?.into_polynomial())
}

/// Visits the degree and the residue of each coefficient, in brackets or in FLINT's form.
fn scalar_coefficients(scope: Scope, cursor: Cursor, visit: impl FnMut(usize, u64) -> Parsed<()>) -> Parsed<()> {
    if lists::is_list(cursor) {
        lists::coefficients(scope, cursor, visit)
    } else {
        flint::coefficients(scope, cursor, visit)
    }
}

/// A list of elements, counted but not yet read.
pub(super) struct List<'a> {
    scope: Scope<'a>,
    cursor: Cursor<'a>,
    pub len: usize,
    form: ListForm,
}

#[derive(Clone, Copy)]
enum ListForm {
    /// Integers, which spaces may separate.
    Scalars,
    /// Integer values with only spaces between them.
    Words,
    Entries,
}

impl<'a> List<'a> {
    pub fn new(scope: Scope<'a>, cursor: Cursor<'a>) -> Parsed<Self> {
        let (scope, cursor) = unwrap(scope, cursor, Content::Elements)?;
        let (len, form) = match lists::is_list(cursor).then(|| lists::scalars(scope, cursor, |_, _, _| Ok(()))) {
            _ if lists::is_words(scope, cursor) => (lists::words(cursor, |_| Ok(()))?, ListForm::Words),
            Some(Ok(len)) => (len, ListForm::Scalars),
            Some(Err(fault)) if lists::has_only_integers(cursor) && !scope.input.is_hexadecimal() => return Err(fault),
            _ => (lists::entries(cursor, |_| Ok(()))?, ListForm::Entries),
        };
        Ok(Self { scope, cursor, len, form })
    }

    /// Visits the text of each entry, with the way to read it.
    pub fn for_each(&self, mut visit: impl FnMut(Scope<'a>, Cursor<'a>) -> Parsed<()>) -> Parsed<usize> {
        let Self { scope, cursor, .. } = *self;
        match self.form {
            ListForm::Scalars => lists::scalars(scope, cursor, |_, _, entry| visit(scope, entry)),
            ListForm::Words => lists::words(cursor, |entry| visit(scope, entry)),
            ListForm::Entries => lists::entries(cursor, |entry| visit(scope, entry)),
        }
    }
}
