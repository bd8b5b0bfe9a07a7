//! What other programs print. The samples of PARI/GP 2.15, NTL 11.5 and FLINT 3.5 are their real output.

use crate::{arbitrary, f27, primitive};
use faast::num_bigint::BigInt;
use faast::text::{Format, Printer, Reader, parse_integer};
use faast::{Field, Polynomial};

const PARI_MODULUS: &str = "Mod(1, 3)*t^3 + Mod(2, 3)*t + Mod(1, 3)";

#[track_caller]
fn assert_element(field: &Field, text: impl AsRef<[u8]>, coefficients: &[u64]) {
    let shown = String::from_utf8_lossy(text.as_ref());
    let element = field.parse_element(&text).unwrap_or_else(|error| panic!("{shown}: {error}"));
    assert_eq!(element.coefficients(), coefficients, "{shown}");
}

#[test]
fn every_form_of_one_element() {
    let forms = [
        "[2 1 2]",
        "[2,1,2]",
        "[ 2, 1, 2 ]",
        "[2 1 2 0 0]",
        "[-1 1 -1]",
        "[5, -2, 300000000000000000000000000000000000000002]",
        "[2, 1, 2]~",
        "(2, 1, 2)",
        "Vecsmall([2, 1, 2])",
        "List([2, 1, 2])",
        "[Mod(2, 3), Mod(1, 3), Mod(-1, 3)]",
        "3 3  2 1 2",
        "3  -4 1 -1",
        "2*a^2+a+2",
        "-x^2+x-4",
        "2*z3^2 + z3 + 2",
        "2*$.1^2 + $.1 + 2",
        "K.1^5;",
        "2*α^2 + α + 2",
        "2*x**2 + x + 2",
        "2x^2 + x + 2",
        "2 x ^ 2 + 1 x + 2 x^0",
        "2 + x + x^2*2",
        "x + x^2 + 1 + x^2 + 1",
        "x^2 + -2*x - -x^2 + 2",
        "\u{2212}x² + x \u{2013} 1",
        "2·x^{2}\u{a0}+\u{a0}x + 2",
        "2(x + 1)(x + 1)",
        "2*(x + 1)^2",
        "x*x^4",
        "x^(-21)",
        "2^3*x^2 + x + 2",
        "%7 = 2*a^2 + a + 2",
        "Mod(2, 3)*x^2 + Mod(1, 3)*x + Mod(2, 3)",
        "Mod(Mod(2, 3)*t^2 + Mod(1, 3)*t + Mod(2, 3), Mod(1, 3)*t^3 + Mod(2, 3)*t + Mod(1, 3))",
        "Mod(t, t^3 - t + 1)^5",
        "\r\n\r\n2*x^2 +\r\n\r\n    x\r\n  + 2\r\n",
        "[2\n1\n2]\n",
        "3\n3  2 1\n2\n",
        "\u{1b}[0;35m2*a^2 + a + 2\u{1b}[0m\n",
        "1\\\n1*x^2 + x + 2",
        "\u{feff}[2 1 2]",
    ];
    for text in forms {
        assert_element(&f27(), text, &[2, 1, 2]);
    }
    for text in ["0", "[]", "[0]", "0 3", "Mod(0, 3)", "x - x", "3*x^7", "0^5", "-0"] {
        assert_element(&f27(), text, &[]);
    }
}

#[test]
fn utf16_in_either_order_with_or_without_a_mark() {
    for text in ["\u{feff}\u{2212}x^2 + x + 2\r\n", "[2 1 2]", "\u{2212}x^2 + x + 2"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_element(&f27(), text.encode_utf16().flat_map(order).collect::<Vec<_>>(), &[2, 1, 2]);
        }
    }
}

#[test]
fn exponents_beyond_the_degree_are_reduced() {
    // PARI/GP's values.
    assert_element(&f27(), "x^99999999999", &[2, 1]);
    assert_element(&f27(), format!("x^1{}", "0".repeat(30)), &[0, 2]);
    assert_element(&f27(), "x^-1", &[1, 0, 2]);
    assert_element(&f27(), "0^26 + (x - x)^2600000000000000000000000", &[]);

    for field in [primitive(2, 1, 7), primitive(5, 3, 1)] {
        let exponents: Vec<i64> = (0..400).chain([1000, 1001, 70_000, 1 << 40, i64::MAX]).collect();
        let text = exponents.iter().map(|e| format!("x^{e}")).collect::<Vec<_>>().join(" - ");
        let x = field.primitive_element();
        let expected = exponents[1..].iter().fold(field.one(), |sum, &e| sum - x.pow(e).unwrap());
        assert_eq!(field.parse_element(text).unwrap(), expected);
    }
}

#[test]
fn big_coefficients_modulo_a_big_prime() {
    let p = u64::MAX - 58;
    let field = Field::new(p, 2).unwrap();
    let big = BigInt::from(7).pow(300);
    let residue = u64::try_from(&big % p).unwrap();
    assert_element(&field, format!("{big}*x - 1"), &[p - 1, residue]);
    assert_element(&field, format!("[{}, -{big}]", u64::MAX), &[58, p - residue]);
    assert_eq!(parse_integer(format!(" -{big}\n")).unwrap(), -big);
}

#[test]
fn multivariate_forms() {
    let field = arbitrary();
    let expected = field.from_multivariate(&[1, 1, 0, 0, 1, 0, 1]).unwrap();
    let forms = [
        "x1*x2 + x2 + x0 + 1",
        "x2 x1 + x_2 + x₀ + 1",
        "x1x2 + x2 + x0^2",
        "[1 1 0 0 1 0 1]",
        "(x1 + 1)*x2 + (x0 + 1)",
        "(x2 + x1 + x0)^5",
        "Mod(Mod(Mod(Mod(1, 2), x0^2 + x0 + 1)*x1 + Mod(Mod(1, 2), x0^2 + x0 + 1), x1^2 - x1 + Mod(Mod(1, 2)*x0, \
         x0^2 + x0 + 1))*x2 + Mod(Mod(Mod(1, 2)*x0 + Mod(1, 2), x0^2 + x0 + 1), x1^2 - x1 + Mod(Mod(1, 2)*x0, x0^2 \
         + x0 + 1)), x2^2 - x2 + Mod(Mod(Mod(1, 2)*x0, x0^2 + x0 + 1)*x1 + Mod(Mod(0, 2), x0^2 + x0 + 1), x1^2 - x1 \
         + Mod(Mod(1, 2)*x0, x0^2 + x0 + 1)))",
    ];
    for text in forms {
        assert_eq!(field.parse_element(text).unwrap(), expected, "{text}");
    }
    assert_eq!(expected.to_string(), forms[0]);

    let base = field.base_field();
    for text in ["[[0,1],[0,0,0,1]]", "[[0 1] [0 0 0 1]]", "[x0, x0*x1]", "a, x0*x1", "x0\nx0*x1\n", "[0 1]\n[0 0 0 1]"]
    {
        assert_eq!(Reader::new(&base).tower(text).unwrap(), field, "{text}");
    }
    assert_eq!(Reader::new(&base).tower("[]").unwrap(), base);
}

#[test]
fn every_form_of_one_polynomial() {
    let field = f27();
    let coefficients = [&[0, 1][..], &[], &[2, 1, 2], &[], &[1]].map(|list| field.element(list));
    let expected = Polynomial::new(&field, &coefficients).unwrap();
    let pari = format!(
        "x^4 + Mod(Mod(2, 3)*t^2 + Mod(1, 3)*t + Mod(2, 3), {PARI_MODULUS})*x^2 + Mod(Mod(0, 3), {PARI_MODULUS})*x \
         + Mod(Mod(1, 3)*t, {PARI_MODULUS})"
    );
    let forms = [
        "X^4 + (2*x^2 + x + 2)*X^2 + x",
        "[[0 1] [] [2 1 2] [] [1]]",
        "[[0,1],[],[2,1,2],[],[1]]",
        "[a, 0, 2*a^2 + a + 2, 0, 1]",
        "x^4 + (2*z3^2 + z3 + 2)*x^2 + z3",
        "x^4 + $.1^5*x^2 + $.1",
        "x^4+(2*a^2+a+2)*x^2+(a)",
        "t^4+(2*a^2+a+2)*t^2+(a)",
        "5  2 3  0 1 0 3 3 3  2 1 2 0 3 1 3  1",
        "5  2 3  0 1 0 3 3  2 1 2 0 1 3  1",
        "(X^2 + a^5)*X*X + a",
        "(X^2 - a^5)^2 - a^10 + a",
        &pari,
    ];
    for text in forms {
        assert_eq!(field.parse_polynomial(text).unwrap_or_else(|error| panic!("{text}: {error}")), expected, "{text}");
    }
    assert_eq!(Reader::new(&field).indeterminate("u").polynomial("u^4 + x^5*u^2 + x").unwrap(), expected);
    for (format, text) in [Format::Poly, Format::Ntl, Format::Json].into_iter().zip(forms) {
        assert_eq!(Printer::new(format).polynomial(&expected).to_string(), text);
    }
    for text in ["x^2 + 2", "[2 0 1]", "3 3  2 0 1"] {
        assert_eq!(field.parse_polynomial(text).unwrap(), Polynomial::from_scalars(&field, &[2, 0, 1]));
    }
}

#[test]
fn moduli_are_not_reduced() {
    let field = Field::new(3, 1).unwrap();
    for text in [PARI_MODULUS, "4 3  1 2 0 1", "x^3+2*x+1", "[1 2 0 1]", "$.1^3 - $.1 + 1", "x(x - 1)(x + 1) + 1"] {
        assert_eq!(Reader::new(&field).modulus(text).unwrap(), [1, 2, 0, 1], "{text}");
    }
}

#[test]
fn curves() {
    let field = f27();
    let reader = Reader::new(&field);
    let expected = [&[0, 1][..], &[], &[], &[1], &[0, 0, 1]].map(|list| field.element(list));
    for text in ["[a, 0, 0, 1, a^2]", "(z3, 0, 0, 1, z3^2)", "[[0 1] [] [] [1] [0 0 1]]", "[[0,1], 0, 0, 1 3  1, x^2]"]
    {
        let curve = reader.curve(text).unwrap();
        assert_eq!(curve.coefficients(), &expected, "{text}");
        assert_eq!(curve.to_string(), "[x, 0, 0, 1, x^2]");
    }
    assert_eq!(reader.curve("[1 0 0 0 -1]").unwrap().to_string(), "[1, 0, 0, 0, 2]");
}

#[test]
fn printed_forms() {
    let field = f27();
    let elements = [field.element(&[1, 0, 2]), field.zero()];
    for (format, text) in
        [(Format::Poly, "2*x^2 + 1\n0"), (Format::Ntl, "[[1 0 2] []]"), (Format::Json, "[[1,0,2],[]]")]
    {
        assert_eq!(Printer::new(format).elements(&elements).to_string(), text);
    }
    assert_eq!(format!("{:>11}|", elements[0]), "  2*x^2 + 1|");
    for field in [&field, &primitive(2, 1, 6), &primitive(2, 3, 5)] {
        assert_eq!(Printer::default().modulus(field).to_string(), field.primitive_polynomial().to_string());
    }
    assert_eq!(field.primitive_polynomial().to_string(), "x^3 + 2*x + 1");
    assert_eq!(Polynomial::from(field.element(&[1, 1])).to_string(), "(x + 1)*X^0");
}
