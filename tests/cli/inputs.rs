//! What people type: the three outcomes, through the command.

use crate::{answer, assert_fails, cases, run};

#[test]
fn known_inputs() {
    for case in cases(include_str!("../vectors/inputs.jsonl")) {
        let arguments: Vec<&str> = case["args"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
        let output = run("", &arguments);
        if let Some(cause) = case["refused"].as_str() {
            assert_fails(output, 2, cause);
            continue;
        }
        let (result, message) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        assert!(output.status.success(), "{case}: {message}");
        assert_eq!(result.lines().next(), case["prints"].as_str(), "{case}");
        assert!(case["warns"].as_str().map_or(message.is_empty(), |word| message.contains(word)), "{case}: {message}");
    }
}

#[test]
fn a_given_modulus_overrules_what_a_name_implies() {
    for name in ["$.1", "z8"] {
        assert!(run("inv -p 2 --base 0x11b", &[name]).stderr.is_empty());
        assert!(String::from_utf8_lossy(&run("inv -p 2 -d 8", &[name]).stderr).contains("--conway"));
    }
}

#[test]
fn a_doubtful_polynomial_names_its_other_reading() {
    let warning = |words: &str, text: &str| String::from_utf8(run(words, &[text]).stderr).unwrap();
    assert!(warning("factor -p 2", "1100101").contains("write 0b1100101"));
    assert_eq!(answer("factor -p 2 0b1100101", &[]), answer("factor -p 2 x^6+x^5+x^2+1", &[]));
    let roots = "roots -p 2 --base 0x11b --format int";
    assert!(warning(roots, "Q^2 + x*Q + x^4 + x^3").contains("write X for `Q`"));
    assert_eq!(answer(roots, &["X^2 + x*X + x^4 + x^3"]), "4\n6");
    assert_eq!(warning(roots, "x^2 + z8") + &warning(roots, "x^2 + a"), "");
}

#[test]
fn options_take_arithmetic() {
    assert_eq!(answer("inv -p2^31-1 -d 2-1 2", &[]), "1073741824");
    assert_eq!(answer("frobenius -p 2 -k 2 -n 2^100+1 x", &[]), "x^2");
    assert_fails(run("tower -p 2^8", &[]), 2, "-p 2 -d 8");
    for words in ["tower -p 2^2^2^2^2^2", "pow -p 2 1 2^2^2^2^2^2", "inv -p 2 -k 2 x^2^2^2^2^2^2"] {
        assert_fails(run(words, &[]), 2, "limit");
    }
}

#[test]
fn integer_values_go_through_every_command() {
    let aes = "-p 2 --base 283 --input int --format hex";
    assert_eq!(answer(&format!("tower {aes}"), &[]), "0x11b");
    assert_eq!(answer(&format!("minpoly {aes} 2"), &[]), "0x11b");
    assert_eq!(answer(&format!("norm {aes} 83"), &[]), "0x1");
    let field = "-p 2 -k 4 --tower wiedemann --input hex --format hex";
    let parts = answer(&format!("push-down {field} a81b"), &[]);
    assert_eq!(parts, "0x1b\n0xa8");
    for operands in [&[parts.as_str()][..], &["[1b a8]"], &["1b", "a8"]] {
        assert_eq!(answer(&format!("lift-up {field}"), operands), "0xa81b");
    }
    let image = answer(&format!("to-primitive {field} a81b"), &[]);
    assert_eq!(answer(&format!("from-primitive {field} {image}"), &[]), "0xa81b");
}
