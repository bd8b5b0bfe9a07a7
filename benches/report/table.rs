//! Markdown tables that also line up on a terminal.

use std::fmt;

const MET: char = '✓';
const MISSED: char = '✗';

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

    /// A sentence on the targets met, if the table has any.
    pub fn score(&self) -> String {
        let [met, missed] = [MET, MISSED].map(|mark| self.rows.iter().flatten().filter(|c| c.contains(mark)).count());
        if met + missed == 0 { String::new() } else { format!(" Targets met: {met} of {}.", met + missed) }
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

fn judged(value: f64, met: bool, target: f64) -> String {
    if met { format!("{} {MET}", figure(value)) } else { format!("**{} {MISSED} {target}**", figure(value)) }
}

/// A figure marked against a target that it should reach.
pub fn at_least(value: f64, target: f64) -> String {
    judged(value, value >= target, target)
}

/// A figure marked against a target that it should not pass.
pub fn at_most(value: f64, target: f64) -> String {
    judged(value, value <= target, target)
}
