//! The stored forms of the `serde` feature. The texts here must stay readable for good.

use faast::isogeny::{Curve, Isogeny};
use faast::text::Reader;
use faast::{Element, Embedding, Field, Kernel, NamedTower, Polynomial, RootChoice};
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

const WIEDEMANN: &str = r#"{"version":2,"p":2,"kernel":"packed","base_modulus":[1,1],"primitive_height":1,"generators":[],"extensions":[{"polynomial":[[1],[0,1],[1]]},{"polynomial":[[1],[0,0,1],[1]]}]}"#;
const AES: &str =
    r#"{"version":1,"p":2,"kernel":"packed","base_modulus":[1,1,0,1,1,0,0,0,1],"primitive_height":0,"generators":[]}"#;

fn named(p: u64, tower: NamedTower, height: usize) -> Field {
    Field::new(p, 1).unwrap().named_tower(tower, height).unwrap()
}

#[test]
fn version_2_is_pinned() {
    let (aes, tower) = (from_str::<Field>(AES).unwrap(), named(2, NamedTower::Wiedemann, 3));
    assert_eq!(to_string(&tower).unwrap(), WIEDEMANN);
    assert_eq!(from_str::<Field>(WIEDEMANN).unwrap(), tower);

    // 0x30 is the least root of AES's modulus in that tower.
    let text =
        format!(r#"{{"version":2,"source":{AES},"image":{{"field":{WIEDEMANN},"coefficients":[0,0,0,0,1,1]}}}}"#);
    let embedding = Embedding::new(&aes, &tower).unwrap();
    assert_eq!(to_string(&embedding).unwrap(), text);
    assert_eq!(from_str::<Embedding>(&text).unwrap(), embedding);
    for (damage, cause) in
        [(("[0,0,0,0,1,1]", "[0,1]"), "not a root"), (("\"version\":2", "\"version\":3"), "version 3")]
    {
        assert!(from_str::<Embedding>(&text.replace(damage.0, damage.1)).unwrap_err().to_string().contains(cause));
    }

    let text = r#"{"version":2,"p":3,"kernel":"flint","base_modulus":[2,1],"primitive_height":2,"generators":[],"extensions":[{"multivariate_root":[0,0,0,0,0,0,0,0,1]},{"generator":[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1]}]}"#;
    let field = from_str::<Field>(text).unwrap();
    assert_eq!(to_string(&field).unwrap(), text);
    let ground = Field::new(3, 1).unwrap().at_height(2).unwrap();
    let alpha = ground.generator().pow(8).unwrap();
    assert_eq!(field.ground_field().unwrap(), ground.extend_by_with(&alpha, RootChoice::Multivariate).unwrap());
}

#[test]
fn version_3_is_pinned() {
    let text = r#"{"version":3,"p":3,"kernel":"flint-only","base_modulus":[2,1],"primitive_height":2,"generators":[],"extensions":[]}"#;
    let field = Field::builder(3).kernel(Kernel::FlintOnly).height(2).build().unwrap();
    assert_eq!(to_string(&field).unwrap(), text);
    assert_eq!(from_str::<Field>(text).unwrap(), field);
    assert_eq!(from_value::<Field>(json!([3, 3, "flint-only", [2, 1], 2, [], []])).unwrap(), field);
    assert!(from_str::<Field>(&text.replace("\"version\":3", "\"version\":2")).is_err());
}

#[test]
fn version_1_is_written_wherever_it_suffices() {
    let version = |field: &Field| {
        assert_eq!(from_str::<Field>(&to_string(field).unwrap()).unwrap(), *field);
        serde_json::to_value(field).unwrap()["version"].as_u64().unwrap()
    };
    assert_eq!(version(&Field::conway(5, 6).unwrap()), 1);
    assert_eq!(version(&named(3, NamedTower::Standard, 3)), 1);
    assert_eq!(version(&named(2, NamedTower::Wiedemann, 1)), 1);
    // Version 1 would read X² + X + x_1 as the primitive tower, which prints on another basis.
    assert_eq!(version(&named(2, NamedTower::Nimber, 4)), 2);
}

#[test]
fn formats_without_names_read_both_versions() {
    let first = json!([1, 2, "packed", [1, 1, 1], 1, [[1, 0, 1, 1]]]);
    assert_eq!(from_value::<Field>(first).unwrap(), pinned_field());
    let second = json!([2, 2, "packed", [1, 1], 1, [], [{"polynomial": [[1], [0, 1], [1]]}]]);
    assert_eq!(from_value::<Field>(second).unwrap(), named(2, NamedTower::Wiedemann, 2));
}

#[test]
fn an_isogeny_is_pinned_and_checked() {
    // On y² = x³ + x over F_7, the kernel x gives (x + 1/x, (1 - 1/x²)·y) onto y² = x³ + 3x.
    let text = r#"{"version":2,"field":{"version":1,"p":7,"kernel":"flint","base_modulus":[6,1],"primitive_height":0,"generators":[]},"domain":[[],[],[],[1],[]],"codomain":[[],[],[],[3],[]],"kernel_polynomial":[[],[1]],"x_numerator":[[1],[],[1]],"y_factor":[[6],[],[1]],"y_offset":[]}"#;
    let field = Field::new(7, 1).unwrap();
    let curve = Reader::new(&field).curve("[0, 0, 0, 1, 0]").unwrap();
    let isogeny = Isogeny::from_kernel(&curve, &Polynomial::variable(&field)).unwrap();
    assert_eq!(to_string(&isogeny).unwrap(), text);
    assert_eq!(from_str::<Isogeny>(text).unwrap(), isogeny);
    assert!(from_str::<Isogeny>(&text.replace("[3]", "[2]")).unwrap_err().to_string().contains("no isogeny"));
}
