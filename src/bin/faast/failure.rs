//! Why a run stopped, and its exit status.

use faast::num_bigint::BigUint;
use faast::text::Remedy;
use faast::{Error, Field};
use std::io::{self, Write};
use std::process::ExitCode;

/// The mathematics has no answer.
const NO_ANSWER: u8 = 1;
/// Bad usage, unreadable input, unwritable output or a passed limit.
pub const REFUSED: u8 = 2;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    NoAnswer(String),
    #[error(transparent)]
    Library(#[from] Error),
    /// An operand or an option's value, by name.
    #[error("{}: {}", .0, describe(.1))]
    Input(String, Error),
    #[error("cannot write the result: {0}")]
    Output(io::Error),
}

/// What is amiss at a place in a text, with the option that mends it.
pub fn remark(line: usize, column: usize, cause: &str, remedy: Option<Remedy>) -> String {
    let advice = remedy.map(|remedy| match remedy {
        Remedy::Input(input) => format!("; --input {input} {}", remedy.effect()),
        Remedy::Conway => format!("; --conway with -d {}", remedy.effect()),
        Remedy::Extensions => format!("; --extensions {}", remedy.effect()),
        _ => format!("; {remedy}"),
    });
    format!("line {line}, column {column}: {cause}{}", advice.unwrap_or_default())
}

fn describe(error: &Error) -> String {
    match error {
        Error::Parse(error) => remark(error.line(), error.column(), error.cause(), error.remedy()),
        other => other.to_string(),
    }
}

/// The options for the field of this size, if there is one.
fn options_for_size(size: u64) -> Option<String> {
    (2..u64::BITS).find_map(|d| {
        let p = u64::try_from(BigUint::from(size).nth_root(d)).ok()?;
        (p.checked_pow(d) == Some(size) && Field::new(p, 1).is_ok())
            .then(|| format!("the field of {size} elements is -p {p} -d {d}"))
    })
}

impl Failure {
    /// Says what went wrong on standard error.
    pub fn report(self) -> ExitCode {
        let status = match &self {
            // The reader has all that it wants, as in `faast tower ... | head -c 80`.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Self::NoAnswer(_) | Self::Library(Error::DivisionByZero | Error::NoRoot | Error::NotASquare) => NO_ANSWER,
            Self::Library(Error::NotAUnit | Error::NoLogarithm | Error::NoNthRoot) => NO_ANSWER,
            _ => REFUSED,
        };
        let advice = self.advice().map(|advice| format!("\nfaast: {advice}")).unwrap_or_default();
        let _ = writeln!(io::stderr(), "faast: {self}{advice}");
        ExitCode::from(status)
    }

    fn advice(&self) -> Option<String> {
        let what = match self {
            Self::Library(Error::NotPrime(size)) => return options_for_size(*size),
            Self::Library(Error::LimitExceeded { what, .. }) | Self::Input(_, Error::LimitExceeded { what, .. }) => {
                what
            }
            _ => return None,
        };
        let options = [
            ("cofactor", "--factors gives known factors, and --max-factor-bits raises this limit"),
            ("logarithm", "--max-log-bits raises this limit"),
            ("memory", "--max-memory raises this limit, up to what the system allows the process"),
            ("nesting", "--max-nesting raises this limit"),
            ("base", "--max-base-degree raises this limit"),
            ("degree", "--max-degree raises this limit"),
        ];
        options.into_iter().find(|(word, _)| what.contains(word)).map(|(_, advice)| advice.to_owned())
    }
}
