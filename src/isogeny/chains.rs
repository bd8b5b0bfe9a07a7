//! Composite degrees, as chains of isogenies of prime degree.
//!
//! An isogeny of degree ℓ is, in just one way, multiplication by some m followed by a cyclic
//! isogeny of degree ℓ/m². That is, in just one way, a chain whose prime degrees do not increase and
//! in which no step is the dual of the one before. Only the chains that end on the codomain are composed.

use super::{Curve, Method, Phase, Progress, isomorphism::Isomorphism, prime, velu::Quotient};
use crate::integers::prime_factors;
use crate::progress::Watch;
use crate::{Element, Field, Polynomial, Result};
use std::collections::{HashMap, HashSet, hash_map::Entry};
use std::ops::ControlFlow::{self, Break, Continue};

/// The prime factors with their multiplicities, largest first: the dearest step is then taken once.
pub(super) fn primes(degree: u64) -> Vec<usize> {
    let mut primes = Vec::new();
    for prime in prime_factors(degree) {
        let mut rest = degree;
        while rest.is_multiple_of(prime) {
            rest /= prime;
            primes.push(prime as usize);
        }
    }
    primes.reverse();
    primes
}

/// The nanoseconds for the chains of an ordinary curve, which has up to two kernels of each prime
/// degree; unless a step would pass the limits.
pub(super) fn cost(field: &Field, degree: u64, forced: Option<Method>) -> Result<f64> {
    let (primes, mut chains, mut total) = (primes(degree), 1.0, 0.0);
    for (i, &prime) in primes.iter().enumerate() {
        total += chains * prime::plan(field, prime, forced)?.1;
        chains *= if primes[..i].contains(&prime) { 1.0 } else { 2.0 };
    }
    Ok(total)
}

/// The numerator of f(n/d), over d^deg f; by halves.
fn substitute(f: &Polynomial, map: &[Polynomial; 2]) -> Result<Polynomial> {
    type Powers = HashMap<(usize, usize), Polynomial>;
    fn part(
        f: &Polynomial,
        start: usize,
        len: usize,
        map: &[Polynomial; 2],
        powers: &mut Powers,
    ) -> Result<Polynomial> {
        if len == 1 {
            return Ok(f.coefficient(start).into());
        }
        let (half, mut sum) = (len / 2, Polynomial::zero(f.field()));
        for (side, start, terms) in [(1, start, half), (0, start + half, len - half)] {
            let key = (side, len - terms);
            if let Entry::Vacant(entry) = powers.entry(key) {
                entry.insert(map[side].pow(key.1 as u64)?);
            }
            sum += part(f, start, terms, map, powers)? * &powers[&key];
        }
        Ok(sum)
    }
    part(f, 0, f.len(), map, &mut Powers::new())
}

/// The kernel polynomial of a composite, given the map of abscissae and the kernel of its first
/// part, and the kernel of its second part, whose domain is `middle`.
fn compose(map: &[Polynomial; 2], first: &Polynomial, middle: &Curve, second: &Polynomial) -> Result<Polynomial> {
    // Above a point of order 2 lie both P and -P, which makes double roots.
    let order_two = second.gcd(&middle.two_torsion())?;
    let doubled = substitute(&order_two, map)?;
    let simple = &doubled / doubled.gcd(&doubled.derivative())?;
    Ok((first * simple * substitute(&(second / order_two), map)?).monic())
}

impl Quotient {
    /// The kernel polynomial of this isogeny followed by one with that kernel.
    fn then(&self, kernel: &Polynomial) -> Result<Polynomial> {
        compose(&self.abscissa_map(), &self.kernel, &self.codomain, kernel)
    }

    /// Whether the two compose to multiplication by this prime, which scales c4 and c6.
    fn is_undone_by(&self, next: &Self, prime: usize) -> Result<bool> {
        let ([c4, c6], scale) = (self.domain.c_invariants(), self.domain.field().scalar(prime as u64));
        Ok(*next.codomain.c_invariants() == [c4 * scale.pow(4)?, c6 * scale.pow(6)?]
            && self.then(&next.kernel)? == self.domain.torsion_polynomial(prime))
    }
}

/// What a walk does after a step.
enum Next {
    Extend,
    Abandon,
    Stop,
}

/// The cyclic chains with these degrees, depth first.
struct Walk<'a> {
    primes: &'a [usize],
    forced: Option<Method>,
    observer: Watch<'a, Progress>,
}

impl Walk<'_> {
    /// The progress of a whole walk.
    const TOTAL: f64 = 1e6;

    /// Calls `visit` on each longer chain that starts with `chain`, which ends on `curve`.
    /// They take the part `share` of the progress, from `done` on.
    fn extend(
        &self,
        curve: &Curve,
        chain: &mut Vec<Quotient>,
        [done, share]: [f64; 2],
        visit: &mut dyn FnMut(&[Quotient]) -> Result<Next>,
    ) -> Result<ControlFlow<()>> {
        let Some(&prime) = self.primes.get(chain.len()) else { return Ok(Continue(())) };
        let progress = Progress { phase: Phase::Chains, done: (done * Self::TOTAL) as u64, total: Self::TOTAL as u64 };
        let report = |_| self.observer.0(progress);
        let observer = if chain.is_empty() { self.observer } else { Watch(&report) };
        let kernels = prime::kernels(curve, prime, self.forced, observer)?;
        let share = share / kernels.len() as f64;
        for (i, kernel) in kernels.into_iter().enumerate() {
            let step = Quotient::new(curve, kernel)?;
            if let Some(last) = chain.last()
                && self.primes[chain.len() - 1] == prime
                && last.is_undone_by(&step, prime)?
            {
                continue;
            }
            let end = step.codomain.clone();
            chain.push(step);
            let flow = match visit(chain)? {
                Next::Extend => self.extend(&end, chain, [done + i as f64 * share, share], visit)?,
                Next::Abandon => Continue(()),
                Next::Stop => Break(()),
            };
            chain.pop();
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(Continue(()))
    }

    fn run(&self, curve: &Curve, mut visit: impl FnMut(&[Quotient]) -> Result<Next>) -> Result<ControlFlow<()>> {
        self.extend(curve, &mut Vec::new(), [0.0, 1.0], &mut visit)
    }

    /// The j-invariants that a chain onto the codomain can have 1, 2, ... steps before its end, back
    /// to about its middle. With them a walk visits about √ℓ curves rather than ℓ.
    fn approaches(&self, codomain: &Curve) -> Result<Vec<HashSet<Element>>> {
        let (degree, mut product) = (self.primes.iter().product::<usize>(), 1);
        let in_second_half = |&prime: &usize| {
            product *= prime;
            product <= degree / product
        };
        let primes: Vec<usize> = self.primes.iter().rev().copied().take_while(in_second_half).collect();
        let mut layers = vec![HashSet::new(); primes.len()];
        let _ = Walk { primes: &primes, ..*self }.run(codomain, |chain| {
            layers[chain.len() - 1].insert(chain[chain.len() - 1].codomain.j_invariant());
            Ok(Next::Extend)
        })?;
        Ok(layers)
    }
}

/// Composes a chain, and gives its kernel polynomial.
type Kernel<'a> = &'a dyn Fn() -> Result<Polynomial>;

/// Calls `found` on the kernel of each isogeny of this degree, until it breaks. If a
/// codomain is given, those that lead elsewhere are left out.
pub(super) fn kernels(
    domain: &Curve,
    codomain: Option<&Curve>,
    degree: u64,
    forced: Option<Method>,
    observer: Watch<Progress>,
    found: &mut dyn FnMut(Kernel) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let arrives = |end: &Curve| codomain.map_or(Ok(true), |to| Isomorphism::between(end, to).map(|map| map.is_some()));
    for m in (1..=degree.isqrt()).filter(|m| degree.is_multiple_of(m * m)) {
        let primes = primes(degree / (m * m));
        let mut found = |cyclic: Kernel| {
            if m == 1 {
                return found(cyclic);
            }
            found(&|| {
                let multiplication = domain.multiplication(m as usize)?;
                let map = [multiplication.numerator, multiplication.denominator];
                compose(&map, &domain.torsion_polynomial(m as usize), domain, &cyclic()?)
            })
        };
        if primes.is_empty() {
            if arrives(domain)? {
                let _ = found(&|| Ok(Polynomial::one(domain.field())))?;
            }
            break;
        }
        let walk = Walk { primes: &primes, forced, observer };
        let layers = codomain.map(|codomain| walk.approaches(codomain)).transpose()?.unwrap_or_default();
        let flow = walk.run(domain, |chain| {
            let (last, before) = (&chain[chain.len() - 1], &chain[..chain.len() - 1]);
            if let Some(left) = primes.len().checked_sub(chain.len() + 1) {
                let astray = layers.get(left).is_some_and(|layer| !layer.contains(&last.codomain.j_invariant()));
                return Ok(if astray { Next::Abandon } else { Next::Extend });
            }
            if !arrives(&last.codomain)? {
                return Ok(Next::Abandon);
            }
            let kernel = || before.iter().rev().try_fold(last.kernel.clone(), |kernel, step| step.then(&kernel));
            Ok(if found(&kernel)?.is_break() { Next::Stop } else { Next::Abandon })
        })?;
        if flow.is_break() {
            break;
        }
    }
    Ok(())
}
