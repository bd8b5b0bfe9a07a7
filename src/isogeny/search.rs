//! The one entry point: what is asked for, the choice of a method, and the verification of its kernels.

mod choice;

use super::{Curve, Isogeny, Phase, Progress, chains, couveignes, differential, prime};
use super::{isomorphism::Isomorphism, velu::Quotient};
use crate::isogeny::costs::{SUPERSINGULARITY_TEST_NANOSECONDS, differential_equation_cost};
use crate::progress::Watch;
use crate::{Error, Polynomial, Result};
use std::ops::ControlFlow::{self, Break, Continue};
use std::{fmt, sync::Mutex, sync::PoisonError};

/// The longest polynomial of Vélu's formulas and their verification, in units of the degree.
const MAPS_LEN: u128 = 4;

/// A way to find the kernels of degree ℓ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Interpolation on the p^k-torsion: for two ordinary curves.
    Couveignes,
    /// Bostan, Morain, Salvy and Schost's: for the normalised isogeny between two curves, if p > 4ℓ.
    DifferentialEquation,
    /// The roots of a modular equation: if each prime factor of ℓ is odd and below p - 1.
    ModularEquation,
    /// The eigenspaces of the Frobenius map on the torsion: for any search.
    DivisionPolynomial,
}

/// A search for the isogenies of one degree from one curve, over its field. [`Isogeny::search`] starts one.
///
/// ```
/// use faast::isogeny::{Curve, Isogeny};
/// use faast::{Field, Polynomial};
///
/// let field = Field::new(67, 1)?;
/// let curve = |a6: u64| Curve::new(&field, &[0, 0, 0, 0, a6].map(|a| field.scalar(a)));
/// let (domain, codomain) = (curve(11)?, curve(7)?);
///
/// let between = Isogeny::search(&domain, 7).codomain(&codomain);
/// assert_eq!(between.all()?.len(), 2);
/// let normalized = between.normalized(true).first()?.expect("one of them is normalised");
/// assert_eq!(normalized.kernel_polynomial(), &Polynomial::from_scalars(&field, &[65, 0, 0, 1]));
/// # Ok::<(), faast::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Search<'a> {
    domain: &'a Curve,
    degree: u64,
    codomain: Option<&'a Curve>,
    normalized: bool,
    method: Option<Method>,
    observer: Watch<'a, Progress>,
}

impl<'a> Search<'a> {
    pub(super) fn new(domain: &'a Curve, degree: u64) -> Self {
        Self { domain, degree, codomain: None, normalized: false, method: None, observer: Watch(&|_| Continue(())) }
    }

    /// Only the isogenies onto this curve. Without one, each isogeny is that of
    /// [`Isogeny::from_kernel`], which is normalised.
    pub fn codomain(self, codomain: &'a Curve) -> Self {
        Self { codomain: Some(codomain), ..self }
    }

    /// Only the isogenies that are [normalised](Isogeny::is_normalized), or any.
    pub fn normalized(self, only: bool) -> Self {
        Self { normalized: only, ..self }
    }

    /// This method rather than the cheapest, to compare them.
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Calls `observer` at the start of each phase and as it advances, from any thread. It cancels
    /// the search by breaking.
    pub fn progress(self, observer: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { observer: Watch(observer), ..self }
    }

    /// One of the isogenies of [`all`](Self::all), and always the same; `None` if there is none.
    ///
    /// Between ordinary curves with p ≤ 101 it is the first that Couveignes' algorithm meets.
    /// Otherwise, for p > 4ℓ, it is the normalised one if there is one.
    ///
    /// # Errors
    /// Those of [`all`](Self::all).
    pub fn first(self) -> Result<Option<Isogeny>> {
        self.check()?;
        self.choose()
    }

    /// One isogeny for each kernel, normalised if it can be. They are sorted by kernel polynomial:
    /// by its degree, then by the integer values of its coefficients from the highest down.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::DegreeDivisibleByCharacteristic`], [`Error::LimitExceeded`]
    /// and [`Error::Cancelled`]. [`Error::InvalidArgument`] for degree 0, or for a
    /// [`method`](Self::method) that does not apply; [`Error::SupersingularCurve`] if that is Couveignes'.
    pub fn all(self) -> Result<Vec<Isogeny>> {
        self.check()?;
        let plan = self.plan();
        // A supersingular curve can have more than ℓ kernels. Counting its chains costs little.
        if plan.is_ok()
            && (self.codomain.is_none() || !self.normalized)
            && self.check_room(8 * self.degree).is_err()
            && chains::primes(self.degree).len() > 1
            && self.domain.is_supersingular()?
        {
            let mut count = 0;
            chains::kernels(self.domain, self.codomain, self.degree, self.method, self.observer, &mut |_| {
                count += 1;
                self.check_room(count).map(Continue)
            })?;
        }
        let mut found = self.run(plan, usize::MAX)?;
        found.sort_by(|a, b| a.kernel.cmp_integer(&b.kernel));
        found.dedup();
        Ok(found)
    }

    fn p(self) -> u64 {
        self.domain.field().characteristic()
    }

    /// Refuses what has no meaning, and a degree whose maps alone would pass the limits.
    fn check(self) -> Result<()> {
        let field = self.domain.field();
        if self.codomain.is_some_and(|codomain| codomain.field() != field) {
            return Err(Error::FieldMismatch);
        }
        if self.degree == 0 {
            return Err(Error::invalid("the degree of an isogeny must be positive"));
        }
        if self.degree.is_multiple_of(self.p()) {
            return Err(Error::DegreeDivisibleByCharacteristic);
        }
        field.limits().check_polynomial(MAPS_LEN * u128::from(self.degree), field.words())?;
        match self.method {
            Some(method) if !self.applies(method) => {
                Err(Error::invalid(format!("the method {method:?} does not apply to this search")))
            }
            Some(Method::Couveignes) if !self.is_ordinary()? => Err(Error::SupersingularCurve),
            _ => Ok(()),
        }
    }

    /// Fails if this many isogenies would pass the limits. The maps of each hold 7ℓ coefficients.
    fn check_room(self, count: u64) -> Result<()> {
        let field = self.domain.field();
        field.limits().check_memory(8 * 7 * u128::from(self.degree) * field.words() as u128 * u128::from(count))
    }

    fn applies(self, method: Method) -> bool {
        match method {
            Method::Couveignes => self.codomain.is_some(),
            Method::DifferentialEquation => self.codomain.is_some() && self.normalized && self.p() > 4 * self.degree,
            Method::ModularEquation => {
                chains::primes(self.degree).iter().all(|&r| prime::has_modular_equation(self.domain.field(), r))
            }
            Method::DivisionPolynomial => true,
        }
    }

    fn is_ordinary(self) -> Result<bool> {
        Ok(!self.domain.is_supersingular()? && !self.codomain.map_or(Ok(false), Curve::is_supersingular)?)
    }

    /// The cheapest method within the limits, and its nanoseconds. The division polynomial stands for
    /// chains whose steps choose for themselves.
    fn plan(self) -> Result<(Method, f64)> {
        let (field, allowed) = (self.domain.field(), |method| self.method.is_none_or(|forced| forced == method));
        if allowed(Method::DifferentialEquation) && self.applies(Method::DifferentialEquation) {
            return Ok((Method::DifferentialEquation, differential_equation_cost(field, self.degree as usize)));
        }
        let couveignes = || couveignes::cost(field, self.degree);
        if self.method == Some(Method::Couveignes) {
            return Ok((Method::Couveignes, couveignes()?));
        }
        let chains = chains::cost(field, self.degree, self.method);
        if allowed(Method::Couveignes)
            && self.applies(Method::Couveignes)
            && let Ok(cost) = couveignes()
            && chains.as_ref().ok().is_none_or(|&other| cost < other)
            && self.is_ordinary()?
        {
            return Ok((Method::Couveignes, cost));
        }
        Ok((Method::DivisionPolynomial, chains?))
    }

    /// The isogenies in the order of the plan's method, until there are `most`.
    fn run(self, plan: Result<(Method, f64)>, most: usize) -> Result<Vec<Isogeny>> {
        let (domain, observer) = (self.domain, self.observer);
        if self.degree == 1 {
            return Ok(self.isogeny(Polynomial::one(domain.field()))?.into_iter().collect());
        }
        if let Some(codomain) = self.codomain
            && plan.as_ref().ok().is_none_or(|&(_, cost)| cost > SUPERSINGULARITY_TEST_NANOSECONDS)
            && domain.is_supersingular()? != codomain.is_supersingular()?
        {
            return observer.report(Phase::Verification, 0, 1).map(|()| Vec::new());
        }
        let found = Mutex::new(Vec::new());
        let keep = |isogeny: Option<Isogeny>| {
            let mut found = found.lock().unwrap_or_else(PoisonError::into_inner);
            found.extend(isogeny);
            self.check_room(found.len() as u64)?;
            Ok::<_, Error>(if found.len() < most { Continue(()) } else { Break(()) })
        };
        match (plan?.0, self.codomain) {
            (Method::DifferentialEquation, Some(codomain)) => {
                if let Some(kernel) = differential::kernel([domain, codomain], self.degree as usize, observer)? {
                    let _ = keep(self.isogeny(kernel)?)?;
                }
            }
            (Method::Couveignes, Some(codomain)) => {
                let accept =
                    |kernel| if most == 1 { self.isogeny(kernel) } else { keep(self.isogeny(kernel)?).map(|_| None) };
                let _ = keep(couveignes::find([domain, codomain], self.degree, observer, accept)?)?;
            }
            _ if chains::primes(self.degree).len() == 1 => {
                for kernel in prime::kernels(domain, self.degree as usize, self.method, observer)? {
                    if keep(self.isogeny(kernel)?)?.is_break() {
                        break;
                    }
                }
            }
            _ => chains::kernels(domain, self.codomain, self.degree, self.method, observer, &mut |kernel| {
                keep(self.isogeny(kernel()?)?)
            })?,
        }
        Ok(found.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    /// The verified isogeny with this kernel, if it is one of those that are sought.
    fn isogeny(self, kernel: Polynomial) -> Result<Option<Isogeny>> {
        self.observer.report(Phase::Verification, 0, 1)?;
        let quotient = match Quotient::new(self.domain, kernel) {
            Err(Error::NotAKernel) => return Ok(None),
            quotient => quotient?,
        };
        let isogeny = match self.codomain {
            None => quotient.unverified(),
            Some(codomain) => match Isomorphism::between(&quotient.codomain, codomain)? {
                Some(map) if map.is_normalized() || !self.normalized => map.after(quotient.unverified(), codomain)?,
                _ => return Ok(None),
            },
        };
        Ok(if isogeny.degree() == self.degree { isogeny.verified() } else { None })
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("domain", self.domain)
            .field("degree", &self.degree)
            .field("codomain", &self.codomain)
            .field("normalized", &self.normalized)
            .field("method", &self.method)
            .finish_non_exhaustive()
    }
}
