//! Time and peak memory of the tallest towers.

use crate::{
    cases::Shape,
    child::Job,
    error::Result,
    page::Output,
    probes::scaling::{Run, STEPS},
    runner::Runner,
    table::{Table, figure, milliseconds},
};

/// The heights on the page, by p.
const SHOWN: [(u64, usize); 5] = [(2, 20), (2, 23), (2, 26), (3, 10), (3, 13)];

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let (top_2, top_3) = if runner.settings.quick { (21, 11) } else { (26, 14) };
    let [mut shown, mut all] = [(); 2].map(|()| Table::new(&["p, d, k"], STEPS.into_iter().chain(["peak MiB"])));
    let heights = (16..=top_2).map(|k| (2, k)).chain((9..=top_3).map(|k| (3, k)));
    for (p, k) in heights.filter(|tower| runner.settings.full || SHOWN.contains(tower)) {
        let shape = Shape::new(p, 1, k);
        let run: Run = Job::Scaling(shape).spawn()?;
        let peak = run.peak_bytes.map(|bytes| figure(bytes / 2f64.powi(20))).unwrap_or_default();
        let cells: Vec<String> = run.seconds.map(milliseconds).into_iter().chain([peak]).collect();
        all.row(&[&shape.to_string()], &cells);
        if SHOWN.contains(&(p, k)) {
            shown.row(&[&shape.to_string()], &cells);
        }
    }
    output.table("Milliseconds, and memory.", &shown);
    if runner.settings.full {
        output.details("The same at every height.", &all);
    }
    Ok(())
}
