//! What the names in an expression stand for.

use super::cursor::{Cursor, count_digits};
use super::error::{Parsed, excerpt};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Variable {
    /// The indeterminate of a polynomial.
    Indeterminate,
    /// x_k, on the univariate basis.
    Primitive,
    /// The generator of a level, on the multivariate basis.
    Level(usize),
}

/// The name of a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Name<'a> {
    /// The expression has no such variable.
    Absent,
    /// The first name that has no other meaning.
    Free,
    Bound(&'a str),
}

impl<'a> Name<'a> {
    #[inline]
    fn accepts(&mut self, name: &'a str) -> bool {
        if *self == Name::Free {
            *self = Name::Bound(name);
        }
        *self == Name::Bound(name)
    }
}

pub(super) struct Variables<'a> {
    indeterminate: Name<'a>,
    primitive: Name<'a>,
    /// The height, on the multivariate basis.
    top_level: Option<usize>,
}

impl<'a> Variables<'a> {
    pub fn new(indeterminate: Name<'a>, top_level: Option<usize>) -> Self {
        // A base field has one generator, so it may go by any name on either basis.
        let primitive = if top_level.is_none_or(|level| level == 0) { Name::Free } else { Name::Absent };
        Self { indeterminate, primitive: if indeterminate == Name::Free { Name::Absent } else { primitive }, top_level }
    }

    /// Reads a variable, if a name is next.
    #[inline]
    pub fn read(&mut self, cursor: &mut Cursor<'a>) -> Parsed<Option<Variable>> {
        let start = *cursor;
        if let Some(top) = self.top_level
            && let Some(level) = level_name(cursor)
        {
            if level > top {
                return Err(start.expected(&format!("a generator of level at most {top}")));
            }
            return Ok(Some(Variable::Level(level)));
        }
        let Some(name) = cursor.name() else { return Ok(None) };
        // What a script prints when it has no value must not pass for the generator.
        if matches!(name, "null" | "None" | "NaN" | "nan" | "undefined" | "true" | "false") {
            Err(start.expected("a value"))
        } else if self.indeterminate.accepts(name) {
            Ok(Some(Variable::Indeterminate))
        } else if self.primitive.accepts(name) {
            Ok(Some(self.top_level.map_or(Variable::Primitive, Variable::Level)))
        } else {
            Err(start.fault(self.why_unknown(&excerpt(name))))
        }
    }

    #[cold]
    fn why_unknown(&self, name: &str) -> String {
        match (self.top_level, self.primitive, self.indeterminate) {
            (Some(top @ 1..), ..) => format!("unknown variable `{name}`: this tower's generators are x0 to x{top}"),
            (_, Name::Bound(first), Name::Bound(second)) => {
                format!("a third variable `{name}`, after `{}` and `{}`", excerpt(first), excerpt(second))
            }
            (_, Name::Bound(first), _) | (_, _, Name::Bound(first)) => {
                format!("a second variable `{name}`, after `{}`", excerpt(first))
            }
            _ => format!("unknown variable `{name}`"),
        }
    }
}

/// Steps over `x3` or `x_3`, which another such name may follow with no space, and returns the 3.
#[inline]
fn level_name(cursor: &mut Cursor) -> Option<usize> {
    let rest = cursor.rest();
    let index = rest.strip_prefix(b"x_").or_else(|| rest.strip_prefix(b"x"))?;
    let (digits, after) = index.split_at(count_digits(index));
    let level = str::from_utf8(digits).ok()?.parse().ok()?;
    let length = rest.len() - after.len();
    (after.starts_with(b"x") || cursor.name_length() == length).then(|| {
        cursor.advance(length);
        level
    })
}

struct Usage<'a> {
    name: &'a str,
    first: Cursor<'a>,
    in_parentheses: bool,
    after_parentheses: bool,
}

/// Which name is the indeterminate, in a polynomial whose coefficients have a variable too: `X`, or else the only
/// one with a usual name or the only one that multiplies parenthesised coefficients, unless those two disagree.
pub(super) fn find_indeterminate(mut cursor: Cursor) -> Parsed<Name> {
    let mut usages: Vec<Usage> = Vec::new();
    let (mut depth, mut after_parentheses) = (0usize, false);
    while let Some(byte) = cursor.peek() {
        let first = cursor;
        if cursor.eat_call("Mod") || cursor.eat(b'(') {
            depth += 1;
        } else if cursor.eat(b')') {
            depth = depth.saturating_sub(1);
        } else if let Some(name) = cursor.name() {
            if name == "X" {
                return Ok(Name::Bound(name));
            }
            if usages.len() < 2 && usages.iter().all(|usage| usage.name != name) {
                usages.push(Usage { name, first, in_parentheses: false, after_parentheses: false });
            }
            if let Some(usage) = usages.iter_mut().find(|usage| usage.name == name) {
                usage.in_parentheses |= depth > 0;
                usage.after_parentheses |= after_parentheses;
            }
        } else {
            cursor.skip_token();
        }
        after_parentheses = byte == b')' || (after_parentheses && byte == b'*');
    }
    let Some(last) = usages.last() else { return Ok(Name::Free) };
    let only = |test: fn(&Usage) -> bool| {
        let mut names = usages.iter().filter(|usage| test(usage)).map(|usage| usage.name);
        names.next().filter(|_| names.next().is_none())
    };
    let by_name = only(|usage| matches!(usage.name, "x" | "y" | "Y" | "T"));
    let by_place = only(|usage| usage.after_parentheses && !usage.in_parentheses);
    match by_name.or(by_place) {
        Some(name) if by_place.is_none_or(|other| other == name) => Ok(Name::Bound(name)),
        _ => Err(last.first.fault(format!(
            "`{}` could be the indeterminate or the field's generator; call the indeterminate X",
            excerpt(last.name)
        ))),
    }
}
