//! What is wrong with a text, and where.

use super::Remedy;
use crate::Error;

/// Malformed or ambiguous text: the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}{}", remedy.map(|remedy| format!("; {remedy}")).unwrap_or_default())]
pub struct ParseError {
    line: usize,
    column: usize,
    cause: String,
    remedy: Option<Remedy>,
}

impl ParseError {
    /// An error at the character that follows `before`.
    pub(super) fn after(before: &str, cause: String, remedy: Option<Remedy>) -> Self {
        let bytes = before.as_bytes();
        let ends_line = |i: &usize| bytes[*i] == b'\n' || (bytes[*i] == b'\r' && bytes.get(i + 1) != Some(&b'\n'));
        let (line, start) = (0..bytes.len()).filter(ends_line).fold((1, 0), |(line, _), i| (line + 1, i + 1));
        Self { line, column: before[start..].chars().count() + 1, cause, remedy }
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What is wrong there.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The setting under which the text would have its likely meaning, if there is one.
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }
}

/// An error or a warning inside the parser, before offsets become lines and columns.
pub(super) struct Remark {
    pub offset: usize,
    pub cause: String,
    pub remedy: Option<Remedy>,
}

pub(super) enum Fault {
    Syntax(Remark),
    Library(Error),
}

impl Fault {
    pub fn with(mut self: Box<Self>, remedy: Option<Remedy>) -> Box<Self> {
        if let Self::Syntax(remark) = &mut *self {
            remark.remedy = remedy;
        }
        self
    }

    pub fn moved_to(mut self: Box<Self>, offset: usize) -> Box<Self> {
        if let Self::Syntax(remark) = &mut *self {
            remark.offset = offset;
        }
        self
    }
}

/// The box keeps the results of the inner loops small.
pub(super) type Parsed<T> = Result<T, Box<Fault>>;

#[cold]
pub(super) fn fault(offset: usize, cause: impl Into<String>) -> Box<Fault> {
    Box::new(Fault::Syntax(Remark { offset, cause: cause.into(), remedy: None }))
}

impl From<Error> for Box<Fault> {
    fn from(error: Error) -> Self {
        Box::new(Fault::Library(error))
    }
}

pub(super) fn check_limit(what: &'static str, needed: u128, limit: u64) -> Parsed<()> {
    let limit = limit.into();
    if needed > limit { Err(Error::LimitExceeded { what, needed, limit }.into()) } else { Ok(()) }
}

/// The start of a token, short enough for a message.
pub(super) fn excerpt(token: &str) -> String {
    match token.char_indices().nth(30) {
        Some((end, _)) => format!("{}...", &token[..end]),
        None => token.to_owned(),
    }
}
