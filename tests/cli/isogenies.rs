//! `faast isogeny` with `--all`, with `--normalized` and without a codomain.

use crate::{answer, assert_fails, json, run};
use serde_json::Value;
use std::collections::HashSet;

const AT_67: &str = "isogeny -p 67 --degree 7 --domain [0,0,0,0,11]";

fn set(values: impl Iterator<Item = impl ToString>) -> HashSet<String> {
    values.map(|value| value.to_string()).collect()
}

#[test]
fn known_kernels_are_listed() {
    for line in include_str!("../vectors/all-isogenies.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let [p, modulus, degree, domain, codomain] =
            ["p", "modulus", "degree", "domain", "codomain"].map(|key| &case[key]);
        let from = format!("isogeny -p {p} --base {modulus} --degree {degree} --domain {domain}");
        let listed = |words: &str| json(words, &[]).as_array().unwrap().clone();
        for (flag, key) in [("", "kernels"), ("--normalized", "normalized")] {
            let (between, known) = (format!("{from} --codomain {codomain} {flag}"), case[key].as_array().unwrap());
            let all = listed(&format!("{between} --all"));
            assert_eq!(all.len(), known.len());
            assert_eq!(set(all.iter().map(|isogeny| &isogeny["kernel_polynomial"])), set(known.iter()));
            assert!(all.contains(&json(&between, &[])));
        }

        // Each isogeny from the domain is the normalised one onto the codomain that it names.
        let all = listed(&from);
        let kernels = set(all.iter().map(|isogeny| &isogeny["kernel_polynomial"]));
        assert!(kernels.is_superset(&set(case["kernels"].as_array().unwrap().iter())));
        for mut isogeny in all {
            let codomain = isogeny.as_object_mut().unwrap().remove("codomain").unwrap();
            assert!(listed(&format!("{from} --codomain {codomain} --all --normalized")).contains(&isogeny));
        }
    }
}

#[test]
fn text_has_one_block_for_each_isogeny() {
    let between = format!("{AT_67} --codomain [0,0,0,0,7]");
    let [first, normalized] = ["", "--normalized"].map(|flag| answer(&format!("{between} {flag}"), &[]));
    assert!(first.starts_with("kernel_polynomial: x^3 + 34\n"), "{first}");
    assert!(normalized.starts_with("kernel_polynomial: x^3 + 65\n"), "{normalized}");
    assert_eq!(answer(&format!("{between} --all"), &[]), format!("{first}\n\n{normalized}"));
    let block = format!("codomain: [0, 0, 0, 0, 7]\n{normalized}");
    assert!(answer(AT_67, &[]).split("\n\n").any(|printed| printed == block));
}

#[test]
fn no_isogeny_is_status_one() {
    for (words, cause) in [
        ("-p 419 --degree 3 --domain [0,0,0,1,5] --codomain [0,0,0,1,0]", "no isogeny of degree 3 between"),
        ("-p 2 -d 5 --degree 3 --domain [0,0,1,0,0] --codomain [1,0,0,0,1] --all", "no isogeny of degree 3 between"),
        ("-p 67 --degree 1 --domain [0,0,0,0,1] --codomain [0,0,0,0,64] --normalized", "no normalised isogeny"),
        ("-p 5 --degree 2 --domain [0,0,0,1,1]", "no isogeny of degree 2 from this curve"),
    ] {
        assert_fails(run(&format!("isogeny {words}"), &[]), 1, cause);
    }
}

#[test]
fn a_search_beyond_the_limits_is_refused() {
    let from = "isogeny -p 2305843009213693951 --domain [0,0,0,1,1] --degree";
    assert_fails(run(&format!("{from} 1000003"), &[]), 2, "above the limit");
    assert_fails(run(&format!("{from} 1000003 --codomain [0,0,0,1,2]"), &[]), 2, "above the limit");
}
