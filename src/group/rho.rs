//! Pollard's rho in a group of prime order, with van Oorschot and Wiener's distinguished points.
//!
//! Each thread has many walks, whose products go through the ring's vector loop together. A walk stands at a^v·c^u, and a
//! hash of that picks the power of c that it takes next. At a distinguished point it is recorded and takes a factor a, so
//! that a walk which meets itself gives a relation too.

use super::MultiplicativeGroup;
use crate::ring::Ring;
use crate::thresholds::{LOG_PARALLEL_BITS, LOG_ROUND_WORDS, LOG_WALKS};
use crate::{Element, Error, Result};
use num_bigint::BigUint;
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rustc_hash::FxHashMap;
use std::sync::{Mutex, PoisonError};

/// The powers of c that a step chooses from.
const STEPS: usize = 64;
/// A search that has taken this many times the expected steps is not in a cyclic group.
const HOPELESS: f64 = 64.0;

/// The exponents u and v. Sums of fewer than 2^64 words never overflow.
type Exponents = [u128; 2];

/// What all walks share.
struct Route<'a> {
    ring: &'a Ring,
    a: &'a [u64],
    exponents: [u64; STEPS],
    /// c to those.
    powers: Vec<u64>,
    /// The bits of a hash that are zero at a distinguished point.
    mask: u64,
}

struct Walks {
    points: Vec<u64>,
    exponents: Vec<Exponents>,
}

impl Route<'_> {
    /// Takes some steps of each walk, and returns the distinguished points that they pass.
    fn advance(&self, walks: &mut Walks, steps: usize) -> Vec<(Vec<u64>, Exponents)> {
        let (mut factors, mut passed) = (walks.points.clone(), Vec::new());
        for _ in 0..steps {
            // A loop for each of the commonest lengths, with no call to copy a residue.
            match self.ring.words {
                1 => self.choose(&mut factors, walks, &mut passed, 1),
                2 => self.choose(&mut factors, walks, &mut passed, 2),
                words => self.choose(&mut factors, walks, &mut passed, words),
            }
            self.ring.residues().mul(&mut walks.points, &factors);
        }
        passed
    }

    /// Writes the next factor of each walk, and adds it to its exponents.
    #[inline(always)]
    fn choose(&self, factors: &mut [u64], walks: &mut Walks, passed: &mut Vec<(Vec<u64>, Exponents)>, words: usize) {
        let points = walks.points.chunks_exact(words).zip(&mut walks.exponents);
        for (factor, (point, exponents)) in factors.chunks_exact_mut(words).zip(points) {
            let mix = |hash: u64, &word: &u64| (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32);
            let hash = mix(point.iter().fold(0, mix), &0);
            if (hash / STEPS as u64) & self.mask == 0 {
                passed.push((point.to_vec(), *exponents));
                factor.copy_from_slice(self.a);
                exponents[1] += 1;
            } else {
                let step = hash as usize % STEPS;
                factor.copy_from_slice(&self.powers[step * words..][..words]);
                exponents[0] += u128::from(self.exponents[step]);
            }
        }
    }
}

impl MultiplicativeGroup<'_> {
    /// The x below the prime r with a·c^x = 1, where both have order r.
    pub(super) fn by_rho(&self, a: &Element, c: &Element, r: &BigUint) -> Result<BigUint> {
        let (ring, threads, mut rng) = (self.field.ring(), &self.field.tower.threads, Pcg64Mcg::seed_from_u64(0));
        let job = if r.bits() >= LOG_PARALLEL_BITS { usize::MAX } else { 0 };
        let (count, expected) = (threads.count(ring.kernel, job), 1.25 * (r.bits() as f64 / 2.0).exp2());
        // The walks go on for about 1/32 more after two have met.
        let spacing = ((expected / (32 * count * LOG_WALKS) as f64) as u64).clamp(4, 1 << 48).next_power_of_two();

        let exponents = [(); STEPS].map(|()| rng.next_u64() >> 64_u64.saturating_sub(r.bits()));
        let mut route = Route { ring, a: a.words(), exponents, powers: Vec::new(), mask: spacing - 1 };
        for exponent in exponents {
            route.powers.extend(self.power(c, &exponent.into())?.words());
        }
        let [u, v] = [(); 2].map(|()| u128::from(rng.next_u64()));
        let start = self.power(c, &u.into())? * self.power(a, &v.into())?;
        let mut starts = std::iter::successors(Some(start.clone()), |point| Some(point * &start)).zip(1..);
        let walks = |_| {
            let (points, exponents): (Vec<_>, _) =
                starts.by_ref().take(LOG_WALKS).map(|(point, i)| (point, [i * u, i * v])).unzip();
            Mutex::new(Walks { points: points.iter().flat_map(Element::words).copied().collect(), exponents })
        };
        let walks: Vec<Mutex<Walks>> = (0..count).map(walks).collect();

        let steps = (LOG_ROUND_WORDS / (LOG_WALKS * ring.words.pow(2))).clamp(1, spacing as usize);
        let (mut seen, mut done) = (FxHashMap::<Vec<u64>, Exponents>::default(), 0_usize);
        while (done as f64) < HOPELESS * expected {
            self.watch.report("take a logarithm", done, (expected as usize).max(done + done / 8))?;
            let advance = |i: usize| route.advance(&mut walks[i].lock().unwrap_or_else(PoisonError::into_inner), steps);
            for (point, [u, v]) in threads.map(ring.kernel, job, count, advance).into_iter().flatten() {
                // With a = c^-x, a meeting says that u - v·x = u' - v'·x.
                let Some([other_u, other_v]) = seen.insert(point, [u, v]) else { continue };
                let difference = |ours: u128, theirs: u128| (ours + r - BigUint::from(theirs) % r) % r;
                if let Some(inverse) = difference(v, other_v).modinv(r) {
                    return Ok(difference(u, other_u) * inverse % r);
                }
            }
            done += steps * count * LOG_WALKS;
        }
        Err(Error::NotIrreducible)
    }
}
