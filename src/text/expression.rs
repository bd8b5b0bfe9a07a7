//! Sums of products of powers, with parentheses and PARI/GP's `Mod`. The parser keeps its own stack,
//! so no depth of nesting overflows the thread's.

use super::cursor::Cursor;
use super::error::{Parsed, check_limit};
use super::integers::{expect_characteristic, residue};
use super::ring::{Exponent, Ring, Total};
use super::value::{Dense, Sum, Value};
use super::variables::{Name, Variable, Variables};
use std::mem;

/// How many checked moduli are remembered: a tower has at most one a level.
const KNOWN_MODULI: usize = 64;

/// The value of the expression that fills the text.
pub(super) fn evaluate<'a>(ring: Ring<'a>, cursor: Cursor<'a>, indeterminate: Name<'a>) -> Parsed<Dense> {
    let mut parser = Parser {
        variables: Variables::new(indeterminate, ring.multivariate.then(|| ring.field.height())),
        total: ring.total(),
        product: Value::scalar(1),
        sum: Sum::default(),
        groups: Vec::new(),
        known_moduli: Vec::new(),
        ring,
        cursor,
    };
    parser.run()?;
    Ok(ring.finish(parser.total)?.plus(parser.sum.dense.map(|dense| *dense)))
}

struct Parser<'a> {
    ring: Ring<'a>,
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
}

/// An open parenthesis, with the sum and the product that it interrupts.
struct Group<'a> {
    kind: Kind<'a>,
    sum: Sum,
    product: Value,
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

    fn start_sum(&mut self) {
        let negative = self.cursor.eat_sign();
        self.start_term(negative);
    }

    #[inline]
    fn start_term(&mut self, negative: bool) {
        self.product = Value::scalar(if negative { self.ring.nmod.neg(1) } else { 1 });
    }

    #[inline]
    fn take_product(&mut self) -> Value {
        mem::replace(&mut self.product, Value::scalar(1))
    }

    #[inline]
    fn end_term(&mut self) -> Parsed<()> {
        match (self.take_product(), self.groups.is_empty()) {
            (Value::Term(term, _), true) => self.ring.add_term(&mut self.total, term),
            (Value::Terms(terms, _), true) => {
                terms.into_iter().try_for_each(|term| self.ring.add_term(&mut self.total, term))
            }
            (value, _) => {
                self.sum.add(value);
                self.ring.check_terms(&self.sum.terms)
            }
        }
    }

    /// Reads a factor, or opens a group and returns false. `last_variable` is the factor before an omitted `*`.
    #[inline]
    fn factor(&mut self, last_variable: &mut Option<Variable>) -> Parsed<bool> {
        let (start, p) = (self.cursor, self.ring.nmod.p());
        let previous = last_variable.take();
        if let Some(digits) = self.cursor.digits() {
            reject_other_notations(start, digits)?;
            self.multiply_by_power(Value::scalar(residue(digits, p)))?;
        } else if self.cursor.eat(b'(') {
            return self.open_group(Kind::Parentheses).map(|()| false);
        } else if self.cursor.eat_call("Mod") {
            return self.open_group(Kind::Residue).map(|()| false);
        } else if let Some(variable) = self.variables.read(&mut self.cursor)? {
            if previous == Some(variable) {
                return Err(start.expected("`+`, `-` or `*` between powers of one variable"));
            }
            *last_variable = Some(variable);
            let exponent = self.exponent()?;
            self.multiply(self.ring.variable_power(variable, exponent)?)?;
        } else {
            return Err(start.expected("a number, a variable or `(`"));
        }
        Ok(true)
    }

    #[inline]
    fn multiply(&mut self, factor: Value) -> Parsed<()> {
        let product = self.take_product();
        self.product = self.ring.product(product, factor)?;
        Ok(())
    }

    #[inline]
    fn multiply_by_power(&mut self, base: Value) -> Parsed<()> {
        match self.exponent()? {
            Some(exponent) => self.multiply(self.ring.power(base, exponent)?),
            None => self.multiply(base),
        }
    }

    /// `^3`, `**3`, `^-3`, `^(-3)` or `^{3}`.
    #[inline]
    fn exponent(&mut self) -> Parsed<Option<Exponent<'a>>> {
        let cursor = &mut self.cursor;
        if !cursor.eat(b'^') && !cursor.eat_text(b"**") {
            return Ok(None);
        }
        let closing = if cursor.eat(b'(') { Some(b')') } else { cursor.eat(b'{').then_some(b'}') };
        let offset = cursor.offset();
        let negative = cursor.eat(b'-');
        let digits = cursor.expect_digits("an integer exponent")?;
        closing.map_or(Ok(()), |closing| cursor.expect(closing))?;
        Ok(Some(Exponent { digits, negative, offset }))
    }

    /// A `*` may be left out before a variable or a parenthesis, on one line: two lines could be two values.
    fn check_omitted_star(&self) -> Parsed<()> {
        if self.cursor.peek() != Some(b'(') && self.cursor.name_length() == 0 {
            Err(self.cursor.expected("`+`, `-` or `*`"))
        } else if self.cursor.starts_line() {
            Err(self.cursor.expected("`+`, `-` or `*` to continue the line above"))
        } else {
            Ok(())
        }
    }

    fn open_group(&mut self, kind: Kind<'a>) -> Parsed<()> {
        check_limit(
            "the nesting of parentheses",
            self.groups.len() as u128 + 1,
            self.ring.field.limits().max_nesting as u64,
        )?;
        let group = Group { kind, sum: mem::take(&mut self.sum), product: self.take_product() };
        self.groups.push(group);
        self.start_sum();
        Ok(())
    }

    /// Ends the innermost group, which becomes a factor; or goes on to its modulus and returns false.
    fn close_group(&mut self) -> Parsed<bool> {
        let Some(group) = self.groups.pop() else { return Ok(true) };
        self.cursor.expect(if matches!(group.kind, Kind::Residue) { b',' } else { b')' })?;
        let last_term = mem::replace(&mut self.product, group.product);
        let mut sum = mem::replace(&mut self.sum, group.sum);
        let mut value = if sum.terms.is_empty() && sum.dense.is_none() {
            last_term
        } else {
            sum.add(last_term);
            self.ring.close(sum)?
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
            expect_characteristic(&mut self.cursor, self.ring.nmod.p())?;
            self.cursor = ahead;
            return Ok(true);
        }
        Ok(self.known_moduli.iter().any(|modulus| self.cursor.eat_text(modulus)))
    }

    /// A polynomial modulus agrees with the field if it vanishes at the generators.
    fn check_modulus(&mut self, modulus: Value, start: Cursor<'a>) -> Parsed<()> {
        if modulus.support() == 0 || !self.ring.dense(modulus)?.is_zero() {
            return Err(start.fault(format!("this modulus is not that of the field, {}", self.ring.field)));
        }
        if self.known_moduli.len() < KNOWN_MODULI {
            self.known_moduli.push(start.until(self.cursor.offset()).rest().trim_ascii_end());
        }
        Ok(())
    }
}

/// `0x1f` and `1e5` would otherwise read as products with the variables `x1f` and `e5`.
#[inline]
fn reject_other_notations(start: Cursor, digits: &str) -> Parsed<()> {
    match start.rest()[digits.len()..] {
        [b'x' | b'X', next, ..] if digits == "0" && next.is_ascii_hexdigit() => {
            Err(start.fault("hexadecimal is not read, since programs disagree on the order of its digits"))
        }
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] | [b'.', ..] => {
            Err(start.fault("expected an integer, found a floating-point number"))
        }
        _ => Ok(()),
    }
}
