//! Two threads against one.

use crate::{
    Result,
    cases::{Case, Exponent, Method, Operation, Shape, TowerCase},
    page::Output,
    runner::Runner,
    table::{Table, at_least},
};

const HEADLINE: Shape = Shape::new(2, 1, 20);
/// "Never slower", less the spread between two timings of the same code.
const NO_SLOWER: f64 = 0.97;

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let operations = &Operation::ALL[..10];
    let mut table = Table::new(&["p, d, k"], operations.iter().map(|operation| operation.name()));
    for shape in [Shape::new(2, 1, 14), Shape::new(2, 1, 16), HEADLINE, Shape::new(3, 1, 9), Shape::new(5, 1, 6)] {
        let cell = |&operation: &Operation| {
            let one = TowerCase::new(shape, operation, Method::Library);
            let ratio =
                runner.seconds(Case::Tower(one))? / runner.seconds(Case::Tower(TowerCase { threads: 2, ..one }))?;
            let forks = matches!(
                operation,
                Operation::Solve | Operation::Isomorphism | Operation::Frobenius(Exponent::Special | Exponent::General)
            );
            Ok(at_least(ratio, if shape == HEADLINE && forks { 1.6 } else { NO_SLOWER }))
        };
        table.row(&[&shape.to_string()], operations.iter().map(cell).collect::<Result<Vec<_>>>()?);
    }
    output.table("Times faster on two threads than on one.", &table);
    Ok(())
}
