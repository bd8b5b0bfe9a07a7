//! Markdown tables that also line up on a terminal.

use std::fmt;

pub struct Table {
    rows: Vec<Vec<String>>,
    labels: usize,
}

impl Table {
    /// A table with columns of labels, aligned left, then columns of figures.
    pub fn new(labels: &[&str], figures: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self { rows: Vec::new(), labels: labels.len() };
        table.row(labels, figures);
        table
    }

    pub fn row(&mut self, labels: &[&str], figures: impl IntoIterator<Item = impl ToString>) {
        let figures = figures.into_iter().map(|figure| figure.to_string());
        self.rows.push(labels.iter().map(|label| label.to_string()).chain(figures).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |i: usize| self.rows.iter().map(|row| row[i].chars().count()).fold(3, usize::max);
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        let rule = |(i, &width): (usize, &usize)| "-".repeat(width - 1) + if i < self.labels { "-" } else { ":" };
        let rule: Vec<String> = widths.iter().enumerate().map(rule).collect();
        let line = |row: &Vec<String>| {
            let pad = |(i, (cell, &width)): (usize, (&String, &usize))| {
                if i < self.labels { format!("| {cell:width$} ") } else { format!("| {cell:>width$} ") }
            };
            row.iter().zip(&widths).enumerate().map(pad).collect::<String>() + "|"
        };
        let lines: Vec<String> = [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]).map(line).collect();
        f.write_str(&lines.join("\n"))
    }
}

/// Three significant digits or all those before the point, with thousands separated.
pub fn figure(value: f64) -> String {
    if value < 999.5 {
        let decimals = if value > 0.0 { (2.0 - (value * 1.0005).log10().floor()).clamp(0.0, 6.0) } else { 0.0 };
        return format!("{value:.*}", decimals as usize);
    }
    let digits = format!("{value:.0}");
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

pub fn milliseconds(seconds: f64) -> String {
    figure(seconds * 1e3)
}

pub fn nanoseconds(seconds: f64) -> String {
    figure(seconds * 1e9)
}

/// Two significant digits, or all those before the point.
pub fn ratio(ratio: f64) -> String {
    match ratio {
        ..0.995 => format!("{ratio:.2}"),
        0.995..9.95 => format!("{ratio:.1}"),
        9.95..999.5 => format!("{ratio:.0}"),
        _ => figure(ratio),
    }
}
