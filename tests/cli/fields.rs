//! Fields of the user's own: roots and factors, embeddings, and general extensions.

use crate::{answer, assert_fails, cases, json, kernels, run};
use serde_json::{Value, json};

fn sorted(list: &Value) -> Vec<String> {
    let mut entries: Vec<String> = list.as_array().unwrap().iter().map(Value::to_string).collect();
    entries.sort();
    entries
}

#[test]
fn known_factors() {
    for case in cases(include_str!("../vectors/factors.jsonl")) {
        for kernel in kernels(&case) {
            let field = format!("-p {} --base {} --kernel {kernel}", case["p"], case["modulus"]);
            let factorization = json(&format!("factor {field} {}", case["f"]), &[]);
            assert_eq!(sorted(&factorization["factors"]), sorted(&case["factors"]), "{field}");
            assert_eq!(Some(&factorization["unit"]), case["f"].as_array().unwrap().last());
            assert_eq!(json(&format!("roots {field} {}", case["f"]), &[]), case["roots"], "{field}");
            assert_eq!(json(&format!("sqrt {field} {}", case["square"]), &[]), case["sqrt"], "{field}");
        }
    }
}

#[test]
fn known_embeddings() {
    for case in cases(include_str!("../vectors/embeddings.jsonl")) {
        for kernel in kernels(&case) {
            let (small, large) = (&case["subfield"], &case["modulus"]);
            let run = |command: String| json(&format!("{command} -p {} --kernel {kernel}", case["p"]), &[]);
            assert_eq!(run(format!("embed --base {small} --into {large} {}", case["a"])), case["image"]);
            assert_eq!(run(format!("restrict --base {small} --from {large} {}", case["image"])), case["a"]);
            for (command, key) in [
                ("coordinates", "coordinates"),
                ("trace", "trace"),
                ("norm", "norm"),
                ("minpoly", "minimal_polynomial"),
            ] {
                assert_eq!(run(format!("{command} --base {large} --subfield {small} {}", case["b"])), case[key]);
            }
        }
    }
}

#[test]
fn known_extensions() {
    for case in cases(include_str!("../vectors/extensions.jsonl")) {
        for kernel in kernels(&case) {
            let (p, base, extensions) = (&case["p"], &case["base_modulus"], &case["extensions"]);
            let field = format!("-p {p} --base {base} --extensions {extensions} --kernel {kernel}");
            let (a, b) = (&case["a"].to_string(), &case["b"].to_string());
            assert_eq!(json(&format!("mul {field}"), &[a, b]), case["product"]);
            assert_eq!(json(&format!("inv {field}"), &[a]), case["inverse"]);

            // Each format reads back, and so do the coefficients over the level below.
            for format in ["poly", "ntl", "int", "hex"] {
                let input = if matches!(format, "int" | "hex") { format } else { "auto" };
                let text = answer(&format!("inv {field} --format {format}"), &[a]);
                assert_eq!(json(&format!("inv {field} --input {input}"), &[&text]), case["a"]);
                let parts = answer(&format!("push-down {field} --format {format}"), &[a]);
                assert_eq!(json(&format!("lift-up {field} --input {input}"), &[&parts]), case["a"]);
            }
            let height = extensions.as_array().unwrap().len();
            let defining = json(&format!("minpoly {field} --over {} x{height}", height - 1), &[]);
            assert_eq!(defining, extensions[height - 1]);
        }
    }
}

#[test]
fn text_of_roots_and_factors() {
    let field = "-p 3 --base x^2+1";
    assert_eq!(answer(&format!("roots {field} X^2+1"), &[]), "x\n2*x");
    assert_eq!(answer(&format!("roots {field} X^3-X-1"), &[]), "[]");
    let factors = answer(&format!("factor {field} 2*X^2*(X-x)"), &[]);
    assert_eq!(factors, "unit: 2\nmultiplicity 2: X\nmultiplicity 1: X + 2*x");
    assert_eq!(json("factor -p 5 3", &[]), json!({"unit": [3], "factors": []}));
}

#[test]
fn roots_rise_on_the_printed_basis_even_in_a_tower_that_is_primitive() {
    let roots = answer("roots -p 2 --generators [1,x1] --format int X^16-X", &[]);
    assert!(roots.lines().map(|line| line.parse::<u32>().unwrap()).eq(0..16), "{roots}");
}

#[test]
fn no_answer_is_status_1() {
    assert_fails(run("sqrt -p 7 3", &[]), 1, "not a square");
    assert_fails(run("restrict -p 2 -d 2 --from x^4+x+1 x", &[]), 1, "not in the image");
}

#[test]
fn bad_fields_are_status_2() {
    for (words, cause) in [
        ("embed -p 2 -d 3 --into x^4+x+1 x", "divide"),
        ("embed -p 2 -d 2 --into x^4+1 x", "--into: the modulus is not irreducible"),
        ("trace -p 2 -d 4 --subfield x^3+x+1 x", "divide"),
        ("trace -p 2 -d 4 --subfield x^2+x+1 --to 0 x", "cannot be used"),
        ("roots -p 2 0", "is zero"),
        ("factor -p 2 []", "is zero"),
        ("tower -p 2 -d 1000 --conway", "Conway"),
        ("tower -p 2 --conway", "-d"),
        ("tower -p 2 --conway --base 0x7", "--base"),
        ("tower -p 2 --extensions [X^3+X+1]", "embed"),
        ("tower -p 2 --extensions [X^2+1]", "reducible"),
        ("tower -p 2 --extensions [X^2+X+1] -k 1", "-k"),
        ("tower -p 2 --tower nimber", "-k"),
        ("tower -p 3 --tower wiedemann -k 1", "p = 2"),
        ("tower -p 2 -d 3 --tower nimber -k 1", "starts at GF(2)"),
        ("tower -p 2 --tower nimber -k 50", "limit"),
        ("bench -p 2 --tower wiedemann -k 3", "--generators"),
    ] {
        assert_fails(run(words, &[]), 2, cause);
    }
}
