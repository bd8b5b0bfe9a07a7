//! Aligned working space from a per-thread pool, so that recursions do not allocate at each node.

use crate::thresholds::SCRATCH_KEPT_WORDS;
use std::{
    cell::RefCell,
    hash::{Hash, Hasher},
    mem,
    ops::{Deref, DerefMut},
};

/// Buffers start on a cache line.
const LINE_WORDS: usize = 8;
/// Pooled buffers hold a power of two of words, up to half of what the pool may keep.
const CLASSES: usize = SCRATCH_KEPT_WORDS.ilog2() as usize;

struct Pool {
    free: [Vec<Box<[u64]>>; CLASSES],
    kept_words: usize,
}

impl Pool {
    const EMPTY: Self = Self { free: [const { Vec::new() }; CLASSES], kept_words: 0 };
}

thread_local!(static POOL: RefCell<Pool> = const { RefCell::new(Pool::EMPTY) });

/// A buffer of words that returns to its thread's pool when dropped.
pub(crate) struct Scratch {
    storage: Box<[u64]>,
    len: usize,
    pooled: bool,
}

fn class_of(len: usize) -> usize {
    len.max(LINE_WORDS).next_power_of_two().ilog2() as usize
}

impl Scratch {
    /// `len` words of any value.
    #[inline]
    pub fn dirty(len: usize) -> Self {
        let class = class_of(len);
        if class >= CLASSES {
            return Self::lasting(len);
        }
        let reused = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            let storage = pool.free[class].pop()?;
            pool.kept_words -= storage.len();
            Some(storage)
        });
        let storage = reused.ok().flatten().unwrap_or_else(|| vec![0; (1 << class) + LINE_WORDS].into());
        Self { storage, len, pooled: true }
    }

    #[inline]
    pub fn zeroed(len: usize) -> Self {
        let mut scratch = Self::dirty(len);
        if scratch.pooled {
            scratch.fill(0);
        }
        scratch
    }

    /// A copy of `a`, cut or padded to `len` words.
    #[inline]
    pub fn copy_of(a: &[u64], len: usize) -> Self {
        let mut scratch = Self::dirty(len);
        super::copy_padded(&mut scratch, a);
        scratch
    }

    /// Runs `work` on `len` words of any value, which are on the stack if they are few.
    #[inline(always)]
    pub fn with<R>(len: usize, work: impl FnOnce(&mut [u64]) -> R) -> R {
        let (mut short, mut long);
        work(if len <= 4 * LINE_WORDS {
            short = [0; 4 * LINE_WORDS];
            &mut short[..len]
        } else {
            long = Self::dirty(len);
            &mut long
        })
    }

    /// Exactly `len` zero words outside the pool, for a table.
    pub fn lasting(len: usize) -> Self {
        Self { storage: super::zero_words(len + LINE_WORDS).into(), len, pooled: false }
    }

    /// Keeps the first `len` words.
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Frees what this thread's pool keeps.
    pub fn release() {
        // During thread teardown the pool is already gone.
        let _ = POOL.try_with(|pool| *pool.borrow_mut() = Pool::EMPTY);
    }
}

/// The first word that starts a cache line.
#[inline]
fn start_of(storage: &[u64]) -> usize {
    (storage.as_ptr().addr() / 8).wrapping_neg() % LINE_WORDS
}

/// A copy lasts, outside the pool.
impl Clone for Scratch {
    fn clone(&self) -> Self {
        let mut storage = Vec::<u64>::with_capacity(self.len + LINE_WORDS);
        storage.resize(start_of(&storage), 0);
        storage.extend_from_slice(self);
        storage.resize(storage.capacity(), 0);
        Self { storage: storage.into(), len: self.len, pooled: false }
    }
}

impl PartialEq for Scratch {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Scratch {}

impl Hash for Scratch {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl Deref for Scratch {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.storage[start_of(&self.storage)..][..self.len]
    }
}

impl DerefMut for Scratch {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        let start = start_of(&self.storage);
        &mut self.storage[start..][..self.len]
    }
}

impl Drop for Scratch {
    #[inline]
    fn drop(&mut self) {
        if self.pooled {
            let storage = mem::take(&mut self.storage);
            let _ = POOL.try_with(|pool| {
                let mut pool = pool.borrow_mut();
                if pool.kept_words + storage.len() <= SCRATCH_KEPT_WORDS {
                    pool.kept_words += storage.len();
                    pool.free[class_of(storage.len() - LINE_WORDS)].push(storage);
                }
            });
        }
    }
}
