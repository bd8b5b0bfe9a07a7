//! The tokens of the text. A cursor always rests on a token, never on white space.

use crate::text::fault::{Fault, Parsed, excerpt, fault};

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    /// From the start of the whole text, so that offsets mean the same in every part of it.
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    /// A whole text, less a prompt or the number of a result before it, and `;` or `,` after it.
    pub fn statement(text: &'a str) -> Self {
        let text = text.trim_ascii_end();
        let mut start = Self { text: text.strip_suffix(',').unwrap_or(text.trim_end_matches(';')), offset: 0 };
        start.advance(0);
        for (before, after) in [("%", "="), ("Out[", "]:")] {
            let mut ahead = start;
            if ahead.eat_text(before.as_bytes()) && ahead.digits().is_some() && ahead.eat_text(after.as_bytes()) {
                return ahead;
            }
        }
        let _ = ["sage:", "gap>", ">>>"].iter().any(|prompt| start.eat_text(prompt.as_bytes()));
        start
    }

    /// Less a label: `a =`, `f(x) :=` or `E:`. Where an equation may stand, its variable is no label.
    pub fn without_label(self, may_be_equation: bool) -> Self {
        let mut value = self;
        let Some(label) = value.name() else { return self };
        let mut ahead = value;
        let has_argument = ahead.eat(b'(') && ahead.name().is_some() && ahead.eat(b')');
        value = if has_argument { ahead } else { value };
        if value.eat_text(b":=") || label == "E" && value.eat(b':') {
            return value;
        }
        let is_variable = || may_be_equation && !has_argument && "xXyYtTz".contains(label);
        if !value.eat(b'=') || is_variable() {
            return self;
        }
        let mut token = value;
        while token.peek().is_some() && token.token() != label {
            token.skip_token();
        }
        if token.peek().is_none() { value } else { self }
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
    pub fn rest_text(self) -> &'a str {
        &self.text[self.offset..]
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

    /// Steps over `name(` or `module.name(`, and returns the name.
    pub fn callee(&mut self) -> Option<&'a str> {
        let mut ahead = *self;
        let mut name = ahead.name()?;
        if ahead.eat(b'.') {
            name = ahead.name()?;
        }
        ahead.eat(b'(').then(|| {
            *self = ahead;
            name
        })
    }

    /// Steps over `keyword=`.
    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        let mut ahead = *self;
        let found = ahead.eat_text(keyword.as_bytes()) && ahead.eat(b'=');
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

    /// The next token, or nothing at the end.
    pub fn token(self) -> &'a str {
        let mut after = self;
        after.skip_token();
        self.text[self.offset..after.offset].trim_ascii_end()
    }

    /// The first token outside all brackets that passes the test.
    pub fn find_outside_brackets(mut self, test: impl Fn(Self) -> bool) -> Option<Self> {
        let mut depth = 0isize;
        while depth > 0 || !test(self) {
            let byte = self.peek()?;
            depth += isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
            self.skip_token();
        }
        Some(self)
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
        let found = match self.token() {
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
pub(crate) fn count_digits(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()
}
