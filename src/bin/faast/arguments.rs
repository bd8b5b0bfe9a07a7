//! The command line.

use crate::bench::Method;
use crate::build_report::version;
use crate::group::GroupCommand;
use crate::input::{Operand, number};
use crate::isogeny::IsogenyOptions;
use crate::options::{FieldOptions, LimitOptions};
use crate::points::PointsCommand;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use std::ffi::OsString;

const AFTER_HELP: &str = "\
An operand or option value is the text itself, @FILE, or - for standard input, in any of the
formats, or as NTL, FLINT, Sage, Magma, PARI/GP, GAP or galois prints it.

Exit status: 0; 1 when the mathematics has no answer; 2 for bad usage, unreadable input or a passed limit.

Examples:
  faast tower -p 2 -k 4
  faast mul -p 3 -k 2 'x^2 + 1' '[0 1 2]'
  faast inv -p 2 --generators '[1, x1]' 'x1*x2 + 1'
  faast mul -p 2 --base 0x11b --format hex 0x53 0xca
  faast roots -p 2 -d 8 --conway 'X^2 + X + 1'";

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
    /// In a tower that is not the primitive one: the image of A in the primitive tower
    ToPrimitive { a: Operand },
    /// The inverse: the image of A, an element of the primitive tower
    FromPrimitive { a: Operand },
    /// The minimal polynomial of A
    Minpoly {
        /// Over this level [default: over F_p]
        #[arg(long, value_name = "LEVEL", value_parser = number::<usize>)]
        over: Option<usize>,
        /// Over the embedded field with this modulus
        #[arg(long, value_name = "POLY", conflicts_with = "over")]
        subfield: Option<Operand>,
        a: Operand,
    },
    /// The image of A in another field
    Embed {
        /// The modulus of that field
        #[arg(long, value_name = "POLY")]
        into: Operand,
        a: Operand,
    },
    /// The element whose image in another field is B
    Restrict {
        /// The modulus of that field
        #[arg(long, value_name = "POLY")]
        from: Operand,
        b: Operand,
    },
    /// The coefficients of A over a subfield, on the powers of x
    Coordinates {
        /// The modulus of the subfield
        #[arg(long, value_name = "POLY")]
        subfield: Operand,
        a: Operand,
    },
    /// The square root of A with the smaller integer value
    Sqrt { a: Operand },
    /// The distinct roots of the polynomial F, by increasing integer value
    Roots { f: Operand },
    /// The monic irreducible factors of the polynomial F, with their multiplicities
    Factor { f: Operand },
    #[command(flatten)]
    Group(GroupCommand),
    #[command(flatten)]
    Points(PointsCommand),
    /// The isogeny of a given degree between two elliptic curves, or all those from one
    Isogeny(IsogenyOptions),
    /// Times and checks each operation at each level
    Bench {
        /// The seed of the random tower and elements
        #[arg(long, value_name = "N", default_value_t = 0, value_parser = number::<u64>)]
        seed: u64,
        /// Whose algorithms are timed: our formulas, or those of De Feo and Schost's paper
        #[arg(long, value_enum, ignore_case = true, default_value_t = Method::Default)]
        method: Method,
    },
}

#[derive(Args)]
pub struct ToLevel {
    /// Down to this level [default: down to F_p, as an integer]
    #[arg(long, value_name = "LEVEL", value_parser = number::<usize>)]
    pub to: Option<usize>,
    /// Down to the embedded field with this modulus
    #[arg(long, value_name = "POLY", conflicts_with = "to")]
    pub subfield: Option<Operand>,
    pub a: Operand,
}

impl Arguments {
    pub fn from_command_line() -> Result<Self, clap::Error> {
        let command = Self::command().version(version());
        Self::from_arg_matches(&command.try_get_matches_from(std::env::args_os().map(protect_minus))?)
    }
}

/// Hides the minus of `-3` or `-x + 1` from clap, behind a byte-order mark, which the text parser skips.
/// clap's own `allow_hyphen_values` would take `-p2` and misspelt options for operands too.
fn protect_minus(argument: OsString) -> OsString {
    let is_value = match argument.as_encoded_bytes() {
        [b'-'] | [b'-', b'-', ..] | [b'-', b'h' | b'V'] => false,
        [b'-', b'p' | b'd' | b'k' | b'm' | b'n', attached @ ..] => match attached {
            [b'=' | b'@', ..] => false,
            // As in `-p2^31-1`.
            [b'0'..=b'9', ..] if argument.as_encoded_bytes()[1] == b'p' => attached.iter().any(u8::is_ascii_alphabetic),
            [b'-', digits @ ..] | digits => !digits.iter().all(u8::is_ascii_digit),
        },
        other => other.starts_with(b"-"),
    };
    if is_value { OsString::from_iter(["\u{feff}".into(), argument]) } else { argument }
}
