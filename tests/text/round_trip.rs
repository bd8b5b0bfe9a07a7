//! Seeded tests: printed values, random expressions, and damaged text.

use crate::primitive;
use crate::properties::{FORMATS, INPUTS, check_any_text, fields};
use faast::text::{Printer, Reader};
use faast::{Element, Field, Polynomial};
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

/// Often 0, 1 or a generator, which are printed in their own ways.
fn element(field: &Field, rng: &mut StdRng) -> Element {
    match rng.random_range(0..6) {
        small @ 0..3 => field.scalar(small),
        3 => field.generator(),
        _ => field.random(rng),
    }
}

#[test]
fn printed_values_read_back_equal() {
    let rng = &mut StdRng::seed_from_u64(1);
    for field in fields() {
        for (length, (format, input)) in (0..75).map(|round| round / 5 % 5).zip(FORMATS.into_iter().cycle()) {
            let (printer, reader) = (Printer::new(format), Reader::new(&field).input(input));
            for (printer, reader) in [(printer, reader), (printer.multivariate(), reader.multivariate())] {
                let list: Vec<Element> = (0..length).map(|_| element(&field, rng)).collect();
                for a in &list {
                    assert_eq!(&reader.element(printer.element(a).to_string()).unwrap(), a);
                }
                assert_eq!(reader.elements(printer.elements(&list).to_string()).unwrap(), list);
                let polynomial = Polynomial::new(&field, &list).unwrap();
                assert_eq!(reader.polynomial(printer.polynomial(&polynomial).to_string()).unwrap(), polynomial);
            }
        }
    }
}

#[test]
fn long_elements_read_back_in_any_order() {
    let rng = &mut StdRng::seed_from_u64(2);
    for field in [primitive(2, 1, 17), primitive(11, 1, 4)] {
        let a = field.random(rng);
        for (format, input) in FORMATS {
            assert!(
                Reader::new(&field).input(input).element(Printer::new(format).element(&a).to_string()).unwrap() == a
            );
        }
        let text = a.to_string();
        let mut terms: Vec<&str> = text.split(" + ").collect();
        terms.shuffle(rng);
        assert!(field.parse_element(terms.join("\n+")).unwrap() == a);
    }
}

/// A random sum of products, and its value by the library's operators.
fn expression(variables: &[(String, Polynomial)], depth: u32, rng: &mut StdRng) -> (String, Polynomial) {
    let field = variables[0].1.field();
    let (mut text, mut sum) = (String::new(), Polynomial::zero(field));
    for _ in 0..rng.random_range(1..4) {
        let scalar = rng.random_range(0..9);
        let (mut term, mut product) = (scalar.to_string(), Polynomial::from(field.scalar(scalar)));
        for _ in 0..rng.random_range(0..3) {
            let (name, base) = match depth > 0 && rng.random_bool(0.4) {
                true => expression(variables, depth - 1, rng),
                false => variables.choose(rng).unwrap().clone(),
            };
            let name = if name.contains(' ') { format!("({name})") } else { name };
            let exponent = *[1, 1, 1, 0, 2, 3].choose(rng).unwrap();
            term += &if exponent == 1 { format!("*{name}") } else { format!("*{name}^{exponent}") };
            product *= base.pow(exponent).unwrap();
        }
        let negative = rng.random();
        text += &format!(" {} {term}", if negative { '-' } else { '+' });
        sum += if negative { -product } else { product };
    }
    (text, sum)
}

#[test]
fn random_expressions_agree_with_the_operators() {
    let rng = &mut StdRng::seed_from_u64(3);
    for field in fields() {
        let levels =
            std::iter::successors(Some(field.clone()), |level| level.ground_field().filter(|_| level.height() > 0));
        let named = |level: Field| (format!("x{}", level.height()), level.generator().coerce(&field).unwrap().into());
        let mut variables: Vec<(String, Polynomial)> = match field.is_primitive() && field.degree() > 1 {
            true => vec![("a".into(), field.primitive_element().into())],
            false => levels.map(named).collect(),
        };
        let reader = if variables[0].0 == "a" { Reader::new(&field) } else { Reader::new(&field).multivariate() };
        for _ in 0..100 {
            let (text, value) = expression(&variables, 2, rng);
            assert_eq!(reader.element(&text).unwrap(), value.coefficient(0), "{text}");
        }
        variables.push(("X".into(), Polynomial::variable(&field)));
        for _ in 0..100 {
            let (text, value) = expression(&variables, 2, rng);
            assert_eq!(reader.indeterminate("X").polynomial(&text).unwrap(), value, "{text}");
        }
    }
}

#[test]
fn damaged_text_is_refused_or_reads_back() {
    let seeds = [
        "x^2 + 2*x - 1",
        "(x1 + 1)*x2 + x0*x1^3",
        "(a + 1)*X^2 + a^77*X",
        "[[1 0 1] [] [0 1]]",
        "[1, x, Mod(1, 3), [0,1], 0]~",
        "3 2  1 0 1",
        "2  2 3  0 1 0 3",
        "Mod(Mod(1, 2)*t, t^2 + t + 1)*y**2",
        "GF(3, order=2^4) + 0x5/Z(4)^(2^3 - 1)",
        "Poly([1.0, 0, '1',], GF(2)) # a comment",
        "y^2 + xy = x^3 + a*x + 1 over GF(2)",
        "[X^2 + X + 1, y^2 + x1*y + 1]",
        "1b a8",
    ];
    let pieces = [
        "(",
        ")",
        "[",
        "]",
        ",",
        " ",
        "\n",
        "-",
        "^",
        "*",
        "0",
        "99999999999",
        "x",
        "Mod(",
        "²",
        "\\\n",
        "\0",
        "$.",
        "/",
        "=",
        "\"",
    ];
    let rng = &mut StdRng::seed_from_u64(4);
    for field in fields() {
        for _ in 0..1500 {
            let mut text = seeds.choose(rng).unwrap().as_bytes().to_vec();
            for _ in 0..rng.random_range(0..4) {
                let start = rng.random_range(0..=text.len());
                let end = text.len().min(start + rng.random_range(0..3));
                let piece = if rng.random_bool(0.3) { "" } else { pieces.choose(rng).unwrap() };
                text.splice(start..end, piece.bytes());
            }
            check_any_text(&field, *INPUTS.choose(rng).unwrap(), &text);
        }
    }
}
