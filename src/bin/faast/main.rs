//! The `faast` command: a thin front to the library. `docs/command-line.md` is its manual.

#![forbid(unsafe_code)]

mod arguments;
mod bench;
mod budget;
mod build_report;
mod commands;
mod embedding;
mod factoring;
mod failure;
mod group;
mod input;
mod isogeny;
mod options;
mod points;
mod terminal;
mod tower;

use arguments::Arguments;
use faast_sys::ExitWhenExhausted;
use failure::Failure;
use std::process::ExitCode;
use terminal::Terminal;

/// Should an estimate of memory fall short, that is a passed limit too.
#[global_allocator]
static ALLOCATOR: ExitWhenExhausted<{ failure::REFUSED }> = ExitWhenExhausted;

fn main() -> ExitCode {
    ALLOCATOR.cover_flint();
    let outcome = match Arguments::from_command_line() {
        Ok(arguments) => commands::run(&arguments, &Terminal::new()),
        Err(usage) if usage.use_stderr() => {
            // Nowhere is left to report a failure of standard error.
            let _ = usage.print();
            return ExitCode::from(failure::REFUSED);
        }
        Err(help) => help.print().map_err(Failure::Output),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
