//! Thread pools that survive a `fork`, and a system that refuses threads.

use crate::tables::table;
use faast_sys::fork_depth;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::{error::Error, iter::successors, mem, panic::catch_unwind, sync::OnceLock};

/// A running pool.
#[derive(Clone, Copy)]
pub(super) enum Workers<'a> {
    /// The pool that rayon's functions use: the caller's, or the global one.
    Current,
    Own(&'a ThreadPool),
}

impl Workers<'_> {
    /// The caller's pool, or else the one that the process shares.
    pub fn ambient() -> Option<Self> {
        static GLOBAL_COUNT: OnceLock<Option<usize>> = OnceLock::new();
        /// rayon cannot restart its global pool, whose threads a child does not inherit.
        static IN_CHILDREN: OnceLock<LazyPool> = OnceLock::new();
        if rayon::current_thread_index().is_some() {
            Some(Self::Current)
        } else if fork_depth() == 0 {
            GLOBAL_COUNT.get_or_init(start_global_pool).map(|_| Self::Current)
        } else {
            // A count of 0 is rayon's default.
            let like_parent = || LazyPool::new(GLOBAL_COUNT.get().copied().flatten().unwrap_or(0));
            table(&IN_CHILDREN, like_parent).start().map(Self::Own)
        }
    }

    pub fn count(self) -> usize {
        match self {
            Self::Current => rayon::current_num_threads(),
            Self::Own(pool) => pool.current_num_threads(),
        }
    }
}

/// The size of the global pool, unless the system refuses its threads.
fn start_global_pool() -> Option<usize> {
    match ThreadPoolBuilder::new().build_global() {
        Err(error) if error.source().is_some() => None,
        // The program may have tried first. If it failed, rayon tells so only by a panic.
        _ => catch_unwind(rayon::current_num_threads).ok(),
    }
}

/// A pool whose threads start at their first use in each process, so that small towers never pay for them.
#[derive(Debug)]
pub(crate) struct LazyPool {
    count: usize,
    first: OnceLock<Started>,
}

/// The pool of one process. They form a list rather than replace each other, which would take a lock.
#[derive(Debug)]
struct Started {
    fork_depth: u64,
    /// `None` if the system refused the threads.
    pool: Option<ThreadPool>,
    in_descendant: Box<OnceLock<Started>>,
}

impl LazyPool {
    pub(super) fn new(count: usize) -> Self {
        Self { count, first: OnceLock::new() }
    }

    pub(super) fn start(&self) -> Option<&ThreadPool> {
        let (mut cell, fork_depth) = (&self.first, fork_depth());
        loop {
            let started = table(cell, || {
                let pool = ThreadPoolBuilder::new().num_threads(self.count).build().ok();
                Started { fork_depth, pool, in_descendant: Box::default() }
            });
            if started.fork_depth == fork_depth {
                return started.pool.as_ref();
            }
            cell = &started.in_descendant;
        }
    }

    pub(super) fn holds_this_thread(&self) -> bool {
        let latest = successors(self.first.get(), |started| started.in_descendant.get()).last();
        latest.and_then(|started| started.pool.as_ref()?.current_thread_index()).is_some()
    }
}

impl Drop for Started {
    fn drop(&mut self) {
        if self.fork_depth != fork_depth() {
            // Stopping an ancestor's pool would wait for locks that its threads may have held at the fork.
            mem::forget(self.pool.take());
        }
    }
}
