//! The primitive tower U_0 ⊂ U_1 ⊂ ..., with x_(i+1)^p - x_(i+1) = γ_i (section 3).
//!
//! An element of U_i is a residue modulo Q_i. Its *parts* are its p coefficients over U_(i-1),
//! laid end to end. Every table is filled on first use.

mod basis_change;
mod build;
mod embedding;
mod frobenius;
mod gamma;
mod isomorphism;
mod norm;
mod shift;
mod solve;

pub(crate) use isomorphism::Basis;

use crate::integers::PrimeTree;
use crate::kernel::{Backend, LinearMap, Multiplication, Scratch};
use crate::limits::{GREATEST_DEGREE, Limits};
use crate::ring::{FrobeniusChain, Ring};
use crate::tables::table;
use crate::threads::Threads;
use crate::thresholds::LIGHT_TOWER_WORDS;
use std::sync::{Arc, Mutex, OnceLock, atomic::AtomicUsize, atomic::Ordering};

pub(crate) struct Tower {
    pub kernel: Backend,
    pub threads: Threads,
    pub limits: Limits,
    /// The greatest height that a field has been asked for.
    pub built: AtomicUsize,
    /// The levels with small tables; none if the tower has threads of its own.
    light_levels: usize,
    levels: Vec<Level>,
    /// The tower over F_p, when this one's base field is larger.
    prime: OnceLock<Arc<Tower>>,
    base_chain: OnceLock<FrobeniusChain>,
    factorials: OnceLock<shift::Factorials>,
    /// The most recently used first.
    automorphisms: Mutex<Vec<Arc<frobenius::Automorphism>>>,
}

/// The tables of U_i, and those of γ_i that lead to the level above.
#[derive(Default)]
struct Level {
    degree: usize,
    ring: OnceLock<Arc<Ring>>,
    gamma: OnceLock<gamma::Gamma>,
    gamma_ring: OnceLock<Arc<Ring>>,
    times_gamma: OnceLock<Box<dyn Multiplication>>,
    from_gamma: OnceLock<Box<dyn LinearMap>>,
    to_gamma: OnceLock<Box<dyn LinearMap>>,
    push_down: OnceLock<Box<dyn LinearMap>>,
    lift_up: OnceLock<Box<dyn LinearMap>>,
    solver: OnceLock<Box<dyn LinearMap>>,
    basis: OnceLock<Arc<Basis>>,
    group_order: OnceLock<PrimeTree>,
}

impl Tower {
    pub fn new(base: Arc<Ring>, threads: Threads, limits: Limits) -> Self {
        let kernel = base.kernel;
        let above = |degree: &u64| degree.checked_mul(kernel.p()).filter(|&degree| degree <= GREATEST_DEGREE);
        let degrees = std::iter::successors(Some(base.degree as u64), above);
        let mut levels: Vec<Level> =
            degrees.map(|degree| Level { degree: degree as usize, ..Level::default() }).collect();
        levels[0].ring = base.into();
        let (built, prime, base_chain, factorials, automorphisms) = Default::default();
        let is_light =
            |level: &&Level| kernel.words(level.degree) <= LIGHT_TOWER_WORDS && !matches!(threads, Threads::Pool(_));
        let light_levels = levels.iter().take_while(is_light).count();
        Self { kernel, threads, limits, built, light_levels, levels, prime, base_chain, factorials, automorphisms }
    }

    /// Whether it holds little memory, and no threads.
    #[inline(always)]
    pub fn is_light(&self) -> bool {
        self.built.load(Ordering::Relaxed) < self.light_levels
    }

    /// The tower over F_p with the same kernel and settings.
    pub fn prime(self: &Arc<Self>) -> &Arc<Self> {
        if self.degree(0) == 1 {
            return self;
        }
        table(&self.prime, || {
            let ring = Ring::new(self.kernel, crate::ring::prime_modulus(self.kernel));
            Arc::new(Self::new(Arc::new(ring), self.threads.clone(), self.limits))
        })
    }

    /// The degree of U_i over F_p.
    #[inline]
    pub fn degree(&self, i: usize) -> usize {
        self.levels[i].degree
    }

    /// The words of an element of U_i.
    #[inline]
    pub fn words(&self, i: usize) -> usize {
        self.kernel.words(self.degree(i))
    }

    /// p, for a tower that has a level above its base.
    #[inline]
    pub fn p(&self) -> usize {
        self.kernel.p() as usize
    }

    /// Room for the parts of an element of U_i.
    #[inline]
    pub fn parts(&self, i: usize) -> Scratch {
        Scratch::dirty(self.p() * self.words(i - 1))
    }

    /// The highest level up to i of degree at most `degree`, or 0.
    fn leaf(&self, i: usize, degree: usize) -> usize {
        (1..=i).rev().find(|&level| self.degree(level) <= degree).unwrap_or(0)
    }

    /// Calls `work(j, part)` on the p parts of an element of U_i, in parallel if they are large.
    /// Each call costs about `weight` products of U_(i-1).
    #[inline]
    fn for_parts(&self, i: usize, weight: usize, parts: &mut [u64], work: impl Fn(usize, &mut [u64]) + Sync) {
        self.threads.for_chunks(self.kernel, weight * self.degree(i - 1), parts, parts.len() / self.p(), work);
    }

    /// Lets the products in `work`, of about the size of U_i, use the tower's threads.
    #[inline]
    pub fn in_scope<R: Send>(&self, i: usize, work: impl FnOnce() -> R + Send) -> R {
        self.threads.scope(self.kernel, self.degree(i), 1, work)
    }

    /// The same for work on one of the p parts of an element of U_(i+1).
    #[inline]
    fn in_part_scope(&self, i: usize, work: impl FnOnce() + Send) {
        self.threads.scope(self.kernel, self.degree(i), self.p(), work);
    }

    /// Where U_i keeps the factors of its number of units.
    pub fn group_order(&self, i: usize) -> &OnceLock<PrimeTree> {
        &self.levels[i].group_order
    }

    pub fn base_chain(&self) -> &FrobeniusChain {
        table(&self.base_chain, || FrobeniusChain::new(self.ring(0)))
    }
}

impl Drop for Tower {
    fn drop(&mut self) {
        Scratch::release();
    }
}

/// The weight of a recursive call on a part, for [`Tower::for_parts`].
const RECURSION_WEIGHT: usize = 8;

/// Part j of parts of `words` words each.
#[inline]
pub(crate) fn part(parts: &[u64], j: usize, words: usize) -> &[u64] {
    &parts[j * words..][..words]
}

#[cfg(test)]
mod tests;
