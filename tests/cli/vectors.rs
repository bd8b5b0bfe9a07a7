//! The known answers, through the command.

use crate::{answer, assert_fails, cases, json, kernels, run};
use serde_json::{Value, json};

fn base_options(case: &Value) -> String {
    format!("-p {} --base {}", case["p"], case["base_modulus"])
}

#[test]
fn primitive_towers() {
    for case in cases(include_str!("../vectors/primitive.jsonl")) {
        let below = case["k"].as_u64().unwrap() - 1;
        let checks: [(&str, &[&str], &str); 13] = [
            ("tower", &[], "modulus"),
            ("mul", &["a", "b"], "product"),
            ("div", &["product", "a"], "b"),
            ("inv", &["a"], "inverse"),
            ("push-down", &["a"], "push_down"),
            ("lift-up", &["push_down"], "a"),
            ("frobenius -n", &["n", "a"], "frobenius"),
            ("pseudotrace -n", &["n", "a"], "pseudotrace"),
            ("trace", &["a"], "trace"),
            (&format!("trace --to {below}"), &["a"], "relative_trace"),
            (&format!("norm --to {below}"), &["a"], "relative_norm"),
            ("minpoly", &["a"], "minimal_polynomial"),
            ("solve", &["alpha"], "root"),
        ];
        for kernel in kernels(&case) {
            let field = format!("{} -k {} --kernel {kernel}", base_options(&case), case["k"]);
            for (command, keys, expected) in checks {
                let operands: String = keys.iter().map(|&key| format!(" {}", case[key])).collect();
                assert_eq!(json(&format!("{command}{operands} {field}"), &[]), case[expected], "{command} {field}");
            }
            let parts: String = case["push_down"].as_array().unwrap().iter().map(|v| format!(" {v}")).collect();
            assert_eq!(json(&format!("lift-up {field}{parts}"), &[]), case["a"]);
        }
    }
}

#[test]
fn arbitrary_towers() {
    for case in cases(include_str!("../vectors/arbitrary.jsonl")) {
        let field = format!("{} --generators {}", base_options(&case), case["generators"]);
        let (a, b) = (&case["a"].to_string(), &case["b"].to_string());
        assert_eq!(json(&format!("mul {field}"), &[a, b]), case["product"]);
        assert_eq!(json(&format!("inv {field}"), &[a]), case["inverse"]);

        // σ is a ring isomorphism.
        let images = [a, b].map(|x| answer(&format!("to-primitive {field}"), &[x]));
        let product = answer(&format!("mul {} -k {}", base_options(&case), case["k"]), &[&images[0], &images[1]]);
        assert_eq!(json(&format!("from-primitive {field}"), &[&product]), case["product"]);

        // On the multivariate basis, a push-down cuts the list into p blocks.
        let number = |key: &str| case[key].as_u64().unwrap() as usize;
        let block = number("d") * number("p").pow(number("k") as u32 - 1);
        let parts = json(&format!("push-down {field}"), &[a]);
        for (part, expected) in parts.as_array().unwrap().iter().zip(case["a"].as_array().unwrap().chunks(block)) {
            let length = expected.iter().rposition(|c| c != 0).map_or(0, |i| i + 1);
            assert_eq!(part.as_array().unwrap(), &expected[..length]);
        }
        assert_eq!(json(&format!("lift-up {field}"), &[&parts.to_string()]), case["a"]);

        let power = answer(&format!("frobenius -n 1 {field}"), &[a]);
        let polynomial = answer(&format!("add {field}"), &[a, "0"]);
        let mut root = case["a"].clone();
        root[0] = json!(0);
        assert_eq!(json(&format!("solve {field}"), &[&format!("{power} - ({polynomial})")]), root);
    }
}

#[test]
fn isogenies() {
    for case in cases(include_str!("../vectors/isogenies.jsonl")).filter(|case| case["degree"].as_u64() <= Some(11)) {
        let curves =
            format!("isogeny {} --domain {} --codomain {}", base_options(&case), case["domain"], case["codomain"]);
        let isogeny = json(&format!("{curves} --degree {}", case["degree"]), &[]);
        assert_eq!(isogeny["kernel_polynomial"], case["kernel_polynomial"]);
        assert_eq!(isogeny["x_numerator"].as_array().unwrap().len() as u64, case["degree"].as_u64().unwrap() + 1);
        assert!(["x_denominator", "y_factor", "y_offset", "y_denominator"].iter().all(|&key| isogeny[key].is_array()));
        if case["p"] == 2 && case["degree"] == 3 {
            assert!(answer(&format!("{curves} --degree 3"), &[]).starts_with("kernel_polynomial: X + x"));
            assert_fails(run(&format!("{curves} --degree 5"), &[]), 1, "no isogeny of degree 5");
        }
    }
}
