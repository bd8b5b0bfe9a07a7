//! Distinct-degree factoring by baby steps and giant steps (Kaltofen and Shoup): the irreducibles
//! whose degree divides j·l - i are those that divide X^(q^(j·l)) - X^(q^i).

use super::frobenius::{Frobenius, Power};
use crate::Result;
use crate::polynomial::{Divisor, Polynomial};
use crate::thresholds::factoring::{DEGREES_PER_GCD, PRIME_STEPWISE_FACTORING_LEN, STEPWISE_FACTORING_LEN};
use std::ops::Range;

const TASK: &str = "distinct degrees";

/// Products of factors, each with their degree.
type Parts = Vec<(Polynomial, usize)>;
type Last<'a> = &'a dyn Fn(&Polynomial) -> usize;

/// The X^(q^i) for i < l, and the X^(q^(j·l)) that the degrees now searched need.
struct Steps {
    baby: Vec<Polynomial>,
    giant: Vec<Polynomial>,
    /// The j of the first giant step that is kept.
    first_giant: usize,
}

/// For each degree up to `bound` that occurs, the product of the factors of f that have it.
/// `image` is X^q mod f, and f is squarefree unless the bound is 1.
pub(super) fn split(frobenius: Frobenius<'_>, image: &Polynomial, bound: usize) -> Result<Parts> {
    let (f, mut parts) = (&frobenius.f, Vec::new());
    if bound == 1 {
        let part = f.gcd(&(image - frobenius.variable()))?;
        return Ok(if part.len() > 1 { vec![(part, 1)] } else { parts });
    }
    let most = if f.field.is_prime_field() { PRIME_STEPWISE_FACTORING_LEN } else { STEPWISE_FACTORING_LEN };
    let search = if f.len() <= f.field.backend().pick(most) { one_by_one } else { by_steps };
    let rest = search(frobenius, image, &|rest| bound.min((rest.len() - 1) / 2), &mut parts)?;
    if (1..=bound).contains(&(rest.len() - 1)) {
        let degree = rest.len() - 1;
        parts.push((rest, degree));
    }
    Ok(parts)
}

/// Moves the factors of f to `parts`, up to the degree that `last` gives for what is left, and returns that.
/// A short f takes one GCD for each degree.
fn one_by_one(frobenius: Frobenius<'_>, image: &Polynomial, last: Last<'_>, parts: &mut Parts) -> Result<Polynomial> {
    let (mut rest, x, mut degree) = (frobenius.f.clone(), frobenius.variable(), 1);
    let (mut conjugate, mut power) = (image.clone(), None);
    while degree <= last(&rest) {
        frobenius.watch.report(TASK, degree - 1, last(&rest))?;
        if degree > 1 {
            let prepared = power.map_or_else(|| frobenius.power(1, image, last(&rest) - 1), Ok)?;
            (conjugate, power) = (frobenius.apply(&prepared, &conjugate), Some(prepared));
        }
        let part = rest.gcd(&(&conjugate - &x))?;
        if part.len() > 1 {
            rest = rest.cofactor(&part)?;
            parts.push((part, degree));
        }
        degree += 1;
    }
    Ok(rest)
}

/// The same by baby steps and giant steps.
fn by_steps(mut frobenius: Frobenius<'_>, image: &Polynomial, last: Last<'_>, parts: &mut Parts) -> Result<Polynomial> {
    let (mut rest, watch) = (frobenius.f.clone(), frobenius.watch);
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
        rest = steps.take(&rest, &frobenius.modulus, start..end, parts)?;
        steps.first_giant += steps.giant.drain(..steps.giant.len() - 1).len();
        start = end;
    }
    Ok(rest)
}

impl Steps {
    /// Moves the factors of g whose degrees are in the range to `parts`, and returns the others.
    /// No factor of g has a lower degree, and g divides the modulus.
    fn take(&self, g: &Polynomial, modulus: &Divisor, degrees: Range<usize>, parts: &mut Parts) -> Result<Polynomial> {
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
    fn separate(&self, g: Polynomial, degrees: Range<usize>, parts: &mut Parts) -> Result<()> {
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
