//! What the cache of exponents hides: first calls, and exponents with no structure.

use crate::{
    cases::{Case, Exponent, Method, Operation, Shape, TowerCase},
    error::Result,
    page::Output,
    runner::Runner,
    table::{Table, milliseconds},
};

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let shapes = [(2, 1, 10), (2, 1, 16), (2, 1, 20), (2, 101, 7), (3, 1, 9), (5, 1, 6), (5, 64, 2), (31, 1, 2)];
    let shapes = shapes.map(|(p, d, k)| Shape::new(p, d, k));
    let mut table = Table::new(&["operation", "call"], shapes);
    for family in [Operation::Frobenius, Operation::Pseudotrace] {
        for operation in [Exponent::Special, Exponent::General].map(family) {
            for (call, first_call) in [("first", true), ("repeated", false)] {
                let case =
                    |shape| Case::Tower(TowerCase { first_call, ..TowerCase::new(shape, operation, Method::Library) });
                let seconds: Vec<f64> =
                    shapes.iter().map(|&shape| runner.seconds(case(shape))).collect::<Result<_>>()?;
                table.row(&[operation.name(), call], seconds.into_iter().map(milliseconds));
            }
        }
    }
    output.table("Milliseconds, by p, d, k.", &table);
    Ok(())
}
