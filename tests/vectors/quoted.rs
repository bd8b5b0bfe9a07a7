//! The known answers whose integers do not fit a word.

use serde_json::Value;

/// Each line, with every number as a string.
pub fn quoted_cases(lines: &str) -> impl Iterator<Item = Value> {
    lines.lines().map(|line| {
        let runs = line.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        let quote = |run: &[u8]| if run[0].is_ascii_digit() { [b"\"", run, b"\""].concat() } else { run.to_vec() };
        serde_json::from_slice(&runs.flat_map(quote).collect::<Vec<_>>()).unwrap()
    })
}
