//! Prints the seconds of one product at the given height over F_2, on one thread: the best of 200.

use faast::Field;
use rand::{SeedableRng, rngs::StdRng};
use std::{error::Error, hint::black_box, time::Instant};

fn main() -> Result<(), Box<dyn Error>> {
    let height = std::env::args().nth(1).ok_or("give a height")?.parse()?;
    let (field, mut rng) = (Field::builder(2).height(height).threads(1).build()?, StdRng::seed_from_u64(1));
    let (a, b) = (field.random(&mut rng), field.random(&mut rng));
    let time = |_| {
        let start = Instant::now();
        black_box(&a * &b);
        start.elapsed().as_secs_f64()
    };
    println!("{}", (0..200).map(time).fold(f64::INFINITY, f64::min));
    Ok(())
}
