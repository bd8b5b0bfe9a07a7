//! The prime factors of q - 1 = Π Φ_d(p), over the divisors d of the degree.

use super::MultiplicativeGroup;
use crate::integers::{gcd, prime_factors, without};
use crate::{Error, Result};
use faast_sys::{curve_factor, is_probable_prime, sieve_factors, trial_factors, word_factors};
use num_bigint::BigUint;
use std::{collections::BinaryHeap, sync::mpsc, thread, time::Duration};

/// Factors of the Fermat numbers F_7 to F_11, which leave prime cofactors.
const FERMAT_FACTORS: [&str; 11] = [
    "59649589127497217",
    "1238926361552897",
    "2424833",
    "7455602825647884208337395736200454918783366342657",
    "45592577",
    "6487031809",
    "4659775785220018543264560743076778192897",
    "319489",
    "974849",
    "167988556341760475137",
    "3560841906445833920513",
];

/// A number of more than this many times the limit's bits is not even tested for primality.
const TESTED_MULTIPLE: u64 = 64;
/// Up to this many bits, the sieve is over too soon to need a thread of its own.
const BRIEF_SIEVE_BITS: u64 = 130;
/// The first bound and the number of curves that find most factors of 10, 15, 20, ... digits. The last goes on for good.
const CURVES: [(u64, usize); 7] =
    [(200, 10), (2000, 25), (11_000, 90), (50_000, 300), (250_000, 700), (1_000_000, 1800), (3_000_000, usize::MAX)];
const TASK: &str = "factor the order of the group";

fn from_words(words: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
}

fn too_large(bits: u64, limit: u64) -> Error {
    let what = "the bits of a cofactor of q - 1 to factor";
    Error::LimitExceeded { what, needed: bits.into(), limit: limit.into() }
}

impl MultiplicativeGroup<'_> {
    pub(super) fn check_hints(&self) -> Result<()> {
        let (p, degree) = (self.field.characteristic(), self.field.degree());
        let divides = |hint: &BigUint| hint.bits() > 1 && BigUint::from(p).modpow(&degree.into(), hint) == 1_u32.into();
        match self.hints.iter().find(|hint| !divides(hint)) {
            Some(hint) => {
                Err(Error::invalid(format!("the factor {hint} is wrong: it is no divisor of {p}^{degree} - 1 above 1")))
            }
            None => Ok(()),
        }
    }

    pub(super) fn cyclotomic_values(&self) -> Result<Vec<BigUint>> {
        let (p, degree) = (self.field.characteristic(), self.field.degree());
        let totient = prime_factors(degree as u64).fold(degree as u64, |totient, prime| totient / prime * (prime - 1));
        let bits = (totient as f64 * (p as f64).log2()) as u64;
        if bits > self.max_factor_bits.max(64).saturating_mul(TESTED_MULTIPLE) {
            return Err(too_large(bits, self.max_factor_bits));
        }
        let mut values: Vec<(usize, BigUint)> = Vec::new();
        for d in (1..=degree).filter(|&d| degree.is_multiple_of(d)) {
            let lower: BigUint = values.iter().filter(|(e, _)| d.is_multiple_of(*e)).map(|(_, value)| value).product();
            values.push((d, (BigUint::from(p).pow(d as u32) - 1_u32) / lower));
        }
        Ok(values.into_iter().map(|(_, value)| value).collect())
    }

    /// The user's factors, and numbers that share one with q - 1 by a formula or on record.
    fn known_multiples(&self) -> Vec<BigUint> {
        let (p, degree, mut known) = (self.field.characteristic(), self.field.degree(), self.hints.to_vec());
        known.extend(FERMAT_FACTORS.iter().filter(|_| p == 2).filter_map(|factor| factor.parse().ok()));
        // Aurifeuille's: for p ≤ 3 and odd k, p^k - p^((k+1)/2) + 1 divides p^(pk) + 1.
        let odd = (1..=degree.min(1 << 16)).step_by(2).filter(|k| p <= 3 && degree.is_multiple_of(2 * p as usize * k));
        let power = |k: usize| BigUint::from(p).pow(k as u32);
        known.extend(odd.map(|k| power(k) + 1_u32 - power(k.div_ceil(2))));
        known
    }

    /// The distinct prime factors of these divisors of q - 1, in increasing order. The largest go first, to be refused early.
    pub(super) fn prime_factors(&self, numbers: Vec<BigUint>) -> Result<Vec<BigUint>> {
        let (mut pending, mut primes, mut known) = (BinaryHeap::from(numbers), Vec::new(), None);
        while let Some(n) = pending.pop() {
            if let Ok(word) = u64::try_from(&n) {
                primes.extend(word_factors(word).into_iter().map(BigUint::from));
                continue;
            }
            self.watch.report(TASK, primes.len(), primes.len() + pending.len() + 1)?;
            let mut divisors = known.get_or_insert_with(|| self.known_multiples()).iter().map(|known| gcd(&n, known));
            let divisors = match divisors.find(|divisor| divisor.bits() > 1 && *divisor < n) {
                Some(divisor) => vec![divisor],
                None => self.divisors(&n)?,
            };
            if divisors.is_empty() {
                primes.push(n);
                continue;
            }
            pending.push(divisors.iter().fold(n, |rest, divisor| without(rest, divisor).0));
            pending.extend(divisors);
        }
        primes.sort();
        primes.dedup();
        Ok(primes)
    }

    /// Some proper divisors of a number of several words; none if it is prime.
    fn divisors(&self, n: &BigUint) -> Result<Vec<BigUint>> {
        let (words, bits, limit) = (n.to_u64_digits(), n.bits(), self.max_factor_bits);
        if bits > limit.max(64).saturating_mul(TESTED_MULTIPLE) {
            return Err(too_large(bits, limit));
        }
        let proper = |found: Vec<Vec<u64>>| {
            found.iter().map(|words| from_words(words)).filter(|d| d.bits() > 1 && d < n).collect::<Vec<_>>()
        };
        let small = proper(trial_factors(&words));
        if !small.is_empty() || is_probable_prime(&words) {
            return Ok(small);
        }
        if let Some(primes) = if bits <= limit { self.sieve(&words, bits)? } else { None } {
            return Ok(proper(primes));
        }
        // A curve takes a time like its bound times (16 + words²), and the sieve one that doubles with every 10 bits.
        let mut budget = if bits <= limit { f64::INFINITY } else { 48.0 * (limit as f64 / 10.0).exp2() };
        for (bound, curves) in CURVES {
            for curve in 0..curves {
                budget -= (bound * (16 + (words.len() as u64).pow(2))) as f64;
                if budget < 0.0 {
                    return Err(too_large(bits, limit));
                }
                self.watch.report(TASK, curve, curves.min(curve + 5000))?;
                let seed = (bound + curve as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                let found = proper(curve_factor(&words, bound, seed).into_iter().collect());
                if !found.is_empty() {
                    return Ok(found);
                }
            }
        }
        Err(too_large(bits, limit))
    }

    /// FLINT's sieve cannot be stopped, so a long one gets a thread, which finishes alone if the work is cancelled.
    fn sieve(&self, words: &[u64], bits: u64) -> Result<Option<Vec<Vec<u64>>>> {
        let ((sender, receiver), owned) = (mpsc::channel(), words.to_vec());
        let work = move || _ = sender.send(sieve_factors(&owned));
        if bits <= BRIEF_SIEVE_BITS || thread::Builder::new().stack_size(8 << 20).spawn(work).is_err() {
            return Ok(sieve_factors(words));
        }
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Err(mpsc::RecvTimeoutError::Timeout) => self.watch.report(TASK, 0, 1)?,
                received => return Ok(received.ok().flatten()),
            }
        }
    }
}
