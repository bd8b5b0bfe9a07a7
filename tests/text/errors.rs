//! Malformed and ambiguous text gets its place and cause; oversized text gets a limit.

use crate::{arbitrary, f27};
use faast::text::Reader;
use faast::{Error, Field, Limits, Result};
use std::fmt::Debug;

#[track_caller]
fn assert_error<T: Debug>(result: Result<T>, place: (usize, usize), cause: &str) {
    let Err(Error::Parse(error)) = result else { panic!("expected `{cause}`, got {result:?}") };
    assert!(error.cause().contains(cause), "expected `{cause}`, got {error}");
    assert_eq!((error.line(), error.column()), place, "{error}");
}

#[track_caller]
fn assert_limit<T: Debug>(result: Result<T>, word: &str) {
    assert!(matches!(result, Err(Error::LimitExceeded { what, .. }) if what.contains(word)), "{result:?}");
}

#[test]
fn malformed_elements() {
    let cases = [
        ("", (1, 1), "found nothing"),
        ("x^2 +", (1, 6), "found nothing"),
        ("x^2 + + 1", (1, 7), "found `+`"),
        ("x^", (1, 3), "exponent"),
        ("x^2^", (1, 5), "exponent"),
        ("x^y", (1, 3), "exponent"),
        ("x 2", (1, 3), "found `2`"),
        ("x^2 x", (1, 5), "one variable"),
        ("x^2 + y", (1, 7), "second variable `y`"),
        ("x2 + x", (1, 6), "second variable"),
        ("x^2 + 1\r\n\r\nx + 1", (3, 1), "continue the line"),
        ("x^1\n2", (2, 1), "found `2`"),
        ("(x + 1", (1, 7), "expected `)`"),
        ("x + 1)", (1, 6), "found `)`"),
        ("null\n", (1, 1), "found `null`"),
        ("x/3", (1, 2), "division by zero"),
        ("1.5*x", (1, 1), "floating-point"),
        ("1e5", (1, 1), "floating-point"),
        ("0x38", (1, 1), "hexadecimal"),
        ("(x - x)^-1", (1, 9), "zero has no"),
        ("\u{feff}x² \u{2212} ?", (1, 6), "found `?`"),
        ("1\\\n2 + \0", (2, 5), "found `\\0`"),
        ("[1 0 1", (1, 7), "expected `]`"),
        ("[1 0 1]]", (1, 8), "nothing more"),
        ("[1,,1]", (1, 4), "an integer"),
        ("[1, 0,,]", (1, 7), "an integer"),
        ("[1, 0 1]", (1, 7), "mixes"),
        ("[1 - 1]", (1, 4), "an integer"),
        ("[1 x]", (1, 4), "found `x`"),
        ("[[1]]", (1, 2), "found `[`"),
        ("[1.5]", (1, 2), "floating-point number `1.5`"),
        ("1 0 1", (1, 3), "needs brackets"),
        ("3 2  1 0 1", (1, 3), "the modulus 3"),
        ("4 3  1 0 1", (1, 11), "length 4, but ends after 3"),
        ("2 3  1 0 1", (1, 10), "length 2"),
        ("99999999999999 3  1", (1, 20), "ends after 1"),
        ("Mod(1, 2)*x", (1, 8), "the modulus is 2, but the characteristic is 3"),
        ("[Mod(1, 9)]", (1, 9), "the modulus is 9"),
        ("Mod(1, 3*2)", (1, 8), "not that of the field"),
        ("Mod(t, t^3 - t + 2)", (1, 8), "not that of the field"),
        ("Mod(1)", (1, 6), "expected `,`"),
    ];
    for (text, place, cause) in cases {
        assert_error(f27().parse_element(text), place, cause);
    }
    assert_error(f27().parse_element(b"x +\n \x96 1"), (2, 2), "0x96 is not UTF-8");
    assert_error(f27().parse_element(b"\xff\xfex\0+"), (1, 2), "UTF-16");
}

#[test]
fn malformed_multivariate_forms() {
    let field = arbitrary();
    assert_error(field.parse_element("x1 + x"), (1, 6), "x0 to x2");
    assert_error(field.parse_element("x1 + x3"), (1, 6), "at most 2");
    assert_error(field.parse_element("[0 0 0 0 0 0 0 0 1]"), (1, 1), "longer than");
    let base = field.base_field();
    assert_error(Reader::new(&base).tower("[x0, x2]"), (1, 6), "at most 1");
    assert_error(Reader::new(&base).tower("[x0,\n x0]"), (2, 2), "trace 0");
}

#[test]
fn malformed_polynomials_and_lists() {
    let field = f27();
    let reader = Reader::new(&field);
    for (text, column) in [("a + 1", 1), ("y*x^2 + 1", 3), ("t^2 + a", 7), ("(x + 1)*t", 9), ("$.1^5*$.1", 1)] {
        assert_error(reader.polynomial(text), (1, column), "could be the indeterminate");
    }
    assert_error(reader.polynomial("X + a + b"), (1, 9), "third variable");
    assert_error(reader.polynomial("X^-1"), (1, 3), "negative");
    assert_error(reader.elements("[[1],,[2]]"), (1, 6), "an element");
    assert_error(reader.elements("[[1], [2]"), (1, 10), "expected `]`");
    assert_error(reader.elements(""), (1, 1), "an element");
    assert_error(reader.curve("[1, 0, 0, x]"), (1, 1), "five coefficients");
    assert_eq!(reader.curve("[0 0 0 0 0]").unwrap_err(), Error::SingularCurve);
}

#[test]
fn limits_come_before_allocation() {
    for field in [Field::new(2, 1).unwrap(), f27()] {
        let reader = Reader::new(&field);
        assert_limit(reader.modulus("x^99999999999 + 1"), "degree");
        assert_limit(reader.modulus("(x + 1)^300000"), "degree");
        assert_limit(reader.modulus("x^200000*x^200000"), "degree");
        assert_limit(reader.polynomial(format!("X^{}", "9".repeat(60))), "degree");
        assert_limit(reader.polynomial("X^4000000000"), "memory");
        assert_limit(reader.element("(".repeat(1_000_000)), "nesting");
        assert_limit(reader.element("Mod(".repeat(65)), "nesting");
        assert_limit(reader.tower(format!("[{}]", "[1] ".repeat(60))), "");
    }
}

#[test]
fn long_text_in_a_small_field_obeys_the_memory_limit() {
    let mut limits = Limits::default();
    limits.max_memory = 1 << 16;
    let field = Field::builder(3).degree(2).limits(limits).build().unwrap();
    let many = |piece: &str| piece.repeat(10_000);
    for text in [format!("[{}]", many("1 ")), format!("({}1)", many("x + ")), format!("{}1", many("x^9 + "))] {
        assert_limit(field.parse_element(text), "memory");
    }
    assert_limit(Reader::new(&field).elements(many("x\n")), "memory");
}

#[test]
fn raised_nesting_needs_no_stack() {
    let field = Field::builder(3).degree(2).limits(Limits::none()).build().unwrap();
    let text = format!("{}x{}", "(".repeat(200_000), ")".repeat(200_000));
    assert_eq!(field.parse_element(text).unwrap(), field.generator());
}
