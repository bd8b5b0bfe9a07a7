//! One tower shared by many threads while its tables fill.

use crate::support::*;
use faast::{Element, Field, Polynomial};
use rayon::prelude::*;
use std::{
    sync::{Barrier, mpsc},
    thread,
    time::Duration,
};

/// The first of each characteristic is large enough for its operations to fork.
const SHAPES: [(u64, usize, usize); 5] = [(2, 1, 19), (2, 6, 8), (3, 1, 10), (3, 3, 4), (7, 2, 2)];
const JOBS: usize = 16;

/// Fails, where a deadlock would hang the suite.
pub fn with_watchdog(work: impl FnOnce() + Send + 'static) {
    let (sender, receiver) = mpsc::channel::<()>();
    let worker = thread::spawn(move || {
        let _dropped_at_the_end = sender;
        work();
    });
    assert_ne!(receiver.recv_timeout(Duration::from_secs(900)), Err(mpsc::RecvTimeoutError::Timeout), "no progress");
    worker.join().unwrap();
}

/// Each job enters the tower by another operation, so that tables are asked for in every order.
fn job(base: &Field, height: usize, index: usize) -> Vec<Element> {
    let (field, rng) = (base.at_height(height - index / 8 % 2).unwrap(), &mut seeded(index as u64));
    let (a, b) = (field.random(rng), field.random(rng));
    match index % 8 {
        0 => vec![&a * &b, a.inverse().unwrap()],
        1 => a.push_down().unwrap(),
        2 => vec![field.lift_up(&[field.sub_field().unwrap().random(rng), base.random(rng)]).unwrap()],
        3 => vec![artin_schreier_map(&a).artin_schreier_root().unwrap()],
        4 => vec![a.frobenius(-3), b.frobenius(base.degree() as i64)],
        5 => vec![a.pseudotrace(field.degree() as u64 - 3), a.norm_to(base).unwrap()],
        6 => vec![random_extension(&field.sub_field().unwrap(), rng).generator()],
        _ => (Polynomial::random(&field, 2, rng) * Polynomial::random(&field, 3, rng)).coefficients(),
    }
}

/// Checks that a way of running the jobs on a fresh tower gives the answers of one thread.
fn check(threads: Option<usize>, run: fn(&Field, usize) -> Vec<Vec<Element>>) {
    with_watchdog(move || {
        for (p, d, k) in SHAPES {
            let builder = || Field::builder(p).degree(d);
            let expected = one_by_one(&builder().threads(1).build().unwrap(), k);
            let small = d * (p as usize).pow(k as u32) < 2000;
            for round in 0..if small { 10 } else { 1 } {
                let base = threads.map_or_else(builder, |n| builder().threads(n)).build().unwrap();
                assert!(run(&base, k) == expected, "p = {p}, d = {d}, k = {k}, round {round}");
            }
        }
    });
}

fn one_by_one(base: &Field, height: usize) -> Vec<Vec<Element>> {
    (0..JOBS).map(|index| job(base, height, index)).collect()
}

fn on_plain_threads(base: &Field, height: usize) -> Vec<Vec<Element>> {
    let start = &Barrier::new(JOBS);
    thread::scope(|scope| {
        let spawn = |index| {
            scope.spawn(move || {
                start.wait();
                job(base, height, index)
            })
        };
        (0..JOBS).map(spawn).collect::<Vec<_>>().into_iter().map(|handle| handle.join().unwrap()).collect()
    })
}

/// A worker that waits inside the library steals other jobs, which may want the table it is filling.
fn in_a_rayon_pool(base: &Field, height: usize) -> Vec<Vec<Element>> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
    pool.install(|| (0..JOBS).into_par_iter().with_max_len(1).map(|index| job(base, height, index)).collect())
}

#[test]
fn several_threads_give_the_answers_of_one() {
    check(Some(3), one_by_one);
}

#[test]
fn plain_threads_share_a_tower() {
    check(None, on_plain_threads);
}

#[test]
fn a_rayon_pool_shares_a_tower() {
    check(None, in_a_rayon_pool);
}

#[test]
fn a_rayon_pool_shares_a_tower_that_has_its_own_pool() {
    check(Some(2), in_a_rayon_pool);
}
