//! Operations on vectors, on one thread and within the cache.

use super::{
    method::Method,
    small::SmallField,
    workload::{Workload, repeatable},
};
use faast::Vector;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum VectorOperation {
    Product,
    ProductInPlace,
    Dot,
    Inverse,
}

impl VectorOperation {
    pub const ALL: [Self; 4] = [Self::Product, Self::ProductInPlace, Self::Dot, Self::Inverse];

    pub fn name(self) -> &'static str {
        match self {
            Self::Product => "product",
            Self::ProductInPlace => "in place",
            Self::Dot => "dot product",
            Self::Inverse => "inverse",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct VectorCase {
    pub field: SmallField,
    pub operation: VectorOperation,
    pub method: Method,
}

impl VectorCase {
    pub const LEN: usize = 4096;

    pub(super) fn prepare(self) -> Workload {
        let elements = self.field.non_zero(self.method, 2 * Self::LEN);
        let [mut u, v] =
            [0, 1].map(|i| Vector::new(elements[0].field(), &elements[i * Self::LEN..][..Self::LEN]).unwrap());
        match self.operation {
            VectorOperation::Product => repeatable(move || &u * &v),
            VectorOperation::ProductInPlace => repeatable(move || u *= &v),
            VectorOperation::Dot => repeatable(move || u.dot(&v).unwrap()),
            VectorOperation::Inverse => repeatable(move || u.inverse().unwrap()),
        }
    }
}
