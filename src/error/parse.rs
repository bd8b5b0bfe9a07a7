//! What is wrong with a text, and where.

use super::Remedy;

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
    pub(crate) fn after(before: &str, cause: String, remedy: Option<Remedy>) -> Self {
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
