//! The stored forms of the `serde` feature. The texts here must stay readable for good.

use faast::isogeny::Curve;
use faast::text::Reader;
use faast::{Element, Field, Kernel, Polynomial};
use rand::SeedableRng;
use rand::rngs::StdRng;
use serde_json::{Value, from_str, from_value, json, to_string};

const FIELD: &str =
    r#"{"version":1,"p":2,"kernel":"packed","base_modulus":[1,1,1],"primitive_height":1,"generators":[[1,0,1,1]]}"#;

fn pinned_field() -> Field {
    Reader::new(&Field::with_modulus(2, &[1, 1, 1]).unwrap().extend().unwrap()).tower("[x0*x1 + 1]").unwrap()
}

#[test]
fn version_1_is_pinned() {
    let field = pinned_field();
    assert_eq!(to_string(&field).unwrap(), FIELD);
    assert_eq!(from_str::<Field>(FIELD).unwrap(), field);
    let with_field = |coefficients: &str| format!(r#"{{"field":{FIELD},"coefficients":{coefficients}}}"#);

    let (element, text) = (field.parse_element("x0*x2 + 1").unwrap(), with_field("[1,0,0,0,0,1]"));
    assert_eq!(to_string(&element).unwrap(), text);
    assert_eq!(from_str::<Element>(&text).unwrap(), element);

    let (polynomial, text) = (field.parse_polynomial("x1*X^2 + 1").unwrap(), with_field("[[1],[],[0,0,1]]"));
    assert_eq!(to_string(&polynomial).unwrap(), text);
    assert_eq!(from_str::<Polynomial>(&text).unwrap(), polynomial);

    let (curve, text) = (Reader::new(&field).curve("[1, 0, 0, 0, x0]").unwrap(), with_field("[[1],[],[],[],[0,1]]"));
    assert_eq!(to_string(&curve).unwrap(), text);
    assert_eq!(from_str::<Curve>(&text).unwrap().coefficients(), curve.coefficients());
}

#[test]
fn values_come_back_equal() {
    let rng = &mut StdRng::seed_from_u64(1);
    let builders = [
        Field::builder(2),
        Field::builder(2).degree(3).height(5).kernel(Kernel::Flint),
        Field::builder(3).degree(3).height(2),
        Field::builder(u64::MAX - 58).degree(2),
    ];
    for field in builders.into_iter().map(|builder| builder.build().unwrap()).chain([pinned_field()]) {
        let values = (field.prime_field(), field.random(rng), Polynomial::random(&field, 4, rng));
        assert_eq!(from_str::<(Field, Element, Polynomial)>(&to_string(&values).unwrap()).unwrap(), values);
    }
}

#[test]
fn damaged_data_is_refused() {
    let cases = [
        ("/field/version", json!(2), "version 2"),
        ("/field/p", json!(4), "prime"),
        ("/field/kernel", json!("ntl"), "unknown variant"),
        ("/field/base_modulus", json!([1, 0, 1]), "irreducible"),
        ("/field/base_modulus", json!([1, 3, 1]), "not below p"),
        ("/field/primitive_height", json!(50), "limit"),
        ("/field/primitive_height", json!(u64::MAX), "limit"),
        ("/field/generators", json!([[1]]), "trace"),
        ("/coefficients", json!([2]), "not below p"),
        ("/coefficients", json!(vec![1; 9]), "too many"),
    ];
    for (pointer, damage, cause) in cases {
        let mut stored = json!({"field": from_str::<Value>(FIELD).unwrap(), "coefficients": [1]});
        *stored.pointer_mut(pointer).unwrap() = damage;
        let error = from_value::<Element>(stored).unwrap_err().to_string();
        assert!(error.contains(cause), "{pointer}: {error}");
    }
}
