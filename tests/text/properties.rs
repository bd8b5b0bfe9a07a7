//! What must hold for any text at all. The fuzz target checks the same.

use faast::text::{Format, Printer, Reader};
use faast::{Error, Field, Kernel, Limits, Result};
use std::fmt::Debug;

pub const FORMATS: [Format; 3] = [Format::Poly, Format::Ntl, Format::Json];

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
        build(u64::MAX - 58, 2, 0),
    ];
    let towers = [(build(2, 1, 0), "[1, x1 + 1, x1*x2]"), (build(3, 1, 1), "[x1^2 + 1]")];
    let towers = towers.map(|(base, generators)| Reader::new(&base.build().unwrap()).tower(generators).unwrap());
    builders.into_iter().map(|builder| builder.build().unwrap()).chain(towers).collect()
}

/// Every way of reading `text` gives an error that lies within it, or a value that is printed and read back equal.
pub fn check_any_text(field: &Field, text: &[u8]) {
    let reader = Reader::new(field);
    check(text, |text| reader.element(text), |printer, value| printer.element(value).to_string());
    check(text, |text| reader.elements(text), |printer, value| printer.elements(value).to_string());
    check(text, |text| reader.polynomial(text), |printer, value| printer.polynomial(value).to_string());
    let curve = |text: &[u8]| reader.curve(text).map(|curve| curve.coefficients().clone());
    check(text, curve, |printer, value| printer.elements(value).to_string());
    if let Ok(modulus) = reader.modulus(text) {
        assert!(modulus.len() as u64 <= field.limits().max_base_degree + 1);
    }
    if let Ok(top) = reader.tower(text) {
        assert!(field.is_subfield_of(&top));
    }
}

fn check<T: PartialEq + Debug>(text: &[u8], read: impl Fn(&[u8]) -> Result<T>, print: impl Fn(Printer, &T) -> String) {
    let shown = text.escape_ascii();
    match read(text) {
        Ok(value) => {
            for format in FORMATS {
                let printed = print(Printer::new(format), &value);
                assert_eq!(read(printed.as_bytes()).as_ref(), Ok(&value), "{shown} printed as {printed}");
            }
        }
        Err(Error::Parse(error)) => assert!(error.line() + error.column() <= text.len() + 2, "{shown}: {error}"),
        Err(Error::LimitExceeded { .. } | Error::SingularCurve) => {}
        Err(other) => panic!("{shown}: {other}"),
    }
}
