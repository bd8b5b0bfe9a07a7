//! Polynomials over a field against `fq_nmod_poly`.

use crate::{
    cases::{Case, Method, PolynomialCase, PolynomialOperation, Shape},
    error::Result,
    page::Output,
    probes::call::Outcome,
    runner::Runner,
    table::Table,
};

const LENGTHS: [usize; 4] = [8, 64, 512, 4096];

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let lengths = &LENGTHS[..if runner.settings.full { 4 } else { 3 }];
    let shown =
        |operation: PolynomialOperation| LENGTHS[..3].iter().map(move |len| format!("{}, {len}", operation.name()));
    let mut ratios = Table::new(&["p, d, k"], PolynomialOperation::ALL.into_iter().flat_map(shown));
    let mut times = Table::new(&["p, d, k", "operation", "method"], lengths.iter().map(|len| format!("length {len}")));
    for (p, d, k) in [(2, 101, 0), (2, 1, 10), (3, 31, 0), (5, 1, 3), (101, 2, 0)] {
        let (shape, mut gains) = (Shape::new(p, d, k), Vec::new());
        for operation in PolynomialOperation::ALL {
            let mut series = |method: Method| -> Result<Vec<Outcome>> {
                let case = |&len: &usize| (len, Case::Polynomial(PolynomialCase { shape, len, operation, method }));
                let outcomes = runner.series(lengths.iter().map(case))?;
                let cells = outcomes.iter().map(|&outcome| runner.cell(outcome));
                times.row(&[&shape.to_string(), operation.name(), method.name()], cells);
                Ok(outcomes)
            };
            let (ours, theirs) = (series(Method::Library)?, series(Method::Native)?);
            gains.extend(ours.iter().zip(theirs).take(3).map(|(&ours, theirs)| runner.gain(ours, theirs)));
        }
        ratios.row(&[&shape.to_string()], gains);
    }
    output.table("Times faster than FLINT, by operation and length.", &ratios);
    output.details("Milliseconds.", &times);
    Ok(())
}
