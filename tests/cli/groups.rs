//! The multiplicative group, many points, and the choice of instructions.

use crate::quoted::quoted_cases;
use crate::{answer, assert_fails, run, shell, success};
use serde_json::Value;

fn text(value: &Value) -> String {
    value.to_string().replace('"', "")
}

/// The options for the field of each case on each kernel, with integer values in and out.
fn fields(lines: &str) -> impl Iterator<Item = (Value, String)> {
    quoted_cases(lines).flat_map(|case| {
        let field = format!("-p {} --base {} --format int --input int", text(&case["p"]), text(&case["modulus"]));
        let kernels = &["packed", "flint", "flint-only"][usize::from(case["p"] != "2")..];
        kernels.iter().map(move |kernel| (case.clone(), format!("{field} --kernel {kernel}")))
    })
}

#[test]
fn known_groups() {
    for (case, field) in fields(include_str!("../vectors/groups.jsonl")) {
        let check = |command: &str, keys: &[&str], expected: &str| {
            let operands: String = keys.iter().map(|&key| format!(" {}", text(&case[key]))).collect();
            assert_eq!(
                answer(&format!("{command}{operands} {field}"), &[]),
                text(&case[expected]),
                "{command} {field}"
            );
        };
        check("generator", &[], "generator");
        check("order", &["a"], "order");
        check("nth-root -n", &["n", "nth_power"], "nth_root");
        // At 2^128 it takes minutes on a word for each coefficient.
        if case.get("log").is_some() && (case["modulus"].as_array().unwrap().len() < 128 || field.ends_with("packed")) {
            check("log", &["power", "a"], "log");
        }
    }
}

#[test]
fn known_evaluations() {
    for (case, field) in fields(include_str!("../vectors/evaluations.jsonl")) {
        let ([points, f, values], m) =
            (["points", "f", "values"].map(|key| text(&case[key])), case["basis"].as_array().unwrap().len());
        let list = |command: &str, operands: &[&str]| {
            format!("[{}]", answer(&format!("{command} {field}"), operands).replace('\n', ","))
        };
        assert_eq!(list(&format!("fft-points -m {m}"), &[]), points);
        assert_eq!([list(&format!("fft-evaluate -m{m}"), &[&f]), list("evaluate", &[&f, &points])], [&*values; 2]);
        let found = answer(&format!("interpolate {field}"), &[&points, &values]);
        assert_eq!(
            answer(&format!("fft-interpolate -m {m} --basis {} {field}", text(&case["basis"])), &[&values]),
            found
        );
        assert_eq!(list("evaluate", &[&found, &points]), values);
        assert_eq!(list(&format!("fft-extend -m {m} --to {m}"), &[&values]), values);
    }
}

#[test]
fn small_examples() {
    assert_eq!(answer("from-roots -p 7 1,2,2", &[]), answer("compose -p 7", &["x^3 + x^2", "x - 2"]));
    assert_eq!(
        answer("fft-extend -p 2 -d 4 -m 1 --to 3 --format int 0,1", &[]),
        answer("fft-points -p 2 -d 4 -m 3 --format int", &[])
    );
    assert_eq!(answer("nth-root -p 7 -n -2 2", &[]), "2");
    assert_eq!(answer("order -p 2 --base 0x11b --format hex 0x3", &[]), "0xff");
    // This tower is the primitive one, on another basis.
    assert_eq!(answer("generator -p 2 --generators [1,x1] --format int", &[]), "4");
}

#[test]
fn failures_name_their_causes_and_remedies() {
    let failures = [
        ("order -p 7 0", 1, "zero has no multiplicative order"),
        ("log -p 7 0 3", 1, "no logarithm"),
        ("log -p 7 3 2", 1, "not a power of the base"),
        ("nth-root -p 7 -n 3 2", 1, "not an n-th power"),
        ("nth-root -p 7 -n 0 2", 2, "must not be 0"),
        ("generator -p 7 --factors 2,5", 2, "the factor 5 is wrong"),
        ("generator -p 2 -d 137 --max-factor-bits 100", 2, "--factors gives known factors"),
        ("log -p 2 -d 31 --max-log-bits 30 x^2 x", 2, "--max-log-bits raises"),
        ("interpolate -p 7 1,2,1 0,0,0", 2, "repeated, at the indices 0 and 2"),
        ("interpolate -p 7 1,2 0,0,0", 2, "different lengths"),
        ("fft-points -p 3 -d 6 -m 4", 2, "degree 18"),
        ("fft-points -p 2 -d 4 -m 2 --basis 1,x", 2, "not a Cantor basis"),
        ("fft-evaluate -p 2 -d 4 -m 1 X^2", 2, "too long"),
    ];
    for (words, status, cause) in failures {
        assert_fails(run(words, &[]), status, cause);
    }
    assert_eq!(answer("generator -p 2 -d 137 --max-factor-bits 100 --factors 32032215596496435569", &[]), "x");
    assert_eq!(answer("log -p 2 -d 31 --max-log-bits 31 x^2 x", &[]), "2");
}

#[test]
fn the_variable_limits_the_instructions() {
    let with = |level: &str, words: &str| shell(&format!("FAAST_INSTRUCTIONS={level} \"$FAAST\" {words}"));
    let version = success(with("portable", "--version"));
    assert!(
        version.contains("packed kernel: portable\nodd p below 128: portable\nFAAST_INSTRUCTIONS: portable"),
        "{version}"
    );
    assert!(!success(with("avx2", "--version")).contains("AVX-512"));
    assert!(!success(with("pclmul", "--version")).contains("AVX"));
    for words in ["inv -p 2 -k 11 x^77+x+1", "inv -p 3 -k 6 x^77+x+1"] {
        for level in ["portable", "pclmul", "avx2", "AVX512"] {
            assert_eq!(success(with(level, words)), answer(words, &[]));
        }
    }
    assert_fails(with("sse9", "tower -p 2"), 2, "FAAST_INSTRUCTIONS is `sse9`");
}
