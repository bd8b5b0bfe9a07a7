//! Single operations in small binary fields, against NTL.

use crate::{
    cases::{Case, Method, SmallCase, SmallField, SmallOperation},
    error::Result,
    page::Output,
    runner::{Runner, best_of_turns},
    table::{Table, nanoseconds, ratio},
};
use std::{path::Path, process::Command};

/// The seconds that `benches/ntl.cpp` reports for a case.
fn ntl(program: &Path, case: SmallCase, budget: f64) -> Result<f64> {
    let modulus: String = case.field.build(Method::Library).modulus().iter().map(u64::to_string).collect();
    let run = || -> Result<f64> {
        let output = Command::new(program).args([case.operation.name(), &modulus, &budget.to_string()]).output()?;
        Ok(String::from_utf8(output.stdout)?.trim().parse()?)
    };
    run().map_err(|error| format!("{}: {error}", program.display()).into())
}

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let sparse = [8, 64, 128, 163, 233, 283, 409, 571, 1279, 4423].map(SmallField::Sparse);
    let fields = sparse.into_iter().chain([7, 8, 9, 10, 12].map(SmallField::Level));
    let row = |field| SmallOperation::ALL.map(|operation| SmallCase { field, operation, method: Method::Library });
    let cases: Vec<SmallCase> = fields.flat_map(row).collect();
    // Ours at even places, and NTL's at odd ones.
    let times = best_of_turns(2 * cases.len(), |i| match (cases[i / 2], i % 2, &runner.settings.ntl) {
        (case, 0, _) => runner.turn(Case::Small(case)),
        (case, _, Some(program)) => ntl(program, case, runner.turn_budget()),
        (case, _, None) => {
            Ok(runner.peers()?.seconds("NTL", case.field, case.operation.name()).ok_or("no time for NTL")?)
        }
    })?;

    let names = SmallOperation::ALL.map(SmallOperation::name);
    let [mut table, mut rival] = [(); 2].map(|()| Table::new(&["degree"], names));
    for (row, times) in cases.chunks(names.len()).zip(times.as_chunks().0.chunks(names.len())) {
        let cell = |&[ours, theirs]: &[f64; 2]| format!("{} ({}×)", nanoseconds(ours), ratio(theirs / ours));
        table.row(&[&row[0].field.to_string()], times.iter().map(cell));
        rival.row(&[&row[0].field.to_string()], times.iter().map(|pair| nanoseconds(pair[1])));
    }
    let origin = match runner.settings.ntl {
        Some(_) => "NTL was timed in the same run.".into(),
        None => runner.peers()?.origin(&["NTL"]),
    };
    output.table(&format!("Nanoseconds, and how many times faster than NTL. {origin}"), &table);
    output.details("NTL's nanoseconds.", &rival);
    Ok(())
}
