//! The values of subexpressions. Printed forms only add terms and shift them, and stay sparse; anything else
//! takes the field's arithmetic.

pub(super) mod coefficients;
pub(super) mod scope;

use crate::{Element, Polynomial};

/// A coefficient of F_p times a monomial, numbered as in [`Scope`](scope::Scope).
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub coefficient: u64,
    pub index: u64,
}

/// A set of variables: bit i for the generator of level i, bit 0 for x_k alone, and `INDETERMINATE`.
/// Monomials in disjoint sets multiply by adding their indices.
pub(super) type Support = u128;

pub(super) const INDETERMINATE: Support = 1 << 127;

pub(super) enum Value {
    Term(Term, Support),
    Terms(Vec<Term>, Support),
    Dense(Box<Dense>),
}

pub(super) enum Dense {
    Element(Element),
    Polynomial(Polynomial),
}

impl Value {
    #[inline]
    pub fn scalar(coefficient: u64) -> Self {
        Self::Term(Term { coefficient, index: 0 }, 0)
    }

    /// The variables that may occur.
    #[inline]
    pub fn support(&self) -> Support {
        match self {
            Self::Term(_, support) | Self::Terms(_, support) => *support,
            Self::Dense(dense) if matches!(**dense, Dense::Element(_)) => !INDETERMINATE,
            Self::Dense(_) => Support::MAX,
        }
    }
}

impl From<Dense> for Value {
    fn from(dense: Dense) -> Self {
        Self::Dense(Box::new(dense))
    }
}

impl From<Element> for Value {
    fn from(element: Element) -> Self {
        element.to_scalar().map_or_else(|| Dense::Element(element).into(), Self::scalar)
    }
}

impl Dense {
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Element(element) => element.is_zero(),
            Self::Polynomial(polynomial) => polynomial.is_zero(),
        }
    }

    pub fn into_polynomial(self) -> Polynomial {
        match self {
            Self::Element(element) => element.into(),
            Self::Polynomial(polynomial) => polynomial,
        }
    }

    /// The constant coefficient.
    pub fn into_element(self) -> Element {
        match self {
            Self::Element(element) => element,
            Self::Polynomial(polynomial) => polynomial.coefficient(0),
        }
    }

    pub fn plus(self, other: Option<Self>) -> Self {
        match (self, other) {
            (sum, None) => sum,
            (Self::Element(a), Some(Self::Element(b))) => Self::Element(a + b),
            (a, Some(b)) => Self::Polynomial(a.into_polynomial() + b.into_polynomial()),
        }
    }
}

/// A sum in progress.
#[derive(Default)]
pub(super) struct Sum {
    pub terms: Vec<Term>,
    pub support: Support,
    pub dense: Option<Box<Dense>>,
}

impl Sum {
    #[inline]
    pub fn add(&mut self, value: Value) {
        match value {
            Value::Term(term, support) => {
                self.support |= support;
                self.terms.push(term);
            }
            Value::Terms(terms, support) => {
                self.support |= support;
                if self.terms.is_empty() { self.terms = terms } else { self.terms.extend(terms) }
            }
            Value::Dense(dense) => self.dense = Some(Box::new(dense.plus(self.dense.take().map(|sum| *sum)))),
        }
    }
}
