//! What files collect around a value: comments, code fences and quotes.

use std::borrow::Cow;

const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
/// How much of a line is looked at to tell a comment from a division.
const LOOKAHEAD: usize = 80;

/// The text with a space for each character of clutter, so that lines and columns stay.
pub(crate) fn blank(text: &str) -> Cow<'_, str> {
    if !text.bytes().any(|byte| matches!(byte, b'#' | b'/' | b'\\' | b'%' | b'`' | b'~' | b'"' | b'\'' | 0xe2)) {
        return Cow::Borrowed(text);
    }
    let mut tidy = String::with_capacity(text.len());
    // The last character of the value on this line.
    let mut previous = None;
    let (mut offset, mut closing_quote, mut is_first) = (0, None, true);
    while let Some(c) = text[offset..].chars().next() {
        let (before, rest) = text.split_at(offset);
        let length = match closing_quote {
            Some(closing) if closing == offset => closing_quote.take().map(|_| c.len_utf8()),
            Some(_) => None,
            None if QUOTES.contains(&c) => {
                closing_quote = quoted_length(before, rest, is_first).map(|length| offset + length);
                closing_quote.map(|_| c.len_utf8())
            }
            None if rest.starts_with("/*") && !rest[2..].contains("*/") => {
                tidy.push_str(rest);
                break;
            }
            None => comment_length(before, rest, previous),
        };
        match length {
            Some(length) => tidy.extend(rest[..length].chars().map(|c| if is_line_break(c) { c } else { ' ' })),
            None => {
                tidy.push(c);
                if is_line_break(c) {
                    previous = None;
                } else if !c.is_whitespace() {
                    (previous, is_first) = (Some(c), false);
                }
            }
        }
        offset += length.unwrap_or(c.len_utf8());
    }
    Cow::Owned(tidy)
}

fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The length of the comment or the fence that starts `rest`.
fn comment_length(before: &str, rest: &str, previous: Option<char>) -> Option<usize> {
    let line = || rest.find(is_line_break).unwrap_or(rest.len());
    match rest.as_bytes() {
        // `16#53` is a number in some languages.
        [b'#', next, ..] if next.is_ascii_hexdigit() && before.ends_with(|c: char| c.is_ascii_digit()) => None,
        [b'#', ..] if is_spreadsheet_error(&rest[1..]) => None,
        [b'#', ..] => Some(line()),
        // `%1` is a result of PARI/GP.
        [b'%', b'0'..=b'9', ..] => None,
        [b'%', ..] if previous.is_none() => Some(line()),
        [b'/', b'*', ..] => rest[2..].find("*/").map(|end| end + 4),
        // After an operand, these may be Python's division or a line break of TeX.
        [b'/', b'/', ..] | [b'\\', b'\\', ..] => {
            (previous.is_none_or(|c| "[]{,;".contains(c)) || is_prose(&rest[2..])).then(line)
        }
        [b'`', b'`', b'`', ..] | [b'~', b'~', b'~', ..] => {
            let after = rest.trim_start_matches(['`', '~']);
            let language = after.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || " +-".contains(c));
            let opens_block = previous.is_none() && language.starts_with(is_line_break);
            Some(rest.len() - if opens_block { language.len() } else { after.len() })
        }
        [b'`', ..] => Some(1),
        _ => None,
    }
}

/// What follows the `#` of `#N/A`, `#DIV/0!` or `#NAME?`, which stand where a value is missing.
fn is_spreadsheet_error(text: &str) -> bool {
    let after = text.trim_start_matches(|c: char| c.is_uppercase() || "/0¡¿".contains(c));
    ["N/A", "NV", "N/D"].iter().any(|name| text.starts_with(name))
        || after.len() < text.len() && after.starts_with(['!', '?'])
}

/// Whether a line is empty, or starts with a letter and has a word.
fn is_prose(text: &str) -> bool {
    let line: Vec<char> = text.chars().take(LOOKAHEAD).take_while(|&c| !is_line_break(c)).collect();
    let has_word = line.windows(2).any(|pair| pair.iter().all(|c| c.is_alphabetic()));
    line.iter().find(|c| !c.is_whitespace()).is_none_or(|first| first.is_alphabetic() && has_word)
}

/// The offset of the quote that closes the one at the start of `rest`, if they enclose exactly one value.
fn quoted_length(before: &str, rest: &str, is_first: bool) -> Option<usize> {
    let start = rest.chars().next()?.len_utf8();
    let (inside, after) = rest[start..].split_at(rest[start..].find(QUOTES)?);
    let separates = |c: Option<char>, marks: &str| c.is_none_or(|c| c.is_whitespace() || marks.contains(c));
    let mut depth = 0isize;
    let has_comma = inside.bytes().any(|byte| {
        depth += isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
        byte == b',' && depth <= 0
    });
    let is_numbers = inside.trim().contains(' ') && inside.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ');
    let is_one_value = !inside.trim().is_empty() && !has_comma && (is_first || !is_numbers);
    (is_one_value && separates(before.chars().next_back(), "([{,=:") && separates(after.chars().nth(1), ")]},;"))
        .then_some(start + inside.len())
}
