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
    let mut table = Table::new(&["p, d, k"], operations.map(Operation::name));
    for shape in [Shape::new(2, 1, 16), Shape::new(2, 1, 20), Shape::new(3, 1, 9), Shape::new(3, 1, 11)] {
        let cell = |operation: Operation| {
            let one = TowerCase::new(shape, operation, Method::Library);
            Ok(ratio(runner.seconds(Case::Tower(one))? / runner.seconds(Case::Tower(TowerCase { threads: 2, ..one }))?))
        };
        table.row(&[&shape.to_string()], operations.into_iter().map(cell).collect::<Result<Vec<_>>>()?);
    }
    output.table("Times faster on two threads than on one.", &table);

    let gain = |field: SmallField| -> Result<String> {
        let times = runner.in_turns(&[1, 2].map(|threads| Case::SharedField { field, threads }))?;
        Ok(ratio(2.0 * times[0] / times[1]))
    };
    output.paragraph(&format!(
        "Two threads that each loop `x = &x * &b + &a` in one shared field do {} times the work of one at degree 128,\n\
         and {} times at degree 1,024.",
        gain(SmallField::Level(7))?,
        gain(SmallField::Level(10))?,
    ));
    Ok(())
}
