//! Elements, polynomials and moduli from whatever a constructor is given. As with text, a value has one
//! sensible meaning, or the manual's with a warning, or is refused.

use crate::arguments::Integer;
use crate::errors::{Class, Result, invalid, warn, wrong_type};
use crate::field::Handle;
use crate::given::{Given, Items, is_array, is_bytes, items};
use crate::levels::{briefly, within};
use crate::polynomial::Polynomial;
use crate::text;
use faast::text::{Input, Reader, Remedy, Warnings};
use faast::{Element, Error, num_bigint::BigInt};
use pyo3::{prelude::*, types::PyString};
use std::cell::Cell;

/// A list is judged by this many of its first entries.
const REVIEWED_ENTRIES: usize = 64;

/// How one call reads its arguments over a field.
pub struct Reading<'a, 'py> {
    pub field: &'a Handle<'py>,
    input: Input,
    /// Whether the call takes `input=`, so that advice may name it.
    takes_input: bool,
    /// One warning is enough for a whole list.
    has_warned: Cell<bool>,
}

type Object<'py> = Bound<'py, PyAny>;

impl<'a, 'py> Reading<'a, 'py> {
    /// For a call that takes `input=`.
    pub fn new(field: &'a Handle<'py>, input: &str) -> Result<Self> {
        let refuse = |error| invalid(format!("input: {error}, not {input:?}"));
        let input = if input == "auto" { Input::Auto } else { input.parse().map_err(refuse)? };
        Ok(Self { input, takes_input: true, ..Self::plain(field) })
    }

    /// For any other.
    pub fn plain(field: &'a Handle<'py>) -> Self {
        Self { field, input: Input::Auto, takes_input: false, has_warned: Cell::new(false) }
    }

    fn inner(&self) -> &faast::Field {
        &self.field.get().inner
    }

    pub fn doubt(&self, message: impl FnOnce() -> String) -> Result<()> {
        if self.has_warned.replace(true) { Ok(()) } else { warn(self.field.py(), &message()) }
    }

    /// How the caller gets a value read in this form.
    fn advice(&self, form: Input) -> String {
        match self.takes_input {
            true => format!("pass input=\"{form}\""),
            false => format!("pass field(value, input=\"{form}\")"),
        }
    }

    /// What `parse` makes of a text. Its doubts become warnings, with the remedies that turn out to work.
    pub fn text<T: Send>(
        &self,
        text: &Bound<'py, PyString>,
        parse: impl Fn(Reader<'_>, &str) -> faast::Result<T> + Sync,
    ) -> Result<T> {
        let (py, field, text) = (text.py(), self.inner(), text.to_str()?);
        let attempt = |field: &faast::Field, input: Input| {
            let warnings = Warnings::new();
            (py.detach(|| parse(Reader::new(field).input(input).warnings(&warnings), text)), warnings.take())
        };
        let advice = |cause: &str, remedy: Remedy| {
            let mends = |field: &faast::Field, input: Input| {
                let (value, warnings) = attempt(field, input);
                value.is_ok() && warnings.iter().all(|warning| warning.cause() != cause)
            };
            match remedy {
                Remedy::Input(form) => mends(field, form).then(|| self.advice(form)),
                Remedy::Conway => {
                    let (p, degree) = (field.characteristic(), field.degree());
                    let conway = py.detach(|| faast::Field::conway(p, degree)).ok()?;
                    mends(&conway, self.input).then(|| format!("use Field({p}, {degree}, modulus=\"conway\")"))
                }
                _ => None,
            }
        };
        let remark = |line: usize, column: usize, cause: &str, remedy: Option<Remedy>| {
            let advice =
                remedy.and_then(|remedy| Some(format!("; {}, which {}", advice(cause, remedy)?, remedy.effect())));
            format!("line {line}, column {column}: {cause}{}", advice.unwrap_or_default())
        };
        let (value, warnings) = attempt(field, self.input);
        for warning in warnings {
            // Whoever gave the modulus knows which generator a name stands for.
            if !(self.field.get().has_given_modulus && warning.remedy() == Some(Remedy::Conway)) {
                warn(py, &remark(warning.line(), warning.column(), warning.cause(), warning.remedy()))?;
            }
        }
        value.map_err(|error| match error {
            Error::Parse(error) => {
                Class::Parse.because(remark(error.line(), error.column(), error.cause(), error.remedy()))
            }
            other => other.into(),
        })
    }

    pub fn integer_value(&self, integer: Integer) -> Result<Element> {
        let (value, field) = (integer.natural("an integer value")?, self.inner());
        Ok(briefly(self.field.py(), &[field], || field.from_integer(&value))?)
    }

    fn is_unreduced(&self, integer: &Integer) -> bool {
        integer.0 >= BigInt::from(self.inner().characteristic())
    }

    /// A scalar, or an integer value if `input` says so. Between -p and p, the two agree.
    fn integer(&self, integer: Integer) -> Result<Element> {
        let p = self.inner().characteristic();
        if self.input.reads_integer_values() && *integer.0.magnitude() >= p.into() {
            return self.integer_value(integer);
        }
        Ok(self.inner().scalar(integer.modulo(p)))
    }

    /// What calling the field makes of a value.
    pub fn element(&self, value: &Object<'py>) -> Result<Element> {
        self.element_from(Given::of(self.field, value)?, value)
    }

    fn element_from(&self, given: Given<'py>, value: &Object<'py>) -> Result<Element> {
        let (py, field) = (value.py(), self.inner());
        match given {
            Given::Element(element) => Ok(within(py, &element.get().inner, field)?.into_owned()),
            Given::Integer(integer) => self.integer(integer),
            Given::Text(text) => self.text(&text, |reader, text| reader.element(text)),
            Given::Polynomial(coefficients) => {
                let residues = self.residues(&coefficients)?;
                Ok(briefly(py, &[field], || field.element(&residues)))
            }
            Given::Sequence if is_bytes(value) => Err(wrong_type("an element (Field.from_bytes reads bytes)", value)),
            Given::Sequence if galois_degree(value)? > Some(1) => {
                Err(invalid("an array is not one element: use Field.vector"))
            }
            Given::Sequence => self.listed_element(self.coefficient_list(value)?, false),
            Given::Unknown => Err(wrong_type(&format!("an element of {field}"), value)),
        }
    }

    /// A coefficient, a coordinate or the argument of a map. Unlike `field(n)`, these do not ask for a scalar,
    /// so an integer may have been meant as an integer value.
    pub fn member(&self, value: &Object<'py>) -> Result<Element> {
        self.member_from(Given::of(self.field, value)?, value)
    }

    pub fn member_from(&self, given: Given<'py>, value: &Object<'py>) -> Result<Element> {
        match given {
            Given::Integer(integer) => {
                self.review_integer(&integer)?;
                self.integer(integer)
            }
            Given::Sequence if !is_bytes(value) => self.listed_element(self.coefficient_list(value)?, true),
            given => self.element_from(given, value),
        }
    }

    pub fn members(&self, values: &Object<'py>) -> Result<Vec<Element>> {
        items(self.field, values)?.iter().map(|value| self.member(value)).collect()
    }

    /// Warns if an integer is about to be reduced in an extension field.
    pub fn review_integer(&self, integer: &Integer) -> Result<()> {
        let (field, p) = (self.inner(), self.inner().characteristic());
        if field.is_prime_field() || self.input.reads_integer_values() || !self.is_unreduced(integer) {
            return Ok(());
        }
        self.doubt(|| {
            let other = match self.integer_value(Integer(integer.0.clone())) {
                Ok(_) => format!("for the element with that integer value, {}", self.advice(Input::Int)),
                Err(_) => format!("it is too large for an integer value of {field}"),
            };
            format!("{} is a scalar, and is reduced modulo {p}; {other}", text::quote(&integer.0))
        })
    }

    /// The items of a list of coefficients, from the lowest degree.
    fn coefficient_list(&self, sequence: &Object<'py>) -> Result<Items<'py>> {
        let mut list = items(self.field, sequence)?;
        if self.input == Input::HighestFirst {
            list.reverse();
        } else if list.len() > 1 && galois_degree(sequence)?.is_some() {
            self.doubt(|| {
                let advice = self.advice(Input::HighestFirst);
                format!(
                    "the array is read from the constant coefficient, but galois lists the leading one first: \
                     {advice} for that order, or a list for this one"
                )
            })?;
        }
        Ok(list)
    }

    /// Warns of a list over F_p that looks like exponents or integer values. For odd p, only a suspect one does.
    fn review_list(&self, list: &[Object<'py>], is_suspect: bool) -> Result<()> {
        let p = self.inner().characteristic();
        let is_large = |item: &Object<'py>| item.extract().is_ok_and(|integer| self.is_unreduced(&integer));
        if list.len() > 1 && (p == 2 || is_suspect) && list.iter().take(REVIEWED_ENTRIES).any(is_large) {
            self.doubt(|| {
                format!(
                    "the entries of the list are coefficients, and are reduced modulo {p}; \
                     they are not exponents or integer values"
                )
            })?;
        }
        Ok(())
    }

    /// The element with these coefficients. A list inside another may be a row of a matrix.
    fn listed_element(&self, list: Items<'py>, is_nested: bool) -> Result<Element> {
        let (field, len) = (self.inner(), list.len());
        let residues = self.residues_of(&list)?;
        if len > field.degree() && (is_nested || field.is_prime_field()) {
            let cause = format!(
                "a list of {len} integers stands for one element of {field}, which has degree {}; \
                 for several elements, give a flat list to Field.vector or Field.polynomial",
                field.degree()
            );
            if is_nested && field.is_prime_field() {
                return Err(invalid(cause));
            }
            self.doubt(|| cause)?;
        }
        self.review_list(&list, is_nested || self.input.reads_integer_values())?;
        Ok(briefly(self.field.py(), &[field], || match field.is_primitive() {
            true => Ok(field.element(&residues)),
            false => field.from_multivariate(&residues),
        })?)
    }

    /// The residues modulo p of a sequence of integers or of elements of F_p.
    pub fn residues(&self, sequence: &Object<'py>) -> Result<Vec<u64>> {
        self.residues_of(&items(self.field, sequence)?)
    }

    fn residues_of(&self, list: &[Object<'py>]) -> Result<Vec<u64>> {
        let p = self.inner().characteristic();
        let residue = |item| match Given::of(self.field, item)? {
            Given::Integer(integer) => Ok(integer.modulo(p)),
            Given::Element(element) => {
                let (element, home) = (&element.get().inner, element.get().inner.field());
                element.to_scalar().filter(|_| home.characteristic() == p).ok_or_else(|| {
                    let cause =
                        format!("a coefficient must lie in GF({p}), and {} of {home} does not", text::short(element));
                    Class::FieldMismatch.because(cause)
                })
            }
            _ => Err(wrong_type("an integer", item)),
        };
        list.iter().map(residue).collect()
    }

    pub fn polynomial(&self, value: &Object<'py>) -> Result<faast::Polynomial> {
        let (py, field) = (value.py(), self.inner());
        if let Ok(polynomial) = value.cast::<Polynomial>() {
            let polynomial = &polynomial.get().inner;
            return Ok(py.detach(|| polynomial.coerce(field))?);
        }
        let list = match Given::of(self.field, value)? {
            Given::Text(text) => return self.text(&text, |reader, text| reader.polynomial(text)),
            Given::Integer(integer) if field.is_prime_field() => return self.number_as_polynomial(integer),
            Given::Polynomial(coefficients) => items(self.field, &coefficients)?,
            Given::Sequence => self.coefficient_list(value)?,
            Given::Unknown => return Err(wrong_type(&format!("a polynomial over {field}"), value)),
            constant => return Ok(self.member_from(constant, value)?.into()),
        };
        if field.is_prime_field() && !self.input.reads_integer_values() {
            self.review_bytes(value, &list)?;
            self.review_list(&list, false)?;
        }
        let coefficients = list.iter().map(|item| self.member(item)).collect::<Result<Vec<_>>>()?;
        Ok(py.detach(|| faast::Polynomial::new(field, &coefficients))?)
    }

    /// Over F_2, bytes more often hold eight coefficients each than one.
    fn review_bytes(&self, value: &Object<'py>, list: &[Object<'py>]) -> Result<()> {
        if self.inner().characteristic() != 2 || !is_bytes(value) || list.is_empty() {
            return Ok(());
        }
        self.doubt(|| {
            "each byte is one coefficient, and is reduced modulo 2; for the polynomial with these bits, \
             pass int.from_bytes(data, \"big\") and input=\"int\""
                .into()
        })
    }

    /// Over F_p, a constant; or, if `input` says so, the polynomial whose coefficients are the digits in base p.
    fn number_as_polynomial(&self, integer: Integer) -> Result<faast::Polynomial> {
        if self.is_unreduced(&integer) {
            if self.input.reads_integer_values() {
                return self.digits(integer, |reader, text| reader.polynomial(text));
            }
            self.doubt(|| {
                let (number, p) = (text::quote(&integer.0), self.inner().characteristic());
                format!(
                    "{number} is a constant, and is reduced modulo {p}; for the polynomial whose coefficients \
                     are its digits in base {p}, {}",
                    self.advice(Input::Int)
                )
            })?;
        }
        Ok(self.integer(integer)?.into())
    }

    /// The library reads the integer value of a polynomial only from text.
    fn digits<T: Send>(&self, integer: Integer, parse: fn(Reader<'_>, String) -> faast::Result<T>) -> Result<T> {
        let (value, field) = (integer.natural("an integer value")?, self.inner());
        Ok(self.field.py().detach(|| parse(Reader::new(field).input(Input::Int), format!("{value:#x}")))?)
    }

    /// The coefficients of a modulus, where the field is F_p. An integer can only be an integer value.
    pub fn modulus(&self, value: &Object<'py>) -> Result<Vec<u64>> {
        match Given::of(self.field, value)? {
            Given::Integer(integer) => self.digits(integer, |reader, text| reader.modulus(text)),
            Given::Polynomial(coefficients) => self.residues(&coefficients),
            Given::Sequence if is_bytes(value) => {
                Err(wrong_type("a modulus (int.from_bytes makes one of bytes)", value))
            }
            Given::Sequence => self.listed_modulus(&self.coefficient_list(value)?),
            Given::Text(text) => self.text(&text, |reader, text| reader.modulus(text)),
            Given::Element(element)
                if element.get().inner.field().characteristic() != self.inner().characteristic() =>
            {
                Err(Error::FieldMismatch.into())
            }
            // Many objects print as polynomials.
            Given::Element(_) | Given::Unknown => self.text(&value.str()?, |reader, text| reader.modulus(text)),
        }
    }

    fn listed_modulus(&self, list: &[Object<'py>]) -> Result<Vec<u64>> {
        let residues = self.residues_of(list)?;
        let naturals: Vec<u64> = list.iter().take(REVIEWED_ENTRIES).map_while(|item| item.extract().ok()).collect();
        let is_monotonic = naturals.is_sorted_by(|a, b| a < b) || naturals.is_sorted_by(|a, b| a > b);
        self.review_list(list, is_monotonic && naturals.contains(&0))?;
        if matches!(residues[..], [1, _, .., (2..)]) && self.input != Input::HighestFirst {
            self.doubt(|| {
                let advice = self.advice(Input::HighestFirst);
                format!(
                    "the list is read from the constant coefficient, and is monic only the other way round: {advice}"
                )
            })?;
        }
        Ok(residues)
    }

    /// Whether a list's first entry is the constant coefficient.
    pub fn is_lowest_first(&self) -> bool {
        self.input != Input::HighestFirst
    }
}

/// The degree of the field of an array of galois.
fn galois_degree(value: &Object<'_>) -> PyResult<Option<usize>> {
    let is_galois = is_array(value)? && value.get_type().hasattr("irreducible_poly")?;
    is_galois.then(|| value.get_type().getattr("degree")?.extract()).transpose()
}
