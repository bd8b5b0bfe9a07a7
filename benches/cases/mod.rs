//! What is timed: shared by the criterion benchmarks and the report.

mod case;
mod isogeny;
mod library;
mod method;
mod native;
mod paper;
mod polynomial;
mod shape;
mod small;
mod tower;
mod vector;
mod workload;

pub use case::Case;
pub use isogeny::IsogenyCase;
pub use method::Method;
pub use polynomial::{PolynomialCase, PolynomialOperation};
pub use shape::Shape;
pub use small::{SmallCase, SmallField, SmallOperation};
pub use tower::{Exponent, Operation, TowerCase};
pub use vector::{VectorCase, VectorOperation};
pub use workload::seeded;
