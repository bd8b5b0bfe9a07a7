//! From the bytes of a file to tokens.

pub(super) mod clutter;
pub(super) mod cursor;
pub(super) mod literal;
pub(super) mod source;
