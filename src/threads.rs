//! When and where work runs in parallel.

mod pools;

use crate::{
    Error, Result,
    kernel::{Backend, fork},
    tables::filling_table,
    thresholds::{PARALLEL_DEGREE, PARALLEL_ENTRY_DEGREE, PARALLEL_PRODUCT_DEGREE},
};
use pools::{LazyPool, Workers};
use rayon::prelude::*;
use std::sync::Arc;

/// Work is measured in coefficients: a job of size n costs about a product of degree n.
#[derive(Clone, Debug)]
pub(crate) enum Threads {
    One,
    /// The rayon pool that the caller runs in, or the global one.
    Ambient,
    Pool(Arc<LazyPool>),
}

impl Threads {
    pub fn new(count: Option<usize>) -> Result<Self> {
        // From here on, a child process knows that its parent's threads are gone.
        faast_sys::fork_depth();
        match count {
            None => Ok(Self::Ambient),
            Some(0) => Err(Error::invalid("the number of threads must be positive")),
            Some(1) => Ok(Self::One),
            Some(count) => Ok(Self::Pool(Arc::new(LazyPool::new(count)))),
        }
    }

    /// The threads for parallel work, which this starts if need be; `None` if there are none.
    fn workers(&self) -> Option<Workers<'_>> {
        match self {
            Self::One => None,
            Self::Ambient => Workers::ambient(),
            Self::Pool(pool) => pool.start().map(Workers::Own),
        }
    }

    /// Whether jobs of this size are worth running in parallel.
    #[inline]
    pub fn forks(&self, kernel: Backend, job: usize) -> bool {
        job >= kernel.pick(PARALLEL_DEGREE) && !filling_table() && self.has_workers_for(kernel, job)
    }

    fn has_workers_for(&self, kernel: Backend, job: usize) -> bool {
        let inside = match self {
            Self::Pool(pool) => pool.holds_this_thread(),
            _ => rayon::current_thread_index().is_some(),
        };
        (inside || job >= kernel.pick(PARALLEL_ENTRY_DEGREE)) && self.workers().is_some_and(|pool| pool.count() > 1)
    }

    /// Runs `work` on a thread of the pool. It may call rayon if [`forks`](Self::forks) has said so.
    pub fn enter<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        match self.workers() {
            None => work(),
            Some(Workers::Current) => rayon::scope(|_| work()),
            Some(Workers::Own(pool)) => pool.install(work),
        }
    }

    /// Lets the products in `work`, of about this degree, use the threads; `jobs` such works run at once.
    #[inline]
    pub fn scope<R: Send>(&self, kernel: Backend, degree: usize, jobs: usize, work: impl FnOnce() -> R + Send) -> R {
        let opens = degree >= kernel.pick(PARALLEL_PRODUCT_DEGREE) && !fork::has_share();
        match if opens { self.count(kernel, degree) / jobs } else { 0 } {
            0 | 1 => work(),
            share => self.enter(|| fork::with_share(share, work)),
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
        if self.forks(kernel, job) { self.workers().map_or(1, Workers::count) } else { 1 }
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
