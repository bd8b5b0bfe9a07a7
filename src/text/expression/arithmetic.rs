//! Integer arithmetic, as in `2^31 - 1` or the exponent of `x^((5^6 - 1)/24)`. The parser keeps its own stack.

use crate::text::fault::{Parsed, check_limit, fault};
use crate::text::tokens::cursor::Cursor;
use crate::text::tokens::literal::Literal;
use crate::{Field, Limits};
use num_bigint::{BigInt, Sign};

/// A product or a power may always have this many bits.
const LEAST_BITS: u64 = 1 << 18;

#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    bits: u64,
    nesting: u64,
}

impl Default for Bounds {
    fn default() -> Self {
        Self { bits: LEAST_BITS, nesting: Limits::default().max_nesting as u64 }
    }
}

impl Bounds {
    /// The field's limit on nesting, and room for the square of its size.
    pub fn of(field: &Field) -> Self {
        let bits = 2 * field.degree() as u64 * u64::from(field.characteristic().ilog2() + 1);
        Self { bits: bits.max(LEAST_BITS), nesting: field.limits().max_nesting as u64 }
    }

    /// For an exponent within this many parentheses. Its own outer pair does not count.
    pub fn inside(self, depth: usize) -> Self {
        Self { nesting: self.nesting.saturating_sub(depth as u64).saturating_add(1), ..self }
    }

    fn check_bits(self, bits: u128) -> Parsed<()> {
        check_limit("the bits of a computed integer", bits, self.bits)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    /// An open bracket, and the one that closes it.
    Group(u8),
    Shift,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
}

impl Operator {
    fn read(cursor: &mut Cursor) -> Option<Self> {
        let spellings = [
            ("**", Self::Power),
            ("^", Self::Power),
            ("*", Self::Multiply),
            ("//", Self::Divide),
            ("/", Self::Divide),
            ("+", Self::Add),
            ("-", Self::Subtract),
            ("<<", Self::Shift),
        ];
        spellings.into_iter().find(|(text, _)| cursor.eat_text(text.as_bytes())).map(|(_, operator)| operator)
    }

    fn precedence(self) -> u8 {
        match self {
            Self::Group(_) => 0,
            Self::Shift => 1,
            Self::Add | Self::Subtract => 2,
            Self::Multiply | Self::Divide => 3,
            Self::Negate => 4,
            Self::Power => 5,
        }
    }
}

/// An operator that waits for its right operand.
struct Pending {
    left: BigInt,
    operator: Operator,
    offset: usize,
}

impl Pending {
    fn apply(self, right: BigInt, bounds: Bounds) -> Parsed<BigInt> {
        let Self { left, operator, offset } = self;
        let count = || match right.sign() {
            Sign::Minus => Err(fault(offset, "an integer has no negative powers")),
            _ => Ok(u128::try_from(&right).unwrap_or(u128::MAX)),
        };
        Ok(match operator {
            Operator::Group(_) => right,
            Operator::Negate => -right,
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => bounds.check_bits((left.bits() + right.bits()).into()).map(|()| left * right)?,
            Operator::Divide if right == BigInt::ZERO => return Err(fault(offset, "division by zero")),
            Operator::Divide if &left % &right != BigInt::ZERO => {
                return Err(fault(offset, "this division of integers leaves a remainder"));
            }
            Operator::Divide => left / right,
            Operator::Shift => {
                bounds.check_bits(count()?.saturating_add(left.bits().into()))?;
                left << count()?
            }
            // The powers of 0, 1 and -1 repeat.
            Operator::Power if left.bits() <= 1 => {
                left.pow(if count()? == 0 { 0 } else { 2 - u32::from(right.bit(0)) })
            }
            Operator::Power => {
                let bits = count()?.saturating_mul((left.bits() - 1).into());
                bounds.check_bits(bits)?;
                check_limit("an exponent of an integer", count()?, u32::MAX.into())?;
                left.pow(count()? as u32)
            }
        })
    }
}

/// Reads as much arithmetic as there is.
pub(crate) fn integer(cursor: &mut Cursor, bounds: Bounds) -> Parsed<BigInt> {
    cursor.eat(b'+');
    evaluate(cursor, bounds, false)
}

/// Reads what follows a `^`: outside brackets, only signs and further powers belong to it.
pub(crate) fn exponent(cursor: &mut Cursor, bounds: Bounds) -> Parsed<BigInt> {
    evaluate(cursor, bounds, true)
}

fn evaluate(cursor: &mut Cursor, bounds: Bounds, is_exponent: bool) -> Parsed<BigInt> {
    let mut stack: Vec<Pending> = Vec::new();
    let mut depth = 0;
    loop {
        while let Some(prefix @ (b'(' | b'{' | b'-')) = cursor.peek() {
            let operator = match prefix {
                b'(' => Operator::Group(b')'),
                b'{' => Operator::Group(b'}'),
                _ => Operator::Negate,
            };
            depth += u128::from(prefix != b'-');
            check_limit("the nesting of parentheses", depth, bounds.nesting)?;
            push(&mut stack, Pending { left: BigInt::ZERO, operator, offset: cursor.offset() }, bounds)?;
            cursor.advance(1);
        }
        let mut value = operand(cursor, is_exponent, depth == 0)?;
        loop {
            let mut ahead = *cursor;
            // Outside brackets, a second line could be a second number.
            let belongs = |&operator: &Operator| {
                depth > 0 || if is_exponent { operator == Operator::Power } else { !cursor.starts_line() }
            };
            let next = Operator::read(&mut ahead).filter(belongs);
            // Powers group from the right, and the others from the left.
            let least = next.map_or(1, |next| next.precedence() + u8::from(next == Operator::Power));
            while let Some(pending) = stack.pop_if(|pending| pending.operator.precedence() >= least) {
                value = pending.apply(value, bounds)?;
            }
            if let Some(operator) = next {
                push(&mut stack, Pending { left: value, operator, offset: cursor.offset() }, bounds)?;
                *cursor = ahead;
                break;
            }
            let Some(Pending { operator: Operator::Group(closing), .. }) = stack.pop() else { return Ok(value) };
            cursor.expect(closing)?;
            depth -= 1;
        }
    }
}

/// A chain of powers or signs nests too. Each bracket can hold one operator of every precedence.
fn push(stack: &mut Vec<Pending>, pending: Pending, bounds: Bounds) -> Parsed<()> {
    stack.push(pending);
    check_limit("the nesting of operators", stack.len() as u128, bounds.nesting.saturating_add(1).saturating_mul(8))
}

fn operand(cursor: &mut Cursor, is_exponent: bool, is_bare: bool) -> Parsed<BigInt> {
    let start = *cursor;
    // The fault of `1.5` lies at its point.
    let after_digits = start.offset() + crate::text::tokens::cursor::count_digits(start.rest());
    match Literal::read(cursor).map_err(|fault| fault.moved_to(after_digits))? {
        None => Err(start.expected(if is_exponent { "an integer exponent" } else { "an integer" })),
        Some(Literal::Prefixed(..)) if is_exponent && is_bare => {
            Err(start.fault("`^` is a power here, not exclusive or: write `+`, or put the exponent in parentheses"))
        }
        Some(literal) => Ok(literal.value().into()),
    }
}
