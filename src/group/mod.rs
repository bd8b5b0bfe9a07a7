//! The multiplicative group: orders, generators, logarithms and n-th roots.

mod factors;
mod logarithm;
mod orders;
mod rho;
mod roots;

use crate::integers::{PrimeTree, multiplicities, product};
use crate::progress::{Step, Watch};
use crate::tables::table;
use crate::{Element, Error, Field, Result};
use num_bigint::BigUint;
use std::{borrow::Cow, fmt, ops::ControlFlow};

/// The multiplicative group of a field of q elements, with the options of its long computations.
///
/// Orders, generators and logarithms need the prime factors of q - 1, which a field finds once and keeps.
/// [`Element`] and [`Field`] have the same operations with the default options.
///
/// ```
/// use faast::{Field, num_bigint::BigUint};
///
/// let field = Field::new(2, 67)?;
/// let known = [BigUint::from(193_707_721_u32)];
/// let group = field.multiplicative_group().factors(&known).max_log_bits(40);
/// let g = group.generator()?;
/// assert_eq!(group.order(&g)?, field.cardinality() - 1_u32);
/// assert_eq!(group.log(&g.pow(1903)?, &g)?, 1903_u32.into());
/// # Ok::<(), faast::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct MultiplicativeGroup<'a> {
    field: &'a Field,
    hints: &'a [BigUint],
    max_factor_bits: u64,
    max_log_bits: u64,
    multivariate: bool,
    watch: Watch<'a>,
}

impl Field {
    /// The multiplicative group, with the default options.
    pub fn multiplicative_group(&self) -> MultiplicativeGroup<'_> {
        MultiplicativeGroup {
            field: self,
            hints: &[],
            max_factor_bits: MultiplicativeGroup::MAX_FACTOR_BITS,
            max_log_bits: MultiplicativeGroup::MAX_LOG_BITS,
            multivariate: !self.is_primitive(),
            watch: Watch::NONE,
        }
    }

    /// The element of order q - 1 with the least [integer value](Element::to_integer).
    ///
    /// # Errors
    /// As [`MultiplicativeGroup::generator`].
    pub fn multiplicative_generator(&self) -> Result<Element> {
        self.multiplicative_group().generator()
    }
}

impl Element {
    /// The least e > 0 with self^e = 1.
    ///
    /// ```
    /// let aes = faast::Field::with_modulus(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
    /// assert_eq!(aes.generator().multiplicative_order()?, 51_u32.into());
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`MultiplicativeGroup::order`].
    pub fn multiplicative_order(&self) -> Result<BigUint> {
        self.field().multiplicative_group().order(self)
    }

    /// The least e ≥ 0 with base^e = self. The base need not be a generator, and may lie in a field above or below.
    ///
    /// # Errors
    /// As [`MultiplicativeGroup::log`].
    pub fn log(&self, base: &Self) -> Result<BigUint> {
        let larger = if base.field().degree() > self.field().degree() { base } else { self };
        larger.field().multiplicative_group().log(self, base)
    }

    /// The n-th root with the least [integer value](Self::to_integer).
    ///
    /// # Errors
    /// As [`MultiplicativeGroup::nth_root`].
    pub fn nth_root(&self, n: u64) -> Result<Self> {
        self.field().multiplicative_group().nth_root(self, &n.into())
    }
}

impl<'a> MultiplicativeGroup<'a> {
    /// The default of [`max_factor_bits`](Self::max_factor_bits).
    pub const MAX_FACTOR_BITS: u64 = 200;
    /// The default of [`max_log_bits`](Self::max_log_bits).
    pub const MAX_LOG_BITS: u64 = 64;

    /// Divisors of q - 1 that are known, prime or not. Each is checked. Once they have completed the factorisation, the
    /// field keeps it.
    pub fn factors(self, factors: &'a [BigUint]) -> Self {
        Self { hints: factors, ..self }
    }

    /// The bits of the largest composite that is split whatever its factors: the default takes up to some seconds, and each
    /// further 10 bits double that. A larger one gets a like effort to find its small factors, and one of more than 64 times
    /// as many bits is refused at once.
    pub fn max_factor_bits(self, bits: u64) -> Self {
        Self { max_factor_bits: bits, ..self }
    }

    /// The bits of the largest prime r in whose subgroup a logarithm is sought, with about √r products.
    pub fn max_log_bits(self, bits: u64) -> Self {
        Self { max_log_bits: bits, ..self }
    }

    /// Takes integer values on the multivariate basis, even in the primitive tower.
    pub fn multivariate(self) -> Self {
        Self { multivariate: true, ..self }
    }

    /// A callback that sees the progress and may stop the work, which then gives [`Error::Cancelled`].
    pub fn progress(self, watch: &'a (dyn Fn(Step) -> ControlFlow<()> + Sync)) -> Self {
        Self { watch: Watch(watch), ..self }
    }

    /// The least e > 0 with a^e = 1. For k prime factors of q - 1, it costs about log k powers.
    ///
    /// # Errors
    /// [`Error::NotAUnit`] for zero, those of [`Element::coerce`], and those of [`generator`](Self::generator).
    pub fn order(&self, a: &Element) -> Result<BigUint> {
        Ok(product(&self.order_factors(&*self.unit(a)?)?))
    }

    /// The element of order q - 1 with the least [integer value](Element::to_integer).
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if q - 1 has a composite factor beyond [`max_factor_bits`](Self::max_factor_bits), and
    /// [`Error::InvalidArgument`] for a wrong one among the [`factors`](Self::factors).
    pub fn generator(&self) -> Result<Element> {
        self.check_hints()?;
        self.first_generator(self.tree()?, &1_u32.into())
    }

    /// The least e ≥ 0 with base^e = a, by Pohlig and Hellman's method. Pollard's rho runs on the field's threads.
    ///
    /// # Errors
    /// [`Error::NoLogarithm`]; [`Error::LimitExceeded`] if the order of a has a prime factor beyond
    /// [`max_log_bits`](Self::max_log_bits); and those of [`order`](Self::order).
    pub fn log(&self, a: &Element, base: &Element) -> Result<BigUint> {
        let (a, base) = (self.unit(a)?, self.unit(base)?);
        self.cancelling_exponent(&a, &base.inverse()?, &self.order_factors(&base)?)?.ok_or(Error::NoLogarithm)
    }

    /// An element of the field that is not zero.
    fn unit<'e>(&self, a: &'e Element) -> Result<Cow<'e, Element>> {
        self.check_hints()?;
        Some(self.member(a)?).filter(|a| !a.is_zero()).ok_or(Error::NotAUnit)
    }

    fn member<'e>(&self, a: &'e Element) -> Result<Cow<'e, Element>> {
        Ok(if a.field().is_identical_to(self.field) { Cow::Borrowed(a) } else { Cow::Owned(a.coerce(self.field)?) })
    }

    /// q - 1.
    fn size(&self) -> BigUint {
        self.field.cardinality() - 1_u32
    }

    /// The factors of q - 1. They are sought outside the table, since the search can fail or be cancelled.
    fn tree(&self) -> Result<&'a PrimeTree> {
        let cell = self.field.tower.group_order(self.field.height());
        if let Some(tree) = cell.get() {
            return Ok(tree);
        }
        let primes = self.prime_factors(self.cyclotomic_values()?)?;
        let tree = PrimeTree::new(&multiplicities(&self.size(), &primes));
        Ok(table(cell, || tree))
    }

    /// a^exponent, for an exponent that needs no reduction.
    fn power(&self, a: &Element, exponent: &BigUint) -> Result<Element> {
        let (field, bits) = (a.field(), exponent.bits() as usize);
        Ok(match u64::try_from(exponent) {
            Ok(1) => a.clone(),
            Ok(2) => a.square(),
            _ if a.to_scalar().is_some() => a.pow_unsigned(exponent),
            _ => field.wrap(field.tower.in_scope(field.height(), || {
                field.ring().pow_watched(a.words(), exponent, |done| self.watch.report("take a power", done, bits))
            })?),
        })
    }
}

impl fmt::Debug for MultiplicativeGroup<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the multiplicative group of {}", self.field)
    }
}
