//! Why a run stopped, and its exit status.

use faast::Error;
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
    #[error("{0}: {1}")]
    Input(String, Error),
    #[error("cannot write the result: {0}")]
    Output(io::Error),
}

impl Failure {
    /// Says what went wrong on standard error.
    pub fn report(self) -> ExitCode {
        let status = match &self {
            // The reader has all that it wants, as in `faast tower ... | head -c 80`.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Self::NoAnswer(_) | Self::Library(Error::DivisionByZero | Error::NoRoot) => NO_ANSWER,
            _ => REFUSED,
        };
        let _ = writeln!(io::stderr(), "faast: {self}{}", self.advice());
        ExitCode::from(status)
    }

    fn advice(&self) -> &'static str {
        let (Self::Library(error) | Self::Input(_, error)) = self else { return "" };
        match error {
            Error::LimitExceeded { what, .. } if what.contains("memory") => {
                "\nfaast: --max-memory raises this limit, up to what the system allows the process"
            }
            Error::LimitExceeded { what, .. } if what.contains("nesting") => "\nfaast: --max-nesting raises this limit",
            Error::LimitExceeded { what, .. } if what.contains("base") => {
                "\nfaast: --max-base-degree raises this limit"
            }
            Error::LimitExceeded { what, .. } if what.contains("degree") => "\nfaast: --max-degree raises this limit",
            _ => "",
        }
    }
}
