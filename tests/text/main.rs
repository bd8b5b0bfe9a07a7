//! The parser and the printer.

mod errors;
mod forms;
mod peers;
mod properties;
mod round_trip;

use faast::Field;

/// F_27 = F_3[t]/(t^3 - t + 1), the field of the samples from other programs.
fn f27() -> Field {
    Field::with_modulus(3, &[1, 2, 0, 1]).unwrap()
}

/// The tower x0^2 + x0 + 1 = 0, x1^2 - x1 = x0, x2^2 - x2 = x0 x1 over F_2.
fn arbitrary() -> Field {
    let base = Field::with_modulus(2, &[1, 1, 1]).unwrap();
    let middle = base.extend_by(&base.generator()).unwrap();
    middle.extend_by(&middle.from_multivariate(&[0, 0, 0, 1]).unwrap()).unwrap()
}

fn primitive(p: u64, d: usize, k: usize) -> Field {
    Field::builder(p).degree(d).height(k).build().unwrap()
}
