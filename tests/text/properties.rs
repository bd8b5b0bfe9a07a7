//! What must hold for any text at all. The fuzz target checks the same.

use faast::text::{Format, Input, Printer, Reader, Warnings, parse_integer};
use faast::{Error, Field, Kernel, Limits, Result};
use std::fmt::Debug;

/// Each format, with an input form that reads it back.
pub const FORMATS: [(Format, Input); 5] = [
    (Format::Poly, Input::Auto),
    (Format::Ntl, Input::Auto),
    (Format::Json, Input::Auto),
    (Format::Int, Input::Int),
    (Format::Hex, Input::Hex),
];
pub const INPUTS: [Input; 5] = [Input::Auto, Input::Int, Input::Hex, Input::Ntl, Input::HighestFirst];

/// Small fields of every kind, with limits low enough that no text takes long.
pub fn fields() -> Vec<Field> {
    let mut limits = Limits::default();
    (limits.max_degree, limits.max_base_degree) = (256, 128);
    let build = |p, d, k| Field::builder(p).degree(d).height(k).limits(limits);
    let builders = [
        build(2, 1, 0),
        build(2, 5, 4),
        build(2, 2, 1).kernel(Kernel::Flint),
        build(3, 3, 0),
        Field::builder(2).conway(4).limits(limits),
        build(u64::MAX - 58, 2, 0),
    ];
    let towers = [(build(2, 1, 0), "[1, x1 + 1, x1*x2]"), (build(3, 1, 1), "[x1^2 + 1]")];
    let towers = towers.map(|(base, generators)| Reader::new(&base.build().unwrap()).tower(generators).unwrap());
    builders.into_iter().map(|builder| builder.build().unwrap()).chain(towers).collect()
}

/// Every way of reading `text` gives an error that lies within it, or a value that is printed and read back equal.
pub fn check_any_text(field: &Field, input: Input, text: &[u8]) {
    let warnings = Warnings::new();
    let reader = Reader::new(field).input(input).warnings(&warnings);
    check(reader, text, |reader, text| reader.element(text), |printer, value| printer.element(value).to_string());
    check(reader, text, |reader, text| reader.elements(text), |printer, value| printer.elements(value).to_string());
    check(reader, text, |reader, text| reader.polynomial(text), |printer, value| printer.polynomial(value).to_string());
    let curve = |reader: Reader, text: &[u8]| reader.curve(text).map(|curve| curve.coefficients().clone());
    check(reader, text, curve, |printer, value| printer.elements(value).to_string());
    if let Ok(modulus) = reader.modulus(text) {
        assert!(modulus.len() as u64 <= field.limits().max_base_degree + 1);
    }
    for top in [reader.tower(text), reader.extensions(text)].into_iter().flatten() {
        assert!(field.is_subfield_of(&top));
    }
    if let Ok(integer) = reader.integer(text) {
        assert_eq!(parse_integer(integer.to_string()), Ok(integer));
    }
    assert!(warnings.take().iter().all(|warning| warning.line() + warning.column() <= text.len() + 2));
}

fn check<T: PartialEq + Debug>(
    reader: Reader,
    text: &[u8],
    read: impl Fn(Reader, &[u8]) -> Result<T>,
    print: impl Fn(Printer, &T) -> String,
) {
    let shown = text.escape_ascii();
    match read(reader, text) {
        Ok(value) => {
            for (format, input) in FORMATS {
                let (printed, warnings) = (print(Printer::new(format), &value), Warnings::new());
                let read_back = read(reader.input(input).warnings(&warnings), printed.as_bytes());
                assert_eq!((read_back.as_ref(), warnings.take()), (Ok(&value), vec![]), "{shown} printed as {printed}");
            }
        }
        Err(Error::Parse(error)) => assert!(error.line() + error.column() <= text.len() + 2, "{shown}: {error}"),
        Err(Error::LimitExceeded { .. } | Error::SingularCurve) => {}
        Err(other) => panic!("{shown}: {other}"),
    }
}
