//! `faast.Field`.

use crate::arguments::{Integer, Recipe, Word, choose, generator, hash, helper, recipe, root_choice, to_int};
use crate::bytes::{ByteOrder, contents};
use crate::element::Element;
use crate::errors::{Failure, Result, invalid};
use crate::group::Options;
use crate::interrupt::interruptible;
use crate::levels::{bits, within};
use crate::polynomial::Polynomial;
use crate::reading::Reading;
use crate::text;
use crate::vector::Vector;
use faast::{Kernel, Limits, NamedTower, Precomputation, num_bigint::BigUint};
use pyo3::{prelude::*, types::PyString};

/// A larger number is not tested for being the size of a field.
const SIZE_BITS: u64 = 1 << 12;
/// Below this many bits of an element, the search for a modulus takes milliseconds.
const SHORT_SEARCH_BITS: usize = 256;

/// The finite field of characteristic `p`: level `height` of the primitive Artin-Schreier tower over
/// a base field of this `degree`.
///
/// `modulus` is a sequence with the lowest degree first, text, an integer value such as 0x11b, a polynomial,
/// or "conway". `tower` is "standard", "nimber" or "wiedemann". `kernel` is "packed", "flint" or "flint-only".
/// `threads=1` keeps all work on the caller's thread. `check=False` skips the test of irreducibility. The `max_`
/// arguments change the limits. `progress(task, done, total)` is called during a long search for the default modulus.
///
/// Calling the field makes an element: from an integer, which is a scalar; from a sequence of coefficients;
/// from text; or from an element of a related field, of python-flint, of galois or of Sage.
///
/// Every constructor takes `input`. With "int", an integer is an integer value, whose digits in base p are the
/// coefficients. With "highest-first", a sequence starts at the leading coefficient. "hex" and "ntl" are for text.
#[pyclass(module = "faast", frozen, weakref)]
pub struct Field {
    pub inner: faast::Field,
    /// The bits of an element.
    pub bits: usize,
    pub has_given_modulus: bool,
}

pub type Handle<'py> = Bound<'py, Field>;

const KERNELS: [(&str, Kernel); 3] =
    [("packed", Kernel::Packed), ("flint", Kernel::Flint), ("flint-only", Kernel::FlintOnly)];

impl From<faast::Field> for Field {
    fn from(inner: faast::Field) -> Self {
        Self { bits: bits(&inner), inner, has_given_modulus: false }
    }
}

/// The p and the d of a field of this size, for d > 1.
fn as_prime_power(size: &BigUint) -> Option<(u64, u32)> {
    let bits = Some(size.bits()).filter(|&bits| bits <= SIZE_BITS)? as u32;
    (bits.div_ceil(u64::BITS).max(2)..bits).rev().find_map(|d| {
        let p = size.nth_root(d);
        let word = u64::try_from(&p).ok()?;
        (p.pow(d) == *size && faast::Field::new(word, 1).is_ok()).then_some((word, d))
    })
}

/// Why `size` is no characteristic, with the call that was probably meant.
fn not_a_characteristic(size: &BigUint, degree: Word) -> Failure {
    let quoted = text::quote(&size.clone().into());
    invalid(match as_prime_power(size) {
        Some((p, d)) => {
            let degree = u128::from(d) * u128::from(degree.0);
            format!(
                "the characteristic, {quoted}, is not prime: the field of {p}^{degree} elements is Field({p}, {degree})"
            )
        }
        None if size.bits() > u64::BITS.into() => "the characteristic must be below 2^64".into(),
        None => faast::Error::NotPrime(size.iter_u64_digits().next().unwrap_or(0)).to_string(),
    })
}

/// The field in which values of the two combine: the one that contains the other.
pub fn larger<'a, 'py>(first: &'a Handle<'py>, second: &'a Handle<'py>) -> Result<&'a Handle<'py>> {
    let (a, b) = (&first.get().inner, &second.get().inner);
    if first.is(second) || b.is_subfield_of(a) {
        Ok(first)
    } else if a.is_subfield_of(b) {
        Ok(second)
    } else {
        Err(faast::Error::FieldMismatch.into())
    }
}

impl Field {
    /// The element that `join` makes of parts that lie in the field `below`.
    fn join(
        slf: &Handle<'_>,
        below: Option<Self>,
        parts: &Bound<'_, PyAny>,
        input: &str,
        join: fn(&faast::Field, &[faast::Element]) -> faast::Result<faast::Element>,
    ) -> Result<Element> {
        let below = Bound::new(slf.py(), below.ok_or(faast::Error::NoSubfield)?)?;
        let parts = Reading::new(&below, input)?.members(parts)?;
        Element::compute(slf, |field| join(field, &parts))
    }

    fn derive(
        &self,
        py: Python<'_>,
        derive: impl FnOnce(&faast::Field) -> faast::Result<faast::Field> + Send,
    ) -> Result<Self> {
        Ok(py.detach(|| derive(&self.inner))?.into())
    }
}

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (
        p, degree=Word(1), *, modulus=None, height=Word(0), tower=None, kernel=None, threads=None, check=true,
        max_degree=None, max_base_degree=None, max_nesting=None, max_memory=None, input="auto", progress=None
    ), text_signature = "(p, degree=1, *, modulus=None, height=0, tower=None, kernel=None, threads=None, check=True, \
        max_degree=None, max_base_degree=None, max_nesting=None, max_memory=None, input='auto', progress=None)")]
    #[allow(clippy::too_many_arguments, reason = "keyword arguments")]
    fn new(
        py: Python<'_>,
        p: Integer,
        degree: Word,
        modulus: Option<&Bound<'_, PyAny>>,
        height: Word,
        tower: Option<&str>,
        kernel: Option<&str>,
        threads: Option<Word>,
        check: bool,
        max_degree: Option<Word>,
        max_base_degree: Option<Word>,
        max_nesting: Option<Word>,
        max_memory: Option<Word>,
        input: &str,
        progress: Option<&Bound<'_, PyAny>>,
    ) -> Result<Self> {
        let size = p.natural("the characteristic")?;
        let p = u64::try_from(&size).map_err(|_| not_a_characteristic(&size, degree))?;
        let mut limits = Limits::default();
        limits.max_degree = max_degree.map_or(limits.max_degree, |limit| limit.0);
        limits.max_base_degree = max_base_degree.map_or(limits.max_base_degree, |limit| limit.0);
        limits.max_nesting = max_nesting.map_or(limits.max_nesting, Word::size);
        limits.max_memory = max_memory.map_or(limits.max_memory, |limit| limit.0);
        let mut builder = faast::Field::builder(p).limits(limits);
        if let Some(kernel) = kernel {
            builder = builder.kernel(choose("kernel", kernel, &KERNELS)?);
        }
        let prime = builder.build().map_err(|error| match error {
            faast::Error::NotPrime(_) => not_a_characteristic(&size, degree),
            other => other.into(),
        })?;
        let (prime, d) = (Bound::new(py, Self::from(prime))?, degree.size());
        let reading = Reading::new(&prime, input)?;
        let is_conway = modulus.is_some_and(|name| name.cast::<PyString>().is_ok_and(|name| name == "conway"));
        builder = match modulus {
            None => builder.degree(d),
            Some(_) if is_conway => builder.conway(d),
            Some(modulus) => builder.modulus(&reading.modulus(modulus)?),
        };
        builder = threads.into_iter().fold(builder, |builder, count| builder.threads(count.size()));
        builder = if check { builder.height(height.size()) } else { builder.height(height.size()).unchecked() };
        let short = modulus.is_some() || d.saturating_mul(prime.get().bits) < SHORT_SEARCH_BITS;
        let field = interruptible(py, short, progress, |monitor| builder.build_with(|step| monitor.step(step)))?;
        let (base, height) = (field.base_field(), height.size());
        // 1 is the default, which a modulus overrides.
        if d != 1 && d != base.degree() {
            return Err(invalid(format!("the modulus has degree {}, not {d}", base.degree())));
        }
        let Some(name) = tower else {
            return Ok(Self { has_given_modulus: modulus.is_some() && !is_conway && height == 0, ..field.into() });
        };
        let towers =
            [("standard", NamedTower::Standard), ("nimber", NamedTower::Nimber), ("wiedemann", NamedTower::Wiedemann)];
        let tower = choose("tower", name, &towers)?;
        Ok(py.detach(|| base.named_tower(tower, height))?.into())
    }

    /// The field of python-flint's `fq_default_ctx`, on its modulus.
    #[staticmethod]
    fn from_flint<'py>(ctx: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        helper(ctx.py(), "_peers", "field_from_flint")?.call1((ctx,))
    }

    /// The field of a class that `galois.GF` returned, on its modulus.
    #[staticmethod]
    fn from_galois<'py>(field: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        helper(field.py(), "_peers", "field_from_galois")?.call1((field,))
    }

    /// A finite field of Sage, on its modulus.
    #[staticmethod]
    fn from_sage<'py>(field: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        helper(field.py(), "_peers", "field_from_sage")?.call1((field,))
    }

    /// python-flint's `fq_default_ctx` on this field's modulus.
    fn to_flint<'py>(slf: &Handle<'py>) -> PyResult<Bound<'py, PyAny>> {
        helper(slf.py(), "_peers", "field_to_flint")?.call1((slf,))
    }

    /// The class of galois on this field's modulus.
    fn to_galois<'py>(slf: &Handle<'py>) -> PyResult<Bound<'py, PyAny>> {
        helper(slf.py(), "_peers", "field_to_galois")?.call1((slf,))
    }

    /// Sage's finite field on this field's modulus. `name` is its generator's; some of Sage's own methods
    /// need one other than "x".
    #[pyo3(signature = (name="x"))]
    fn to_sage<'py>(slf: &Handle<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
        helper(slf.py(), "_peers", "field_to_sage")?.call1((slf, name))
    }

    #[pyo3(signature = (value, *, input="auto"))]
    fn __call__(slf: &Handle<'_>, value: &Bound<'_, PyAny>, input: &str) -> Result<Element> {
        Ok(Element::new(slf, Reading::new(slf, input)?.element(value)?))
    }

    /// The element in some text. `input` says how to read bare numbers and lists: "auto", "int",
    /// "hex", "ntl" or "highest-first".
    #[pyo3(signature = (text, input="auto"))]
    fn parse(slf: &Handle<'_>, text: &Bound<'_, PyString>, input: &str) -> Result<Element> {
        Self::__call__(slf, text, input)
    }

    /// The element whose coefficients are the digits of `value` in base p.
    fn from_int(slf: &Handle<'_>, value: Integer) -> Result<Element> {
        let value = value.natural("an integer value")?;
        Element::compute(slf, |field| field.from_integer(&value))
    }

    /// For p = 2, the element whose integer value has these bytes. `byteorder` is as in `int.from_bytes`.
    /// With `bitorder="big"`, as in GCM and `numpy.packbits`, a byte's highest bit is its coefficient of lowest degree.
    #[pyo3(signature = (data, byteorder="little", *, bitorder="little"))]
    fn from_bytes(slf: &Handle<'_>, data: &Bound<'_, PyAny>, byteorder: &str, bitorder: &str) -> Result<Element> {
        let (order, data) = (ByteOrder::new(&slf.get().inner, byteorder, bitorder)?, contents(data)?);
        Element::compute(slf, |field| order.read_element(field, data))
    }

    /// The element with these coordinates on the powers of x_k, in any tower.
    fn from_univariate(slf: &Handle<'_>, coordinates: &Bound<'_, PyAny>) -> Result<Element> {
        let coordinates = Reading::plain(slf).residues(coordinates)?;
        Element::compute(slf, |field| field.from_univariate(&coordinates))
    }

    /// The element with these coordinates on the multivariate basis.
    fn from_multivariate(slf: &Handle<'_>, coordinates: &Bound<'_, PyAny>) -> Result<Element> {
        let coordinates = Reading::plain(slf).residues(coordinates)?;
        Element::compute(slf, |field| field.from_multivariate(&coordinates))
    }

    /// The sum of the parts times the powers of x_k; it undoes `Element.push_down`.
    #[pyo3(signature = (parts, *, input="auto"))]
    fn lift_up(slf: &Handle<'_>, parts: &Bound<'_, PyAny>, input: &str) -> Result<Element> {
        Self::join(slf, slf.get().sub_field(), parts, input, faast::Field::lift_up)
    }

    /// The sum of the parts times the powers of the generator; it undoes `Element.to_bivariate`.
    #[pyo3(signature = (parts, *, input="auto"))]
    fn from_bivariate(slf: &Handle<'_>, parts: &Bound<'_, PyAny>, input: &str) -> Result<Element> {
        Self::join(slf, slf.get().ground_field(), parts, input, faast::Field::from_bivariate)
    }

    /// The values on the powers of x_k of the linear form whose value on x_(k-1)^a x_k^j is `form[j][a]`.
    fn transposed_push_down(slf: &Handle<'_>, form: &Bound<'_, PyAny>) -> Result<Vec<u64>> {
        let rows = form.try_iter()?.map(|row| Reading::plain(slf).residues(&row?)).collect::<Result<Vec<_>>>()?;
        let field = &slf.get().inner;
        Ok(form.py().detach(|| field.transposed_push_down(&rows))?)
    }

    /// 0.
    fn zero(slf: &Handle<'_>) -> Element {
        Element::new(slf, slf.get().inner.zero())
    }

    /// 1.
    fn one(slf: &Handle<'_>) -> Element {
        Element::new(slf, slf.get().inner.one())
    }

    /// The root of the defining polynomial. It need not generate the multiplicative group.
    fn generator(slf: &Handle<'_>) -> Result<Element> {
        Element::compute(slf, |field| Ok(field.generator()))
    }

    /// x_k, the root of the modulus, which generates the field over F_p. It is the generator in a
    /// primitive tower. It need not generate the multiplicative group.
    fn absolute_generator(slf: &Handle<'_>) -> Element {
        Element::new(slf, slf.get().inner.primitive_element())
    }

    /// A uniformly random element. `rng` is a seed or a `random.Random`; by default, the module `random`.
    #[pyo3(signature = (rng=None))]
    fn random(slf: &Handle<'_>, rng: Option<&Bound<'_, PyAny>>) -> Result<Element> {
        let mut rng = generator(slf.py(), rng)?;
        Element::compute(slf, |field| Ok(field.random(&mut rng)))
    }

    /// The polynomial over this field: from text, from coefficients with the lowest degree first, or from a
    /// polynomial of python-flint, galois, Sage or SymPy. Integers are scalars, or integer values with `input="int"`.
    #[pyo3(signature = (value, *, input="auto"))]
    fn polynomial(slf: &Handle<'_>, value: &Bound<'_, PyAny>, input: &str) -> Result<Polynomial> {
        Polynomial::convert(slf, value, input)
    }

    /// The vector of these integer values or elements: any iterable, or an array of NumPy or galois.
    #[pyo3(signature = (values, *, input="auto"))]
    fn vector(slf: &Handle<'_>, values: &Bound<'_, PyAny>, input: &str) -> Result<Vector> {
        Vector::convert(slf, values, input)
    }

    /// p.
    fn characteristic(&self) -> u64 {
        self.inner.characteristic()
    }

    /// The degree over F_p.
    fn degree(&self) -> usize {
        self.inner.degree()
    }

    /// The number of extensions of degree p above the base field.
    fn height(&self) -> usize {
        self.inner.height()
    }

    /// The number of elements.
    fn cardinality<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_int(py, &py.detach(|| self.inner.cardinality()))
    }

    /// "packed" or "flint".
    fn kernel(&self) -> &'static str {
        KERNELS.iter().find(|kernel| kernel.1 == self.inner.kernel()).map_or("flint", |kernel| kernel.0)
    }

    /// The coefficients of the minimal polynomial of x_k over F_p, lowest degree first.
    fn modulus(&self, py: Python<'_>) -> Vec<u64> {
        py.detach(|| self.inner.modulus())
    }

    /// The minimal polynomial of the generator over the ground field.
    fn defining_polynomial(&self, py: Python<'_>) -> Result<Polynomial> {
        Polynomial::over_its_field(py, py.detach(|| self.inner.defining_polynomial()))
    }

    /// Computes the tables of this level now, rather than in the first operations that need them.
    fn prepare(&self, py: Python<'_>) {
        let tables = [Precomputation::Product, Precomputation::Embedding, Precomputation::Solver];
        py.detach(|| tables.into_iter().for_each(|table| self.inner.prepare(table)));
    }

    /// This level of the primitive tower, above or below.
    fn at_height(&self, height: Word) -> Result<Self> {
        Ok(self.inner.at_height(height.size())?.into())
    }

    /// The next level of the primitive tower.
    fn extend(&self) -> Result<Self> {
        Ok(self.inner.extend()?.into())
    }

    /// The extension by X^p - X - alpha. `root` is as in `Element.artin_schreier_root`.
    #[pyo3(signature = (alpha, root="univariate", *, input="auto"))]
    fn extend_by(slf: &Handle<'_>, alpha: &Bound<'_, PyAny>, root: &str, input: &str) -> Result<Self> {
        let (alpha, choice) = (Reading::new(slf, input)?.member(alpha)?, root_choice(root)?);
        slf.get().derive(slf.py(), |field| field.extend_by_with(&alpha, choice))
    }

    /// The extension by an irreducible polynomial of degree p.
    #[pyo3(signature = (polynomial, *, input="auto"))]
    fn extend_by_polynomial(slf: &Handle<'_>, polynomial: &Bound<'_, PyAny>, input: &str) -> Result<Self> {
        let polynomial = Reading::new(slf, input)?.polynomial(polynomial)?;
        slf.get().derive(slf.py(), |field| field.extend_by_polynomial(&polynomial))
    }

    /// F_p.
    fn prime_field(&self) -> Self {
        self.inner.prime_field().into()
    }

    /// The field of height 0.
    fn base_field(&self) -> Self {
        self.inner.base_field().into()
    }

    /// The level of the primitive tower that this field is isomorphic to.
    fn stem_field(&self) -> Self {
        self.inner.stem_field().into()
    }

    /// The level of the primitive tower below; F_p below a larger base field; None below F_p.
    pub fn sub_field(&self) -> Option<Self> {
        self.inner.sub_field().map(Self::from)
    }

    /// The level of the primitive tower above, if it has been asked for.
    fn over_field(&self) -> Option<Self> {
        self.inner.over_field().map(Self::from)
    }

    /// The field that this one was built over; None for F_p.
    pub fn ground_field(&self) -> Option<Self> {
        self.inner.ground_field().map(Self::from)
    }

    /// Whether this is F_p.
    fn is_prime_field(&self) -> bool {
        self.inner.is_prime_field()
    }

    /// Whether this is a level of the primitive tower. This is not Sage's meaning of the word: it does not
    /// tell whether x_k, or any other element, generates the multiplicative group. `multiplicative_order` does.
    fn is_primitive(&self) -> bool {
        self.inner.is_primitive()
    }

    /// The element of order q - 1 with the least integer value. The arguments are those of `Element.multiplicative_order`.
    #[pyo3(signature = (*, factors=None, max_factor_bits=None, progress=None))]
    fn multiplicative_generator<'py>(
        slf: &Handle<'py>,
        factors: Option<&Bound<'py, PyAny>>,
        max_factor_bits: Option<Word>,
        progress: Option<&Bound<'py, PyAny>>,
    ) -> Result<Element> {
        let options = Options { factors, max_factor_bits, max_log_bits: None, progress };
        Ok(Element::new(slf, options.run(slf, |group| group.generator())?))
    }

    /// Whether this is F_p, or a base field on the Conway polynomial.
    fn is_conway(&self) -> bool {
        self.inner.is_conway()
    }

    /// Whether the two fields have the same stem field.
    fn is_isomorphic_to(&self, other: &Self) -> bool {
        self.inner.is_isomorphic_to(&other.inner)
    }

    /// Whether elements go into `other` with no `Embedding`: the two share their base field, or this is F_p.
    fn is_subfield_of(&self, other: &Self) -> bool {
        self.inner.is_subfield_of(&other.inner)
    }

    fn __contains__(&self, value: &Bound<'_, PyAny>) -> bool {
        let element =
            value.cast::<Element>().map(|element| within(value.py(), &element.get().inner, &self.inner).is_ok());
        element.unwrap_or_else(|_| value.extract::<Integer>().is_ok())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __hash__(&self) -> u64 {
        hash(&self.inner)
    }

    fn __repr__(&self) -> String {
        self.inner.to_string()
    }

    fn _repr_latex_(&self) -> String {
        let (p, degree) = (self.characteristic(), self.degree());
        if degree == 1 { format!("$\\mathbb{{F}}_{{{p}}}$") } else { format!("$\\mathbb{{F}}_{{{p}^{{{degree}}}}}$") }
    }

    /// The field in the stored format.
    fn to_json(&self, py: Python<'_>) -> Result<String> {
        py.detach(|| serde_json::to_string(&self.inner)).map_err(invalid)
    }

    /// The field that `to_json` or the Rust library stored, under the default limits.
    #[staticmethod]
    fn from_json(py: Python<'_>, text: &str) -> Result<Self> {
        Ok(py.detach(|| serde_json::from_str::<faast::Field>(text)).map_err(invalid)?.into())
    }

    /// A field is immutable, and its stored form would lose its limits and threads.
    fn __copy__(slf: Py<Self>) -> Py<Self> {
        slf
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__(slf: Py<Self>, _memo: &Bound<'_, PyAny>) -> Py<Self> {
        slf
    }

    fn __reduce__<'py>(slf: &Handle<'py>) -> Recipe<'py> {
        let stored = helper(slf.py(), "_pickling", "store_field")?.call1((slf,))?;
        recipe(helper(slf.py(), "_pickling", "load_field")?, (stored,))
    }
}
