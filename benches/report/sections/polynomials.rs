//! Polynomials over a field against `fq_nmod_poly`.

use crate::{
    Result,
    cases::{Case, Method, PolynomialCase, PolynomialOperation, Shape},
    child::Outcome,
    page::Output,
    runner::Runner,
    table::{Table, at_least},
};

const LENGTHS: [usize; 4] = [8, 64, 512, 4096];

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let mut table = Table::new(&["p, d, k", "operation", "method"], LENGTHS.map(|len| format!("length {len}")));
    for (p, d, k) in [(2, 101, 0), (2, 1, 10), (3, 31, 0), (5, 1, 3), (101, 2, 0)] {
        for operation in PolynomialOperation::ALL {
            let shape = Shape::new(p, d, k);
            let series = |method| {
                runner.series(
                    LENGTHS.map(|len| (len, Case::Polynomial(PolynomialCase { shape, len, operation, method }))),
                )
            };
            let (ours, theirs) = (series(Method::Library)?, series(Method::Native)?);
            let cells = |outcomes: &[Outcome]| outcomes.iter().map(|&outcome| runner.cell(outcome)).collect::<Vec<_>>();
            let ratio = |(ours, theirs): (&Outcome, &Outcome)| {
                Some(at_least(theirs.seconds()? / ours.seconds()?, if p == 2 { 10.0 } else { 1.0 }))
            };
            table.row(&[&shape.to_string(), operation.name(), Method::Library.name()], cells(&ours));
            table.row(&["", "", Method::Native.name()], cells(&theirs));
            table.row(&["", "", "times faster"], ours.iter().zip(&theirs).map(ratio).map(Option::unwrap_or_default));
        }
    }
    output.table("Milliseconds.", &table);
    Ok(())
}
