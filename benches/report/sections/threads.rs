//! Two threads against one.

use crate::{
    cases::{Case, Exponent, Method, Operation, Shape, SmallField, TowerCase},
    error::Result,
    page::Output,
    runner::Runner,
    table::{Table, ratio},
};

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    use Operation::*;
    let operations = [Product, Inverse, PushDown, Isomorphism, Solve, Frobenius(Exponent::General)];
    let shapes = [Shape::new(2, 1, 16), Shape::new(2, 1, 20), Shape::new(3, 1, 10)];
    let tower = |shape, operation| {
        [1, 2].map(|threads| Case::Tower(TowerCase { threads, ..TowerCase::new(shape, operation, Method::Library) }))
    };
    let shared = |k| [1, 2].map(|threads| Case::SharedField { field: SmallField::Level(k), threads });
    let towers = shapes.into_iter().flat_map(|shape| operations.map(|operation| tower(shape, operation)));
    let cases: Vec<Case> = [shared(7), shared(10)].into_iter().chain(towers).flatten().collect();
    let gains: Vec<f64> = runner.in_turns(&cases)?.chunks(2).map(|pair| pair[0] / pair[1]).collect();

    let mut table = Table::new(&["p, d, k"], operations.map(Operation::name));
    for (shape, row) in shapes.iter().zip(gains[2..].chunks(operations.len())) {
        table.row(&[&shape.to_string()], row.iter().copied().map(ratio));
    }
    output.table("Times faster on two threads than on one.", &table);
    output.paragraph(&format!(
        "Two threads that each loop `x = &x * &b + &a` in one shared field do {} times the work of one at degree 128,\n\
         and {} times at degree 1,024.",
        ratio(2.0 * gains[0]),
        ratio(2.0 * gains[1]),
    ));
    Ok(())
}
