//! The tokens of the text. A cursor always rests on a token, never on white space.

use super::error::{Fault, Parsed, excerpt, fault};

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    /// From the start of the whole text, so that offsets mean the same in every part of it.
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    /// A whole text, less PARI/GP's `%1 =` before it and a `;` after it.
    pub fn statement(text: &'a str) -> Self {
        let text = text.trim_ascii_end();
        let mut start = Self { text: text.strip_suffix(';').unwrap_or(text), offset: 0 };
        start.advance(0);
        let mut labelled = start;
        if labelled.eat(b'%') && labelled.digits().is_some() && labelled.eat(b'=') { labelled } else { start }
    }

    /// What lies between this cursor and the offset `end`.
    pub fn until(self, end: usize) -> Self {
        Self { text: &self.text[..end], ..self }
    }

    #[inline]
    pub fn offset(self) -> usize {
        self.offset
    }

    #[inline]
    pub fn rest(self) -> &'a [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    #[inline]
    pub fn peek(self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    /// The white space before the next token.
    pub fn gap(self) -> &'a [u8] {
        let before = &self.text.as_bytes()[..self.offset];
        &before[before.trim_ascii_end().len()..]
    }

    pub fn starts_line(self) -> bool {
        self.gap().iter().any(|byte| b"\r\n".contains(byte))
    }

    /// Steps over `length` bytes and the white space after them.
    #[inline]
    pub fn advance(&mut self, length: usize) {
        self.offset += length;
        while self.peek().is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.offset += 1;
        }
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        let token = &self.text[self.offset..self.offset + length];
        self.advance(length);
        token
    }

    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.advance(1);
        }
        found
    }

    #[inline]
    pub fn eat_text(&mut self, text: &[u8]) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.advance(text.len());
        }
        found
    }

    /// Steps over `function(`.
    #[inline]
    pub fn eat_call(&mut self, function: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.eat_text(function.as_bytes()) && ahead.eat(b'(');
        if found {
            *self = ahead;
        }
        found
    }

    /// Steps over an optional sign, and tells whether it is a minus.
    #[inline]
    pub fn eat_sign(&mut self) -> bool {
        !self.eat(b'+') && self.eat(b'-')
    }

    #[inline]
    pub fn digits(&mut self) -> Option<&'a str> {
        let length = count_digits(self.rest());
        (length > 0).then(|| self.take(length))
    }

    #[inline]
    pub fn expect_digits(&mut self, what: &str) -> Parsed<&'a str> {
        self.digits().ok_or_else(|| self.expected(what))
    }

    /// The length of the name here, or 0: `x`, `z8`, `x_1`, `α`, and Magma's `$.1` and `K.1`.
    #[inline]
    pub fn name_length(self) -> usize {
        let rest = &self.text[self.offset..];
        let stem = match rest.chars().next() {
            Some('$') => 1,
            Some(c) if c.is_alphabetic() || c == '_' => {
                rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())
            }
            _ => return 0,
        };
        match &rest.as_bytes()[stem..] {
            [b'.', index @ ..] if count_digits(index) > 0 => stem + 1 + count_digits(index),
            _ if rest.starts_with('$') => 0,
            _ => stem,
        }
    }

    #[inline]
    pub fn name(&mut self) -> Option<&'a str> {
        let length = self.name_length();
        (length > 0).then(|| self.take(length))
    }

    /// Steps over one token of any kind.
    pub fn skip_token(&mut self) {
        if self.digits().or_else(|| self.name()).is_none() {
            self.advance(self.text[self.offset..].chars().next().map_or(0, char::len_utf8));
        }
    }

    #[inline]
    pub fn expect(&mut self, byte: u8) -> Parsed<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(&format!("`{}`", char::from(byte)))) }
    }

    pub fn expect_end(self) -> Parsed<()> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("nothing more")))
    }

    #[cold]
    pub fn expected(self, what: &str) -> Box<Fault> {
        let mut after = self;
        after.skip_token();
        let found = match self.text[self.offset..after.offset].trim_ascii_end() {
            "" => "nothing".to_owned(),
            quote @ ("\"" | "'" | "\\") => format!("`{quote}`"),
            token => format!("`{}`", excerpt(token).escape_debug()),
        };
        self.fault(format!("expected {what}, found {found}"))
    }

    pub fn fault(self, cause: impl Into<String>) -> Box<Fault> {
        fault(self.offset, cause)
    }
}

#[inline]
pub(super) fn count_digits(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()
}
