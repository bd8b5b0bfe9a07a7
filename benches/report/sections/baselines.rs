//! The towers on which FAAST was timed.

use crate::{
    cases::{Method, Operation, Shape},
    error::Result,
    page::Output,
    peers::tower_name,
    plot,
    runner::Runner,
    table::{Table, figure, milliseconds, ratio},
};

const SHAPES: [Shape; 13] = [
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

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let (peers, names) = (runner.peers()?, OPERATIONS.iter().map(|operation| operation.name()));
    let [mut ours, mut theirs, mut ratios] = [(); 3].map(|()| Table::new(&["p, d, k"], names.clone()));
    let mut headline = Vec::new();
    let greatest_degree = if runner.settings.full {
        usize::MAX
    } else if runner.settings.quick {
        1 << 16
    } else {
        1 << 20
    };
    for shape in SHAPES.into_iter().filter(|shape| shape.degree() <= greatest_degree) {
        let plotted = matches!((shape.p, shape.k), (2, 16) | (3, 9) | (5, 6));
        let (label, time) = (shape.to_string(), |operation| runner.tower(shape, operation, Method::Library));
        let seconds: Vec<f64> = OPERATIONS.iter().copied().map(time).collect::<Result<_>>()?;
        let rival: Vec<Option<f64>> =
            names.clone().map(|name| peers.seconds("FAAST", tower_name(shape), name)).collect();
        let gains: Vec<Option<f64>> = rival.iter().zip(&seconds).map(|(rival, ours)| Some((*rival)? / ours)).collect();
        ours.row(&[&label], seconds.iter().copied().map(milliseconds));
        theirs.row(&[&label], rival.iter().map(|seconds| seconds.map(milliseconds).unwrap_or_default()));
        ratios.row(&[&label], gains.iter().map(|gain| gain.map(ratio).unwrap_or_default()));
        if let Some(gains) = gains.into_iter().collect::<Option<_>>().filter(|_| plotted) {
            headline.push((format!("p = {}, degree {}", shape.p, figure(shape.degree() as f64)), gains));
        }
    }

    let title = "Times faster than FAAST 0.2.1 on one thread";
    output.plot("speedup", title, plot::ratios(title, &names.collect::<Vec<_>>(), &headline)?);
    output.table(&format!("Times faster than FAAST. {}", peers.origin(&["FAAST"])), &ratios);
    output.details("Our milliseconds.", &ours);
    output.details("FAAST's milliseconds.", &theirs);
    Ok(())
}
