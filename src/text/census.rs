//! A first pass over an expression, to tell the indeterminate from the field's generator.

use super::calls;
use super::cursor::Cursor;
use super::error::{Parsed, excerpt};
use super::literal::Literal;
use super::ring::Ring;
use super::variables::{Name, level_name, level_of};

struct Usage<'a> {
    name: &'a str,
    first: Cursor<'a>,
    in_parentheses: bool,
    after_parentheses: bool,
}

pub(super) struct Census<'a> {
    /// The first two names that are no level's generator, or `X` alone if it occurs.
    usages: Vec<Usage<'a>>,
    /// Whether elements are written without a name of the text's own: `x1`, `0x53`, `Z(4)`.
    pub has_constants: bool,
    pub has_x: bool,
}

impl<'a> Census<'a> {
    /// Stops at an `X` if `is_decisive`.
    pub fn take(ring: Ring, mut cursor: Cursor<'a>, is_decisive: bool) -> Self {
        let mut census = Self { usages: Vec::new(), has_constants: false, has_x: false };
        let (mut depth, mut after_parentheses) = (0usize, false);
        while let Some(byte) = cursor.peek() {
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
            } else if let Some(after) = skip_constant(ring, cursor) {
                (census.has_constants, cursor) = (true, after);
            } else if let Some(name) = cursor.name() {
                census.has_x |= name == "X";
                if census.has_x && is_decisive {
                    break;
                }
                census.count(name, first, depth > 0, after_parentheses);
            }
            after_parentheses = byte == b')' || (after_parentheses && byte == b'*');
        }
        census
    }

    fn count(&mut self, name: &'a str, first: Cursor<'a>, in_parentheses: bool, after_parentheses: bool) {
        if self.usages.len() < 2 && self.usages.iter().all(|usage| usage.name != name) {
            self.usages.push(Usage { name, first, in_parentheses: false, after_parentheses: false });
        }
        if let Some(usage) = self.usages.iter_mut().find(|usage| usage.name == name) {
            usage.in_parentheses |= in_parentheses;
            usage.after_parentheses |= after_parentheses;
        }
    }

    /// Up to two names.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.usages.iter().map(|usage| usage.name)
    }

    /// The indeterminate: `X`; or the only name, where elements need none; or else the only one with a usual name
    /// or the only one that multiplies parenthesised coefficients, unless those two disagree.
    pub fn indeterminate(&self, ring: Ring) -> Parsed<Name<'a>> {
        let last = match &self.usages[..] {
            _ if self.has_x => return Ok(Name::Bound("X")),
            [] => return Ok(Name::Free),
            [only] if self.has_constants || ring.multivariate => return Ok(Name::Bound(only.name)),
            [.., last] => last,
        };
        let only = |test: &dyn Fn(&Usage) -> bool| {
            let mut names = self.usages.iter().filter(|usage| test(usage)).map(|usage| usage.name);
            names.next().filter(|_| names.next().is_none())
        };
        let is_next_level = |name: &str| ring.multivariate && level_of(name) == Some(ring.field.height() + 1);
        let by_name = only(&|usage| matches!(usage.name, "x" | "y" | "Y" | "T") || is_next_level(usage.name));
        let by_place = only(&|usage| usage.after_parentheses && !usage.in_parentheses);
        match by_name.or(by_place) {
            Some(name) if by_place.is_none_or(|other| other == name) => Ok(Name::Bound(name)),
            _ => Err(last.first.fault(format!(
                "`{}` could be the indeterminate or the field's generator; call the indeterminate X",
                excerpt(last.name)
            ))),
        }
    }
}

/// The cursor after a level's generator or a call.
fn skip_constant<'a>(ring: Ring, mut cursor: Cursor<'a>) -> Option<Cursor<'a>> {
    let mut after = cursor;
    if ring.top_level().is_some_and(|top| level_name(&mut after).is_some_and(|level| level <= top)) {
        return Some(after);
    }
    calls::skip(&mut cursor).then_some(cursor)
}
