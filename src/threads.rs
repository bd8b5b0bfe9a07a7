//! When and where work runs in parallel.

use crate::{
    Error, Result,
    kernel::Backend,
    thresholds::{PARALLEL_DEGREE, PARALLEL_ENTRY_DEGREE},
};
use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};
use std::{
    cell::Cell,
    sync::{Arc, OnceLock},
};

thread_local!(static FILLING_TABLE: Cell<bool> = const { Cell::new(false) });

/// Fills a shared table once. The filling never forks: a worker that waited for a fork could steal
/// a job that needs the same table, and wait for itself.
#[inline]
pub(crate) fn table<T>(cell: &OnceLock<T>, fill: impl FnOnce() -> T) -> &T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            FILLING_TABLE.set(self.0);
        }
    }
    cell.get_or_init(|| {
        let _restore = Restore(FILLING_TABLE.replace(true));
        fill()
    })
}

/// Work is measured in coefficients: a job of size n costs about a product of degree n.
#[derive(Clone, Debug)]
pub(crate) enum Threads {
    One,
    /// The rayon pool that the caller runs in, or the global one.
    Ambient,
    Pool(Arc<LazyPool>),
}

/// A pool whose threads start at the first fork, so that small towers never pay for them.
#[derive(Debug)]
pub(crate) struct LazyPool {
    count: usize,
    /// `None` if the system refused the threads: the work then stays on the caller's.
    pool: OnceLock<Option<ThreadPool>>,
}

impl LazyPool {
    fn start(&self) -> Option<&ThreadPool> {
        self.pool.get_or_init(|| ThreadPoolBuilder::new().num_threads(self.count).build().ok()).as_ref()
    }

    fn current_thread_index(&self) -> Option<usize> {
        self.pool.get()?.as_ref()?.current_thread_index()
    }
}

impl Threads {
    pub fn new(count: Option<usize>) -> Result<Self> {
        match count {
            None => Ok(Self::Ambient),
            Some(0) => Err(Error::invalid("the number of threads must be positive")),
            Some(1) => Ok(Self::One),
            Some(count) => Ok(Self::Pool(Arc::new(LazyPool { count, pool: OnceLock::new() }))),
        }
    }

    /// Whether jobs of this size are worth running in parallel.
    pub fn forks(&self, kernel: Backend, job: usize) -> bool {
        if job < kernel.pick(PARALLEL_DEGREE) || FILLING_TABLE.get() {
            return false;
        }
        let worth = |inside: Option<usize>| inside.is_some() || job >= kernel.pick(PARALLEL_ENTRY_DEGREE);
        match self {
            Self::One => false,
            Self::Ambient => worth(rayon::current_thread_index()) && rayon::current_num_threads() > 1,
            Self::Pool(pool) => worth(pool.current_thread_index()) && pool.start().is_some(),
        }
    }

    /// Runs `work` on a thread of the pool.
    pub fn enter<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        match self {
            Self::One => work(),
            Self::Ambient => rayon::scope(|_| work()),
            Self::Pool(pool) => match pool.start() {
                Some(pool) => pool.install(work),
                None => work(),
            },
        }
    }

    /// Calls `work(i, chunk)` on each chunk of `words` words.
    pub fn for_chunks(
        &self,
        kernel: Backend,
        job: usize,
        data: &mut [u64],
        words: usize,
        work: impl Fn(usize, &mut [u64]) + Sync,
    ) {
        if self.forks(kernel, job) {
            self.enter(|| data.par_chunks_mut(words).enumerate().for_each(|(i, chunk)| work(i, chunk)));
        } else {
            data.chunks_mut(words).enumerate().for_each(|(i, chunk)| work(i, chunk));
        }
    }

    /// The number of threads that jobs of this size would run on.
    pub fn count(&self, kernel: Backend, job: usize) -> usize {
        match self {
            _ if !self.forks(kernel, job) => 1,
            Self::Pool(pool) => pool.count,
            _ => rayon::current_num_threads(),
        }
    }

    /// `work(i)` for each i below `count`.
    pub fn map<R: Send>(&self, kernel: Backend, job: usize, count: usize, work: impl Fn(usize) -> R + Sync) -> Vec<R> {
        if count > 1 && self.forks(kernel, job) {
            self.enter(|| (0..count).into_par_iter().with_max_len(1).map(&work).collect())
        } else {
            (0..count).map(work).collect()
        }
    }

    /// The result for the least index below `count` that has one.
    pub fn find_first<R: Send>(
        &self,
        kernel: Backend,
        job: usize,
        count: usize,
        test: impl Fn(usize) -> Option<R> + Sync,
    ) -> Option<R> {
        if self.forks(kernel, job) {
            self.enter(|| (0..count).into_par_iter().with_max_len(1).find_map_first(&test))
        } else {
            (0..count).find_map(test)
        }
    }
}
