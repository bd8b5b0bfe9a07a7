//! Towers and threads that come and go. `.ci/leak-check` runs these under valgrind.
//!
//! Valgrind's FMA can give -0 for +0, which FLINT's FFT turns into a wrong coefficient where 0 is
//! due. So only the test with a 63-bit prime, which meets no zero, is large enough for that FFT.

use crate::support::*;
use faast::{Error, Field, Kernel, Polynomial};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::thread;

/// Fills every kind of table of a tower, and takes an error path.
fn use_everything(field: &Field) {
    let rng = &mut seeded(0);
    let (a, base) = (random_such_that(field, rng, |a| a.trace() != 0), field.base_field());
    assert!((a.inverse().unwrap() * &a).is_one());
    assert_eq!(field.lift_up(&a.push_down().unwrap()).unwrap(), a);
    assert_eq!(artin_schreier_map(&a.pseudotrace(5)), a.frobenius(-3).frobenius(8) - &a);
    assert_fails!(a.artin_schreier_root(), Error::NoRoot);
    if field.height() > 0 {
        let branch = random_extension(&field.sub_field().unwrap(), rng);
        assert_eq!(branch.from_multivariate(&a.coerce(&branch).unwrap().to_multivariate()).unwrap().norm(), a.norm());
    }
    let low = base.at_height(field.height().min(2)).unwrap().random(rng);
    assert!(low.minimal_polynomial(&base.prime_field()).unwrap().evaluate(&low).unwrap().is_zero());
    let [f, g] = [60, 50].map(|len| Polynomial::random(&base, len, rng));
    assert_eq!((&f * &g).gcd(&g).unwrap(), g.monic());
}

#[test]
fn a_tower_is_built_on_one_thread_and_dropped_on_another() {
    let shapes = [(2, 1, 8), (2, 70, 0), (2, 6, 3), (3, 3, 3), (17, 1, 2), (WIDE_PRIMES[1], 20, 0), (3, 1, 3)];
    for_each(&shapes, |field, _| {
        // `FlintOnly` has no products of its own, so it would reach that FFT in the larger towers.
        if field.kernel() != Kernel::FlintOnly || field.degree() <= 27 {
            let field = field.clone();
            thread::spawn(move || use_everything(&field)).join().unwrap();
        }
    });
}

/// Products this long fill the caches that FLINT keeps for each thread.
#[test]
fn threads_that_used_flints_fft_come_and_go() {
    let field = tower(WIDE_PRIMES[0], 1, 0);
    let multiply = || {
        let f = polynomial(&field, 3000, &mut seeded(1));
        assert_eq!(&f * &f / &f, f);
    };
    for _ in 0..3 {
        thread::scope(|scope| [scope.spawn(multiply), scope.spawn(multiply)].map(|thread| thread.join().unwrap()));
    }
}

#[test]
fn thread_pools_come_and_go() {
    use_everything(&Field::builder(5).height(2).threads(2).build().unwrap());
    let work = |pool: &ThreadPool| pool.install(|| [tower(2, 1, 15), tower(3, 1, 6)].iter().for_each(use_everything));
    ThreadPoolBuilder::new().num_threads(3).build_scoped(|thread| thread.run(), work).unwrap();
}
