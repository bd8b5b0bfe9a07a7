//! Time and peak memory of the tallest towers.

use super::machine::system_bytes;
use crate::{
    Result,
    cases::{Method, Shape, seeded},
    child::{Job, timed},
    page::Output,
    plot::{self, Panel, Series},
    runner::Runner,
    table::{Table, at_most, figure, milliseconds},
};
use serde::{Deserialize, Serialize};

const STEPS: [&str; 3] = ["build", "product", "first solve"];

#[derive(Serialize, Deserialize)]
pub struct Run {
    /// For each of [`STEPS`].
    seconds: [f64; 3],
    /// The growth of the peak resident size, where the system tells it.
    peak_bytes: Option<f64>,
}

/// Builds a tower, multiplies and solves, in a fresh process.
pub fn measure(shape: Shape) -> Run {
    let peak = || system_bytes("/proc/self/status", "VmHWM");
    let (base, start) = (shape.base(Method::Library, 1), peak());
    let (top, build) = timed(|| shape.build(&base));
    let a = top.random(&mut seeded());
    let alpha = a.pow(shape.p as i64).unwrap() - &a;
    let product = [(); 2].map(|()| timed(|| &a * &alpha).1)[1];
    let (root, solve) = timed(|| alpha.artin_schreier_root().unwrap());
    assert!((root - a).to_scalar().is_some());
    Run { seconds: [build, product, solve], peak_bytes: peak().zip(start).map(|(peak, start)| peak - start) }
}

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let (top_2, top_3) = if runner.quick { (21, 11) } else { (26, 14) };
    let mut table = Table::new(&["p, d, k"], STEPS.into_iter().chain(["growth", "peak MiB", "peak elements"]));
    let mut panels = Vec::new();
    for (p, heights, bytes_per_coefficient) in [(2, 16..=top_2, 0.125), (3, 9..=top_3, 8.0)] {
        let mut runs: Vec<(usize, Run)> = Vec::new();
        for shape in heights.map(|k| Shape::new(p, 1, k)) {
            let (run, total): (Run, _) = (Job::Scaling(shape).spawn()?, |run: &Run| run.seconds.iter().sum::<f64>());
            let growth = runs.last().map(|(_, below)| figure(total(&run) / total(below)));
            let elements = run.peak_bytes.map(|bytes| bytes / (shape.degree() as f64 * bytes_per_coefficient));
            let elements = elements.map(|n| if p == 2 && shape.k >= 24 { at_most(n, 200.0) } else { figure(n) });
            let rest = [growth, run.peak_bytes.map(|bytes| figure(bytes / 2f64.powi(20))), elements];
            let cells = run.seconds.map(milliseconds).into_iter().chain(rest.map(Option::unwrap_or_default));
            table.row(&[&shape.to_string()], cells);
            runs.push((shape.degree(), run));
        }
        let series = |i: usize| Series::new(STEPS[i], runs.iter().map(|(degree, run)| (*degree, run.seconds[i])));
        panels.push(Panel { title: format!("p = {p}"), series: (0..STEPS.len()).map(series).collect() });
    }
    let title = "The tallest towers";
    output.plot("scaling", title, plot::lines(title, "degree", &panels)?);
    output.table("Milliseconds, their growth from the level below, and peak memory.", &table);
    Ok(())
}
