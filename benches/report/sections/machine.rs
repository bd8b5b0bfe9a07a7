//! The hardware, the software and the settings of the run.

use crate::{
    error::Result,
    page::Output,
    runner::Runner,
    system::{system_bytes, system_value},
};
use std::{process::Command, thread};

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let processor = system_value("/proc/cpuinfo", "model name").unwrap_or_else(|| std::env::consts::ARCH.into());
    let memory = system_bytes("/proc/meminfo", "MemTotal").map(|bytes| format!(", {:.0} GiB", bytes / 2f64.powi(30)));
    let compiler = Command::new("rustc").arg("--version").output().map(|output| output.stdout).unwrap_or_default();
    let compiler = String::from_utf8_lossy(&compiler).split_whitespace().take(2).collect::<Vec<_>>().join(" ");
    output.paragraph(&format!(
        "{processor}, {} cores{}; {compiler}; packed kernel on {}; FLINT {} `fft_small`.\n\
         Each call is repeated for {} s.",
        thread::available_parallelism()?,
        memory.unwrap_or_default(),
        faast::instruction_set(),
        if faast::flint_has_fft_small() { "with" } else { "without" },
        runner.settings.budget,
    ));
    Ok(())
}
