//! One tower shared by many threads while its tables fill; forked processes, and those that get no threads.

use crate::support::*;
use faast::{Element, Field, Polynomial};
use rayon::prelude::*;
use std::{
    env,
    process::Command,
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

/// Runs the calling test again in a process of its own, where no other test's thread holds a lock.
fn in_own_process(environment: &[(&str, &str)], test: impl FnOnce()) {
    const MARK: &str = "FAAST_TEST_IN_OWN_PROCESS";
    if env::var_os(MARK).is_some() {
        return test();
    }
    let mut command = Command::new("env");
    command.args(option_env!("FAAST_TEST_RUNNER")).arg(env::current_exe().unwrap());
    command.args([thread::current().name().unwrap(), "--exact", "--test-threads=1"]).env(MARK, "1");
    let output = command.env("RAYON_NUM_THREADS", "2").envs(environment.iter().copied()).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && report.contains("1 passed"), "{report}");
}

/// Whether `check` holds in a forked child, which an alarm ends if it hangs.
fn holds_in_child(check: impl FnOnce() -> bool) -> bool {
    // SAFETY: the library lets no child inherit a held lock, and the child never returns from here.
    unsafe {
        let child = libc::fork();
        if child == 0 {
            libc::alarm(300);
            let holds = std::panic::catch_unwind(std::panic::AssertUnwindSafe(check)).unwrap_or(false);
            libc::_exit((!holds).into());
        }
        let mut status = -1;
        child > 0 && libc::waitpid(child, &mut status, 0) == child && status == 0
    }
}

/// An operation that is large enough to run in parallel.
fn large_frobenius(field: &Field) -> Element {
    field.random(&mut seeded(0)).frobenius(12345)
}

fn large_field(threads: Option<usize>) -> Field {
    let builder = Field::builder(2).height(20);
    threads.map_or(builder.clone(), |count| builder.threads(count)).build().unwrap()
}

#[test]
fn forked_children_and_grandchildren_compute_in_parallel() {
    in_own_process(&[], || {
        let expected = large_frobenius(&large_field(Some(1)));
        for threads in [None, Some(2)] {
            let field = large_field(threads);
            let is_right = || large_frobenius(&field) == expected;
            assert!(is_right());
            let has_threads = || std::fs::read_dir("/proc/self/task").map_or(true, |tasks| tasks.count() == 3);
            assert!(holds_in_child(|| is_right() && has_threads() && holds_in_child(is_right)), "{threads:?}");
            assert!(is_right());
            assert!(holds_in_child(|| {
                drop(field);
                large_frobenius(&large_field(threads)) == expected
            }));
        }
    });
}

#[test]
fn a_child_fills_the_tables_that_another_thread_was_filling() {
    in_own_process(&[], || {
        let tower = || Field::builder(3).height(10).threads(1).build().unwrap();
        let work = |field: &Field| field.random(&mut seeded(0)).frobenius(5).push_down().unwrap();
        let (expected, field) = (work(&tower()), tower());
        thread::scope(|scope| {
            let filler = scope.spawn(|| work(&field));
            // The forks come at different stages of the filling.
            let children = [1, 3, 9].map(|milliseconds| {
                thread::sleep(std::time::Duration::from_millis(milliseconds));
                scope.spawn(|| holds_in_child(|| work(&field) == expected))
            });
            assert!(children.into_iter().all(|child| child.join().unwrap()) && filler.join().unwrap() == expected);
        });
    });
}

#[test]
fn without_threads_the_work_stays_on_the_callers() {
    // No stack is this large, so no thread starts, even for root.
    in_own_process(&[("RUST_MIN_STACK", "1152921504606846976")], || {
        assert!(thread::Builder::new().spawn(|| ()).is_err());
        let [one, shared, own] = [Some(1), None, Some(2)].map(|threads| large_frobenius(&large_field(threads)));
        assert!(one == shared && one == own);
    });
}
