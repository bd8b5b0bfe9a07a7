//! Towers against FLINT's own fields on the same modulus.

use crate::{
    cases::{Case, Exponent, Method, Operation, Shape, TowerCase},
    error::Result,
    page::Output,
    runner::Runner,
    table::Table,
};

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    use Operation::*;
    let operations = [Build, Product, Inverse, PushDown, LiftUp, Solve, Frobenius(Exponent::General)];
    let mut table = Table::new(&["p, d, k"], operations.map(Operation::name));
    for (p, heights) in [(2, &[4, 10, 16][..]), (3, &[3, 5, 9]), (13, &[2, 3])] {
        let shapes: Vec<Shape> = heights.iter().map(|&k| Shape::new(p, 1, k)).collect();
        let mut rows = vec![Vec::new(); shapes.len()];
        for operation in operations {
            let case = |shape: &Shape, method| (shape.degree(), Case::Tower(TowerCase::new(*shape, operation, method)));
            let series = |method| runner.series(shapes.iter().map(|shape| case(shape, method)));
            for ((row, ours), theirs) in rows.iter_mut().zip(series(Method::Library)?).zip(series(Method::Native)?) {
                row.push(runner.gain(ours, theirs));
            }
        }
        shapes.iter().zip(rows).for_each(|(shape, row)| table.row(&[&shape.to_string()], row));
    }
    let caption = format!(
        "Times faster than FLINT, in the same run.\nAt a blank, its set-up or a smaller size took it too long; `>` is a call cut off at {} s.",
        runner.settings.limit
    );
    output.table(&caption, &table);
    Ok(())
}
