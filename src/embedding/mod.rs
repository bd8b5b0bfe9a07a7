//! Embeddings between fields with different moduli.

mod kummer;
mod polynomial_roots;
mod projection;
mod relative;
mod root;
mod wild;

use crate::kernel::{Backend, LinearMap};
use crate::progress::{Step, Watch};
use crate::tables::table;
use crate::thresholds::factoring::EMBEDDING_MATRIX_WORDS;
use crate::{Element, Error, Field, Polynomial, Result};
use std::{
    borrow::Cow,
    fmt,
    ops::ControlFlow,
    sync::{Arc, OnceLock},
};

/// A random element serves with probability a half or more, so only a ring that is no field runs out.
const ATTEMPTS: usize = 128;

/// An embedding of a field of degree m in one of degree n, a multiple of m.
///
/// It is fixed by the image of the source's [`primitive_element`](Field::primitive_element). It is a
/// cheap handle, whose tables are computed on first use: a matrix for small fields, and the powers
/// for Brent and Kung's modular composition otherwise.
///
/// ```
/// use faast::{Embedding, Field};
///
/// let (small, large) = (Field::conway(3, 2)?, Field::new(3, 1)?.at_height(2)?);
/// assert!(Embedding::new(&small, &large).is_err()); // 2 does not divide 9
///
/// let embedding = Embedding::new(&small, &Field::new(3, 18)?)?;
/// let a = small.element(&[1, 2]);
/// assert_eq!(embedding.preimage(&embedding.image(&a)?.square())?, a.square());
/// # Ok::<(), faast::Error>(())
/// ```
#[derive(Clone)]
pub struct Embedding {
    source: Field,
    /// The image r of the source's x.
    root: Element,
    tables: Arc<Tables>,
}

#[derive(Default)]
struct Tables {
    image: OnceLock<Box<dyn LinearMap>>,
    /// The relative trace, where it is stored.
    trace: OnceLock<Option<Box<dyn LinearMap>>>,
    /// 1/f'(x), for the modulus f of the source.
    inverse_different: OnceLock<Vec<u64>>,
    /// An element of relative trace 1.
    unit_trace: OnceLock<Result<Element>>,
    /// The minimal polynomial μ of the target's y over the source, and 1/μ'(y).
    relative_modulus: OnceLock<Result<(Polynomial, Element)>>,
}

/// The value at x of the polynomial over F_p with `len` coefficients in these words of `kernel`.
fn evaluate(words: &[u64], len: usize, kernel: Backend, x: &Element) -> Element {
    let field = x.field();
    let outer = kernel.repack(words, len, field.backend());
    field.build(|out| field.ring().composition_of(len, x.words(), 0).apply(out, &outer))
}

/// `a` as an element of `field`, without a copy if it is one.
fn within<'a>(a: &'a Element, field: &Field) -> Result<Cow<'a, Element>> {
    if a.field() == field { Ok(Cow::Borrowed(a)) } else { a.coerce(field).map(Cow::Owned) }
}

/// Fails unless `source` embeds in `target`, within the limits.
fn check_fields(source: &Field, target: &Field) -> Result<()> {
    let [from, into] = [source, target].map(Field::characteristic);
    if from != into {
        return Err(Error::CharacteristicMismatch { from, into });
    }
    let [from, into] = [source, target].map(Field::degree);
    if !into.is_multiple_of(from) {
        return Err(Error::DegreeDoesNotDivide { from, into });
    }
    target.limits().check_composition(from, target.words())
}

impl Embedding {
    /// The embedding of `source` in `target` that the following rule picks. It never changes.
    ///
    /// Let x and y be the two [`primitive_element`](Field::primitive_element)s. Then x goes to
    /// y^((p^n - 1)/(p^m - 1)) if that is a root of the source's [`modulus`](Field::modulus), which
    /// gives the identity for equal fields and the usual embedding for Conway polynomials.
    /// Otherwise it goes to the root with the least [integer value](Element::to_integer).
    ///
    /// The second case is not transitive, and between two levels of one tower it is not
    /// [`coerce`](Element::coerce): see [`then`](Self::then) and [`inclusion`](Self::inclusion).
    ///
    /// Each factor p of m costs about 2p modular compositions in each field, and
    /// any other prime power d in m costs O(M(d²) log d). The least root costs m p-th powers.
    ///
    /// # Errors
    /// [`Error::CharacteristicMismatch`], [`Error::DegreeDoesNotDivide`] and [`Error::LimitExceeded`].
    pub fn new(source: &Field, target: &Field) -> Result<Self> {
        Self::new_with(source, target, Watch::NONE.0)
    }

    /// [`new`](Self::new), with a callback that sees the progress and may stop the work.
    ///
    /// # Errors
    /// As [`new`](Self::new), and [`Error::Cancelled`].
    pub fn new_with(source: &Field, target: &Field, watch: impl Fn(Step) -> ControlFlow<()> + Sync) -> Result<Self> {
        check_fields(source, target)?;
        Ok(Self::by_root(source, root::by_rule(source, target, Watch(&watch))?))
    }

    /// The embedding in the field of `image` that sends the source's
    /// [`primitive_element`](Field::primitive_element) to it. One modular composition checks it.
    ///
    /// # Errors
    /// [`Error::NotARoot`], and those of [`new`](Self::new).
    pub fn with_image(source: &Field, image: &Element) -> Result<Self> {
        check_fields(source, image.field())?;
        if root::is_root(source, image) { Ok(Self::by_root(source, image.clone())) } else { Err(Error::NotARoot) }
    }

    /// The embedding that [`Element::coerce`] applies between two fields over one base field.
    ///
    /// # Errors
    /// [`Error::NotASubfield`] and [`Error::LimitExceeded`].
    pub fn inclusion(source: &Field, target: &Field) -> Result<Self> {
        if !source.is_subfield_of(target) {
            return Err(Error::NotASubfield);
        }
        check_fields(source, target)?;
        Ok(Self::by_root(source, source.primitive_element().coerce(target)?))
    }

    fn by_root(source: &Field, root: Element) -> Self {
        Self { source: source.clone(), root, tables: Arc::default() }
    }

    /// The field that is embedded.
    pub fn source(&self) -> &Field {
        &self.source
    }

    /// The field that it is embedded in.
    pub fn target(&self) -> &Field {
        self.root.field()
    }

    /// The degree n/m of the target over the source.
    pub fn degree(&self) -> usize {
        self.target().degree() / self.source.degree()
    }

    /// The image of the source's [`primitive_element`](Field::primitive_element), which
    /// [`with_image`](Self::with_image) takes.
    pub fn root(&self) -> &Element {
        &self.root
    }

    /// Writes to `out` the image of the element of the source with these words.
    pub(crate) fn image_words(&self, out: &mut [u64], words: &[u64]) {
        let (target, len) = (self.target(), self.source.degree());
        let steps = EMBEDDING_MATRIX_WORDS / target.words();
        let map = table(&self.tables.image, || target.ring().composition_of(len, self.root.words(), steps));
        map.apply(out, &self.source.backend().repack(words, len, target.backend()));
    }

    /// The image of an element of the source: a matrix, or one modular composition.
    ///
    /// # Errors
    /// Those of [`Element::coerce`] to the source.
    pub fn image(&self, a: &Element) -> Result<Element> {
        let a = within(a, &self.source)?;
        Ok(self.target().build(|out| self.image_words(out, a.words())))
    }

    /// The element of the source whose image is b: a [`trace`](Self::trace), and an image to check it.
    ///
    /// # Errors
    /// [`Error::NotInSubfield`] if there is none, and those of [`Element::coerce`] to the target.
    pub fn preimage(&self, b: &Element) -> Result<Element> {
        let b = within(b, self.target())?;
        if self.degree() == 1 {
            return self.trace(&b);
        }
        let a = self.trace(&(&*b * self.unit_trace()?))?;
        if self.image(&a)? == *b { Ok(a) } else { Err(Error::NotInSubfield) }
    }

    /// Whether an element of the target is an image.
    ///
    /// # Errors
    /// Those of [`Element::coerce`] to the target.
    pub fn contains(&self, b: &Element) -> Result<bool> {
        let b = within(b, self.target())?;
        Ok(b.frobenius(self.source.degree() as i64) == *b)
    }

    /// This embedding followed by `next`.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] unless `next` starts where this one ends.
    pub fn then(&self, next: &Self) -> Result<Self> {
        if *self.target() != next.source {
            return Err(Error::FieldMismatch);
        }
        Ok(Self::by_root(&self.source, next.image(&self.root)?))
    }

    /// The inverse of an isomorphism.
    ///
    /// # Errors
    /// [`Error::DegreeDoesNotDivide`] unless the two degrees are equal.
    pub fn inverse(&self) -> Result<Self> {
        check_fields(self.target(), &self.source)?;
        Ok(Self::by_root(self.target(), self.trace_by_projection(&self.target().primitive_element())))
    }
}

/// Two embeddings are equal when they are the same map between equal fields.
impl PartialEq for Embedding {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source && self.root == other.root
    }
}

impl Eq for Embedding {}

impl fmt::Debug for Embedding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedding").field("source", &self.source).field("root", &self.root).finish()
    }
}
