//! Bounds that refuse impossible requests before anything large is allocated.

use crate::integers::{prime_factors, prime_power};
use crate::{
    Error, Result,
    kernel::Backend,
    thresholds::{PerKernel, SCRATCH_KEPT_WORDS},
};

/// How many times its usual share of memory a polynomial needs: a spectrum of bytes is far longer than they are.
const POLYNOMIAL_WEIGHT: PerKernel = PerKernel { packed: 1, bytes: 3, words: 1 };
/// The peak memory of a product or division of polynomials, in copies of its result.
const POLYNOMIAL_COPIES: u128 = 24;
/// Nothing larger can be addressed, whatever the limits say.
const ADDRESSABLE_BYTES: u128 = 1 << 47;
/// The longest transforms of the kernels serve fields up to this degree.
pub(crate) const GREATEST_DEGREE: u64 = 1 << 35;

/// Bounds on the size of a request. Past one, the result is [`Error::LimitExceeded`].
///
/// ```
/// let mut limits = faast::Limits::default();
/// limits.max_memory = 64 << 30;
/// let field = faast::Field::builder(2).limits(limits).height(31).build()?;
/// # Ok::<(), faast::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The degree of a field over F_p, and of a polynomial. Default 2^32.
    pub max_degree: u64,
    /// The degree d of a base field, whose modulus is searched for or tested, and of a field
    /// whose embedding is searched for. Default 2^18.
    pub max_base_degree: u64,
    /// The depth of brackets in text. Default 64.
    pub max_nesting: usize,
    /// The estimated peak memory of a tower or an operation, in bytes. Default 16 GiB.
    pub max_memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_degree: 1 << 32, max_base_degree: 1 << 18, max_nesting: 64, max_memory: 16 << 30 }
    }
}

#[inline]
fn check(what: &'static str, needed: u128, limit: u128) -> Result<()> {
    if needed <= limit { Ok(()) } else { Err(Error::LimitExceeded { what, needed, limit }) }
}

impl Limits {
    /// No bounds but those of the implementation: degree 2^35 and the address space.
    pub fn none() -> Self {
        Self { max_degree: u64::MAX, max_base_degree: u64::MAX, max_nesting: usize::MAX, max_memory: u64::MAX }
    }

    #[inline]
    pub(crate) fn check_degree(&self, what: &'static str, degree: u128) -> Result<()> {
        check(what, degree, self.max_degree.min(GREATEST_DEGREE).into())
    }

    #[inline]
    pub(crate) fn check_memory(&self, bytes: u128) -> Result<()> {
        check("the estimated memory in bytes", bytes, ADDRESSABLE_BYTES.min(self.max_memory.into()))
    }

    /// Checks the tower of this height over a base field of degree d.
    pub(crate) fn check_tower(&self, kernel: Backend, d: usize, height: usize) -> Result<()> {
        check("the degree of the base field", d as u128, self.max_base_degree.into())?;
        let growth = u128::from(kernel.p()).saturating_pow(height.try_into().unwrap_or(u32::MAX));
        let degree = growth.saturating_mul(d as u128);
        self.check_degree("the degree of the field", degree)?;
        // The base field keeps log d tables of √d elements for modular composition.
        let tables = kernel.words(d) as u128 * (d.isqrt() as u128 * u128::from(d.ilog2()));
        let words = kernel.tower_words(degree as usize);
        // Working space that a thread keeps comes on top.
        self.check_memory(8 * (words + (words / 2).min(SCRATCH_KEPT_WORDS as u128) + tables))
    }

    /// Checks the stored powers, and their tables, of a composition with `len` coefficients.
    pub(crate) fn check_composition(&self, len: usize, words: usize) -> Result<()> {
        self.check_memory(8 * 6 * (len.isqrt() as u128 + 64).min(len as u128) * words as u128)
    }

    /// Checks the search for a root of a modulus of degree m, which takes m Frobenius steps, and a
    /// polynomial of length 2d over F_(p^d) for each prime power d in m that is prime to p.
    pub(crate) fn check_embedding(&self, kernel: Backend, m: usize) -> Result<()> {
        check(
            "the degree of the field to embed, which counts as a base field,",
            m as u128,
            self.max_base_degree.into(),
        )?;
        let tame =
            prime_factors(m as u64).filter(|&prime| prime != kernel.p()).map(|prime| prime_power(m as u64, prime));
        tame.max().map_or(Ok(()), |d| self.check_polynomial_over(kernel, 2 * u128::from(d), d as usize))
    }

    /// Checks a list of `len` coefficients that is being read: its growth, and its reduction to an element.
    pub(crate) fn check_coefficients(&self, kernel: Backend, len: usize) -> Result<()> {
        self.check_memory(3 * 8 * kernel.words(len) as u128 * kernel.pick(POLYNOMIAL_WEIGHT) as u128)
    }

    /// Checks arithmetic on a polynomial of `len` coefficients in a field of this degree.
    #[inline]
    pub(crate) fn check_polynomial_over(&self, kernel: Backend, len: u128, degree: usize) -> Result<()> {
        self.check_polynomial(len, kernel.words(degree * kernel.pick(POLYNOMIAL_WEIGHT)))
    }

    /// Checks a polynomial of `len` coefficients, each of `words` words.
    #[inline]
    pub(crate) fn check_polynomial(&self, len: u128, words: usize) -> Result<()> {
        self.check_degree("the degree of the polynomial", len.saturating_sub(1))?;
        self.check_memory(8 * POLYNOMIAL_COPIES * len * words as u128)
    }
}
