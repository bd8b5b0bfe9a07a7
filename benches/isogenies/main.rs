//! Our side of `compare.py`: times the searches that it describes on standard input, one a line.

use faast::isogeny::{Curve, Isogeny, Method};
use faast::{Field, Result};
use serde::Deserialize;
use std::time::Instant;

/// The seconds within which repetitions start.
const BUDGET: f64 = 0.02;

#[derive(Deserialize)]
struct Case {
    p: u64,
    modulus: Vec<u64>,
    degree: u64,
    domain: [Vec<u64>; 5],
    codomain: Option<[Vec<u64>; 5]>,
    #[serde(default)]
    normalized: bool,
    /// The name of a [`Method`] to force.
    method: Option<String>,
}

/// The least time on one thread, and the kernels that were found.
fn measure(case: &Case) -> Result<(f64, Vec<Vec<Vec<u64>>>)> {
    let field = Field::builder(case.p).modulus(&case.modulus).threads(1).build()?;
    let curve = |lists: &[Vec<u64>; 5]| Curve::new(&field, &lists.each_ref().map(|c| field.element(c)));
    let (domain, codomain) = (curve(&case.domain)?, case.codomain.as_ref().map(curve).transpose()?);
    let methods =
        [Method::Couveignes, Method::DifferentialEquation, Method::ModularEquation, Method::DivisionPolynomial];
    let forced = methods.into_iter().find(|method| case.method == Some(format!("{method:?}")));
    let search = Isogeny::search(&domain, case.degree).normalized(case.normalized);
    let search = forced.map_or(search, |method| search.method(method));
    let (first, mut least) = (Instant::now(), f64::INFINITY);
    loop {
        let start = Instant::now();
        let found = match &codomain {
            Some(codomain) => search.codomain(codomain).first()?.into_iter().collect(),
            None => search.all()?,
        };
        least = least.min(start.elapsed().as_secs_f64());
        if first.elapsed().as_secs_f64() > BUDGET {
            let lists = |isogeny: &Isogeny| {
                isogeny.kernel_polynomial().coefficients().iter().map(faast::Element::coefficients).collect()
            };
            return Ok((least, found.iter().map(lists).collect()));
        }
    }
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    for line in std::io::stdin().lines() {
        println!("{}", serde_json::to_string(&measure(&serde_json::from_str(&line?)?)?)?);
    }
    Ok(())
}
