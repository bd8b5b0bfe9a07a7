//! The Rust half of `make bench-capi`: `timing P D K OPERATION` prints the best time of one call, in seconds.
//! `timing.cpp` does the same work through the C++ headers.

use std::error::Error;
use std::hint::black_box;
use std::mem::forget;
use std::time::Instant;

use faast::{Element, Field, RootChoice};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

/// The best time of one call, over batches of at least a millisecond that together take a tenth of a second.
fn best_time<T>(mut operation: impl FnMut() -> faast::Result<T>) -> faast::Result<f64> {
    operation()?;
    let (start, mut best, mut calls) = (Instant::now(), f64::INFINITY, 1);
    while start.elapsed().as_secs_f64() < 0.1 {
        let batch = Instant::now();
        for _ in 0..calls {
            black_box(operation()?);
        }
        let seconds = batch.elapsed().as_secs_f64();
        best = best.min(seconds / f64::from(calls));
        if seconds < 1e-3 {
            calls *= 2;
        }
    }
    Ok(best)
}

/// A new tower, with a first push-down and lift-up at each level.
fn build(p: u64, d: usize, k: usize) -> faast::Result<Field> {
    (0..k).try_fold(Field::new(p, d)?, |field, _| {
        let field = field.extend()?;
        field.lift_up(&field.primitive_element().inverse()?.push_down()?)?;
        Ok(field)
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [p, d, k, operation] = &arguments[..] else { return Err("usage: timing P D K OPERATION".into()) };
    let (p, d, k): (u64, usize, usize) = (p.parse()?, d.parse()?, k.parse()?);
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let field = build(p, d, k)?;
    let (a, b) = (field.random(&mut rng), field.random(&mut rng));
    let seconds = match operation.as_str() {
        // Fields never die in C++, so here too each new one takes fresh memory.
        "build" => best_time(|| build(p, d, k).map(forget)),
        "product" => best_time(|| a.checked_mul(&b)),
        "inverse" => best_time(|| a.inverse()),
        "push-down" => best_time(|| a.push_down()),
        "lift-up" => {
            let parts = a.push_down()?;
            best_time(|| field.lift_up(&parts))
        }
        "isomorphism" => {
            let mut alphas: Vec<Element> = Vec::new();
            while alphas.len() < k {
                alphas.extend(Some(field.at_height(alphas.len())?.random(&mut rng)).filter(|x| x.trace() != 0));
            }
            best_time(|| {
                alphas
                    .iter()
                    .try_fold(field.base_field(), |lower, alpha| lower.extend_by_with(alpha, RootChoice::Multivariate))
                    .map(forget)
            })
        }
        "solve" => {
            let alpha = a.frobenius(1) - &a;
            best_time(|| alpha.artin_schreier_root_with(RootChoice::Multivariate))
        }
        "Frobenius" => best_time(|| Ok(a.frobenius(d as i64))),
        "pseudotrace" => best_time(|| Ok(a.pseudotrace(field.degree() as u64 / p))),
        _ => return Err(format!("unknown operation {operation}").into()),
    }?;
    println!("{seconds:e}");
    Ok(())
}
