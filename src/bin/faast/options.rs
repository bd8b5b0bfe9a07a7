//! The options that every command takes.

use crate::input::{self, Operand, number};
use clap::Args;
use faast::text::Format;
use faast::{Kernel, Limits};

#[derive(Args)]
#[command(next_help_heading = "Field options")]
pub struct FieldOptions {
    /// The characteristic, a prime below 2^64 (required)
    #[arg(short, global = true, value_parser = number::<u64>)]
    pub p: Option<u64>,
    /// The degree of the base field [default: 1]
    #[arg(short, global = true, value_parser = number::<usize>)]
    pub d: Option<usize>,
    /// In place of -d, the modulus of the base field
    #[arg(long, global = true, value_name = "POLY")]
    pub base: Option<Operand>,
    /// The height of the primitive tower; elements are on the powers of x_K [default: 0]
    #[arg(short, global = true, value_parser = number::<usize>)]
    pub k: Option<usize>,
    /// In place of -k, the tower that this list of elements defines; elements are in x0, x1, ...
    #[arg(long, global = true, value_name = "LIST")]
    pub generators: Option<Operand>,
    /// x^2 + 1, or [1 0 1], or one JSON value
    #[arg(long, global = true, value_name = "poly|ntl|json", default_value = "poly", value_parser = format)]
    pub format: Format,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    pub threads: Option<usize>,
    /// The polynomial arithmetic [default: packed for p = 2, else flint]
    #[arg(long, global = true, value_name = "packed|flint", value_parser = kernel)]
    pub kernel: Option<Kernel>,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitOptions {
    /// The largest degree of a field or a polynomial
    #[arg(long, global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::default().max_degree)]
    pub max_degree: u64,
    /// The largest degree of the base field
    #[arg(long, global = true, value_name = "N", value_parser = number::<u64>)]
    #[arg(default_value_t = Limits::default().max_base_degree)]
    pub max_base_degree: u64,
    /// The deepest nesting of parentheses
    #[arg(long, global = true, value_name = "N", value_parser = number::<usize>)]
    #[arg(default_value_t = Limits::default().max_nesting)]
    pub max_nesting: usize,
    /// The most estimated memory, in bytes or with K, M, G or T; never more than the system allows
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    #[arg(default_value = format!("{}G", Limits::default().max_memory >> 30))]
    pub max_memory: u64,
}

fn format(value: &str) -> Result<Format, String> {
    match input::word(value)?.as_str() {
        "poly" => Ok(Format::Poly),
        "ntl" => Ok(Format::Ntl),
        "json" => Ok(Format::Json),
        _ => Err("expected poly, ntl or json".into()),
    }
}

fn kernel(value: &str) -> Result<Kernel, String> {
    match input::word(value)?.as_str() {
        "packed" => Ok(Kernel::Packed),
        "flint" => Ok(Kernel::Flint),
        _ => Err("expected packed or flint".into()),
    }
}

fn threads(value: &str) -> Result<usize, String> {
    Some(number(value)?).filter(|&count| count > 0).ok_or_else(|| "expected at least 1".into())
}

/// `4096`, `512M`, `64G` or `64GiB`, in powers of 1024.
fn size(value: &str) -> Result<u64, String> {
    let text = input::word(value)?.to_uppercase();
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.trim_start().trim_end_matches("IB").trim_end_matches('B');
    match (digits.parse::<u64>(), ["", "K", "M", "G", "T"].iter().position(|&known| known == unit)) {
        (Ok(count), Some(power)) => Ok(count.saturating_mul(1 << (10 * power))),
        _ => Err("expected a size such as 512M or 64G".into()),
    }
}
