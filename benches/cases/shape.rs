//! The towers that are timed.

use super::{method::Method, workload::seeded};
use faast::{Field, Precomputation};
use serde::{Deserialize, Serialize};
use std::{fmt, fs, path::Path};

/// The primitive tower (p, d, k).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Shape {
    pub p: u64,
    pub d: usize,
    pub k: usize,
}

impl Shape {
    pub const fn new(p: u64, d: usize, k: usize) -> Self {
        Self { p, d, k }
    }

    pub fn degree(self) -> usize {
        self.d * (self.p as usize).pow(self.k as u32)
    }

    /// The default modulus. The search for a large one is not timed, and takes long: it is kept in a file.
    fn base_modulus(self) -> Vec<u64> {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("modulus-{}-{}.json", self.p, self.d));
        fs::read(&path).ok().and_then(|stored| serde_json::from_slice(&stored).ok()).unwrap_or_else(|| {
            let modulus = Field::new(self.p, self.d).unwrap().modulus();
            if self.d > 128 {
                // Without the file, the next process searches again.
                let _ = fs::write(path, format!("{modulus:?}"));
            }
            modulus
        })
    }

    /// The base field, with no level above it yet.
    pub fn base(self, method: Method, threads: usize) -> Field {
        method.build(Field::builder(self.p).modulus(&self.base_modulus()).unchecked().threads(threads))
    }

    /// Builds the k levels above `base`: each one's modulus, and a first push-down and lift-up.
    pub fn build(self, base: &Field) -> Field {
        let rng = &mut seeded();
        (0..self.k).fold(base.clone(), |below, _| {
            let field = below.extend().unwrap();
            field.prepare(Precomputation::Modulus);
            let a = field.random(rng);
            assert!(field.lift_up(&a.push_down().unwrap()).unwrap() == a);
            field
        })
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}, {}", self.p, self.d, self.k)
    }
}
