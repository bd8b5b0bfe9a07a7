//! A first pass over an expression, to tell the indeterminate from the field's generator.

use super::calls;
use super::names;
use super::variables::{Name, level_name, level_of};
use crate::text::fault::{Parsed, excerpt};
use crate::text::tokens::cursor::Cursor;
use crate::text::tokens::literal::Literal;
use crate::text::values::scope::Scope;
use crate::text::warning::Doubt;

struct Usage<'a> {
    name: &'a str,
    first: Cursor<'a>,
    in_parentheses: bool,
    after_parentheses: bool,
    /// Whether it comes after the other name within a term, as an indeterminate does after its coefficient.
    after_other: bool,
    /// Whether the text's first term has this name and no other.
    leads: bool,
}

pub(crate) struct Census<'a> {
    /// The first two names that are no level's generator, or `X` alone if it occurs.
    usages: Vec<Usage<'a>>,
    /// Whether elements are written without a name of the text's own: `x1`, `0x53`, `Z(4)`.
    pub has_constants: bool,
    pub has_x: bool,
}

impl<'a> Census<'a> {
    /// Stops at an `X` if `is_decisive`.
    pub fn take(scope: Scope, mut cursor: Cursor<'a>, is_decisive: bool) -> Self {
        let mut census = Self { usages: Vec::new(), has_constants: false, has_x: false };
        let (mut depth, mut after_parentheses) = (0usize, false);
        let (mut in_term, mut is_first_term) = (None, true);
        while let Some(byte) = cursor.peek() {
            if matches!(byte, b'+' | b'-' | b'=') && in_term.take().is_some() {
                is_first_term = false;
            }
            let (first, mut ahead) = (cursor, cursor);
            if cursor.eat_call("Mod") || cursor.eat(b'(') {
                depth += 1;
            } else if cursor.eat(b')') {
                depth = depth.saturating_sub(1);
            } else if let Ok(Some(literal)) = Literal::read(&mut ahead) {
                census.has_constants |= matches!(literal, Literal::Prefixed(..));
                cursor = ahead;
            } else if cursor.name_length() == 0 {
                cursor.skip_token();
            } else if let Some(after) = skip_constant(scope, cursor) {
                (census.has_constants, cursor) = (true, after);
            } else if let Some(name) = cursor.name() {
                census.has_x |= name == "X";
                if census.has_x && is_decisive {
                    break;
                }
                let after_other = in_term.replace(name).is_some_and(|previous| previous != name);
                let (in_parentheses, leads) = (depth > 0, is_first_term && !after_other);
                census.count(Usage { name, first, in_parentheses, after_parentheses, after_other, leads });
                if is_first_term && after_other {
                    census.usages.iter_mut().for_each(|usage| usage.leads = false);
                }
            }
            after_parentheses = byte == b')' || (after_parentheses && byte == b'*');
        }
        census
    }

    fn count(&mut self, occurrence: Usage<'a>) {
        if let Some(usage) = self.usages.iter_mut().find(|usage| usage.name == occurrence.name) {
            usage.in_parentheses |= occurrence.in_parentheses;
            usage.after_parentheses |= occurrence.after_parentheses;
            usage.after_other |= occurrence.after_other;
        } else if self.usages.len() < 2 {
            self.usages.push(occurrence);
        }
    }

    /// Warns if the indeterminate was chosen for its name alone, and the other name is written like one.
    /// Generators are often called `x` too: Sage then prints `Q^2 + x*Q + x^3`.
    fn review(&self, scope: Scope, indeterminate: &str) {
        let Some(other) = self.usages.iter().find(|usage| usage.name != indeterminate) else { return };
        let is_usual = names::is_usual_generator(other.name);
        let is_capital = !is_usual && other.name.starts_with(char::is_uppercase);
        let signs = [other.leads, other.after_other, is_capital].into_iter().filter(|&sign| sign).count();
        if matches!(indeterminate, "x" | "y") && signs > usize::from(is_usual) {
            scope.notes.warn(Doubt::Equation, other.first, None, || {
                let other = excerpt(other.name);
                format!(
                    "`{indeterminate}` is read as the indeterminate and `{other}` as the field's generator; \
                     for the other way round, write X for `{other}`"
                )
            });
        }
    }

    /// Up to two names.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.usages.iter().map(|usage| usage.name)
    }

    /// The indeterminate: `X`; or the only name, where elements need none; or else the only one with a usual name
    /// or the only one that multiplies parenthesised coefficients, unless those two disagree.
    pub fn indeterminate(&self, scope: Scope) -> Parsed<Name<'a>> {
        let last = match &self.usages[..] {
            _ if self.has_x => return Ok(Name::Bound("X")),
            [] => return Ok(Name::Free),
            [only] if self.has_constants || scope.multivariate => return Ok(Name::Bound(only.name)),
            [.., last] => last,
        };
        let only = |test: &dyn Fn(&Usage) -> bool| {
            let mut names = self.usages.iter().filter(|usage| test(usage)).map(|usage| usage.name);
            names.next().filter(|_| names.next().is_none())
        };
        let is_next_level = |name: &str| scope.multivariate && level_of(name) == Some(scope.field.height() + 1);
        let by_name = only(&|usage| matches!(usage.name, "x" | "y" | "Y" | "T") || is_next_level(usage.name));
        let by_place = only(&|usage| usage.after_parentheses && !usage.in_parentheses);
        match by_name.or(by_place) {
            Some(name) if by_place.is_none() => {
                self.review(scope, name);
                Ok(Name::Bound(name))
            }
            Some(name) if by_place == Some(name) => Ok(Name::Bound(name)),
            _ => Err(last.first.fault(format!(
                "`{}` could be the indeterminate or the field's generator; call the indeterminate X",
                excerpt(last.name)
            ))),
        }
    }
}

/// The cursor after a level's generator or a call.
fn skip_constant<'a>(scope: Scope, mut cursor: Cursor<'a>) -> Option<Cursor<'a>> {
    let mut after = cursor;
    if scope.top_level().is_some_and(|top| level_name(&mut after).is_some_and(|level| level <= top)) {
        return Some(after);
    }
    calls::skip(&mut cursor).then_some(cursor)
}
