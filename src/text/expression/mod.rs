//! Sums of products and quotients of powers, with parentheses and PARI/GP's `Mod`. The parser keeps its own stack,
//! so no depth of nesting overflows the thread's.

pub(super) mod arithmetic;
pub(super) mod calls;
pub(super) mod census;
pub(super) mod integers;
pub(super) mod names;
pub(super) mod variables;

use super::fault::{Parsed, check_limit};
use super::forms::numbers;
use super::tokens::cursor::Cursor;
use super::tokens::literal::Literal;
use super::values::scope::{Exponent, Goal, Scope, Total};
use super::values::{Dense, Sum, Value};
use crate::Element;
use arithmetic::Bounds;
use integers::expect_characteristic;
use num_bigint::Sign;
use std::mem;
use variables::{Name, Variable, Variables};

/// How many checked moduli are remembered: a tower has at most one a level.
const KNOWN_MODULI: usize = 64;

/// The value of the expression that fills the text. An equation of polynomials is the difference of its sides.
pub(super) fn evaluate<'a>(scope: Scope<'a>, cursor: Cursor<'a>, variables: Variables<'a>) -> Parsed<Dense> {
    let mut parser = Parser {
        variables,
        total: scope.total(),
        product: Value::scalar(1),
        sum: Sum::default(),
        groups: Vec::new(),
        known_moduli: Vec::new(),
        division: None,
        has_divided: false,
        is_right_side: false,
        has_generator: false,
        reduced_number: None,
        scope,
        cursor,
    };
    parser.run()?;
    parser.review(cursor)?;
    Ok(scope.finish(parser.total)?.plus(parser.sum.dense.map(|dense| *dense)))
}

/// The value of an expression without an indeterminate.
pub(super) fn constant(scope: Scope, cursor: Cursor) -> Parsed<Element> {
    Ok(evaluate(scope, cursor, Variables::new(scope, Name::Absent))?.into_element())
}

struct Parser<'a> {
    scope: Scope<'a>,
    cursor: Cursor<'a>,
    variables: Variables<'a>,
    /// The sparse terms outside all parentheses.
    total: Total,
    /// The innermost sum, less its current term.
    sum: Sum,
    /// The factors of the current term so far.
    product: Value,
    groups: Vec<Group<'a>>,
    /// The text of each polynomial modulus that has been checked, with its `)`. PARI/GP repeats them at every term.
    known_moduli: Vec<&'a [u8]>,
    /// The offset of the `/` before the next factor.
    division: Option<usize>,
    /// Whether the last factor was a divisor.
    has_divided: bool,
    is_right_side: bool,
    /// Whether a generator of the field occurs, so that numbers are surely residues.
    has_generator: bool,
    /// The first number that was not below p.
    reduced_number: Option<Cursor<'a>>,
}

/// An open parenthesis, with the sum and the product that it interrupts.
struct Group<'a> {
    kind: Kind<'a>,
    sum: Sum,
    product: Value,
    division: Option<usize>,
}

enum Kind<'a> {
    Parentheses,
    /// The first argument of `Mod`.
    Residue,
    /// The second, with the value of the first.
    Modulus(Value, Cursor<'a>),
}

impl<'a> Parser<'a> {
    fn run(&mut self) -> Parsed<()> {
        self.start_sum();
        let mut last_variable = None;
        loop {
            if !self.factor(&mut last_variable)? {
                continue;
            }
            // After a factor: close groups until something calls for another factor.
            loop {
                match self.cursor.peek() {
                    Some(b'*') => {
                        self.cursor.advance(1);
                        last_variable = None;
                    }
                    Some(b'/') => {
                        self.division = Some(self.cursor.offset());
                        self.cursor.advance(1);
                        last_variable = None;
                    }
                    Some(b'=') if self.groups.is_empty() && !self.is_right_side && self.scope.goal != Goal::Element => {
                        self.end_term()?;
                        let _ = self.cursor.eat_text(b"==") || self.cursor.eat(b'=');
                        self.is_right_side = true;
                        self.start_sum();
                        last_variable = None;
                    }
                    Some(sign @ (b'+' | b'-')) => {
                        self.end_term()?;
                        self.cursor.advance(1);
                        let negative = (sign == b'-') ^ self.cursor.eat(b'-');
                        self.start_term(negative);
                        last_variable = None;
                    }
                    None if self.groups.is_empty() => return self.end_term(),
                    None | Some(b')' | b',') if !self.groups.is_empty() => {
                        last_variable = None;
                        if self.close_group()? {
                            continue;
                        }
                    }
                    _ => self.check_omitted_star()?,
                }
                break;
            }
        }
    }

    /// Warns of names and numbers that probably meant something else.
    fn review(&self, mut start: Cursor) -> Parsed<()> {
        if let Some((name, place)) = self.variables.generator_name() {
            names::review_generator(self.scope, name, place);
        }
        if let Some(place) =
            self.reduced_number.filter(|_| !self.has_generator || self.scope.input.reads_integer_values())
        {
            numbers::doubt_residue(self.scope, place);
        }
        let place = start;
        start
            .name()
            .filter(|_| start.peek().is_none())
            .map_or(Ok(()), |name| names::review_alone(self.scope, name, place))
    }

    fn start_sum(&mut self) {
        let negative = self.cursor.eat_sign();
        self.start_term(negative);
    }

    #[inline]
    fn start_term(&mut self, negative: bool) {
        let negative = negative ^ (self.is_right_side && self.groups.is_empty());
        self.product = Value::scalar(if negative { self.scope.nmod.neg(1) } else { 1 });
    }

    #[inline]
    fn take_product(&mut self) -> Value {
        mem::replace(&mut self.product, Value::scalar(1))
    }

    #[inline]
    fn end_term(&mut self) -> Parsed<()> {
        match (self.take_product(), self.groups.is_empty()) {
            (Value::Term(term, _), true) => self.scope.add_term(&mut self.total, term),
            (Value::Terms(terms, _), true) => {
                terms.into_iter().try_for_each(|term| self.scope.add_term(&mut self.total, term))
            }
            (value, _) => {
                self.sum.add(value);
                self.scope.check_terms(&self.sum.terms)
            }
        }
    }

    /// Reads a factor, or opens a group and returns false. `last_variable` is the factor before an omitted `*`.
    #[inline]
    fn factor(&mut self, last_variable: &mut Option<Variable>) -> Parsed<bool> {
        let start = self.cursor;
        let previous = last_variable.take();
        if let Some(literal) = Literal::read(&mut self.cursor)? {
            let number = self.number(literal, start)?;
            return self.multiply_by_power(number).map(|()| true);
        } else if self.cursor.eat(b'(') {
            return self.open_group(Kind::Parentheses).map(|()| false);
        } else if self.cursor.eat_call("Mod") {
            return self.open_group(Kind::Residue).map(|()| false);
        }
        let mut variable = self.variables.read_known(&mut self.cursor)?;
        if variable.is_none() {
            if let Some(constant) = calls::constant(self.scope, &mut self.cursor)? {
                return self.multiply_by_power(constant.into()).map(|()| true);
            }
            variable = self.variables.read_new(&mut self.cursor)?;
        }
        let variable = variable.ok_or_else(|| start.expected("a number, a variable or `(`"))?;
        if previous == Some(variable) {
            return Err(start.expected("`+`, `-` or `*` between powers of one variable"));
        }
        *last_variable = Some(variable);
        self.has_generator |= matches!(variable, Variable::Primitive | Variable::Level(_));
        let exponent = self.exponent()?;
        self.multiply(self.scope.variable_power(variable, exponent)?).map(|()| true)
    }

    #[inline]
    fn number(&mut self, literal: Literal, place: Cursor<'a>) -> Parsed<Value> {
        let scope = &self.scope;
        let Some((residue, was_reduced)) = literal.residue(scope.nmod.p()).filter(|_| !scope.has_integer_coefficients)
        else {
            return Ok(numbers::element(*scope, &numbers::value(*scope, literal, place)?, place)?.into());
        };
        if !was_reduced && self.groups.last().is_none_or(|group| matches!(group.kind, Kind::Parentheses)) {
            self.reduced_number.get_or_insert(place);
        }
        Ok(Value::scalar(residue))
    }

    #[inline]
    fn multiply(&mut self, factor: Value) -> Parsed<()> {
        let product = self.take_product();
        self.has_divided = self.division.is_some();
        self.product = match self.division.take() {
            None => self.scope.product(product, factor)?,
            Some(offset) => self.scope.quotient(product, factor, offset)?,
        };
        Ok(())
    }

    #[inline]
    fn multiply_by_power(&mut self, base: Value) -> Parsed<()> {
        let exponent = self.exponent()?;
        self.multiply(self.scope.optional_power(base, exponent)?)
    }

    /// `^3`, `**3`, `^-3`, `^{3}`, or arithmetic: `^(5^2 - 1)`.
    #[inline]
    fn exponent(&mut self) -> Parsed<Option<Exponent<'a>>> {
        if !self.cursor.eat(b'^') && !self.cursor.eat_text(b"**") {
            return Ok(None);
        }
        let (offset, mut ahead) = (self.cursor.offset(), self.cursor);
        if let Some(digits) = ahead.digits()
            && matches!(ahead.rest(), [] | [b'+' | b'-' | b')', ..] | [b'*', b'A'..=b'z', ..])
        {
            self.cursor = ahead;
            return Ok(Some(Exponent { digits: digits.into(), negative: false, offset }));
        }
        self.computed_exponent().map(Some)
    }

    fn computed_exponent(&mut self) -> Parsed<Exponent<'a>> {
        let offset = self.cursor.offset();
        let bounds = Bounds::of(self.scope.field).inside(self.groups.len());
        let value = arithmetic::exponent(&mut self.cursor, bounds)?;
        Ok(Exponent { digits: value.magnitude().to_string().into(), negative: value.sign() == Sign::Minus, offset })
    }

    /// A `*` may be left out before a variable or a parenthesis, on one line: two lines could be two values.
    fn check_omitted_star(&self) -> Parsed<()> {
        if self.cursor.peek() == Some(b',') {
            Err(self.cursor.expected("`+`, `-` or `*` (a list of coefficients needs brackets)"))
        } else if self.cursor.peek() != Some(b'(') && self.cursor.name_length() == 0 {
            Err(self.cursor.expected("`+`, `-` or `*`"))
        } else if self.cursor.starts_line() {
            Err(self.cursor.expected("`+`, `-` or `*` to continue the line above"))
        } else if self.has_divided {
            Err(self.cursor.fault("this factor could multiply or divide: write a `*`, or parentheses"))
        } else {
            Ok(())
        }
    }

    fn open_group(&mut self, kind: Kind<'a>) -> Parsed<()> {
        check_limit(
            "the nesting of parentheses",
            self.groups.len() as u128 + 1,
            self.scope.field.limits().max_nesting as u64,
        )?;
        let group =
            Group { kind, sum: mem::take(&mut self.sum), product: self.take_product(), division: self.division.take() };
        self.groups.push(group);
        self.start_sum();
        Ok(())
    }

    /// Ends the innermost group, which becomes a factor; or goes on to its modulus and returns false.
    fn close_group(&mut self) -> Parsed<bool> {
        let Some(group) = self.groups.pop() else { return Ok(true) };
        self.cursor.expect(if matches!(group.kind, Kind::Residue) { b',' } else { b')' })?;
        let last_term = mem::replace(&mut self.product, group.product);
        self.division = group.division;
        let mut sum = mem::replace(&mut self.sum, group.sum);
        let mut value = if sum.terms.is_empty() && sum.dense.is_none() {
            last_term
        } else {
            sum.add(last_term);
            self.scope.close(sum)?
        };
        match group.kind {
            Kind::Parentheses => {}
            Kind::Residue if self.skip_known_modulus()? => {}
            Kind::Residue => return self.open_group(Kind::Modulus(value, self.cursor)).map(|()| false),
            Kind::Modulus(residue, start) => {
                self.check_modulus(value, start)?;
                value = residue;
            }
        }
        self.multiply_by_power(value).map(|()| true)
    }

    /// Steps over `p)`, or over a polynomial modulus that has been checked before.
    fn skip_known_modulus(&mut self) -> Parsed<bool> {
        let mut ahead = self.cursor;
        if ahead.digits().is_some() && ahead.eat(b')') {
            expect_characteristic(&mut self.cursor, self.scope.nmod.p())?;
            self.cursor = ahead;
            return Ok(true);
        }
        Ok(self.known_moduli.iter().any(|modulus| self.cursor.eat_text(modulus)))
    }

    /// A polynomial modulus agrees with the field if it vanishes at the generators.
    fn check_modulus(&mut self, modulus: Value, start: Cursor<'a>) -> Parsed<()> {
        if modulus.support() == 0 || !self.scope.dense(modulus)?.is_zero() {
            return Err(start.fault(format!("this modulus is not that of the field, {}", self.scope.field)));
        }
        if self.known_moduli.len() < KNOWN_MODULI {
            self.known_moduli.push(start.until(self.cursor.offset()).rest().trim_ascii_end());
        }
        Ok(())
    }
}
