//! Makes two isogenous curves by Vélu's formulas, and finds the isogeny again from the curves alone.

use faast::isogeny::{Curve, Isogeny};
use faast::{Field, Polynomial};
use std::ops::ControlFlow;

fn main() -> faast::Result<()> {
    // On y² + (1 - t)·xy - t·y = x³ - t·x², the point (0, 0) has order 5 and its double has abscissa t.
    let field = Field::new(2, 101)?;
    let t = field.random(&mut rand::rng());
    let domain = Curve::new(&field, &[field.one() - &t, -&t, -&t, field.zero(), field.zero()])?;
    let kernel = Polynomial::new(&field, &[field.zero(), -t, field.one()])?;
    let codomain = Isogeny::from_kernel(&domain, &kernel)?.codomain().clone();

    let found = Isogeny::find_with_progress(&domain, &codomain, 5, &|progress| {
        if progress.done == 0 {
            println!("{}", progress.phase);
        }
        ControlFlow::Continue(())
    })?;
    let isogeny = found.expect("the curves are isogenous");
    assert_eq!(isogeny.kernel_polynomial(), &kernel);

    let image = isogeny.evaluate(&domain.random_point(&mut rand::rng()))?;
    assert!(codomain.contains(&image));
    println!("found an isogeny of degree {}", isogeny.degree());
    Ok(())
}
