//! Errors inside the parser.

use super::Remedy;
use crate::Error;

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
