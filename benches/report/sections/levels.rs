//! Every method side by side on a growing family of towers.

use crate::{
    cases::{Case, Method, Operation, Shape, TowerCase},
    error::Result,
    page::Output,
    plot::{self, Panel, Series},
    probes::call::Outcome,
    runner::Runner,
    table::Table,
};

type Parameter = fn(&Shape) -> usize;

/// Towers that differ in one parameter.
struct Family {
    parameter: &'static str,
    value: Parameter,
    /// What the horizontal axis of its plots shows.
    size: Parameter,
    shapes: Vec<Shape>,
}

impl Family {
    fn heights(p: u64, heights: &[usize]) -> Self {
        let shapes = heights.iter().map(|&k| Shape::new(p, 1, k)).collect();
        Self { parameter: "k", value: |shape| shape.k, size: |shape| shape.degree(), shapes }
    }

    /// A table with a row, and panels with a line, for each operation and method.
    fn measure(&self, runner: &Runner, operations: &[Operation]) -> Result<(Table, Vec<Panel>)> {
        let header = self.shapes.iter().map(|shape| format!("{} = {}", self.parameter, (self.value)(shape)));
        let (mut table, mut panels) = (Table::new(&["operation", "method"], header), Vec::new());
        let sizes: Vec<usize> = self.shapes.iter().map(self.size).collect();
        for &operation in operations {
            let (mut series, mut ours) = (Vec::new(), Vec::new());
            for method in Method::ALL {
                let case = |shape: &Shape| TowerCase::new(*shape, operation, method);
                if !self.shapes.iter().all(|shape| case(shape).exists()) {
                    continue;
                }
                let outcomes =
                    runner.series(self.shapes.iter().map(|shape| (shape.degree(), Case::Tower(case(shape)))))?;
                if method == Method::Library {
                    ours.clone_from(&outcomes);
                }
                let cell = |(&theirs, ours): (&Outcome, &Outcome)| {
                    let wins = theirs.seconds().zip(ours.seconds()).is_some_and(|(theirs, ours)| theirs < ours);
                    if wins { format!("**{}**", runner.cell(theirs)) } else { runner.cell(theirs) }
                };
                let label = if method == Method::Library { operation.name() } else { "" };
                table.row(&[label, method.name()], outcomes.iter().zip(&ours).map(cell));
                series.push(Series::measured(method.name(), &sizes, &outcomes));
            }
            panels.push(Panel { title: operation.name().into(), series });
        }
        Ok((table, panels))
    }
}

pub fn by_level(runner: &Runner, output: &mut Output, p: u64, heights: &[usize]) -> Result<()> {
    let (table, panels) = Family::heights(p, heights).measure(runner, &Operation::ALL)?;
    let title = format!("Time by level for p = {p}, d = 1");
    output.plot(&format!("levels-{p}"), &title, plot::lines(&title, "degree", &panels)?);
    output.table(&format!("Milliseconds for p = {p}, d = 1."), &table);
    Ok(())
}

pub fn experiments(runner: &Runner, output: &mut Output) -> Result<()> {
    let (d, p): (Parameter, Parameter) = (|shape| shape.d, |shape| shape.p as usize);
    let degrees = [4, 16, 64, 256, 1024, 4096].map(|d| Shape::new(5, d, 2)).into();
    let primes = [3, 7, 13, 23, 47, 71, 97].map(|p| Shape::new(p, 1, 2)).into();
    let families = [
        ("p = 2, d = 1", "degree", Family::heights(2, &[4, 7, 10, 13, 16, 19, 21])),
        ("p = 5, k = 2", "d", Family { parameter: "d", value: d, size: d, shapes: degrees }),
        ("d = 1, k = 2", "p", Family { parameter: "p", value: p, size: p, shapes: primes }),
    ];
    for (fixed, axis, family) in families {
        let (table, panels) = family.measure(runner, &[Operation::Build, Operation::Isomorphism])?;
        let title = format!("Growing {}, with {fixed}", family.parameter);
        output.table(&format!("{title}, in milliseconds."), &table);
        output.plot(&format!("growing-{}", family.parameter), &title, plot::lines(&title, axis, &panels)?);
    }
    Ok(())
}
