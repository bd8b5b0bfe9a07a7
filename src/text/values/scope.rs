//! Arithmetic on the values of subexpressions, within the limits.

use super::coefficients::Coefficients;
use super::{Dense, INDETERMINATE, Sum, Support, Term, Value};
use crate::text::Input;
use crate::text::expression::integers::field_exponent;
use crate::text::expression::variables::Variable;
use crate::text::fault::{Parsed, check_limit, fault};
use crate::text::warning::Notes;
use crate::{Element, Error, Field, Polynomial};
use faast_sys::Nmod;
use num_bigint::BigInt;
use std::borrow::Cow;

/// A field of degree n on one of its bases, or the polynomials over it. The monomial b_i X^e, for b_i in the basis,
/// has the index e·n + i. Without X, the univariate basis goes on past n: x_k^i has the index i.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub field: &'a Field,
    pub nmod: Nmod,
    pub multivariate: bool,
    pub goal: Goal,
    pub input: Input,
    /// Whether lists of coefficients start at the leading one.
    pub highest_first: bool,
    /// Whether the numbers of an expression are integer values, as in galois' polynomials.
    pub has_integer_coefficients: bool,
    pub notes: &'a Notes<'a>,
    /// A bound on degrees besides the field's limits.
    pub max_degree: Option<u64>,
    pub n: u64,
    pub base_degree: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Element,
    Polynomial,
    /// A polynomial, under the limit on the degree of a base field.
    Modulus,
}

pub(crate) struct Exponent<'a> {
    pub digits: Cow<'a, str>,
    pub negative: bool,
    pub offset: usize,
}

impl Exponent<'_> {
    #[inline]
    fn word(&self) -> Option<u64> {
        self.digits.parse().ok().filter(|_| !self.negative)
    }
}

/// A sum with one cell a monomial, so that terms come in any order at a constant cost.
pub(crate) struct Total {
    cells: Coefficients,
    /// The terms x_k^i with i ≥ n.
    unreduced: Vec<Term>,
    /// The indices below this one are known to be within the limits.
    allowed: u64,
}

impl<'a> Scope<'a> {
    pub fn new(field: &'a Field, multivariate: bool, input: Input, notes: &'a Notes<'a>) -> Self {
        Self {
            field,
            nmod: field.backend().nmod(),
            multivariate,
            goal: Goal::Element,
            input,
            highest_first: input == Input::HighestFirst,
            has_integer_coefficients: false,
            notes,
            max_degree: None,
            n: field.degree() as u64,
            base_degree: field.base_field().degree() as u64,
        }
    }

    /// The elements of another field, in the same input form.
    pub fn over(self, field: &'a Field, multivariate: bool) -> Self {
        Self::new(field, multivariate, self.input, self.notes)
    }

    pub fn up_to_degree(self, max_degree: u64) -> Self {
        Self { max_degree: Some(max_degree), ..self }
    }

    /// The k of the names `x0` to `xk`. In a base field on the powers of its generator, they are names like any other.
    pub fn top_level(&self) -> Option<usize> {
        Some(self.field.height()).filter(|&height| self.multivariate || height > 0)
    }

    pub fn reading(self, goal: Goal) -> Self {
        Self { goal, ..self }
    }

    /// Checks that a polynomial of this degree is within the limits.
    pub fn check_degree(&self, degree: u128) -> Parsed<()> {
        let limits = self.field.limits();
        if self.goal == Goal::Modulus {
            check_limit("the degree of the base field", degree, limits.max_base_degree)?;
        }
        if let Some(bound) = self.max_degree {
            check_limit("the degree of the polynomial", degree, bound)?;
        }
        Ok(limits.check_polynomial_over(self.field.backend(), degree.saturating_add(1), self.field.degree())?)
    }

    /// Checks the memory of a list of terms, which doubles as it grows.
    #[inline]
    pub fn check_terms(&self, terms: &[Term]) -> Parsed<()> {
        Ok(self.field.limits().check_memory(4 * size_of_val(terms) as u128)?)
    }

    /// Checks the memory of `len` coefficients, and of their copies on the way into the field.
    pub fn check_coefficients(&self, len: usize) -> Parsed<()> {
        Ok(self.field.limits().check_coefficients(self.field.backend(), len)?)
    }

    #[inline]
    pub fn variable_power(&self, variable: Variable, exponent: Option<Exponent>) -> Parsed<Value> {
        let p = self.nmod.p();
        let (stride, bound, support): (u64, u64, Support) = match variable {
            Variable::Indeterminate => (self.n, u64::MAX / self.n, INDETERMINATE),
            Variable::Ordinate(power) => {
                let ordinate = Value::Term(Term { coefficient: 1, index: power * self.n }, INDETERMINATE);
                return self.optional_power(ordinate, exponent);
            }
            _ if self.n == 1 => return Ok(Value::scalar(1)),
            Variable::Level(0) if self.base_degree == 1 => return Ok(Value::scalar(1)),
            Variable::Level(level) if !self.multivariate => {
                let generator = self.field.level(level).primitive_element().coerce(self.field)?;
                return self.optional_power(Dense::Element(generator).into(), exponent);
            }
            Variable::Primitive => (1, if self.goal == Goal::Element { u64::MAX } else { self.n }, 1),
            Variable::Level(0) => (1, self.base_degree, 1),
            Variable::Level(level) => (self.base_degree * p.pow(level as u32 - 1), p, 1 << level),
        };
        let monomial = |e: u64| Value::Term(Term { coefficient: 1, index: e * stride }, support);
        let Some(exponent) = exponent else { return Ok(monomial(1)) };
        match exponent.word() {
            Some(e) if e < bound => Ok(monomial(e)),
            _ => self.power(monomial(1), exponent),
        }
    }

    #[inline]
    pub fn optional_power(&self, base: Value, exponent: Option<Exponent>) -> Parsed<Value> {
        match exponent {
            Some(exponent) => self.power(base, exponent),
            None => Ok(base),
        }
    }

    fn power(&self, base: Value, exponent: Exponent) -> Parsed<Value> {
        if let (Value::Term(term, 0), Some(e)) = (&base, exponent.word()) {
            return Ok(Value::scalar(self.nmod.pow(term.coefficient, e)));
        }
        match self.dense(base)? {
            Dense::Polynomial(base) if base.degree() > Some(0) => {
                if exponent.negative {
                    return Err(fault(exponent.offset, "a polynomial has no negative powers"));
                }
                let e = exponent.digits.parse().unwrap_or(u128::MAX);
                self.check_degree(e.saturating_mul(base.degree().unwrap_or(0) as u128))?;
                Ok(Dense::Polynomial(base.pow(e as u64)?).into())
            }
            constant => {
                let e = BigInt::from(field_exponent(&exponent.digits, self.field));
                match constant.into_element().pow_big(&if exponent.negative { -e } else { e }) {
                    Err(Error::DivisionByZero) => Err(fault(exponent.offset, "zero has no negative powers")),
                    power => Ok(Dense::Element(power?).into()),
                }
            }
        }
    }

    #[inline]
    pub fn product(&self, a: Value, b: Value) -> Parsed<Value> {
        match (&a, &b) {
            (Value::Term(s, left), Value::Term(t, right)) if left & right == 0 => {
                Ok(Value::Term(self.term_product(*s, *t), left | right))
            }
            _ => self.general_product(a, b),
        }
    }

    /// a/b, for the `/` at `offset`. Polynomials must divide exactly.
    pub fn quotient(&self, a: Value, b: Value, offset: usize) -> Parsed<Value> {
        let inverse = match self.dense(b)? {
            b if b.is_zero() => return Err(fault(offset, format!("division by zero in {}", self.field))),
            Dense::Polynomial(b) if b.degree() > Some(0) => {
                let (quotient, remainder) = self.dense(a)?.into_polynomial().div_rem(&b)?;
                return match remainder.is_zero() {
                    true => Ok(Dense::Polynomial(quotient).into()),
                    false => Err(fault(offset, "this division of polynomials leaves a remainder")),
                };
            }
            b => b.into_element().inverse()?,
        };
        self.product(a, inverse.into())
    }

    #[inline]
    fn term_product(&self, s: Term, t: Term) -> Term {
        Term { coefficient: self.nmod.mul(s.coefficient, t.coefficient), index: s.index + t.index }
    }

    fn general_product(&self, a: Value, b: Value) -> Parsed<Value> {
        let (disjoint, support) = (a.support() & b.support() == 0, a.support() | b.support());
        let dense = match (a, b) {
            (Value::Term(factor, _), Value::Terms(mut terms, _))
            | (Value::Terms(mut terms, _), Value::Term(factor, _))
                if disjoint =>
            {
                terms.iter_mut().for_each(|term| *term = self.term_product(*term, factor));
                return Ok(Value::Terms(terms, support));
            }
            // A power of the generator times X^e, as Magma prints: the cost must not grow with e.
            (factor @ Value::Term(_, INDETERMINATE), Value::Dense(dense))
            | (Value::Dense(dense), factor @ Value::Term(_, INDETERMINATE))
                if disjoint =>
            {
                let coefficients = Coefficients::of(&dense.into_element(), self.multivariate);
                let terms = coefficients.terms().map(|(index, coefficient)| Term { coefficient, index: index as u64 });
                return self.general_product(factor, Value::Terms(terms.collect(), !INDETERMINATE));
            }
            (a, b) => (self.dense(a)?, self.dense(b)?),
        };
        Ok(Value::from(match dense {
            (Dense::Element(a), Dense::Element(b)) => Dense::Element(a * b),
            (a, b) => {
                let (a, b) = (a.into_polynomial(), b.into_polynomial());
                self.check_degree(a.degree().unwrap_or(0) as u128 + b.degree().unwrap_or(0) as u128)?;
                Dense::Polynomial(a.checked_mul(&b)?)
            }
        }))
    }

    /// The value of a finished sum.
    pub fn close(&self, sum: Sum) -> Parsed<Value> {
        let sparse = match sum.terms[..] {
            [term] => Value::Term(term, sum.support),
            _ => Value::Terms(sum.terms, sum.support),
        };
        match sum.dense {
            None => Ok(sparse),
            Some(dense) => Ok(self.dense(sparse)?.plus(Some(*dense)).into()),
        }
    }

    pub fn dense(&self, value: Value) -> Parsed<Dense> {
        let mut total = self.total();
        match value {
            Value::Term(term, _) => self.add_term(&mut total, term)?,
            Value::Terms(terms, _) => terms.into_iter().try_for_each(|term| self.add_term(&mut total, term))?,
            Value::Dense(dense) => return Ok(*dense),
        }
        self.finish(total)
    }

    pub fn total(&self) -> Total {
        Total { cells: Coefficients::new(self.nmod.p()), unreduced: Vec::new(), allowed: self.n }
    }

    #[inline]
    pub fn add_term(&self, total: &mut Total, term: Term) -> Parsed<()> {
        if term.index >= total.allowed {
            if term.coefficient == 0 {
                return Ok(());
            }
            if self.goal == Goal::Element {
                total.unreduced.push(term);
                return self.check_terms(&total.unreduced);
            }
            let degree = term.index / self.n;
            self.check_degree(degree.into())?;
            total.allowed = (degree + 1) * self.n;
        }
        total.cells.add(term.index as usize, term.coefficient, self.nmod)
    }

    pub fn finish(&self, total: Total) -> Parsed<Dense> {
        let (cells, n) = (total.cells, self.n as usize);
        if total.allowed == self.n {
            let element = cells.into_element(self.field, self.multivariate)?;
            return Ok(Dense::Element(element).plus(self.reduce(total.unreduced)?.map(Dense::Element)));
        }
        if n == 1 {
            return Ok(Dense::Polynomial(Polynomial::from_scalars(self.field, &cells.into_words())));
        }
        let coefficients = (0..cells.len()).step_by(n).map(|start| {
            let mut block = Coefficients::new(self.nmod.p());
            (start..cells.len().min(start + n)).try_for_each(|i| block.add(i - start, cells.get(i), self.nmod))?;
            if block.len() == 0 { Ok(self.field.zero()) } else { block.into_element(self.field, self.multivariate) }
        });
        Ok(Dense::Polynomial(Polynomial::new(self.field, &coefficients.collect::<Parsed<Vec<_>>>()?)?))
    }

    /// Σ c x_k^i by Horner's rule on windows of exponents: a product for each window in use, and a power for each gap.
    fn reduce(&self, mut terms: Vec<Term>) -> Parsed<Option<Element>> {
        if terms.is_empty() {
            return Ok(None);
        }
        let width = self.n.max(64);
        let step = self.field.primitive_element().pow_big(&width.into())?;
        terms.sort_unstable_by_key(|term| term.index);
        let mut windows = terms.chunk_by(|a, b| a.index / width == b.index / width).rev().peekable();
        let mut sum = self.field.zero();
        while let Some(window) = windows.next() {
            let mut block = Coefficients::new(self.nmod.p());
            window.iter().try_for_each(|term| block.add((term.index % width) as usize, term.coefficient, self.nmod))?;
            let gap = window[0].index / width - windows.peek().map_or(0, |next| next[0].index / width);
            sum = (sum + block.into_element(self.field, false)?) * step.pow_big(&gap.into())?;
        }
        Ok(Some(sum))
    }
}
