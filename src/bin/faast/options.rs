//! The options that every command takes.

use crate::input::{self, Operand, number};
use clap::Args;
use faast::text::{Format, Input};
use faast::{Kernel, Limits, NamedTower};

#[derive(Args)]
#[command(next_help_heading = "Field options")]
pub struct FieldOptions {
    /// The characteristic, a prime below 2^64 (required)
    #[arg(short, global = true, value_parser = number::<u64>)]
    pub p: Option<u64>,
    /// The degree of the base field [default: 1]
    #[arg(short, global = true, value_parser = number::<usize>)]
    pub d: Option<usize>,
    /// With -d: the Conway polynomial as modulus, as in GAP, Magma and Sage
    #[arg(long, global = true)]
    pub conway: bool,
    /// In place of -d, the modulus of the base field
    #[arg(long, global = true, value_name = "POLY")]
    pub base: Option<Operand>,
    /// The height of the primitive tower; elements are on the powers of x_K [default: 0]
    #[arg(short, global = true, value_parser = number::<usize>)]
    pub k: Option<usize>,
    /// In place of -k, the tower that this list of elements defines; elements are in x0, x1, ...
    #[arg(long, global = true, value_name = "LIST")]
    pub generators: Option<Operand>,
    /// In place of -k, the tower that this list of irreducible polynomials of degree p defines
    #[arg(long, global = true, value_name = "LIST")]
    pub extensions: Option<Operand>,
    /// With -k, over F_p: a named tower; elements are in x1, x2, ...
    #[arg(long, global = true, value_name = "standard|nimber|wiedemann", value_parser = named_tower)]
    pub tower: Option<NamedTower>,
    /// How a bare number or a list is read
    #[arg(long, global = true, value_name = "auto|int|hex|ntl|highest-first", default_value = "auto")]
    #[arg(value_parser = input_form)]
    pub input: Input,
    /// x^2 + 1, [1 0 1], one JSON value, or the integer value 5 or 0x5
    #[arg(long, global = true, value_name = "poly|ntl|json|int|hex", default_value = "poly", value_parser = format)]
    pub format: Format,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    pub threads: Option<usize>,
    /// The polynomial arithmetic; flint-only is FLINT's own routines and no others [default: packed for p = 2, else flint]
    #[arg(long, global = true, value_name = "packed|flint|flint-only", value_parser = kernel)]
    pub kernel: Option<Kernel>,
}

impl FieldOptions {
    /// Why these options cannot go together, if so. clap does not see conflicts across the name of a command.
    pub fn conflict(&self) -> Option<&'static str> {
        let has_list = self.generators.is_some() || self.extensions.is_some();
        let conflicts = [
            (self.d.is_some() && self.base.is_some(), "-d cannot be used with --base"),
            (self.conway && self.base.is_some(), "--conway cannot be used with --base"),
            (self.conway && self.d.is_none(), "--conway needs -d, the degree"),
            (self.tower.is_some() && has_list, "--tower cannot be used with --generators or --extensions"),
            (self.k.is_some() && self.generators.is_some(), "-k cannot be used with --generators"),
            (self.k.is_some() && self.extensions.is_some(), "-k cannot be used with --extensions"),
            (self.generators.is_some() && self.extensions.is_some(), "--generators cannot be used with --extensions"),
            (self.tower.is_some() && self.k.is_none(), "--tower needs -k, the height"),
        ];
        conflicts.into_iter().find(|&(holds, _)| holds).map(|(_, cause)| cause)
    }

    /// Whether elements are on the multivariate basis.
    pub fn is_multivariate(&self) -> bool {
        self.generators.is_some() || self.extensions.is_some() || self.tower.is_some()
    }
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
        "int" => Ok(Format::Int),
        "hex" => Ok(Format::Hex),
        _ => Err("expected poly, ntl or json, or int or hex for integer values".into()),
    }
}

fn input_form(value: &str) -> Result<Input, String> {
    input::word(value)?.parse().map_err(|error: faast::Error| error.to_string())
}

fn named_tower(value: &str) -> Result<NamedTower, String> {
    match input::word(value)?.as_str() {
        "standard" => Ok(NamedTower::Standard),
        "nimber" => Ok(NamedTower::Nimber),
        "wiedemann" => Ok(NamedTower::Wiedemann),
        _ => Err("expected standard, nimber or wiedemann".into()),
    }
}

fn kernel(value: &str) -> Result<Kernel, String> {
    match input::word(value)?.as_str() {
        "packed" => Ok(Kernel::Packed),
        "flint" => Ok(Kernel::Flint),
        "flint-only" => Ok(Kernel::FlintOnly),
        _ => Err("expected packed, flint or flint-only".into()),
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
