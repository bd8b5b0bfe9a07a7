//! Building a base field.

use super::{Field, Origin};
use crate::kernel::{Backend, Instructions, Kernel};
use crate::progress::{Step, Watch};
use crate::ring::{Ring, default_modulus};
use crate::threads::Threads;
use crate::tower::Tower;
use crate::{Error, Limits, Result};
use faast_sys::Nmod;
use std::{ops::ControlFlow, sync::Arc};

#[derive(Clone, Debug)]
enum Base {
    Degree(usize),
    Modulus(Vec<u64>),
    Conway(usize),
}

/// The options of a new [`Field`]. Without any, it builds F_p.
///
/// ```
/// let field = faast::Field::builder(3).modulus(&[2, 1, 1]).height(4).threads(1).build()?;
/// assert_eq!(field.degree(), 2 * 81);
/// # Ok::<(), faast::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct FieldBuilder {
    p: u64,
    base: Base,
    height: usize,
    kernel: Option<Kernel>,
    threads: Option<usize>,
    limits: Limits,
    checked: bool,
}

impl FieldBuilder {
    pub(super) fn new(p: u64) -> Self {
        Self {
            p,
            base: Base::Degree(1),
            height: 0,
            kernel: None,
            threads: None,
            limits: Limits::default(),
            checked: true,
        }
    }

    /// A base field of degree d, with the default modulus, which never changes.
    ///
    /// For d = 1 that is X - 1. Otherwise take the irreducible h = X^d + g with deg g < d and
    /// g_0·g_1 ≠ 0 whose g has the least greatest coefficient, and among those the least value at
    /// X = p. The modulus is X^d·h(1/X)/g_0. The search tries about d candidates.
    pub fn degree(self, d: usize) -> Self {
        Self { base: Base::Degree(d), ..self }
    }

    /// A base field with this modulus, lowest degree first. It is reduced modulo p and made monic.
    /// Any modulus of degree 1 gives F_p, with Q_0 = X - 1.
    pub fn modulus(self, modulus: &[u64]) -> Self {
        Self { base: Base::Modulus(modulus.to_vec()), ..self }
    }

    /// A base field of degree d with the Conway polynomial as its modulus, as in GAP, Magma and Sage.
    /// It comes from FLINT's copy of Lübeck's table. Degree 1 gives F_p, with Q_0 = X - 1.
    pub fn conway(self, d: usize) -> Self {
        Self { base: Base::Conway(d), ..self }
    }

    /// Level k of the primitive tower, in place of the base field.
    pub fn height(self, k: usize) -> Self {
        Self { height: k, ..self }
    }

    /// This kernel, in place of the fastest for p.
    pub fn kernel(self, kernel: Kernel) -> Self {
        Self { kernel: Some(kernel), ..self }
    }

    /// A pool of this many threads for the whole tower, started when first needed;
    /// 1 keeps all work on the caller's thread.
    /// By default, large operations use the rayon pool that they are called from, or the global one.
    pub fn threads(self, count: usize) -> Self {
        Self { threads: Some(count), ..self }
    }

    /// These limits, in place of the default ones.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Skips the irreducibility test, which costs about √d·log d products. With a reducible
    /// modulus, operations then give wrong values or errors. Primality is always tested: that takes
    /// microseconds, and FLINT relies on it.
    pub fn unchecked(self) -> Self {
        Self { checked: false, ..self }
    }

    /// Builds the field. Beyond the base modulus, all tables are left for their first use.
    ///
    /// # Errors
    /// [`Error::NotPrime`], [`Error::NotIrreducible`], [`Error::LimitExceeded`], [`Error::NoConwayPolynomial`], and
    /// [`Error::InvalidArgument`] for degree 0, no threads, the packed kernel with p ≠ 2, or an unknown value of
    /// the variable `FAAST_INSTRUCTIONS`.
    pub fn build(&self) -> Result<Field> {
        self.build_with(Watch::NONE.0)
    }

    /// [`build`](Self::build), with a callback that sees the search for a default modulus and may stop it.
    ///
    /// # Errors
    /// As [`build`](Self::build), and [`Error::Cancelled`].
    pub fn build_with(&self, watch: impl Fn(Step) -> ControlFlow<()> + Sync) -> Result<Field> {
        Instructions::limit().as_ref().map_err(Error::invalid)?;
        let nmod = Nmod::new(self.p).ok_or(Error::NotPrime(self.p))?;
        let kernel = Backend::available(nmod).find(|kernel| self.kernel.is_none_or(|chosen| chosen == kernel.kernel()));
        self.build_watched(kernel.ok_or_else(|| Error::invalid("the packed kernel is for p = 2 only"))?, Watch(&watch))
    }

    pub(crate) fn build_on(&self, kernel: Backend) -> Result<Field> {
        self.build_watched(kernel, Watch::NONE)
    }

    fn build_watched(&self, kernel: Backend, watch: Watch<'_>) -> Result<Field> {
        let (degree, given) = match &self.base {
            Base::Degree(degree) | Base::Conway(degree @ (0 | 1)) => (*degree, None),
            &Base::Conway(degree) => {
                let modulus = kernel.nmod().conway_polynomial(degree);
                (degree, Some(kernel.pack(&modulus.ok_or(Error::NoConwayPolynomial { p: self.p, degree })?)))
            }
            Base::Modulus(modulus) => {
                let modulus = kernel.pack(modulus);
                (kernel.len(&modulus).saturating_sub(1), Some(modulus))
            }
        };
        if degree == 0 {
            return Err(Error::invalid("the base field must have degree 1 or more"));
        }
        self.limits.check_tower(kernel, degree, self.height)?;
        let threads = Threads::new(self.threads)?;
        let base = match given.filter(|_| degree > 1) {
            None => Arc::new(Ring::new(kernel, default_modulus(kernel, degree, &threads, watch)?)),
            Some(mut modulus) => {
                kernel.make_monic(&mut modulus);
                Some(Arc::new(Ring::new(kernel, modulus)))
                    .filter(|ring| !self.checked || ring.is_field())
                    .ok_or(Error::NotIrreducible)?
            }
        };
        Field::base(base, threads, self.limits).at_height(self.height)
    }
}

impl Field {
    /// F_(p^d) with the Conway polynomial as its modulus; see [`FieldBuilder::conway`].
    ///
    /// # Errors
    /// As [`FieldBuilder::build`].
    pub fn conway(p: u64, d: usize) -> Result<Self> {
        Self::builder(p).conway(d).build()
    }

    /// Whether this is F_p, or a base field whose modulus is the Conway polynomial.
    pub fn is_conway(&self) -> bool {
        let conway = || self.backend().nmod().conway_polynomial(self.degree());
        self.is_prime_field() || self.height == 0 && conway().is_some_and(|conway| conway == self.modulus())
    }

    /// A new base field with this one's kernel, threads and limits, for a monic irreducible modulus.
    pub(crate) fn with_base(&self, modulus: Vec<u64>) -> Result<Self> {
        let (base, tower) = (Arc::new(Ring::new(self.backend(), modulus)), &self.tower);
        tower.limits.check_tower(base.kernel, base.degree, 0)?;
        Ok(Self::base(base, tower.threads.clone(), tower.limits))
    }

    fn base(ring: Arc<Ring>, threads: Threads, limits: Limits) -> Self {
        Self { tower: Arc::new(Tower::new(ring, threads, limits)).into(), height: 0, origin: Origin::Stem }
    }
}
