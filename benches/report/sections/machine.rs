//! The hardware, the software and the settings of the run.

use crate::{Result, page::Output, runner::Runner};
use std::{fs, process::Command, thread};

/// The value of a `key: value` line in one of Linux's status files.
pub fn system_value(path: &str, key: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    text.lines()
        .filter_map(|line| line.split_once(':'))
        .find(|pair| pair.0.trim() == key)
        .map(|pair| pair.1.trim().into())
}

/// The same for a value in kB, in bytes.
pub fn system_bytes(path: &str, key: &str) -> Option<f64> {
    Some(system_value(path, key)?.strip_suffix(" kB")?.parse::<f64>().ok()? * 1024.0)
}

pub fn run(runner: &Runner, output: &mut Output) -> Result<()> {
    let processor = system_value("/proc/cpuinfo", "model name").unwrap_or_else(|| std::env::consts::ARCH.into());
    let memory = system_bytes("/proc/meminfo", "MemTotal").map(|bytes| format!(", {:.0} GiB", bytes / 2f64.powi(30)));
    let compiler = Command::new("rustc").arg("--version").output().map(|output| output.stdout).unwrap_or_default();
    let compiler = String::from_utf8_lossy(&compiler).split_whitespace().take(2).collect::<Vec<_>>().join(" ");
    output.paragraph(&format!(
        "{processor}, {} cores{}; {compiler}; packed kernel on {}; FLINT {} `fft_small`.\n\
         Each call is repeated for {} s, and the time limit is {} s.",
        thread::available_parallelism()?,
        memory.unwrap_or_default(),
        faast::instruction_set(),
        if faast::flint_has_fft_small() { "with" } else { "without" },
        runner.budget,
        runner.limit,
    ));
    Ok(())
}
