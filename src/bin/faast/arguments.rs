//! The command line.

use crate::input::{self, Operand, number};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use faast::text::Format;
use faast::{Kernel, Limits};
use std::ffi::OsString;

const AFTER_HELP: &str = "\
An operand or option value is the text itself, @FILE, or - for standard input, in any of the
formats, or as NTL, FLINT, Sage, Magma or PARI/GP prints it.

Exit status: 0; 1 when the mathematics has no answer; 2 for bad usage, unreadable input or a passed limit.

Examples:
  faast tower -p 2 -k 4
  faast mul -p 3 -k 2 'x^2 + 1' '[0 1 2]'
  faast inv -p 2 --generators '[1, x1]' 'x1*x2 + 1'";

/// Fast arithmetic in Artin-Schreier towers over finite fields.
#[derive(Parser)]
#[command(name = "faast", after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub field: FieldOptions,
    #[command(flatten)]
    pub limits: LimitOptions,
}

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

#[derive(Subcommand)]
pub enum Command {
    /// Q_K, an irreducible polynomial of degree p^K d
    Tower,
    /// A + B
    Add { a: Operand, b: Operand },
    /// A * B
    Mul { a: Operand, b: Operand },
    /// A / B
    Div { a: Operand, b: Operand },
    /// 1 / A
    Inv { a: Operand },
    /// A^E, for any integer E
    Pow { a: Operand, e: Operand },
    /// The p coefficients of A over the level below
    PushDown { a: Operand },
    /// The element with these coefficients over the level below
    LiftUp {
        /// V0 V1 ..., or one list of them as push-down prints it
        #[arg(required = true)]
        v: Vec<Operand>,
    },
    /// A^(p^N)
    Frobenius {
        /// Any integer
        #[arg(short)]
        n: Operand,
        a: Operand,
    },
    /// A + A^p + ... + A^(p^(N-1))
    Pseudotrace {
        /// The number of terms
        #[arg(short)]
        n: Operand,
        a: Operand,
    },
    /// The trace of A
    Trace(ToLevel),
    /// The norm of A
    Norm(ToLevel),
    /// The root of X^p - X - A whose constant coefficient is 0
    Solve { a: Operand },
    /// With --generators: the image of A in the primitive tower
    ToPrimitive { a: Operand },
    /// With --generators: the image of A, an element of the primitive tower
    FromPrimitive { a: Operand },
    /// The minimal polynomial of A
    Minpoly {
        /// Over this level [default: over F_p]
        #[arg(long, value_name = "LEVEL", value_parser = number::<usize>)]
        over: Option<usize>,
        a: Operand,
    },
    /// The isogeny of a given degree between two ordinary elliptic curves
    Isogeny(IsogenyOptions),
    /// Times and checks each operation at each level
    Bench {
        /// The seed of the random tower and elements
        #[arg(long, value_name = "N", default_value_t = 0, value_parser = number::<u64>)]
        seed: u64,
    },
}

#[derive(Args)]
pub struct ToLevel {
    /// Down to this level [default: down to F_p, as an integer]
    #[arg(long, value_name = "LEVEL", value_parser = number::<usize>)]
    pub to: Option<usize>,
    pub a: Operand,
}

#[derive(Args)]
pub struct IsogenyOptions {
    /// The degree, prime to p
    #[arg(long, value_name = "L", value_parser = number::<u64>)]
    pub degree: u64,
    /// The list [a1, a2, a3, a4, a6]
    #[arg(long, value_name = "CURVE")]
    pub domain: Operand,
    /// The list [a1, a2, a3, a4, a6]
    #[arg(long, value_name = "CURVE")]
    pub codomain: Operand,
}

impl Arguments {
    pub fn from_command_line() -> Result<Self, clap::Error> {
        let command = Self::command().version(version());
        Self::from_arg_matches(&command.try_get_matches_from(std::env::args_os().map(protect_minus))?)
    }
}

fn version() -> String {
    let flint = if faast::flint_has_fft_small() {
        "with fft_small".to_owned()
    } else {
        format!("without fft_small, so large products are slow; {}", crate::tower::FFT_SMALL_ADVICE)
    };
    format!("{}\npacked kernel: {}\nFLINT: {flint}", env!("CARGO_PKG_VERSION"), faast::instruction_set())
}

/// Hides the minus of `-3` or `-x + 1` from clap, behind a byte-order mark, which the text parser skips.
/// clap's own `allow_hyphen_values` would take `-p2` and misspelt options for operands too.
fn protect_minus(argument: OsString) -> OsString {
    let is_value = match argument.as_encoded_bytes() {
        [b'-'] | [b'-', b'-', ..] | [b'-', b'h' | b'V'] => false,
        [b'-', b'p' | b'd' | b'k' | b'n', attached @ ..] => match attached {
            [b'=' | b'@', ..] => false,
            [b'-', digits @ ..] | digits => !digits.iter().all(u8::is_ascii_digit),
        },
        other => other.starts_with(b"-"),
    };
    if is_value { OsString::from_iter(["\u{feff}".into(), argument]) } else { argument }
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
