//! `faast bench`: the paper's table of timings (section 7), a row per level.

mod level;
mod table;

use crate::failure::Outcome;
use crate::tower::Tower;
use level::Climb;
use table::Table;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Method {
    Default,
    Paper,
}

pub fn run(tower: &Tower, seed: u64, method: Method) -> Outcome {
    let height = tower.top.height();
    // A tower of its own, so that no table is ready before its time is taken.
    let mut climb =
        Climb::new(tower.builder().modulus(&tower.top.base_field().modulus()).unchecked().build()?, seed, method);
    let table = Table::start(tower, method)?;
    tower.terminal.start_bar();
    for level in height.min(1)..=height {
        let field = tower.level(level, "-k")?;
        // The work so far is about proportional to the degree reached.
        let done = field.degree() as u64 / if level > 0 { field.characteristic() } else { 1 };
        tower.terminal.advance_bar(format!("level {level} of {height}"), done, tower.top.degree() as u64);
        let generator = (tower.multivariate && level > 0).then(|| -field.defining_polynomial().coefficient(0));
        let row = if level == 0 { climb.base_row() } else { climb.next_row(generator.as_ref()) }?;
        table.row(&field, &row)?;
    }
    table.finish()
}
