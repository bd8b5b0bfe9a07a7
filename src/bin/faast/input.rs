//! Operands and option values: the text itself, `@FILE`, or `-` for standard input.

use crate::failure::{Failure, Outcome};
use faast::Error;
use faast::num_bigint::{BigInt, Sign};
use faast::text::parse_integer;
use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

/// The most bytes in the value of an option that is a word or a small number.
const SHORT_VALUE_BYTES: u64 = 1 << 16;

static STANDARD_INPUT_IS_SPENT: AtomicBool = AtomicBool::new(false);

#[derive(Clone)]
pub enum Operand {
    Text(OsString),
    File(PathBuf),
    StandardInput,
}

impl From<OsString> for Operand {
    fn from(argument: OsString) -> Self {
        if argument == "-" {
            return Self::StandardInput;
        }
        let path = argument.as_bytes().strip_prefix(b"@").map(|name| OsStr::from_bytes(name).into());
        path.map_or(Self::Text(argument), Self::File)
    }
}

impl Operand {
    /// What messages call this operand: its `role`, and where it comes from.
    pub fn name(&self, role: &str) -> String {
        match self {
            Self::Text(_) => role.to_owned(),
            Self::File(path) => format!("{role} ({})", path.display()),
            Self::StandardInput => format!("{role} (standard input)"),
        }
    }

    /// The text, unless it has to be read and is longer than `limit`.
    pub fn bytes(&self, role: &str, limit: u64) -> Outcome<Cow<'_, [u8]>> {
        let too_long = |needed: u64| {
            let error = Error::LimitExceeded {
                what: "the memory for the text in bytes",
                needed: needed.into(),
                limit: limit.into(),
            };
            Failure::Input(self.name(role), error)
        };
        let unreadable = |error: io::Error| Failure::Usage(format!("cannot read {}: {error}", self.name(role)));
        let (source, size): (Box<dyn Read>, u64) = match self {
            Self::Text(text) => return Ok(Cow::Borrowed(text.as_encoded_bytes())),
            Self::File(path) => {
                let file = File::open(path).map_err(unreadable)?;
                let size = file.metadata().map_err(unreadable)?.len();
                (Box::new(file), size)
            }
            Self::StandardInput if STANDARD_INPUT_IS_SPENT.swap(true, Ordering::Relaxed) => {
                return Err(Failure::Usage("only one operand or value can be `-`, standard input".into()));
            }
            Self::StandardInput => (Box::new(io::stdin()), 0),
        };
        if size > limit {
            return Err(too_long(size));
        }
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(size as usize).map_err(|error| unreadable(error.into()))?;
        let length = source.take(limit.saturating_add(1)).read_to_end(&mut bytes).map_err(unreadable)? as u64;
        if length > limit { Err(too_long(length)) } else { Ok(Cow::Owned(bytes)) }
    }
}

fn short_value(argument: &str) -> Result<Vec<u8>, String> {
    let operand = Operand::from(OsString::from(argument));
    operand.bytes("the value", SHORT_VALUE_BYTES).map(Cow::into_owned).map_err(|failure| failure.to_string())
}

/// The value of an option that is one word.
pub fn word(argument: &str) -> Result<String, String> {
    Ok(String::from_utf8_lossy(&short_value(argument)?).trim_start_matches('\u{feff}').trim().to_owned())
}

/// The value of an option that is a natural number.
pub fn number<T: TryFrom<BigInt>>(argument: &str) -> Result<T, String> {
    let integer = parse_integer(short_value(argument)?).map_err(|error| error.to_string())?;
    if integer.sign() == Sign::Minus {
        return Err("the number cannot be negative".into());
    }
    T::try_from(integer).map_err(|_| format!("the number must be below 2^{}", 8 * size_of::<T>()))
}
