//! What people type or paste has one of three outcomes: its meaning, the manual's value with a warning, or a refusal.

use crate::primitive;
use faast::num_bigint::BigInt;
use faast::text::{Format, Input, Printer, Reader, Remedy, Warnings, parse_integer};
use faast::{Element, Error, Field, Polynomial, Result};
use std::fmt::Debug;

const AS_INT: Option<Remedy> = Some(Remedy::Input(Input::Int));
const AS_HEX: Option<Remedy> = Some(Remedy::Input(Input::Hex));

fn aes() -> Field {
    Field::with_modulus(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]).unwrap()
}

fn int(field: &Field, value: u32) -> Element {
    field.from_integer(&value.into()).unwrap()
}

fn polynomial(field: &Field, values: &[u32]) -> Polynomial {
    Polynomial::new(field, &values.iter().map(|&value| int(field, value)).collect::<Vec<_>>()).unwrap()
}

/// The value of a text, and the remedies of its warnings.
#[track_caller]
fn outcome<T>(reader: Reader, text: &str, read: impl Fn(Reader, &str) -> Result<T>) -> (T, Vec<Option<Remedy>>) {
    let warnings = Warnings::new();
    let value = read(reader.warnings(&warnings), text).unwrap_or_else(|error| panic!("{text}: {error}"));
    (value, warnings.take().iter().map(|warning| warning.remedy()).collect())
}

#[track_caller]
fn assert_reads<T: PartialEq + Debug>(
    reader: Reader,
    read: fn(Reader, &str) -> Result<T>,
    expected: T,
    texts: &[&str],
) {
    for text in texts {
        let (value, warnings) = outcome(reader, text, read);
        assert_eq!((&value, warnings), (&expected, vec![]), "{text}");
    }
}

#[track_caller]
fn assert_refuses<T: Debug>(reader: Reader, read: fn(Reader, &str) -> Result<T>, cause: &str, texts: &[&str]) {
    for text in texts {
        let result = read(reader, text);
        assert!(result.as_ref().is_err_and(|error| error.to_string().contains(cause)), "{text}: {result:?}");
    }
}

fn element(reader: Reader, text: &str) -> Result<Element> {
    reader.element(text)
}

fn elements(reader: Reader, text: &str) -> Result<Vec<Element>> {
    reader.elements(text)
}

fn poly(reader: Reader, text: &str) -> Result<Polynomial> {
    reader.polynomial(text)
}

fn modulus(reader: Reader, text: &str) -> Result<Vec<u64>> {
    reader.modulus(text)
}

fn curve(reader: Reader, text: &str) -> Result<[Element; 5]> {
    reader.curve(text).map(|curve| curve.coefficients().clone())
}

fn tower(reader: Reader, text: &str) -> Result<Field> {
    reader.tower(text)
}

#[test]
fn integer_values_in_each_input_form() {
    let field = aes();
    let forms: [(Input, &[&str]); 5] = [
        (
            Input::Auto,
            &[
                "0x53",
                "0X53",
                "0x00_53",
                "0x0000\n0053",
                "0x 53",
                "0x50 ⊕ 0x3",
                "0b1010011",
                "0B0101_0011",
                "0o123",
                "0x50 + 0x03",
                "0x02^6 + 0x13",
            ],
        ),
        (Input::Int, &["83", "083", "83.0", "0x53", "0b1010011", "\"83\"", "[1 1 0 0 1 0 1]", "x^6 + x^4 + x + 1"]),
        (Input::Hex, &["53", "0x53", "00 00\n5 3", "00:53", "x^6 + x^4 + x + 1"]),
        (Input::Ntl, &["0x35", "35", "0x3500", "[1 1 0 0 1 0 1]"]),
        (Input::HighestFirst, &["[1 0 1 0 0 1 1]", "(0, 1, 0, 1, 0, 0, 1, 1)", "7 2  1 1 0 0 1 0 1", "0x53"]),
    ];
    for (input, texts) in forms {
        assert_reads(Reader::new(&field).input(input), element, int(&field, 0x53), texts);
        assert_eq!(input.to_string().parse(), Ok(input));
    }
    let reader = Reader::new(&field);
    assert_reads(reader.input(Input::Hex), element, int(&field, 0xb1), &["0b1", "B1"]);
    assert_refuses(reader, element, "below 2^8", &["0x100", "GF(256)"]);
    assert_refuses(reader, element, "no number", &["0o19", "0xg1", "0x1O", "0x1.8"]);
    assert_refuses(reader, element, "exclusive or", &["0x53 ^ 0xca"]);

    let pair = vec![int(&field, 0x1b), int(&field, 0x10)];
    assert_reads(
        reader,
        elements,
        pair.clone(),
        &["[0x1b 0x10]", "{0x1b, 0x10,}", "0x1b\n0x10", "GF([27, 16], order=2^8)"],
    );
    assert_reads(
        reader.input(Input::Int),
        elements,
        pair.clone(),
        &["[27 16]", "27, 16", "array([27, 16], dtype=uint8)"],
    );
    assert_reads(reader.input(Input::Hex), elements, pair, &["[1b 10]", "[00 1b, 10]", "1b\n10"]);

    let odd = Field::new(5, 3).unwrap();
    assert_reads(Reader::new(&odd).input(Input::Int), element, odd.element(&[3, 1, 3]), &["83", "0x53"]);
    assert_refuses(Reader::new(&odd), element, "input form `int`", &["0x53", "0b11", "1 + 0x2"]);
}

#[test]
fn moduli_in_each_input_form() {
    let (field, prime) = (aes(), Field::new(3, 1).unwrap());
    let reader = Reader::new(&field);
    let texts = ["0x11B", "f(x) = x^8 + x^4 + x^3 + x + 1", "x^8 = x^4 + x^3 + x + 1", "t^8 + t^4 + t^3 + t + 1 == 0"];
    assert_reads(reader, modulus, field.modulus(), &texts);
    let texts = ["x_1^8+x_1^4+x_1^3+x_1+Z(2)^0", "Pol([1,0,0,0,1,1,0,1,1])", "Poly(x^8 + x^4 + x^3 + x + 1, GF(2))"];
    assert_reads(reader, modulus, field.modulus(), &texts);
    for (input, text) in
        [(Input::Int, "283"), (Input::Hex, "11b"), (Input::Ntl, "0xb11"), (Input::HighestFirst, "[1 0 0 0 1 1 0 1 1]")]
    {
        assert_reads(reader.input(input), modulus, field.modulus(), &[text]);
    }
    assert_reads(reader, modulus, vec![1; 5], &["(x^5 - 1)/(x - 1)"]);
    assert_reads(Reader::new(&prime).input(Input::Int), modulus, vec![1, 2, 0, 1], &["34"]);
    assert_refuses(
        reader,
        modulus,
        "exponents",
        &["[163,7,6,3,0]", "(8, 4, 3, 1, 0)", "[0 1 3 4 8]", "[8.0, 4.0, 3.0, 1.0, 0.0]", "{8, 4, 3, 1, 0}"],
    );
    assert_refuses(Reader::new(&prime), modulus, "exponents", &["[97, 12, 0]"]);
    assert_refuses(reader, modulus, "input form", &["283", "11B", "1b"]);
    assert_refuses(reader, modulus, "a polynomial", &["conway"]);
    assert_refuses(reader, modulus, "remainder", &["x^5/(x - 1)"]);
    assert_eq!(outcome(reader, "[163, 7, 6, 3]", modulus), (vec![1, 1, 0, 1], vec![None]));
    let backwards = outcome(Reader::new(&prime), "[1, 0, 1, 2]", modulus);
    assert_eq!(backwards, (vec![1, 0, 1, 2], vec![Some(Remedy::Input(Input::HighestFirst))]));
}

#[test]
fn doubtful_text_keeps_its_value_and_warns() {
    let field = aes();
    let cases = [
        ("219", 1, AS_INT),
        ("1010011", 1, AS_INT),
        ("83*202", 0, AS_INT),
        ("K(83)", 1, AS_INT),
        ("np.uint8(83)", 1, AS_INT),
        ("219L", 2, AS_INT),
        ("ca", 2, AS_HEX),
        ("1B", 2, AS_HEX),
        ("53h", 2, AS_HEX),
        ("[7, 1, 0]", 3, None),
        ("[83, 202]", 1, None),
        ("ca + 1", 3, None),
        ("input", 2, None),
        ("z4", 2, None),
        ("x2 + 1", 3, None),
        ("F.1^2", 4, Some(Remedy::Conway)),
        ("K.gen()", 2, Some(Remedy::Conway)),
        ("$.1", 2, Some(Remedy::Conway)),
        ("z8 + 1", 3, Some(Remedy::Conway)),
    ];
    for (text, value, remedy) in cases {
        assert_eq!(outcome(Reader::new(&field), text, element), (int(&field, value), vec![remedy]), "{text}");
    }
    for text in ["X^2 + 219*X + 1", "[1, 219, 1]"] {
        assert_eq!(outcome(Reader::new(&field), text, poly), (polynomial(&field, &[1, 1, 1]), vec![AS_INT]), "{text}");
    }
    assert_reads(Reader::new(&field), element, field.generator(), &["a", "alpha", "3*x + 2", "foo^1", "x0"]);

    let prime = Field::new(7, 1).unwrap();
    assert_reads(Reader::new(&prime), element, prime.scalar(2), &["219", "-5", "1/4"]);
    assert_eq!(outcome(Reader::new(&prime), "x", element), (prime.one(), vec![None]));
}

#[test]
fn x_may_have_been_the_generator() {
    let field = Field::conway(2, 8).unwrap();
    let reader = Reader::new(&field);
    for text in ["Q^2 + x*Q + x^4 + x^3", "x^4 + x^3 + x*t + t^2", "u^2 + x", "x + Z^2", "w^2 + x*w + x^4"] {
        assert_eq!(outcome(reader, text, poly).1, [None], "{text}");
    }
    assert_reads(reader, poly, polynomial(&field, &[24, 2, 1]), &["X^2 + x*X + x^4 + x^3"]);
    assert_reads(reader, poly, polynomial(&field, &[2, 0, 1]), &["x^2 + z8", "x^2 + a", "a + x^2", "x^2 + t"]);
    assert_reads(reader, poly, polynomial(&field, &[1, 2]), &["t*x + 1", "x*a + 1", "1 + z*x"]);
}

#[test]
fn a_number_as_a_polynomial_over_the_prime_field() {
    let field = Field::new(2, 1).unwrap();
    for text in ["1100101", "283"] {
        assert_eq!(outcome(Reader::new(&field), text, poly), (Polynomial::one(&field), vec![AS_INT]), "{text}");
    }
    assert_reads(Reader::new(&field), poly, Polynomial::one(&field), &["1"]);
    assert_refuses(Reader::new(&field), modulus, "write 0b100011011", &["100011011"]);
}

#[test]
fn words_are_no_variables() {
    let field = aes();
    let reader = Reader::new(&field);
    assert_refuses(
        reader,
        element,
        "a value",
        &["True", "FALSE", "fail", "NULL", "nil", "NA", "-inf", "Infinity", "1_000"],
    );
    assert_refuses(reader, element, "unknown function", &["sqrt(2)", "GF256(219)", "Q(5)"]);
    assert_refuses(
        reader,
        element,
        "input form `hex`",
        &["D7B945A742485E3A", "00000001 D7B945A7", "de ad", "0b102", "de:ad"],
    );
    assert_refuses(Reader::new(&Field::new(3, 30).unwrap()), element, "input form `hex`", &["12345a789"]);
    assert_refuses(reader, element, "brackets", &["1, 0, 1"]);
    assert_refuses(reader, element, "Sage", &["GF(2)(1)"]);
}

#[test]
fn operands_that_name_the_generator_differently() {
    let (field, warnings) = (aes(), Warnings::new());
    let reader = Reader::new(&field).warnings(&warnings);
    for (text, count) in [("w2", 0), ("w2 + 1", 0), ("0x53", 0), ("w4 +", 0), ("\n w4", 1)] {
        let _ = reader.element(text);
        let taken = warnings.take();
        assert_eq!(taken.len(), count, "{text}");
        assert!(taken.iter().all(|w| w.cause().contains("`w2` and `w4`") && (w.line(), w.column()) == (2, 2)));
    }
    assert_eq!(outcome(Reader::new(&field), "[a, b, c]", elements).1, [None]);
}

#[test]
fn wrappers_of_other_programs() {
    let field = aes();
    let reader = Reader::new(&field);
    let texts = [
        "GF(11)",
        "GF(11, order=2^8)",
        "GF(11, order=256)",
        "GF(x^3 + x + 1, order=2^8)",
        "GF(1 + x + x^3)",
        "K.from_integer(11)",
        "F.fetch_int(8) + GF(3)",
        "K([1, 1, 0, 1])",
        "F![1, 1, 0, 1]",
        "Poly(x^3 + x + 1, GF(2))",
        "galois.Poly([1, 0, 1, 1], field=GF(2))",
        "Poly(x**3 + x + 1, x, modulus=2)",
        "Poly(x**3 + x + 1, x, domain='GF(2)')",
        "nmod_poly([1, 1, 0, 1], 2)",
        "fmpz_mod_poly([1, 1, 0, 1], fmpz_mod_poly_ctx(2))",
        "[nmod(1, 2), fmpz(1), fmpz_mod(0, 2), np.int64(1)]",
        "array([1, 1, 0, 1], dtype=uint8)",
        "np.array([1., 1., 0., 1.])",
        "poly1d([1, 0, 1, 1])",
        "vector(GF(2), [1, 1, 0, 1])",
        "Polrev([1, 1, 0, 1])",
        "[ Z(2)^0, Z(2)^0, 0*Z(2), Z(2)^0 ]",
    ];
    assert_reads(reader, element, int(&field, 11), &texts);
    assert_refuses(reader, element, "size of the field", &["GF(11, order=2^4)", "nmod_poly([1], 3)", "Poly(x, GF(3))"]);
    assert_refuses(reader, element, "highest-first", &["GF([1, 0, 1, 1], order=2)"]);
    let texts = [
        "Poly(x^2 + 219x + 3, GF(2^8))",
        "Poly([1, 219, 3], field=GF(2^8))",
        "X^2 + 0xdb*X + GF(3)",
        "t^2 + 0xdb t + 0x3",
    ];
    assert_reads(reader, poly, polynomial(&field, &[3, 219, 1]), &texts);
    assert_reads(reader, poly, polynomial(&field, &[2, 2, 1]), &["Y² + tY + t", "X^2 + aX + a", "X^2 = xX + x"]);
}

#[test]
fn gap_needs_a_conway_field() {
    // GAP's own values.
    let conway = Field::conway(2, 8).unwrap();
    let reader = Reader::new(&conway);
    assert_reads(reader, element, int(&conway, 3), &["Z(2^8)^25", "Z(256)^25", "Z(2,8)+Z(2)^0", "F.1^25", "z8 + 1"]);
    for degree in [2, 4] {
        let root = reader.element(format!("Z(2^{degree})")).unwrap();
        let modulus = Field::conway(2, degree).unwrap().modulus();
        assert!(Polynomial::from_scalars(&conway, &modulus).evaluate(&root).unwrap().is_zero());
    }
    assert_reads(reader, poly, polynomial(&conway, &[1, 2, 1]), &["x_1^2+Z(2^8)*x_1+Z(2)^0"]);
    assert_refuses(reader, element, "subfield", &["Z(2^3)", "Z(3)", "Z(0)", "Z(1)"]);
    assert_refuses(Reader::new(&aes()), element, "Conway", &["Z(2^8)^25", "Z(2^4)"]);
    let odd = Field::new(7, 2).unwrap();
    assert_reads(Reader::new(&odd), element, odd.scalar(2), &["Z(7)^2"]);
}

#[test]
fn a_primitive_tower_names_its_generators() {
    for field in [primitive(2, 1, 3), primitive(3, 2, 2)] {
        let x = |level| field.at_height(level).unwrap().generator().coerce(&field).unwrap();
        let (reader, top) = (Reader::new(&field), field.height());
        assert_reads(reader, element, x(1), &["x1", "x_1", "x₁"]);
        assert_reads(reader, element, x(0) * x(1) + x(top).square(), &[&format!("x0x1 + x{top}^2"), "x0*x1 + x^2"]);
        assert_reads(reader, poly, Polynomial::new(&field, &[x(2), x(1)]).unwrap(), &["x1*t + x2", "x1X + x2"]);
        assert_eq!(outcome(reader, "x7", element), (x(top), vec![None]));
    }
}

#[test]
fn division_and_computed_exponents() {
    let field = Field::new(5, 6).unwrap();
    let (reader, x) = (Reader::new(&field), field.generator());
    assert_reads(
        reader,
        element,
        x.inverse().unwrap(),
        &["1/x", "x⁻¹", "x/x^2", "2/(2*x)", "1/x^2*x", "x^(1-2)", "1 ÷ x"],
    );
    assert_reads(
        reader,
        element,
        x.pow(25).unwrap(),
        &["x^(5^2)", "x^5^2", "x**5**2", "x^{5·5}", "x^(100/4)", "x^25.0"],
    );
    assert_reads(reader, element, x.pow(651).unwrap(), &["x^((5^6 - 1)/(5^2 - 1))", "x^((5**6 - 1) // 24)"]);
    assert_refuses(reader, element, "division by zero", &["1/0", "x/5", "1/(x - x)", "x^(1/0)"]);
    assert_refuses(reader, element, "multiply or divide", &["1/2x", "1/x(x + 1)"]);
    assert_refuses(reader, element, "remainder", &["x^(1/2)"]);
    assert_refuses(reader, element, "found `/`", &["x^3 // x", "x // (x + 1)"]);
}

#[test]
fn arithmetic_in_integers() {
    let cases = [
        ("2**31-1", (1 << 31) - 1),
        ("(1 << 61) - 1", (1 << 61) - 1),
        ("p = 0xffff_0001;", 0xffff_0001),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("100 - 10 - 1", 89),
        ("64/4/2*3", 24),
        ("15624 // 24 # a cofactor", 651),
        ("(-1)^(10^30) + 0^0", 2),
        ("1.2e+01", 12i64),
    ];
    for (text, value) in cases {
        assert_eq!(parse_integer(text), Ok(BigInt::from(value)), "{text}");
    }
    for text in ["2^-1", "7/2", "5\n-3", "1e5", "1.23457E+11", "9007199254740993.0", "1,000", "1 000", "(1", "16#53"] {
        assert!(matches!(parse_integer(text), Err(Error::Parse(_))), "{text}");
    }
    let field = aes();
    for text in ["2^2^2^2^2^2", "9^9^9", "1 << 2^40", &"(".repeat(100), &"1^".repeat(100_000), &"2^200000*".repeat(9)] {
        assert!(matches!(parse_integer(text), Err(Error::LimitExceeded { .. })), "{text}");
        assert!(matches!(field.parse_element(format!("x^({text})")), Err(Error::LimitExceeded { .. })), "{text}");
    }
}

#[test]
fn curves_as_pairs_and_equations() {
    let prime = Field::new(43, 1).unwrap();
    let texts = [
        "[1, 5]",
        "y^2 = x^3 + x + 5",
        "E: y² = x³ + 1x + 48 (mod 43)",
        "2*Y^2 - 2*X^3 == 2*X + 10",
        "x^3 + x + 5 = y^2",
        "EllipticCurve(GF(43), [1, 5])",
        "ellinit([0, 0, 0, 1, 5], 43)",
        "Elliptic Curve defined by y^2 = x^3 + x + 5 over Finite Field of size 43",
        "Elliptic Curve defined by y^2 = x^3 + x + 5 over GF(43)",
    ];
    let reader = Reader::new(&prime);
    assert_reads(reader, curve, [0, 0, 0, 1, 5].map(|a| prime.scalar(a)), &texts);
    assert_reads(reader, curve, [1, 2, 3, 4, 6].map(|a| prime.scalar(a)), &["y^2 + xy + 3y = x^3 + 2x^2 + 4x + 6"]);
    let texts =
        ["y^2 = x^5 + x^3 + 1", "y^2 = 2*x^3 + 1", "x^10 = x^3 + 1", "y^2 + x^2*y = x^3 + 1", "y^2 = x^999999999"];
    assert_refuses(reader, curve, "an equation", &texts);
    assert_refuses(reader, curve, "size of the field", &["y^2 = x^3 + x + 5 over GF(47)"]);

    let field = aes();
    let texts =
        ["y^2 + xy = x^3 + ax^2 + (a + 1)", "Y^2 + X*Y = X^3 + x*X^2 + x + 1", "y^2 + x*y = x^3 + 0x2*x^2 + 0x3"];
    assert_reads(Reader::new(&field), curve, [1, 2, 0, 0, 3].map(|a| int(&field, a)), &texts);
    assert_eq!(outcome(Reader::new(&field), "y^2 + x*y = x^3 + (x^2 + x)", curve).1, [None]);
}

#[test]
fn a_defining_equation_in_place_of_a_generator() {
    let base = Field::with_modulus(2, &[1, 1, 0, 0, 1]).unwrap();
    let (reader, first) = (Reader::new(&base), base.extend_by(&int(&base, 8)).unwrap());
    let texts = ["[X^2 + X + x0^3]", "[y^2 + y + a^3]", "[x1^2 + x1 = x0^3]", "[X^2 - X - 0x8]", "[x0^3]", "[a^3]"];
    assert_reads(reader, tower, first.clone(), &texts);
    let second = Reader::new(&first).tower("[x0^3*x1]").unwrap();
    assert_reads(reader, tower, second, &["[x0^3, X^2 + X + x0^3*x1]"]);
    let extended = reader.extensions("[Y^2 + Y + t^3, x2^2 + x2 + x0^3*x1]").unwrap();
    assert_eq!(extended.defining_polynomial().to_string(), "X^2 + X + x0^3*x1");
    assert_refuses(reader, tower, "extensions", &["[x0^3, X^2 + x1*X + 1]", "[t^2 + t]"]);

    let odd = Field::with_modulus(3, &[1, 0, 1]).unwrap();
    let as_element = Reader::new(&odd).tower("[x0^3 - x0 - 1]").unwrap();
    assert_eq!(outcome(Reader::new(&odd), "[rho^3 - rho - 1]", tower), (as_element, vec![Some(Remedy::Extensions)]));
}

#[test]
fn what_files_collect() {
    let field = Field::new(3, 3).unwrap();
    let texts = [
        "# an élément, isn't it\n[2, 1, 2]",
        "[2, # constant\r 1, // x\n 2] /* two\nlines */",
        "% Matlab\n[2 1 2]",
        "2*x^2 + x + 2 \\\\ from PARI",
        "2*x^2 + x + 2 // an element",
        "```python\n[2, 1, 2]\n```\n",
        "~~~\n[2, 1, 2]\n~~~",
        "`2*x^2 + x + 2`",
        "```2*x^2 + x + 2```",
        "[2, 1, 2,],",
        "(2, 1, 2,)",
        "[2E+00; 1; 2];",
        "{2, 1, 2};",
        "['2', \"1\", “2”]",
        "\"2*x^2 + x + 2\"",
        "\"3 3  2 1 2\"",
        "[2.0, 1., 2.000000000000000000e+00]",
        "2.0*x**2 + 1.0*x + 2.0",
        "b := 2*x^2 + x + 2;;",
        "sage: b = [2, 1, 2]",
        "Out[3]: [2, 1, 2]\r\n\u{1a}",
    ];
    assert_reads(Reader::new(&field), element, field.element(&[2, 1, 2]), &texts);
    let texts =
        ["[1'000]", "[\"1,0\", \"1\"]", "[\"1\", \"\"]", "[\"1 0\" \"1\"]", "x'", "x /* open", "# x", "x % 2", "[0.5]"];
    assert_refuses(Reader::new(&field), element, "line 1", &texts);
    assert_refuses(Reader::new(&field), elements, "found `#`", &["#DIV/0!\n1", "1\n#N/A\n2", "1,#NAME?"]);
    assert_refuses(Reader::new(&field), elements, "found `;`", &["[1, 0; 0, 1]", "1,0;2,0"]);
    assert_refuses(Reader::new(&field), element, "line 2, column 13", &["# é\nx /* é */ + ?"]);
}

#[test]
fn integer_values_are_printed_on_the_basis_in_use() {
    let field = aes();
    let (int_form, hex_form) = (Printer::new(Format::Int), Printer::new(Format::Hex));
    assert_eq!(hex_form.elements(&[int(&field, 0x53), field.zero()]).to_string(), "0x53\n0x0");
    assert_eq!(int_form.modulus(&field).to_string(), "283");
    assert_eq!(hex_form.polynomial(&polynomial(&field, &[3, 0, 0xdb])).to_string(), "[0x3, 0x0, 0xdb]");
    let tower = primitive(3, 1, 2);
    let x1 = Reader::new(&tower).multivariate().input(Input::Int).element("3").unwrap();
    assert_eq!(x1, tower.parse_element("x1").unwrap());
    assert_eq!(int_form.multivariate().element(&x1).to_string(), "3");
    assert_eq!(int_form.integer_value(&x1), x1.to_integer());
}
