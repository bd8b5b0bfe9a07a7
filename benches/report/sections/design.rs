//! What the paper gains on FLINT's own fields, what our formulas add, and what the kernels add.

use crate::{
    cases::{Case, Exponent, Method, Operation, Shape, TowerCase},
    error::Result,
    page::Output,
    runner::Runner,
    table::{Table, milliseconds},
};

const METHODS: [Method; 4] = [Method::Native, Method::Paper, Method::FlintOnly, Method::Library];

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    use Operation::*;
    let mut table =
        Table::new(&["p, d, k", "operation"], ["FLINT's fields", "the paper", "our formulas", "the default"]);
    for shape in [Shape::new(2, 1, 10), Shape::new(3, 1, 6), Shape::new(13, 1, 2), Shape::new(131, 4, 1)] {
        for operation in [Product, PushDown, LiftUp, Pseudotrace(Exponent::Special), Solve] {
            let cases = METHODS.map(|method| TowerCase::new(shape, operation, method));
            let cells = if operation == Product {
                // The paper's product is FLINT's. These times are close, so they are taken in turns.
                let times = runner.in_turns(&[0, 2, 3].map(|i| Case::Tower(cases[i])))?;
                [0, 1, 1, 2].map(|i| milliseconds(times[i])).into()
            } else {
                let cell = |case| Ok(runner.cell(runner.series([(shape.degree(), Case::Tower(case))])?[0]));
                cases.into_iter().map(cell).collect::<Result<Vec<_>>>()?
            };
            table
                .row(&[&if operation == Product { shape.to_string() } else { String::new() }, operation.name()], cells);
        }
    }
    output.table("Milliseconds, in one run.", &table);
    Ok(())
}
