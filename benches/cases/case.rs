//! One measurement, and which code sets it up.

use super::{
    library,
    method::Method,
    native, paper,
    polynomial::{self, PolynomialCase},
    shape::Shape,
    small::{SmallCase, SmallField, shared_loop},
    tower::TowerCase,
    vector::VectorCase,
    workload::Workload,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Case {
    Tower(TowerCase),
    Small(SmallCase),
    Vector(VectorCase),
    Polynomial(PolynomialCase),
    /// A product by a prepared factor.
    PreparedProduct(Shape),
    /// Each thread runs the same loop on elements of one field.
    SharedField {
        field: SmallField,
        threads: usize,
    },
    /// A product in F_2[X] of two factors of this many words, by the library or by FLINT.
    BinaryProduct {
        words: usize,
        method: Method,
    },
}

impl Case {
    /// Whether only the first call counts, so that each timing needs its own [`prepare`](Self::prepare).
    pub fn is_cold(&self) -> bool {
        matches!(self, Self::Tower(case) if case.is_cold())
    }

    pub fn method(&self) -> Method {
        match *self {
            Self::Tower(TowerCase { method, .. })
            | Self::Small(SmallCase { method, .. })
            | Self::Vector(VectorCase { method, .. })
            | Self::Polynomial(PolynomialCase { method, .. })
            | Self::BinaryProduct { method, .. } => method,
            Self::PreparedProduct(_) | Self::SharedField { .. } => Method::Library,
        }
    }

    /// The number of operations in one call of the workload.
    pub fn operations(&self) -> usize {
        match self {
            Self::Small(_) => SmallCase::OPERANDS,
            Self::Vector(_) => VectorCase::LEN,
            _ => 1,
        }
    }

    /// The untimed set-up.
    pub fn prepare(&self) -> Workload {
        match *self {
            Self::Tower(case) => match case.method {
                Method::Paper => paper::prepare(case),
                Method::Native => native::prepare(case),
                _ => library::prepare(case),
            },
            Self::Small(case) => case.prepare(),
            Self::Vector(case) => case.prepare(),
            Self::Polynomial(case) => case.prepare(),
            Self::PreparedProduct(shape) => library::prepared_product(shape),
            Self::SharedField { field, threads } => shared_loop(field, threads),
            Self::BinaryProduct { words, method } => polynomial::binary_product(words, method),
        }
    }
}
