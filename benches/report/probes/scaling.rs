//! The time and the peak memory of one tall tower.

use super::clock::timed;
use crate::{
    cases::{Method, Shape, seeded},
    system::system_bytes,
};
use serde::{Deserialize, Serialize};

pub const STEPS: [&str; 3] = ["build", "product", "first solve"];

#[derive(Serialize, Deserialize)]
pub struct Run {
    /// For each of [`STEPS`].
    pub seconds: [f64; 3],
    /// The growth of the peak resident size, where the system tells it.
    pub peak_bytes: Option<f64>,
}

/// Builds a tower, multiplies and solves, in a fresh process.
pub fn measure(shape: Shape) -> Run {
    let peak = || system_bytes("/proc/self/status", "VmHWM");
    let (base, start) = (shape.base(Method::Library, 1), peak());
    let (top, build) = timed(|| shape.build(&base));
    let a = top.random(&mut seeded());
    let alpha = a.pow(shape.p as i64).unwrap() - &a;
    let product = [(); 2].map(|()| timed(|| &a * &alpha).1)[1];
    let (root, solve) = timed(|| alpha.artin_schreier_root().unwrap());
    assert!((root - a).to_scalar().is_some());
    Run { seconds: [build, product, solve], peak_bytes: peak().zip(start).map(|(peak, start)| peak - start) }
}
