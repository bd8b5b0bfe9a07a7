//! Distinct-degree factoring by baby steps and giant steps (Kaltofen and Shoup): the irreducibles
//! whose degree divides j·l - i are those that divide X^(q^(j·l)) - X^(q^i).

use super::frobenius::{Frobenius, Power};
use crate::Result;
use crate::polynomial::{Divisor, Polynomial};
use crate::thresholds::factoring::DEGREES_PER_GCD;
use std::ops::Range;

const TASK: &str = "distinct degrees";

/// The X^(q^i) for i < l, and the X^(q^(j·l)) that the degrees now searched need.
struct Steps {
    baby: Vec<Polynomial>,
    giant: Vec<Polynomial>,
    /// The j of the first giant step that is kept.
    first_giant: usize,
}

/// For each degree up to `bound` that occurs, the product of the factors of f that have it.
/// `image` is X^q mod f, and f is squarefree unless the bound is 1.
pub(super) fn split(
    mut frobenius: Frobenius<'_>,
    image: &Polynomial,
    bound: usize,
) -> Result<Vec<(Polynomial, usize)>> {
    let (mut rest, watch, mut parts) = (frobenius.f.clone(), frobenius.watch, Vec::new());
    if bound == 1 {
        let part = rest.gcd(&(image - frobenius.variable()))?;
        return Ok(if part.len() > 1 { vec![(part, 1)] } else { parts });
    }
    let last = |rest: &Polynomial| bound.min((rest.len() - 1) / 2);
    let stride = last(&rest).isqrt();
    let mut baby = vec![frobenius.variable(), image.clone()];
    let single = frobenius.power(1, image, stride - 1)?;
    for i in 1..stride {
        watch.report("baby steps", i, stride)?;
        baby.push(frobenius.apply(&single, &baby[i]));
    }
    drop(single);
    let mut leap = baby.swap_remove(stride);
    let mut steps = Steps { baby, giant: vec![leap.clone()], first_giant: 1 };

    let (mut start, mut power): (usize, Option<Power>) = (1, None);
    while start <= last(&rest) {
        watch.report(TASK, start - 1, last(&rest))?;
        if 3 * rest.len() <= 2 * frobenius.f.len() {
            (frobenius, power) = (Frobenius::new(&rest, watch), None);
            let kept = steps.baby.iter_mut().chain(&mut steps.giant).chain([&mut leap]);
            kept.for_each(|step| frobenius.modulus.reduce(step));
        }
        let end = last(&rest).min(start - 1 + DEGREES_PER_GCD.next_multiple_of(stride)) + 1;
        while steps.first_giant + steps.giant.len() <= (end - 1).div_ceil(stride) {
            let uses = (last(&rest) + 1 - start).div_ceil(stride);
            let prepared = power.map_or_else(|| frobenius.power(stride, &leap, uses), Ok)?;
            steps.giant.push(frobenius.apply(&prepared, &steps.giant[steps.giant.len() - 1]));
            power = Some(prepared);
        }
        rest = steps.take(&rest, &frobenius.modulus, start..end, &mut parts)?;
        steps.first_giant += steps.giant.drain(..steps.giant.len() - 1).len();
        start = end;
    }
    if (1..=bound).contains(&(rest.len() - 1)) {
        let degree = rest.len() - 1;
        parts.push((rest, degree));
    }
    Ok(parts)
}

impl Steps {
    /// Moves the factors of g whose degrees are in the range to `parts`, and returns the others.
    /// No factor of g has a lower degree, and g divides the modulus.
    fn take(
        &self,
        g: &Polynomial,
        modulus: &Divisor,
        degrees: Range<usize>,
        parts: &mut Vec<(Polynomial, usize)>,
    ) -> Result<Polynomial> {
        let difference = |degree: usize| {
            let j = degree.div_ceil(self.baby.len());
            modulus.remainder(&self.giant[j - self.first_giant] - &self.baby[j * self.baby.len() - degree])
        };
        let product = degrees.clone().map(difference).reduce(|product, factor| modulus.mul(&product, &factor));
        let found = g.gcd(&product.unwrap_or_else(|| Polynomial::one(&g.field)))?;
        let others = g.cofactor(&found)?;
        self.separate(found, degrees, parts)?;
        Ok(others)
    }

    /// Sorts the factors of g, whose degrees are all in the range, by halving it.
    fn separate(&self, g: Polynomial, degrees: Range<usize>, parts: &mut Vec<(Polynomial, usize)>) -> Result<()> {
        match g.len().saturating_sub(1) {
            0 => {}
            degree if degree < 2 * degrees.start => parts.push((g, degree)),
            _ if degrees.len() == 1 => parts.push((g, degrees.start)),
            _ => {
                let middle = degrees.start.midpoint(degrees.end);
                let others = self.take(&g, &Divisor::new(&g), degrees.start..middle, parts)?;
                self.separate(others, middle..degrees.end, parts)?;
            }
        }
        Ok(())
    }
}
