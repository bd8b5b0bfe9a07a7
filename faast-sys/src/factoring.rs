//! FLINT's factoring of natural numbers. A number is a slice of words, the lowest first.

use crate::{cleanup::register_thread, slong};
use flint_sys::{flint, fmpz, fmpz_factor, fmpz_types::fmpz_factor_struct, limb_types::n_factor_t, ulong_extras};
use std::mem::MaybeUninit;

/// How many primes FLINT's trial division can try: those below 2^15.
const TRIAL_PRIMES: libc::c_long = 3512;

/// An `fmpz` that is not negative.
struct Natural(flint::fmpz);

impl Natural {
    fn new(words: &[u64]) -> Self {
        register_thread();
        let mut natural = Self(0);
        if !words.is_empty() {
            // SAFETY: 0 is an initialised `fmpz`, and FLINT reads just these words, at least one.
            unsafe { fmpz::fmpz_set_ui_array(&mut natural.0, words.as_ptr(), slong(words.len())) };
        }
        natural
    }

    /// # Safety
    /// `value` is an initialised `fmpz` that is not negative.
    unsafe fn words(value: &flint::fmpz) -> Vec<u64> {
        // SAFETY: the caller's promise; the array has at least one word, and room for the value.
        unsafe {
            let mut words = vec![0; fmpz::fmpz_size(value).max(1) as usize];
            fmpz::fmpz_get_ui_array(words.as_mut_ptr(), slong(words.len()), value);
            words
        }
    }

    /// The factors that `find` lists, without their exponents.
    fn factors(find: impl FnOnce(*mut fmpz_factor_struct)) -> Vec<Vec<u64>> {
        let mut list = MaybeUninit::uninit();
        // SAFETY: the list is initialised before its use and cleared after it; its first `num` entries are positive.
        unsafe {
            fmpz_factor::fmpz_factor_init(list.as_mut_ptr());
            find(list.as_mut_ptr());
            let list = list.assume_init_mut();
            let factors = (0..list.num as usize).map(|i| Self::words(&*list.p.add(i))).collect();
            fmpz_factor::fmpz_factor_clear(list);
            factors
        }
    }
}

impl Drop for Natural {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and not used again.
        unsafe { fmpz::fmpz_clear(&mut self.0) }
    }
}

/// The test of Baillie, Pomerance, Selfridge and Wagstaff, which no known composite passes.
pub fn is_probable_prime(n: &[u64]) -> bool {
    // SAFETY: FLINT takes any integer.
    unsafe { fmpz::fmpz_is_probabprime(&Natural::new(n).0) != 0 }
}

/// The distinct prime factors of a word; none for 0 and 1.
pub fn word_factors(n: u64) -> Vec<u64> {
    let mut factors = n_factor_t { num: 0, exp: [0; 15], p: [0; 15] };
    register_thread();
    // SAFETY: the list is empty, and has room for the factors of any word above 0.
    unsafe { ulong_extras::n_factor(&mut factors, n.max(1), 1) };
    factors.p[..factors.num as usize].to_vec()
}

/// The distinct prime factors below 2^15, and perhaps what is left without them.
pub fn trial_factors(n: &[u64]) -> Vec<Vec<u64>> {
    let n = Natural::new(n);
    // SAFETY: FLINT takes any integer, and up to this many primes.
    Natural::factors(|list| _ = unsafe { fmpz_factor::fmpz_factor_trial(list, &n.0, TRIAL_PRIMES) })
}

/// A divisor of n from one elliptic curve with the first bound `bound`, if that finds any. It may be n itself.
///
/// # Panics
/// Unless n is odd and has two words or more, and the bound is from 100 to 2^32.
pub fn curve_factor(n: &[u64], bound: u64, seed: u64) -> Option<Vec<u64>> {
    assert!(n.len() > 1 && n[0] % 2 == 1 && n[n.len() - 1] != 0 && (100..=1 << 32).contains(&bound));
    let (n, mut factor, mut state) = (Natural::new(n), Natural(0), MaybeUninit::uninit());
    // SAFETY: the state is initialised before its use and cleared after it; the second bound is above the first.
    unsafe {
        flint::flint_rand_init(state.as_mut_ptr());
        flint::flint_rand_set_seed(state.as_mut_ptr(), seed, !seed);
        let found = fmpz_factor::fmpz_factor_ecm(&mut factor.0, 1, bound, 100 * bound, state.as_mut_ptr(), &n.0);
        flint::flint_rand_clear(state.as_mut_ptr());
        (found != 0).then(|| Natural::words(&factor.0))
    }
}

/// The distinct prime factors, by any of FLINT's methods. Its quadratic sieve keeps a file in `/tmp` while it runs, and
/// would abort without one, so the result is `None` where none can be made.
pub fn sieve_factors(n: &[u64]) -> Option<Vec<Vec<u64>>> {
    let (n, mut name) = (Natural::new(n), *b"/tmp/faastXXXXXX\0");
    // SAFETY: the template is a C string that ends as `mkstemp` wants; the file and its descriptor are ours.
    unsafe {
        let file = Some(libc::mkstemp(name.as_mut_ptr().cast())).filter(|&file| file >= 0)?;
        libc::close(file);
        libc::unlink(name.as_ptr().cast());
    }
    // SAFETY: FLINT takes any integer.
    Some(Natural::factors(|list| unsafe { fmpz_factor::fmpz_factor(list, &n.0) }))
}

#[test]
fn each_method_finds_the_factors_of_fermat_numbers() {
    let (sixth, seventh) = ([1, 1], [1, 0, 1]);
    assert_eq!(word_factors((1 << 32) + 1), [641, 6_700_417]);
    assert!(word_factors(1).is_empty() && trial_factors(&[(1 << 32) + 1]).contains(&vec![641]));
    assert!(is_probable_prime(&[u64::MAX, u64::MAX >> 1]) && !is_probable_prime(&seventh) && !is_probable_prime(&[]));
    assert!((0..50).any(|seed| curve_factor(&sixth, 200, seed) == Some(vec![274_177])));
    assert!(sieve_factors(&seventh).unwrap().contains(&vec![59_649_589_127_497_217]));
}
