//! Towers: a list of the α of X^p - X - α, or of defining polynomials.

use super::{flint, lists};
use crate::text::Remedy;
use crate::text::expression::census::Census;
use crate::text::expression::variables::level_of;
use crate::text::fault::{Fault, Parsed};
use crate::text::forms::{self, List};
use crate::text::tokens::cursor::Cursor;
use crate::text::values::scope::{Goal, Scope};
use crate::text::warning::{Doubt, Notes};
use crate::{Element, Error, Field, Polynomial};

const AS_EXTENSIONS: Option<Remedy> = Some(Remedy::Extensions);

/// Adds a level for each entry, which `extend` reads on the multivariate basis of the level reached.
fn climb(scope: Scope, cursor: Cursor, extend: fn(Scope, Cursor) -> Parsed<Field>) -> Parsed<Field> {
    let list = List::new(scope, cursor)?;
    // The limits refuse the whole height before any level is built.
    scope.field.at_height(scope.field.height() + list.len)?;
    let mut top = scope.field.clone();
    list.for_each(|scope, entry| {
        top = extend(scope.over(&top, true), entry)?;
        Ok(())
    })?;
    Ok(top)
}

pub(crate) fn by_polynomials(scope: Scope, cursor: Cursor) -> Parsed<Field> {
    climb(scope, cursor, |scope, entry| {
        let polynomial = forms::polynomial(scope.reading(Goal::Polynomial), entry, None)?;
        let level = scope.field.height();
        scope.field.extend_by_polynomial(&polynomial).map_err(|error| match error {
            Error::LimitExceeded { .. } => error.into(),
            Error::ReduciblePolynomial => {
                entry.fault(format!("the polynomial is reducible over level {level}, {}", scope.field))
            }
            other => entry.fault(other.to_string()),
        })
    })
}

pub(crate) fn by_generators(scope: Scope, cursor: Cursor) -> Parsed<Field> {
    climb(scope, cursor, |scope, entry| {
        let (alpha, remedy) = generator(scope, entry)?;
        scope.field.extend_by(&alpha).map_err(|error| match error {
            Error::SplitPolynomial => {
                let level = scope.field.height();
                entry
                    .fault(format!(
                        "the generator over level {level} has trace 0, so X^p - X minus it is not irreducible"
                    ))
                    .with(remedy)
            }
            other => other.into(),
        })
    })
}

/// α, from an element or from X^p - X - α itself; and a remedy if the text may have been a defining polynomial.
fn generator(scope: Scope, entry: Cursor) -> Parsed<(Element, Option<Remedy>)> {
    let as_element = || forms::element(scope, entry);
    if lists::is_list(entry) || flint::is_flint(entry) {
        return Ok((as_element()?, None));
    }
    let (census, p) = (Census::take(scope, entry, false), scope.nmod.p());
    let silent = Notes::new(None);
    let quiet = Scope { notes: &silent, ..scope };
    let trial = quiet.reading(Goal::Polynomial).up_to_degree(p);
    let as_polynomial = census.names().next().and_then(|_| forms::polynomial(trial, entry, None).ok());
    let Some(polynomial) = as_polynomial.filter(|polynomial| polynomial.degree() == Some(p as usize)) else {
        return Ok((as_element()?, None));
    };
    // In a base field any one name is the generator, so the text is an element too, unless it has a second name.
    let names: Vec<&str> = census.names().collect();
    let has_one_name = scope.field.height() == 0 && !census.has_constants && names.len() == 1;
    let is_element = has_one_name && level_of(names[0]).is_none() && !entry.rest().contains(&b'=');
    let alpha = artin_schreier_constant(&polynomial);
    if let Some(alpha) = alpha.clone().filter(|_| !is_element) {
        return Ok((alpha, None));
    }
    let is_doubtful = alpha.is_some() || !has_one_name || census.has_x;
    let value = forms::element(if is_doubtful { quiet } else { scope }, entry).map_err(|fault| match *fault {
        Fault::Library(_) => fault,
        Fault::Syntax(_) => {
            entry.fault("this polynomial is no element, and is not X^p - X minus one").with(AS_EXTENSIONS)
        }
    })?;
    if is_doubtful {
        scope.notes.warn(Doubt::Equation, entry, AS_EXTENSIONS, || {
            "this is read as an element a, for the extension by X^p - X - a, but looks like that polynomial".into()
        });
    }
    Ok((value, AS_EXTENSIONS.filter(|_| is_doubtful)))
}

/// The α of a multiple of X^p - X - α, for a polynomial of degree p.
fn artin_schreier_constant(polynomial: &Polynomial) -> Option<Element> {
    let monic = polynomial.monic();
    let has_shape = (-monic.coefficient(1)).is_one() && (2..monic.degree()?).all(|i| monic.coefficient(i).is_zero());
    has_shape.then(|| -monic.coefficient(0))
}
