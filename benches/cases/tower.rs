//! Operations at the top level of a tower.

use super::{method::Method, shape::Shape, workload::seeded};
use faast::{Element, Field};
use rand::rngs::StdRng;
use serde::{Deserialize, Serialize};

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
        use Operation::*;
        match (self.method, self.operation) {
            (Method::Library | Method::Native | Method::FlintOnly, _) => true,
            (Method::InstructionSet(_), _) => self.shape.p == 2,
            (Method::Paper, Frobenius(n) | Pseudotrace(n)) => n == Exponent::Special,
            (Method::Paper, operation) => matches!(operation, Build | PushDown | LiftUp | Isomorphism | Solve),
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
