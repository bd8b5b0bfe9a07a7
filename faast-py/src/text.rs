//! Reading text with warnings, and writing it whole, short or as LaTeX.

use crate::arguments::choose;
use crate::errors::{Result, invalid};
use faast::text::{Format, Printer, Reader, Remedy, Warnings};
use pyo3::{import_exception, prelude::*};
use std::{
    ffi::CString,
    fmt::{self, Display, Write},
};

import_exception!(faast._errors, ReadingWarning);

/// The most characters of a value in a `repr`.
const SHORT: usize = 160;

/// How to follow a remedy from Python.
pub fn advice(remedy: Option<Remedy>) -> String {
    match remedy {
        Some(Remedy::Input(form)) => format!(" (pass input=\"{form}\" to Field.parse)"),
        Some(Remedy::Conway) => " (build the field with modulus=\"conway\")".into(),
        Some(Remedy::Extensions) => " (use Field.extend_by_polynomial)".into(),
        _ => String::new(),
    }
}

/// Reads with this form of input, and raises the reader's doubts as warnings.
pub fn read<T: Send>(
    py: Python<'_>,
    field: &faast::Field,
    input: &str,
    read: impl FnOnce(Reader<'_>) -> faast::Result<T> + Send,
) -> Result<T> {
    let (warnings, input) = (Warnings::new(), input.parse().map_err(invalid)?);
    let value = py.detach(|| read(Reader::new(field).input(input).warnings(&warnings)))?;
    for warning in warnings.take() {
        let message =
            CString::new(format!("{warning}{}", advice(warning.remedy())).replace('\0', " ")).map_err(invalid)?;
        PyErr::warn(py, &py.get_type::<ReadingWarning>(), &message, 1)?;
    }
    Ok(value)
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
