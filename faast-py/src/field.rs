//! `faast.Field`.

use crate::arguments::{Integer, Recipe, Word, choose, generator, hash, helper, recipe, root_choice, to_int};
use crate::element::Element;
use crate::errors::{Result, invalid};
use crate::polynomial::Polynomial;
use crate::text;
use crate::vector::Vector;
use faast::{Kernel, Limits, NamedTower, Precomputation};
use pyo3::{
    prelude::*,
    types::{PyList, PyString, PyTuple},
};

/// The finite field of characteristic `p`: level `height` of the primitive Artin-Schreier tower over
/// a base field of this `degree`.
///
/// `modulus` is a list with the lowest degree first, text, or "conway". `tower` is "standard", "nimber"
/// or "wiedemann". `kernel` is "packed" or "flint". `threads=1` keeps all work on the caller's thread.
/// `check=False` skips the test of irreducibility. The `max_` arguments change the limits.
///
/// Calling the field makes an element: from an integer, which is a scalar; from a list of coefficients;
/// from text; or from an element of a related field, of python-flint, of galois or of Sage.
#[pyclass(module = "faast", frozen, weakref)]
pub struct Field {
    pub inner: faast::Field,
    /// The bits of an element.
    pub bits: usize,
}

pub type Handle<'py> = Bound<'py, Field>;

const KERNELS: [(&str, Kernel); 2] = [("packed", Kernel::Packed), ("flint", Kernel::Flint)];

impl From<faast::Field> for Field {
    fn from(inner: faast::Field) -> Self {
        Self { bits: inner.degree() * ((inner.characteristic() - 1).ilog2() as usize + 1), inner }
    }
}

/// The integers of a list, modulo p.
pub fn residues(list: &Bound<'_, PyAny>, p: u64) -> PyResult<Vec<u64>> {
    list.try_iter()?.map(|item| Ok(item?.extract::<Integer>()?.modulo(p))).collect()
}

pub fn is_list(value: &Bound<'_, PyAny>) -> bool {
    value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>()
}

/// What calling the field makes of a value.
pub fn convert(field: &Handle<'_>, value: &Bound<'_, PyAny>) -> Result<faast::Element> {
    let (py, inner) = (field.py(), &field.get().inner);
    if let Ok(element) = value.cast::<Element>() {
        let element = &element.get().inner;
        Ok(if element.field() == inner { element.clone() } else { py.detach(|| element.coerce(inner))? })
    } else if value.is_instance_of::<PyString>() {
        let text: &str = value.extract()?;
        text::read(py, inner, "auto", |reader| reader.element(text))
    } else if is_list(value) {
        let list = residues(value, inner.characteristic())?;
        Ok(if inner.is_primitive() { inner.element(&list) } else { py.detach(|| inner.from_multivariate(&list))? })
    } else if let Ok(integer) = value.extract::<Integer>() {
        Ok(inner.scalar(integer.modulo(inner.characteristic())))
    } else {
        let coefficients = helper(py, "_peers", "coefficients")?.call1((field, value))?;
        Ok(inner.element(&residues(&coefficients, inner.characteristic())?))
    }
}

pub fn convert_all(field: &Handle<'_>, values: &Bound<'_, PyAny>) -> Result<Vec<faast::Element>> {
    values.try_iter()?.map(|value| convert(field, &value?)).collect()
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
        max_degree=None, max_base_degree=None, max_nesting=None, max_memory=None
    ), text_signature = "(p, degree=1, *, modulus=None, height=0, tower=None, kernel=None, threads=None, check=True, \
        max_degree=None, max_base_degree=None, max_nesting=None, max_memory=None)")]
    #[allow(clippy::too_many_arguments, reason = "keyword arguments")]
    fn new(
        py: Python<'_>,
        p: Word,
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
    ) -> Result<Self> {
        let mut limits = Limits::default();
        limits.max_degree = max_degree.map_or(limits.max_degree, |limit| limit.0);
        limits.max_base_degree = max_base_degree.map_or(limits.max_base_degree, |limit| limit.0);
        limits.max_nesting = max_nesting.map_or(limits.max_nesting, Word::size);
        limits.max_memory = max_memory.map_or(limits.max_memory, |limit| limit.0);
        let mut builder = faast::Field::builder(p.0).limits(limits);
        if let Some(kernel) = kernel {
            builder = builder.kernel(choose("kernel", kernel, &KERNELS)?);
        }
        let (prime, d) = (builder.build()?, degree.size());
        builder = match modulus {
            None => builder.degree(d),
            Some(list) if is_list(list) => builder.modulus(&residues(list, p.0)?),
            Some(other) => match other.str()?.to_str()? {
                "conway" => builder.conway(d),
                text => builder.modulus(&text::read(py, &prime, "auto", |reader| reader.modulus(text))?),
            },
        };
        builder = threads.into_iter().fold(builder, |builder, count| builder.threads(count.size()));
        builder = if check { builder.height(height.size()) } else { builder.height(height.size()).unchecked() };
        let field = py.detach(|| builder.build())?;
        let (base, height) = (field.base_field(), height.size());
        // 1 is the default, which a modulus overrides.
        if d != 1 && d != base.degree() {
            return Err(invalid(format!("the modulus has degree {}, not {d}", base.degree())));
        }
        let Some(name) = tower else { return Ok(field.into()) };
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

    /// Sage's finite field on this field's modulus.
    fn to_sage<'py>(slf: &Handle<'py>) -> PyResult<Bound<'py, PyAny>> {
        helper(slf.py(), "_peers", "field_to_sage")?.call1((slf,))
    }

    fn __call__(slf: &Handle<'_>, value: &Bound<'_, PyAny>) -> Result<Element> {
        Ok(Element::new(slf, convert(slf, value)?))
    }

    /// The element in some text. `input` says how to read bare numbers and lists: "auto", "int",
    /// "hex", "ntl" or "highest-first".
    #[pyo3(signature = (text, input="auto"))]
    fn parse(slf: &Handle<'_>, text: &str, input: &str) -> Result<Element> {
        Ok(Element::new(slf, text::read(slf.py(), &slf.get().inner, input, |reader| reader.element(text))?))
    }

    /// The element whose coefficients are the digits of `value` in base p.
    fn from_int(slf: &Handle<'_>, value: Integer) -> Result<Element> {
        let value = value.natural("an integer value")?;
        Element::compute(slf, |field| field.from_integer(&value))
    }

    /// For p = 2, the element whose integer value has these bytes, lowest first.
    fn from_bytes(slf: &Handle<'_>, data: &[u8]) -> Result<Element> {
        Element::compute(slf, |field| field.from_bytes(data))
    }

    /// The element with these coordinates on the multivariate basis.
    fn from_multivariate(slf: &Handle<'_>, coordinates: &Bound<'_, PyAny>) -> Result<Element> {
        let coordinates = residues(coordinates, slf.get().characteristic())?;
        Element::compute(slf, |field| field.from_multivariate(&coordinates))
    }

    /// The sum of the parts times the powers of x_k; it undoes `Element.push_down`.
    fn lift_up(slf: &Handle<'_>, parts: &Bound<'_, PyAny>) -> Result<Element> {
        let parts = convert_all(&Bound::new(slf.py(), slf.get().sub_field().ok_or(faast::Error::NoSubfield)?)?, parts)?;
        Element::compute(slf, |field| field.lift_up(&parts))
    }

    /// The sum of the parts times the powers of the generator; it undoes `Element.to_bivariate`.
    fn from_bivariate(slf: &Handle<'_>, parts: &Bound<'_, PyAny>) -> Result<Element> {
        let parts =
            convert_all(&Bound::new(slf.py(), slf.get().ground_field().ok_or(faast::Error::NoSubfield)?)?, parts)?;
        Element::compute(slf, |field| field.from_bivariate(&parts))
    }

    /// The values on the powers of x_k of the linear form whose value on x_(k-1)^a x_k^j is `form[j][a]`.
    fn transposed_push_down(&self, form: &Bound<'_, PyAny>) -> Result<Vec<u64>> {
        let rows = form.try_iter()?.map(|row| residues(&row?, self.characteristic())).collect::<PyResult<Vec<_>>>()?;
        Ok(form.py().detach(|| self.inner.transposed_push_down(&rows))?)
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

    /// The polynomial over this field from text, or from coefficients with the lowest degree first.
    fn polynomial(slf: &Handle<'_>, value: &Bound<'_, PyAny>) -> Result<Polynomial> {
        Polynomial::convert(slf, value)
    }

    /// The vector of these integer values or elements: any iterable, or an array of NumPy or galois.
    fn vector(slf: &Handle<'_>, values: &Bound<'_, PyAny>) -> Result<Vector> {
        Vector::convert(slf, values)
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
    #[pyo3(signature = (alpha, root="univariate"))]
    fn extend_by(slf: &Handle<'_>, alpha: &Bound<'_, PyAny>, root: &str) -> Result<Self> {
        let (alpha, choice) = (convert(slf, alpha)?, root_choice(root)?);
        slf.get().derive(slf.py(), |field| field.extend_by_with(&alpha, choice))
    }

    /// The extension by an irreducible polynomial of degree p.
    fn extend_by_polynomial(slf: &Handle<'_>, polynomial: &Bound<'_, PyAny>) -> Result<Self> {
        let polynomial = Polynomial::convert(slf, polynomial)?.inner;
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

    /// Whether this is a level of the primitive tower. It says nothing about the order of x_k.
    fn is_primitive(&self) -> bool {
        self.inner.is_primitive()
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
        let element = value.cast::<Element>().map(|element| element.get().inner.coerce(&self.inner).is_ok());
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

    fn __reduce__<'py>(slf: &Handle<'py>) -> Recipe<'py> {
        let stored = helper(slf.py(), "_pickling", "store_field")?.call1((slf,))?;
        recipe(helper(slf.py(), "_pickling", "load_field")?, (stored,))
    }
}
