//! Two random towers over one base field, and an element written on a mix of their bases
//! (figure 1 of the paper).

use faast::{Element, Error, Field, Result};

fn random_tower(base: &Field, height: usize) -> Result<Vec<Field>> {
    let mut levels = vec![base.clone()];
    while let Some(top) = levels.last().filter(|top| top.height() < height) {
        match top.extend_by(&top.random(&mut rand::rng())) {
            Ok(field) => levels.push(field),
            Err(Error::SplitPolynomial) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(levels)
}

fn main() -> Result<()> {
    let (base, height) = (Field::new(3, 2)?, 4);
    let towers = [random_tower(&base, height)?, random_tower(&base, height)?];
    let v = base.at_height(height)?.random(&mut rand::rng());

    // Odd levels use the generator of one tower, and even levels that of the other.
    let mut coefficients: Vec<Element> = vec![v.clone()];
    for level in (1..=height).rev() {
        let field = &towers[level % 2][level];
        let split: Result<Vec<Vec<Element>>> = coefficients.iter().map(|c| c.coerce(field)?.to_bivariate()).collect();
        coefficients = split?.concat();
    }
    println!("v has {} coefficients in {base}; the first is {}", coefficients.len(), coefficients[0]);

    for level in 1..=height {
        let field = &towers[level % 2][level];
        coefficients = coefficients.chunks(3).map(|parts| field.from_bivariate(parts)).collect::<Result<_>>()?;
    }
    assert_eq!(coefficients[0].coerce(v.field())?, v);
    Ok(())
}
