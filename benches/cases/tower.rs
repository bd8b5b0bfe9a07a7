//! Operations at the top level of a tower.

use super::{Method, Workload, library, native, paper, seeded};
use faast::{Element, Field, Kernel, Precomputation};
use rand::rngs::StdRng;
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
        let builder = Field::builder(self.p).modulus(&self.base_modulus()).unchecked().threads(threads);
        if method == Method::FlintKernel { builder.kernel(Kernel::Flint) } else { builder }.build().unwrap()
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

/// The n of a Frobenius map or a pseudotrace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Exponent {
    /// n = d for Frobenius, and n = p^(k-1) d for the pseudotrace.
    Special,
    /// 0.618 of the degree, whose digits follow no pattern.
    General,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Operation {
    /// See [`Shape::build`].
    Build,
    /// The top level's first push-down and lift-up, once the levels below stand.
    Embedding,
    Product,
    Inverse,
    PushDown,
    LiftUp,
    /// k extensions by random elements, once the primitive tower stands.
    Isomorphism,
    Solve,
    Frobenius(Exponent),
    Pseudotrace(Exponent),
    Trace,
}

impl Operation {
    pub const ALL: [Self; 12] = [
        Self::Build,
        Self::Product,
        Self::Inverse,
        Self::PushDown,
        Self::LiftUp,
        Self::Isomorphism,
        Self::Solve,
        Self::Frobenius(Exponent::Special),
        Self::Pseudotrace(Exponent::Special),
        Self::Frobenius(Exponent::General),
        Self::Trace,
        Self::Embedding,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Build => "build",
            Self::Embedding => "first embedding",
            Self::Product => "product",
            Self::Inverse => "inverse",
            Self::PushDown => "push-down",
            Self::LiftUp => "lift-up",
            Self::Isomorphism => "isomorphism",
            Self::Solve => "solve",
            Self::Frobenius(Exponent::Special) => "Frobenius",
            Self::Frobenius(Exponent::General) => "Frobenius, general n",
            Self::Pseudotrace(Exponent::Special) => "pseudotrace",
            Self::Pseudotrace(Exponent::General) => "pseudotrace, general n",
            Self::Trace => "trace",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TowerCase {
    pub shape: Shape,
    pub operation: Operation,
    pub method: Method,
    pub threads: usize,
    /// Times the first call with an exponent, before the library has cached its tables.
    pub first_call: bool,
}

impl TowerCase {
    pub fn new(shape: Shape, operation: Operation, method: Method) -> Self {
        Self { shape, operation, method, threads: 1, first_call: false }
    }

    /// Whether the method has a way of its own to do the operation.
    pub fn exists(&self) -> bool {
        match self.method {
            Method::Library | Method::Native => true,
            Method::FlintKernel => self.shape.p == 2,
            Method::Paper => paper::covers(self.operation),
        }
    }

    pub(super) fn is_cold(&self) -> bool {
        self.first_call || matches!(self.operation, Operation::Build | Operation::Embedding | Operation::Isomorphism)
    }

    pub(super) fn base(&self) -> Field {
        self.shape.base(self.method, self.threads)
    }

    /// The n of a Frobenius map or a pseudotrace.
    pub(super) fn exponent(&self) -> usize {
        match self.operation {
            Operation::Frobenius(Exponent::Special) => self.shape.d,
            Operation::Pseudotrace(Exponent::Special) => self.shape.degree() / self.shape.p as usize,
            _ => (self.shape.degree() as f64 * 0.618_034) as usize,
        }
    }

    pub(super) fn prepare(self) -> Workload {
        match self.method {
            Method::Library | Method::FlintKernel => library::prepare(self),
            Method::Paper => paper::prepare(self),
            Method::Native => native::prepare(self),
        }
    }
}

/// A random element of non-zero trace, by which its field can be extended.
pub(super) fn extendable(field: &Field, rng: &mut StdRng) -> Element {
    std::iter::repeat_with(|| field.random(rng)).find(|alpha| alpha.trace() != 0).unwrap()
}

/// For each level above the base, a right-hand side that extends the level below: an isomorphism
/// from a random tower comes down to solving these.
pub(super) fn isomorphism_equations(top: &Field) -> Vec<Element> {
    let (rng, level) = (&mut seeded(), |k| top.at_height(k).unwrap());
    (1..=top.height()).map(|k| extendable(&level(k - 1), rng).coerce(&level(k)).unwrap()).collect()
}

/// a^p - a, for which an Artin-Schreier equation has roots.
pub(super) fn solvable(a: &Element) -> Element {
    a.pow(a.field().characteristic() as i64).unwrap() - a
}

/// Two random elements of the top level.
pub(super) fn operands(top: &Field) -> [Element; 2] {
    let rng = &mut seeded();
    [top.random(rng), top.random(rng)]
}
