//! The towers on which FAAST was timed, and the targets.

use crate::{
    Result,
    cases::{Method, Operation, Shape},
    page::Output,
    plot,
    runner::Runner,
    table::{Table, at_least, at_most, figure, milliseconds},
};

pub const SHAPES: [Shape; 13] = [
    Shape::new(2, 1, 10),
    Shape::new(2, 1, 14),
    Shape::new(2, 1, 16),
    Shape::new(2, 1, 20),
    Shape::new(2, 1, 23),
    Shape::new(2, 101, 7),
    Shape::new(3, 1, 7),
    Shape::new(3, 1, 9),
    Shape::new(3, 1, 12),
    Shape::new(5, 1, 6),
    Shape::new(5, 64, 2),
    Shape::new(31, 1, 2),
    Shape::new(97, 1, 2),
];

/// Those of [`Operation::ALL`] that FAAST was timed on.
const OPERATIONS: &[Operation] = Operation::ALL.split_at(9).0;

/// How many times faster than FAAST each of [`OPERATIONS`] should be.
fn targets(shape: Shape) -> [f64; 9] {
    match (shape.p, shape.degree()) {
        (2, 16_384..=65_536) => [20.0, 1.5, 4.0, 25.0, 50.0, 500.0, 1000.0, 100.0, 400.0],
        (2, 1_048_576..) => [20.0, 3.0, 4.0, 25.0, 50.0, 1.0, 1.0, 1.0, 1.0],
        (3 | 5, 10_000..) => [4.0, 1.3, 2.0, 2.0, 6.0, 30.0, 100.0, 10.0, 50.0],
        (97, _) => [100.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0],
        _ => [1.0; 9],
    }
}

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let (peers, names) = (runner.peers()?, OPERATIONS.iter().map(|operation| operation.name()));
    let [mut ours, mut theirs, mut ratios] = [(); 3].map(|()| Table::new(&["p, d, k"], names.clone()));
    let mut products = Table::new(&["p, d, k"], ["`fq_nmod_mul`, ms", "times faster", "push-down", "lift-up", "solve"]);
    let mut headline = Vec::new();

    for shape in SHAPES.into_iter().filter(|shape| !runner.quick || shape.degree() <= 1 << 20) {
        let (label, time) = (shape.to_string(), |operation| runner.tower(shape, operation, Method::Library));
        let seconds: Vec<f64> = OPERATIONS.iter().copied().map(time).collect::<Result<_>>()?;
        let rival: Vec<Option<f64>> = OPERATIONS.iter().map(|&operation| peers.faast(shape, operation)).collect();
        let ratio: Vec<Option<f64>> = rival.iter().zip(&seconds).map(|(rival, ours)| Some((*rival)? / ours)).collect();
        ours.row(&[&label], seconds.iter().copied().map(milliseconds));
        theirs.row(&[&label], rival.iter().map(|seconds| seconds.map(milliseconds).unwrap_or_default()));
        let judge = |(ratio, target): (&Option<f64>, f64)| ratio.map(|r| at_least(r, target)).unwrap_or_default();
        ratios.row(&[&label], ratio.iter().zip(targets(shape)).map(judge));
        if let ((2, 16) | (3, 9) | (5, 6), Some(ratios)) = ((shape.p, shape.k), ratio.into_iter().collect()) {
            headline.push((format!("p = {}, degree {}", shape.p, figure(shape.degree() as f64)), ratios));
        }

        let (product, native) = (time(Operation::Product)?, runner.tower(shape, Operation::Product, Method::Native)?);
        let mut cells = vec![milliseconds(native), at_least(native / product, if shape.p == 2 { 20.0 } else { 1.0 })];
        for (operation, target) in [(Operation::PushDown, 1.5), (Operation::LiftUp, 1.5), (Operation::Solve, 60.0)] {
            let units = time(operation)? / product;
            cells.push(if shape.p == 2 && shape.degree() >= 1 << 14 { at_most(units, target) } else { figure(units) });
        }
        products.row(&[&label], cells);
    }

    let title = format!("Times faster than FAAST 0.2.1 on one thread (FAAST {})", peers.origin);
    output.plot("speedup", &title, plot::ratios(&title, &names.collect::<Vec<_>>(), &headline)?);
    output.table(&format!("Times faster than FAAST, whose times are {}.", peers.origin), &ratios);
    output.table("Our milliseconds.", &ours);
    output.table("FAAST's milliseconds.", &theirs);
    output.table("Our product against FLINT's, and three operations in units of our product.", &products);
    Ok(())
}
