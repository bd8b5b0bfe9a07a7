//! Equal-degree factoring by traces (Berlekamp; Cantor and Zassenhaus). The trace to F_p of a
//! residue is a scalar modulo each factor, so it tells the factors apart. One batch of traces is
//! computed modulo the whole product, and reduced down the tree of its splittings.

use super::frobenius::Frobenius;
use crate::polynomial::{Divisor, Polynomial};
use crate::progress::Watch;
use crate::{Error, Result};
use rand_core::SeedableRng;
use rand_pcg::Pcg64Mcg;

/// An attempt splits with probability a quarter or more, so only a ring that is no field runs out.
const SPLITTING_ATTEMPTS: usize = 512;

impl Polynomial {
    /// The factors of a monic product of distinct irreducibles of this degree. `image` is X^q modulo
    /// any multiple of it; for degree 1 it is not used.
    pub(crate) fn equal_degree_factors(&self, degree: usize, image: &Self, watch: Watch<'_>) -> Result<Vec<Self>> {
        let (mut factors, mut rng) = (Vec::new(), Pcg64Mcg::seed_from_u64(0));
        let image = if degree == 1 { Self::zero(&self.field) } else { image.clone() };
        let mut pending = vec![Node { f: self.clone(), image, traces: Vec::new() }];
        while let Some(node) = pending.pop() {
            if node.f.len() <= degree + 1 {
                factors.push(node.f);
            } else if let Some(pair) = node.f.quadratic_factors().filter(|pair| pair.len() == 2) {
                factors.extend(pair);
            } else {
                watch.report("equal degrees", factors.len(), (self.len() - 1) / degree)?;
                pending.extend(node.split(degree, &mut rng, watch)?);
            }
        }
        Ok(factors)
    }
}

/// A product of factors, with X^q and some traces modulo a multiple of it.
struct Node {
    f: Polynomial,
    image: Polynomial,
    traces: Vec<Polynomial>,
}

impl Node {
    fn split(self, degree: usize, rng: &mut Pcg64Mcg, watch: Watch<'_>) -> Result<[Self; 2]> {
        let Self { f, mut image, mut traces } = self;
        let (p, prime, modulus) = (f.field.characteristic(), f.field.prime_field(), Divisor::new(&f));
        traces.iter_mut().chain([&mut image]).for_each(|residue| modulus.reduce(residue));
        for _ in 0..SPLITTING_ATTEMPTS {
            traces.retain(|trace| trace.len() > 1);
            let Some(trace) = traces.last() else {
                traces = random_traces(&Frobenius::new(&f, watch), &image, degree, rng)?;
                continue;
            };
            // The factors on which the trace plus a random scalar is 0, for p up to 3, or else a square.
            let mut test = trace + Polynomial::from(prime.random(rng));
            if p > 3 {
                test = modulus.pow(&test, &(p / 2).into()) - Polynomial::one(&f.field);
            }
            let part = f.gcd(&test)?;
            if (2..f.len()).contains(&part.len()) {
                let other = Self { f: f.cofactor(&part)?, image: image.clone(), traces: traces.clone() };
                return Ok([other, Self { f: part, image, traces }]);
            }
        }
        Err(Error::NotIrreducible)
    }
}

/// Enough traces to tell most of the factors apart.
fn random_traces(
    frobenius: &Frobenius<'_>,
    image: &Polynomial,
    degree: usize,
    rng: &mut Pcg64Mcg,
) -> Result<Vec<Polynomial>> {
    let (field, len) = (&frobenius.f.field, frobenius.modulus.degree);
    // Among r factors, b traces leave about r²/2p^b pairs together.
    let spare = if degree == 1 { 16 } else { 2 };
    let count = (spare * (len / degree) as u64).ilog(field.characteristic()) as usize + 1;
    let values = if degree == 1 {
        (0..count).map(|_| frobenius.variable().times(&field.random(rng))).filter(|a| !a.is_zero()).collect()
    } else {
        frobenius.traces(image, degree, (0..count).map(|_| Polynomial::random(field, len, rng)).collect())?.1
    };
    Ok(if field.is_prime_field() { values } else { frobenius.pseudotraces(&values)?.1 })
}
