//! What the names in an expression stand for.

use super::names;
use crate::text::fault::{Parsed, excerpt};
use crate::text::tokens::cursor::{Cursor, count_digits};
use crate::text::values::scope::Scope;

/// No product of variables without its `*` is longer.
const LONGEST_PRODUCT: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Variable {
    /// The indeterminate of a polynomial.
    Indeterminate,
    /// The y of a curve, which stands for this power of the indeterminate.
    Ordinate(u64),
    /// x_k, on the univariate basis.
    Primitive,
    /// The generator of a level.
    Level(usize),
}

/// The name of a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Name<'a> {
    /// The expression has no such variable.
    Absent,
    /// The first name that has no other meaning.
    Free,
    Bound(&'a str),
}

pub(crate) struct Variables<'a> {
    indeterminate: Name<'a>,
    /// The i of an indeterminate that is called `xi`.
    indeterminate_level: Option<usize>,
    ordinate: Option<(&'a str, u64)>,
    primitive: Name<'a>,
    /// Where `primitive` first occurs.
    primitive_place: Option<Cursor<'a>>,
    /// The height, if the levels' generators have their names.
    top_level: Option<usize>,
    multivariate: bool,
}

impl<'a> Variables<'a> {
    pub fn new(scope: Scope, indeterminate: Name<'a>) -> Self {
        // A base field has one generator, so it may go by any name on either basis.
        let has_primitive = indeterminate != Name::Free && (!scope.multivariate || scope.field.height() == 0);
        Self {
            indeterminate,
            indeterminate_level: if let Name::Bound(name) = indeterminate { level_of(name) } else { None },
            ordinate: None,
            primitive: if has_primitive { Name::Free } else { Name::Absent },
            primitive_place: None,
            top_level: scope.top_level(),
            multivariate: scope.multivariate,
        }
    }

    /// With a variable that stands for this power of the indeterminate.
    pub fn with_ordinate(self, name: &'a str, power: u64) -> Self {
        Self { ordinate: Some((name, power)), ..self }
    }

    /// The name that the text chose for the field's generator, and its first place.
    pub fn generator_name(&self) -> Option<(&'a str, Cursor<'a>)> {
        if let Name::Bound(name) = self.primitive { Some((name, self.primitive_place?)) } else { None }
    }

    /// Reads a variable whose meaning is known, if one is next.
    #[inline]
    pub fn read_known(&self, cursor: &mut Cursor<'a>) -> Parsed<Option<Variable>> {
        let mut after = *cursor;
        let variable = match self.top_level.and_then(|top| Some((level_name(&mut after)?, top))) {
            Some((level, _)) if Some(level) == self.indeterminate_level => Some(Variable::Indeterminate),
            Some((level, top)) if level == top && !self.multivariate => Some(Variable::Primitive),
            Some((level, top)) if level <= top => Some(Variable::Level(level)),
            Some((_, top)) if self.multivariate => {
                return Err(cursor.expected(&format!("a generator of level at most {top}")));
            }
            _ => {
                after = *cursor;
                after.name().and_then(|name| self.meaning(name))
            }
        };
        if variable.is_some() {
            *cursor = after;
        }
        Ok(variable)
    }

    #[inline]
    fn meaning(&self, name: &str) -> Option<Variable> {
        if self.indeterminate == Name::Bound(name) {
            Some(Variable::Indeterminate)
        } else if self.primitive == Name::Bound(name) {
            Some(if self.multivariate { Variable::Level(0) } else { Variable::Primitive })
        } else {
            self.ordinate.filter(|&(ordinate, _)| ordinate == name).map(|(_, power)| Variable::Ordinate(power))
        }
    }

    /// Reads a name that is not yet known, and gives it the first meaning that is free.
    pub fn read_new(&mut self, cursor: &mut Cursor<'a>) -> Parsed<Option<Variable>> {
        let start = *cursor;
        let Some(name) = { start }.name().map(|name| self.first_factor(name)) else { return Ok(None) };
        cursor.advance(name.len());
        if self.meaning(name).is_none() {
            names::check(name, start)?;
            if self.indeterminate == Name::Free {
                self.indeterminate = Name::Bound(name);
            } else if self.primitive == Name::Free {
                (self.primitive, self.primitive_place) = (Name::Bound(name), Some(start));
            }
        }
        self.meaning(name).map(Some).ok_or_else(|| start.fault(self.why_unknown(&excerpt(name))))
    }

    /// The `t` of `tY` and the `x` of `xy`, where the later letters are the indeterminate or the ordinate.
    fn first_factor(&self, name: &'a str) -> &'a str {
        let is_coordinate = |c: char| {
            matches!(self.meaning(c.encode_utf8(&mut [0; 4])), Some(Variable::Indeterminate | Variable::Ordinate(_)))
        };
        if name.len() > LONGEST_PRODUCT || names::is_symbol(name) {
            return name;
        }
        match name.trim_end_matches(is_coordinate) {
            "" => &name[..name.chars().next().map_or(0, char::len_utf8)],
            factor if names::is_symbol(factor) => factor,
            _ => name,
        }
    }

    #[cold]
    fn why_unknown(&self, name: &str) -> String {
        match (self.top_level.filter(|_| self.multivariate), self.primitive, self.indeterminate) {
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

/// The 3 of `x3` or `x_3`.
pub(crate) fn level_of(name: &str) -> Option<usize> {
    name.strip_prefix("x_").or_else(|| name.strip_prefix('x'))?.parse().ok()
}

/// Steps over `x3` or `x_3`, which another variable may follow with no space, and returns the 3.
#[inline]
pub(crate) fn level_name(cursor: &mut Cursor) -> Option<usize> {
    let rest = cursor.rest();
    let index = rest.strip_prefix(b"x_").or_else(|| rest.strip_prefix(b"x"))?;
    let (digits, after) = index.split_at(count_digits(index));
    let level = str::from_utf8(digits).ok()?.parse().ok()?;
    let length = rest.len() - after.len();
    (matches!(after, [b'x' | b'X' | b'y' | b'Y', ..]) || cursor.name_length() == length).then(|| {
        cursor.advance(length);
        level
    })
}
