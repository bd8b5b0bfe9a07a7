//! Tower operations through the library's public interface.

use super::{
    method::Method,
    shape::Shape,
    tower::{Operation, TowerCase, extendable, operands, solvable},
    workload::{Workload, repeatable, seeded},
};
use faast::{Field, Precomputation};
use std::hint::black_box;

pub(super) fn prepare(case: TowerCase) -> Workload {
    // The closures hold `base`, so that freeing the tower is not timed.
    let (shape, base) = (case.shape, case.base());
    match case.operation {
        Operation::Build => repeatable(move || shape.build(&base)),
        Operation::Embedding => {
            let below = Shape { k: shape.k - 1, ..shape }.build(&base);
            repeatable(move || Shape { k: 1, ..shape }.build(&below))
        }
        Operation::Isomorphism => {
            shape.build(&base);
            repeatable(move || random_tower(&base, shape.k))
        }
        _ => on_elements(case, &base.at_height(shape.k).unwrap()),
    }
}

fn random_tower(base: &Field, height: usize) -> Field {
    let rng = &mut seeded();
    (0..height).fold(base.clone(), |below, _| {
        let field = below.extend_by(&extendable(&below, rng)).unwrap();
        black_box(field.generator());
        field
    })
}

fn on_elements(case: TowerCase, top: &Field) -> Workload {
    let ([a, b], n) = (operands(top), case.exponent());
    if case.first_call {
        // Fills every table that does not depend on the exponent.
        for field in (0..=top.height()).map(|k| top.at_height(k).unwrap()) {
            let tables = [Precomputation::Product, Precomputation::Embedding, Precomputation::Solver];
            tables.into_iter().for_each(|table| field.prepare(table));
        }
    }
    match case.operation {
        Operation::Product => repeatable(move || &a * &b),
        Operation::Inverse => repeatable(move || a.inverse().unwrap()),
        Operation::PushDown => repeatable(move || a.push_down().unwrap()),
        Operation::LiftUp => {
            let parts = a.push_down().unwrap();
            repeatable(move || a.field().lift_up(&parts).unwrap())
        }
        Operation::Solve => {
            let alpha = solvable(&a);
            repeatable(move || alpha.artin_schreier_root().unwrap())
        }
        Operation::Frobenius(_) => repeatable(move || a.frobenius(n as i64)),
        Operation::Pseudotrace(_) => repeatable(move || a.pseudotrace(n as u64)),
        Operation::Trace => repeatable(move || a.trace()),
        Operation::Build | Operation::Embedding | Operation::Isomorphism => unreachable!("not on elements"),
    }
}

/// A product by a prepared factor in the top level.
pub(super) fn prepared_product(shape: Shape) -> Workload {
    let [a, b] = operands(&shape.base(Method::Library, 1).at_height(shape.k).unwrap());
    let multiplier = b.multiplier();
    assert!(&multiplier * &a == &a * &b);
    repeatable(move || &multiplier * &a)
}
