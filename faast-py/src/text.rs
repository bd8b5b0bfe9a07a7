//! Writing values: whole, short or as LaTeX.

use crate::arguments::choose;
use crate::errors::Result;
use faast::num_bigint::BigInt;
use faast::text::{Format, Printer};
use std::fmt::{self, Display, Write};

/// The most characters of a value in a `repr`.
const SHORT: usize = 160;

/// An integer for a message.
pub fn quote(integer: &BigInt) -> String {
    if integer.bits() <= 256 { integer.to_string() } else { format!("an integer of {} bits", integer.bits()) }
}

/// The printer for a format specification.
pub fn printer(specification: &str) -> Result<Printer> {
    let formats = [
        ("poly", Format::Poly),
        ("ntl", Format::Ntl),
        ("json", Format::Json),
        ("int", Format::Int),
        ("hex", Format::Hex),
    ];
    Ok(Printer::new(if specification.is_empty() {
        Format::Poly
    } else {
        choose("the format", specification, &formats)?
    }))
}

/// Keeps the start of a text, and then stops its writer.
struct Start(String);

impl Write for Start {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.extend(text.chars().take(SHORT + 1 - self.0.len().min(SHORT + 1)));
        if self.0.len() > SHORT { Err(fmt::Error) } else { Ok(()) }
    }
}

/// The text of a value, or its first terms.
pub fn short(value: impl Display) -> String {
    let mut start = Start(String::new());
    if write!(start, "{value}").is_ok() {
        return start.0;
    }
    let kept = start.0.rsplit_once(" + ").map_or(&*start.0, |(kept, _)| kept);
    let open = kept.matches('(').count().saturating_sub(kept.matches(')').count());
    format!("{kept} + ...{}", ") ...".repeat(open))
}

/// Printed text as LaTeX: digits after a letter go down, and those after `^` go up.
pub fn latex(text: &str) -> String {
    let (mut latex, mut previous, mut grouped) = (String::from("$"), ' ', false);
    for c in text.chars() {
        if grouped && !c.is_ascii_digit() {
            latex.push('}');
            grouped = false;
        }
        if c.is_ascii_digit() && (previous == '^' || previous.is_ascii_alphabetic()) {
            latex.push_str(if previous == '^' { "{" } else { "_{" });
            grouped = true;
        }
        latex.push(if c == '*' { ' ' } else { c });
        previous = c;
    }
    latex.replace("...", "\\cdots") + if grouped { "}$" } else { "$" }
}
