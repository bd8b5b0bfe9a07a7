//! What Linux tells of the machine and the process.

use std::fs;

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
