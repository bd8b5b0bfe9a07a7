//! From the bytes of a file to plain text: encodings, typography and continued lines.

use super::clutter;
use super::cursor::Cursor;
use crate::text::ParseError;
use crate::text::fault::{Fault, Parsed, Remark};
use crate::text::warning::{Notes, Warnings};
use crate::{Error, Result};
use std::borrow::Cow;

const ESCAPE: char = '\u{1b}';
const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];

/// Runs `parse` on the plain form of `bytes`, and places its errors and warnings in the original.
pub(crate) fn read<T>(
    bytes: &[u8],
    warnings: Option<&Warnings>,
    parse: impl FnOnce(Cursor, &Notes) -> Parsed<T>,
) -> Result<T> {
    let decoded = decode(bytes).map_err(Error::Parse)?;
    // Programs of DOS end a file with a Ctrl-Z.
    let tidy = clutter::blank(decoded.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}'));
    let mut plain = if tidy.is_ascii() && !tidy.contains('\\') && !tidy.contains(ESCAPE) {
        Cow::Borrowed(&*tidy)
    } else {
        let mut plain = String::with_capacity(tidy.len());
        plain.extend(plain_characters(&tidy).map(|(_, c)| c));
        Cow::Owned(plain)
    };
    // Semicolons separate entries where no comma does, as in a column of PARI/GP or a spreadsheet's row.
    let entries = plain.trim_ascii_end().trim_end_matches(';');
    if entries.contains(';') && !entries.contains(',') {
        plain = entries.replace(';', ",").into();
    }
    let locate = |Remark { offset, cause, remedy }| {
        let place = plain_characters(&tidy).nth(plain[..offset].chars().count());
        ParseError::after(&tidy[..place.map_or(tidy.len(), |(i, _)| i)], cause, remedy)
    };
    let notes = Notes::new(warnings);
    let value = parse(Cursor::statement(&plain), &notes).map_err(|fault| match *fault {
        Fault::Library(error) => error,
        Fault::Syntax(remark) => Error::Parse(locate(remark)),
    })?;
    notes.deliver(locate);
    Ok(value)
}

/// UTF-8, or UTF-16, told by its byte-order mark or by the zero byte of its first character.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ParseError> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(ParseError::after("", "the text is in UTF-32; save it as UTF-8 or UTF-16".into(), None));
        }
        [0xff, 0xfe, ..] | [1..=255, 0, ..] | [0x12, 0x22, _, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] | [0x22, 0x12, 0, ..] => u16::from_be_bytes,
        _ => return str::from_utf8(bytes).map(Cow::Borrowed).map_err(|_| invalid_utf8(bytes)),
    };
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    let decoded = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).try_for_each(|c| c.map(|c| text.push(c)));
    if decoded.is_err() || !odd_byte.is_empty() {
        return Err(ParseError::after(
            text.trim_start_matches('\u{feff}'),
            "the text is not valid UTF-16".into(),
            None,
        ));
    }
    Ok(Cow::Owned(text))
}

fn invalid_utf8(bytes: &[u8]) -> ParseError {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let cause = format!("the byte 0x{:02x} is not UTF-8; save the text as UTF-8 or UTF-16", bytes[valid.len()]);
    ParseError::after(valid.trim_start_matches('\u{feff}'), cause, None)
}

/// The characters that the parser sees, each with its offset in `text`.
fn plain_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut skip_to = 0;
    let mut in_superscript = false;
    text.char_indices().flat_map(move |(offset, c)| {
        if c == '\\' || c == ESCAPE {
            skip_to = offset + ignored_length(&text[offset..]);
        }
        let superscript = if c.is_ascii() { None } else { SUPERSCRIPTS.iter().position(|&digit| digit == c) };
        let caret = (superscript.is_some() && !in_superscript).then_some('^');
        in_superscript = superscript.is_some();
        let plain = match superscript {
            Some(digit) => char::from_digit(digit as u32, 10).or(Some('-')),
            None => plain_character(c).filter(|_| offset >= skip_to),
        };
        caret.into_iter().chain(plain).map(move |c| (offset, c))
    })
}

/// The length of a `\` with its line break, by which Magma continues even a number, or of one of the colour codes
/// that PARI/GP writes; else 0.
fn ignored_length(text: &str) -> usize {
    match text.as_bytes() {
        [b'\\', b'\r', b'\n', ..] => 3,
        [b'\\', b'\r' | b'\n', ..] => 2,
        [0x1b, b'[', code @ ..] => {
            let length = code.iter().take_while(|byte| byte.is_ascii_digit() || **byte == b';').count();
            if code.get(length) == Some(&b'm') { length + 3 } else { 0 }
        }
        _ => 0,
    }
}

fn plain_character(c: char) -> Option<char> {
    match c {
        _ if c.is_ascii() => Some(c),
        '\u{feff}' | '\u{200b}' => None,
        '\u{2212}' | '\u{2010}'..='\u{2013}' => Some('-'),
        '×' | '·' | '\u{22c5}' | '\u{2217}' => Some('*'),
        '⊕' => Some('+'),
        '÷' | '\u{2044}' | '\u{2215}' => Some('/'),
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    }
}
