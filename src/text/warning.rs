//! Text that has a value, but probably meant another.

use super::fault::{Remark, excerpt};
use super::tokens::cursor::Cursor;
use super::{ParseError, Remedy};
use std::cell::RefCell;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fmt, mem};

/// A text was read as the manual says, but probably meant something else: `219` in F_256, which is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(pub(super) ParseError);

impl Warning {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line()
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.0.column()
    }

    /// How the text there was read, and what else it could mean.
    pub fn cause(&self) -> &str {
        self.0.cause()
    }

    /// The setting for the other meaning, if there is one.
    pub fn remedy(&self) -> Option<Remedy> {
        self.0.remedy()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Collects the warnings of [readers](super::Reader::warnings): for each text that has a value, the first of each
/// kind. Share one among the operands of an operation, to hear if they call the generator by different names.
///
/// ```
/// use faast::text::{Input, Reader, Remedy, Warnings};
///
/// let (field, warnings) = (faast::Field::new(2, 8)?, Warnings::new());
/// assert!(Reader::new(&field).warnings(&warnings).element("219")?.is_one());
/// assert_eq!(warnings.take()[0].remedy(), Some(Remedy::Input(Input::Int)));
/// # Ok::<(), faast::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Warnings(Mutex<Collected>);

#[derive(Debug, Default)]
struct Collected {
    warnings: Vec<Warning>,
    generator: Option<GeneratorName>,
}

#[derive(Clone, Debug)]
struct GeneratorName {
    degree: usize,
    name: String,
}

impl Warnings {
    /// None so far.
    pub fn new() -> Self {
        Self::default()
    }

    /// Removes and returns those so far. The generator's name stays in mind.
    pub fn take(&self) -> Vec<Warning> {
        mem::take(&mut self.lock().warnings)
    }

    fn lock(&self) -> MutexGuard<'_, Collected> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The kinds of warning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    Number,
    List,
    Word,
    Subfield,
    Conway,
    SecondName,
    Equation,
}

/// The warnings of one text, until it is known to have a value.
pub(super) struct Notes<'a> {
    sink: Option<&'a Warnings>,
    remarks: RefCell<Vec<(Doubt, Remark)>>,
    generator: RefCell<Option<GeneratorName>>,
}

impl<'a> Notes<'a> {
    pub fn new(sink: Option<&'a Warnings>) -> Self {
        let generator = sink.and_then(|sink| sink.lock().generator.clone());
        Self { sink, remarks: RefCell::default(), generator: generator.into() }
    }

    /// Whether a warning of this kind would be kept.
    pub fn wants(&self, doubt: Doubt) -> bool {
        self.sink.is_some() && self.remarks.borrow().iter().all(|(noted, _)| *noted != doubt)
    }

    pub fn warn(&self, doubt: Doubt, place: Cursor, remedy: Option<Remedy>, cause: impl FnOnce() -> String) {
        if self.wants(doubt) {
            self.remarks.borrow_mut().push((doubt, Remark { offset: place.offset(), cause: cause(), remedy }));
        }
    }

    /// Records a name for the generator of the field of this degree, and warns if it had another.
    pub fn name_generator(&self, degree: usize, name: &str, place: Cursor) {
        match &mut *self.generator.borrow_mut() {
            Some(first) if first.degree == degree && first.name == name => {}
            Some(first) if first.degree == degree => self.warn(Doubt::SecondName, place, None, || {
                let (first, name) = (excerpt(&first.name), excerpt(name));
                format!(
                    "`{first}` and `{name}` are both read as the field's generator; write one in terms of the other"
                )
            }),
            unnamed => *unnamed = self.sink.map(|_| GeneratorName { degree, name: name.to_owned() }),
        }
    }

    pub fn deliver(self, locate: impl Fn(Remark) -> ParseError) {
        if let Some(mut sink) = self.sink.map(Warnings::lock) {
            sink.warnings.extend(self.remarks.into_inner().into_iter().map(|(_, remark)| Warning(locate(remark))));
            sink.generator = self.generator.into_inner();
        }
    }
}
