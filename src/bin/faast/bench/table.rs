//! The rows of `faast bench`, as text or as one JSON array.

use super::Method;
use crate::failure::Outcome;
use crate::tower::Tower;
use faast::text::Format;
use faast::{Field, Kernel};
use std::time::Duration;

/// The timed operations, in the order of the columns.
#[derive(Clone, Copy)]
pub enum Operation {
    Primitive,
    PushDown,
    LiftUp,
    Product,
    Inverse,
    ApplyInverse,
    ApplyIsomorphism,
    Isomorphism,
    Solve,
    Frobenius,
    Pseudotrace,
    /// Only for the paper's algorithms, whose lift-up is built on it.
    TransposedPushDown,
}

/// The heading and the JSON key of each `Operation`.
const COLUMNS: [(&str, &str); 12] = [
    ("primitive", "primitive"),
    ("push-down", "push_down"),
    ("lift-up", "lift_up"),
    ("product", "product"),
    ("inverse", "inverse"),
    ("apply σ^-1", "apply_sigma_inverse"),
    ("apply σ", "apply_sigma"),
    ("isomorphism", "isomorphism"),
    ("solve", "solve"),
    ("Frobenius", "frobenius"),
    ("pseudotrace", "pseudotrace"),
    ("push-down*", "transposed_push_down"),
];

/// The operations that are timed once, as they fill their tables.
const FIRST_CALLS: [Operation; 2] = [Operation::Primitive, Operation::Isomorphism];

/// The time of each `Operation` that the level has.
pub type Row = [Option<Duration>; COLUMNS.len()];

impl Operation {
    pub fn name(self) -> &'static str {
        COLUMNS[self as usize].0
    }
}

pub struct Table<'a>(&'a Tower<'a>, Method);

impl<'a> Table<'a> {
    pub fn start(tower: &'a Tower<'a>, method: Method) -> Outcome<Self> {
        if tower.format == Format::Json {
            return tower.terminal.print('[').map(|()| Self(tower, method));
        }
        let (p, d) = (tower.top.characteristic(), tower.top.base_field().degree());
        let with = if faast::flint_has_fft_small() { "with" } else { "without" };
        let kernel = match tower.top.kernel() {
            Kernel::Packed => format!("packed kernel ({})", faast::instruction_set()),
            Kernel::FlintOnly => format!("FLINT only, {with} fft_small"),
            _ => format!("FLINT {with} fft_small"),
        };
        let algorithms = if method == Method::Paper { ", the paper's algorithms" } else { "" };
        tower.terminal.print(format_args!("# p = {p}, d = {d}, {kernel}{algorithms}; times in milliseconds"))?;
        let [first, second] = FIRST_CALLS.map(Operation::name);
        tower.terminal.print(format_args!(
            "# {first} and {second} are first calls; the others are repeated, with their tables filled"
        ))?;
        let table = Self(tower, method);
        table.line("level", "degree", COLUMNS.map(|(heading, _)| heading.to_owned()), "checks")?;
        Ok(table)
    }

    pub fn row(&self, field: &Field, row: &Row) -> Outcome {
        let (level, degree) = (field.height(), field.degree());
        if self.0.format != Format::Json {
            let cells = row.map(|time| time.map_or("-".to_owned(), milliseconds));
            return self.line(&level.to_string(), &degree.to_string(), cells, "ok");
        }
        let member = |((_, key), time): (&(&str, &str), &Option<Duration>)| {
            time.map(|time| format!("\"{key}\":{:.9}", time.as_secs_f64()))
        };
        let seconds = COLUMNS.iter().zip(row).filter_map(member).collect::<Vec<_>>().join(",");
        let comma = if level < self.0.top.height() { "," } else { "" };
        let first_calls = FIRST_CALLS.iter().filter(|&&operation| row[operation as usize].is_some());
        let first_calls: Vec<_> = first_calls.map(|&operation| COLUMNS[operation as usize].1).collect();
        let members = format!("\"seconds\":{{{seconds}}},\"first_calls\":{first_calls:?}");
        let object = format!("{{\"level\":{level},\"degree\":{degree},{members},\"checked\":true}}");
        self.0.terminal.print(object + comma)
    }

    pub fn finish(self) -> Outcome {
        if self.0.format == Format::Json { self.0.terminal.print(']') } else { Ok(()) }
    }

    fn line(&self, level: &str, degree: &str, cells: [String; COLUMNS.len()], checks: &str) -> Outcome {
        let mut line = format!("{level:>5} {degree:>9}");
        for (cell, (heading, _)) in cells.iter().zip(COLUMNS).take(COLUMNS.len() - usize::from(self.1 != Method::Paper))
        {
            line += &format!(" {cell:>width$}", width = heading.chars().count().max(8) + 1);
        }
        self.0.terminal.print(format_args!("{line} {checks:>7}"))
    }
}

/// Three significant digits, down to the nanosecond.
fn milliseconds(time: Duration) -> String {
    let digits = time.as_nanos().checked_ilog10().unwrap_or(0) as usize;
    format!("{:.*}", 8usize.saturating_sub(digits).min(6), 1e3 * time.as_secs_f64())
}
