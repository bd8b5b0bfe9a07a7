//! What is wrong with a text, and where.

use crate::Error;

/// Malformed or ambiguous text: the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub struct ParseError {
    line: usize,
    column: usize,
    cause: String,
}

impl ParseError {
    /// An error at the character that follows `before`.
    pub(super) fn after(before: &str, cause: String) -> Self {
        let bytes = before.as_bytes();
        let ends_line = |i: &usize| bytes[*i] == b'\n' || (bytes[*i] == b'\r' && bytes.get(i + 1) != Some(&b'\n'));
        let (line, start) = (0..bytes.len()).filter(ends_line).fold((1, 0), |(line, _), i| (line + 1, i + 1));
        Self { line, column: before[start..].chars().count() + 1, cause }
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
}

/// A failure inside the parser, before offsets become lines and columns.
pub(super) enum Fault {
    Syntax { offset: usize, cause: String },
    Library(Error),
}

/// The box keeps the results of the inner loops small.
pub(super) type Parsed<T> = Result<T, Box<Fault>>;

#[cold]
pub(super) fn fault(offset: usize, cause: impl Into<String>) -> Box<Fault> {
    Box::new(Fault::Syntax { offset, cause: cause.into() })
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
