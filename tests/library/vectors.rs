//! The answers that PARI/GP and SageMath computed from the definitions: see `tests/vectors/README.md`.

use crate::support::{kernels, trimmed};
use faast::{Element, Embedding, Field, Polynomial};
use serde_json::Value;

struct Case(Value);

impl Case {
    fn number(&self, key: &str) -> u64 {
        self.0[key].as_u64().unwrap()
    }

    fn list(&self, key: &str) -> Vec<u64> {
        serde_json::from_value(self.0[key].clone()).unwrap()
    }

    fn lists(&self, key: &str) -> Vec<Vec<u64>> {
        serde_json::from_value(self.0[key].clone()).unwrap()
    }

    fn polynomial(&self, key: &str, field: &Field) -> Polynomial {
        Polynomial::new(field, &self.lists(key).iter().map(|c| field.element(c)).collect::<Vec<_>>()).unwrap()
    }

    #[track_caller]
    fn expect(&self, key: &str, element: &Element) {
        assert_eq!(element.coefficients(), self.list(key), "{key}");
    }
}

/// Runs a check on the base field of each line, on each kernel.
fn for_each_case(lines: &str, check: impl Fn(&Case, Field)) {
    assert!(!lines.is_empty());
    for line in lines.lines() {
        let case = Case(serde_json::from_str(line).unwrap());
        let p = case.number("p");
        let modulus = case.list(if case.0.get("base_modulus").is_some() { "base_modulus" } else { "modulus" });
        for &kernel in kernels(p) {
            println!("p = {p}, d = {}, k = {}, {kernel:?}", modulus.len() - 1, case.0["k"]);
            check(&case, Field::builder(p).modulus(&modulus).kernel(kernel).build().unwrap());
        }
    }
}

/// Runs a check on the top level of each primitive tower, with the line's element `a`.
fn for_each_primitive(check: impl Fn(&Case, &Field, &Element)) {
    for_each_case(include_str!("../vectors/primitive.jsonl"), |case, base| {
        let field = (0..case.number("k")).fold(base, |field, _| field.extend().unwrap());
        check(case, &field, &field.element(&case.list("a")));
    });
}

#[test]
fn moduli_products_and_inverses() {
    for_each_primitive(|case, field, a| {
        assert_eq!(field.modulus(), case.list("modulus"));
        case.expect("product", &(a * field.element(&case.list("b"))));
        case.expect("inverse", &a.inverse().unwrap());
    });
}

#[test]
fn push_downs_and_lift_ups() {
    for_each_primitive(|case, field, a| {
        let below = field.sub_field().unwrap();
        let expected: Vec<Element> = case.lists("push_down").iter().map(|c| below.element(c)).collect();
        assert_eq!(a.push_down().unwrap(), expected);
        case.expect("a", &field.lift_up(&expected).unwrap());
        let transposed = field.transposed_push_down(&case.lists("form")).unwrap();
        assert_eq!(trimmed(transposed), case.list("transposed_push_down"));
    });
}

#[test]
fn frobenius_traces_and_norms() {
    for_each_primitive(|case, field, a| {
        let below = field.sub_field().unwrap();
        case.expect("frobenius", &a.frobenius(case.number("n") as i64));
        case.expect("pseudotrace", &a.pseudotrace(case.number("n")));
        assert_eq!(a.trace(), case.number("trace"));
        case.expect("relative_trace", &a.trace_to(&below).unwrap());
        case.expect("relative_norm", &a.norm_to(&below).unwrap());
    });
}

#[test]
fn artin_schreier_roots() {
    for_each_primitive(|case, field, _| {
        case.expect("root", &field.element(&case.list("alpha")).artin_schreier_root().unwrap());
    });
}

#[test]
fn minimal_polynomials() {
    for_each_primitive(|case, field, a| {
        let minimal = a.minimal_polynomial(&field.prime_field()).unwrap();
        assert_eq!(minimal.to_scalars().unwrap(), case.list("minimal_polynomial"));
    });
}

#[test]
fn arbitrary_towers() {
    for_each_case(include_str!("../vectors/arbitrary.jsonl"), |case, base| {
        let extend =
            |field: Field, alpha: &Vec<u64>| field.extend_by(&field.from_multivariate(alpha).unwrap()).unwrap();
        let field = case.lists("generators").iter().fold(base, extend);
        let [a, b] = ["a", "b"].map(|key| field.from_multivariate(&case.list(key)).unwrap());
        assert_eq!(a.to_multivariate(), case.list("a"));
        assert_eq!((&a * b).to_multivariate(), case.list("product"));
        assert_eq!(a.inverse().unwrap().to_multivariate(), case.list("inverse"));
    });
}

fn lists(elements: &[Element]) -> Vec<Vec<u64>> {
    elements.iter().map(Element::coefficients).collect()
}

#[test]
fn factors_roots_and_square_roots() {
    for_each_case(include_str!("../vectors/factors.jsonl"), |case, field| {
        let f = case.polynomial("f", &field);
        let mut factors: Vec<_> =
            f.factor().unwrap().factors.iter().map(|(g, e)| (lists(&g.coefficients()), *e)).collect();
        factors.sort();
        assert_eq!(serde_json::json!(factors), case.0["factors"]);
        assert_eq!(lists(&f.roots().unwrap()), case.lists("roots"));
        case.expect("sqrt", &field.element(&case.list("square")).sqrt().unwrap());
    });
}

#[test]
fn embeddings() {
    for_each_case(include_str!("../vectors/embeddings.jsonl"), |case, target| {
        for &kernel in kernels(case.number("p")) {
            let source =
                Field::builder(case.number("p")).modulus(&case.list("subfield")).kernel(kernel).build().unwrap();
            assert!(case.0["conway"] == false || source.is_conway() && target.is_conway());
            let (embedding, b) = (Embedding::new(&source, &target).unwrap(), target.element(&case.list("b")));
            case.expect("image", &embedding.image(&source.element(&case.list("a"))).unwrap());
            case.expect("a", &embedding.preimage(&target.element(&case.list("image"))).unwrap());
            case.expect("trace", &embedding.trace(&b).unwrap());
            case.expect("norm", &embedding.norm(&b).unwrap());
            assert_eq!(lists(&embedding.coordinates(&b).unwrap()), case.lists("coordinates"));
            assert_eq!(embedding.minimal_polynomial(&b).unwrap(), case.polynomial("minimal_polynomial", &source));
        }
    });
}

#[test]
fn extensions_by_any_polynomial() {
    for_each_case(include_str!("../vectors/extensions.jsonl"), |case, base| {
        let extensions: Vec<Vec<Vec<u64>>> = serde_json::from_value(case.0["extensions"].clone()).unwrap();
        let field = extensions.iter().fold(base, |field, lists| {
            let coefficients: Vec<Element> = lists.iter().map(|c| field.from_multivariate(c).unwrap()).collect();
            field.extend_by_polynomial(&Polynomial::new(&field, &coefficients).unwrap()).unwrap()
        });
        let [a, b] = ["a", "b"].map(|key| field.from_multivariate(&case.list(key)).unwrap());
        assert_eq!((&a * b).to_multivariate(), case.list("product"));
        assert_eq!(a.inverse().unwrap().to_multivariate(), case.list("inverse"));
    });
}
