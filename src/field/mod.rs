//! Fields and their elements.

mod branch;
mod builder;
mod coercion;
mod element;
mod galois;
mod integer;
mod lattice;
mod levels;
mod multiplier;
mod operators;
mod shared;
mod sqrt;
mod storage;

use branch::Branch;
pub(crate) use branch::Equation;
pub use builder::FieldBuilder;
pub use element::Element;
pub use galois::RootChoice;
pub use multiplier::Multiplier;
pub(crate) use operators::{binary_operator, negation};

use crate::kernel::{Backend, Kernel};
use crate::ring::Ring;
use crate::tower::{Basis, Tower};
use crate::{Limits, Result};
use num_bigint::BigUint;
use shared::{Counted, Shared, Spare};
use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
    thread::LocalKey,
};

/// A finite field: a level U_k of a primitive Artin-Schreier tower, or a field isomorphic to one.
///
/// A `Field` is a cheap handle, which threads copy without slowing each other down.
/// All the fields that grow from one base field share its tables,
/// which are computed on first use and freed with the last handle. Two fields are equal when they
/// have the same characteristic, kernel, base modulus and generators, however they were built.
///
/// Costs in this documentation use n = p^k·d for the degree over F_p, and M(n) for one product.
pub struct Field {
    pub(crate) tower: Shared<Tower>,
    height: usize,
    origin: Origin,
}

impl Clone for Field {
    #[inline(always)]
    fn clone(&self) -> Self {
        let origin = if matches!(self.origin, Origin::Stem) { Origin::Stem } else { self.origin.clone() };
        Self { tower: self.tower.clone(), height: self.height, origin }
    }
}

#[derive(Clone)]
enum Origin {
    /// A level of the primitive tower.
    Stem,
    /// F_p, reached from the base field of this tower.
    Below(Shared<Tower>),
    Branch(Shared<Branch>),
}

thread_local!(static SPARE: Spare<Tower> = const { Spare::new(None) });

impl Counted for Tower {
    const SPARE: Option<&'static LocalKey<Spare<Self>>> = Some(&SPARE);

    #[inline(always)]
    fn may_linger(&self) -> bool {
        self.is_light()
    }
}

impl Counted for Branch {}

/// A table that [`Field::prepare`] can compute ahead of its first use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precomputation {
    /// The modulus Q_k.
    Modulus,
    /// What reduction modulo Q_k needs.
    Product,
    /// What push-down and lift-up need, at every level up to this one.
    Embedding,
    /// The table that ends the recursion of an Artin-Schreier equation.
    Solver,
}

impl Field {
    /// F_(p^d) with the default modulus; see [`FieldBuilder::degree`].
    ///
    /// ```
    /// let field = faast::Field::new(5, 3)?;
    /// assert_eq!(field.cardinality(), 125_u32.into());
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`FieldBuilder::build`].
    pub fn new(p: u64, d: usize) -> Result<Self> {
        Self::builder(p).degree(d).build()
    }

    /// F_p\[X\] modulo an irreducible polynomial; see [`FieldBuilder::modulus`].
    ///
    /// ```
    /// let field = faast::Field::with_modulus(3, &[1, 0, 1])?; // x² + 1
    /// assert_eq!(field.generator().square(), -field.one());
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`FieldBuilder::build`].
    pub fn with_modulus(p: u64, modulus: &[u64]) -> Result<Self> {
        Self::builder(p).modulus(modulus).build()
    }

    /// Starts a field of characteristic p, with more options.
    pub fn builder(p: u64) -> FieldBuilder {
        FieldBuilder::new(p)
    }

    /// The characteristic p.
    #[inline]
    pub fn characteristic(&self) -> u64 {
        self.backend().p()
    }

    /// The degree n = p^k·d over F_p.
    #[inline]
    pub fn degree(&self) -> usize {
        self.tower.degree(self.height)
    }

    /// The number k of Artin-Schreier extensions above the base field.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of elements, p^n: an integer of n·log p bits.
    pub fn cardinality(&self) -> BigUint {
        let (p, degree) = (BigUint::from(self.characteristic()), self.degree());
        let low = p.pow((degree % (1 << 16)) as u32);
        if degree >> 16 == 0 { low } else { low * p.pow(1 << 16).pow((degree >> 16) as u32) }
    }

    /// The kernel that does this field's arithmetic.
    pub fn kernel(&self) -> Kernel {
        self.backend().kernel()
    }

    /// The limits that this field and its extensions obey.
    pub fn limits(&self) -> Limits {
        self.tower.limits
    }

    /// The n + 1 coefficients of Q_k, the minimal polynomial of x_k over F_p, lowest degree first.
    /// The first call builds it, in O(M(n)) for p = 2 and O(M(n) log n) otherwise.
    pub fn modulus(&self) -> Vec<u64> {
        self.backend().unpack(&self.ring().modulus, self.degree() + 1)
    }

    /// Computes a table now, rather than in the first operation that needs it.
    /// Each costs a few products, but for the solver's matrix on a large base field.
    pub fn prepare(&self, what: Precomputation) {
        match what {
            Precomputation::Modulus => _ = self.ring(),
            Precomputation::Product => _ = self.ring().small().is_none().then(|| self.ring().divider()),
            Precomputation::Embedding => {
                (0..self.height).for_each(|i| _ = (self.tower.gamma_to_x(i), self.tower.x_to_gamma(i)))
            }
            Precomputation::Solver => _ = self.tower.solver(self.height),
        }
    }

    #[inline]
    pub(crate) fn backend(&self) -> Backend {
        self.tower.kernel
    }

    #[inline(always)]
    pub(crate) fn ring(&self) -> &Arc<Ring> {
        self.tower.ring(self.height)
    }

    /// The words of an element.
    #[inline]
    pub(crate) fn words(&self) -> usize {
        self.tower.words(self.height)
    }

    #[inline(always)]
    fn branch(&self) -> Option<&Arc<Branch>> {
        if let Origin::Branch(branch) = &self.origin { Some(branch) } else { None }
    }

    fn basis(&self) -> &Arc<Basis> {
        self.branch().map_or_else(|| self.tower.primitive_basis(self.height), |branch| &branch.basis)
    }

    /// Whether one handle is a copy of the other: the quick case of equality.
    #[inline(always)]
    pub(crate) fn is_identical_to(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.tower, &other.tower)
            && self.height == other.height
            && self.branch().map(Arc::as_ptr) == other.branch().map(Arc::as_ptr)
    }

    /// Whether the two fields have the same prime field.
    #[inline]
    fn shares_prime_field(&self, other: &Self) -> bool {
        self.characteristic() == other.characteristic() && self.kernel() == other.kernel()
    }

    /// Whether the two fields have the same primitive tower.
    #[inline]
    fn shares_tower(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.tower, &other.tower)
            || self.shares_prime_field(other) && self.tower.ring(0).modulus == other.tower.ring(0).modulus
    }
}

impl PartialEq for Field {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.is_isomorphic_to(other)
            && match (self.branch(), other.branch()) {
                (Some(ours), Some(theirs)) => Arc::ptr_eq(ours, theirs) || ours.equation == theirs.equation,
                (ours, theirs) => ours.is_none() && theirs.is_none(),
            }
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.characteristic(), self.degree(), self.height).hash(state);
    }
}

/// `GF(2^1024)`, or `GF(7)` for a prime field.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(f, "GF({})", self.characteristic()),
            degree => write!(f, "GF({}^{degree})", self.characteristic()),
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field")
            .field("p", &self.characteristic())
            .field("d", &self.tower.degree(0))
            .field("height", &self.height)
            .field("primitive", &self.is_primitive())
            .field("kernel", &self.kernel())
            .finish()
    }
}
