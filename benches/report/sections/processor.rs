//! The packed kernel on each instruction set of this processor.

use crate::{
    cases::{
        Case, Method, Operation, Shape, SmallCase, SmallField, SmallOperation, TowerCase, VectorCase, VectorOperation,
    },
    error::Result,
    page::Output,
    runner::Runner,
    table::{Table, ratio},
};

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let small =
        |degree, operation, method| Case::Small(SmallCase { field: SmallField::Sparse(degree), operation, method });
    let vector = |degree, method| {
        Case::Vector(VectorCase { field: SmallField::Sparse(degree), operation: VectorOperation::Product, method })
    };
    let tower = |k, operation, method| Case::Tower(TowerCase::new(Shape::new(2, 1, k), operation, method));
    let cases = |method: Method| {
        [
            ("product, degree 233", small(233, SmallOperation::Product, method)),
            ("inverse, degree 233", small(233, SmallOperation::Inverse, method)),
            ("vector product, degree 8", vector(8, method)),
            ("vector product, degree 128", vector(128, method)),
            ("product, degree 2^10", tower(10, Operation::Product, method)),
            ("product, degree 2^14", tower(14, Operation::Product, method)),
            ("product, degree 2^18", tower(18, Operation::Product, method)),
            ("solve, degree 2^14", tower(14, Operation::Solve, method)),
        ]
    };
    let names = faast::bench_support::instruction_sets();
    let mut table = Table::new(&["operation"], &names[1..]);
    let columns: Vec<_> = (0..names.len()).map(|index| cases(Method::InstructionSet(index))).collect();
    let by_row: Vec<Case> =
        (0..columns[0].len()).flat_map(|row| columns.iter().map(move |column| column[row].1)).collect();
    for ((label, _), times) in columns[0].iter().zip(runner.in_turns(&by_row)?.chunks(names.len())) {
        table.row(&[label], times[1..].iter().map(|seconds| ratio(seconds / times[0])));
    }
    output.table(&format!("Times slower than with {}, on the same processor.", names[0]), &table);
    Ok(())
}
