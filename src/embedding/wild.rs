//! The generator x_k of the primitive tower over F_p, built inside a field: whichever roots are taken
//! at each level, the result is a root of Q_k.
//!
//! A tower solves the k equations itself. In a base field each solve would cost log n compositions,
//! so they are moved to the primitive tower: a y with σ^(p^i)(y) = y + 1 has y^p - y = β in U_i, and
//! if β = c·γ_i + δ^p - δ there, then x_(i+1) = (y - δ)/c.

use super::{Embedding, evaluate};
use crate::kernel::LinearMap;
use crate::progress::Watch;
use crate::{Element, Error, Field, Result};

const TASK: &str = "Artin-Schreier tower";

pub(super) fn tower_generator(field: &Field, height: usize, watch: Watch<'_>) -> Result<Element> {
    let prime = field.prime_field();
    if field.height() > 0 {
        return (0..height).try_fold(field.one(), |x, i| {
            watch.report(TASK, i, height)?;
            x.pow(prime.tower.gamma_exponent(i).unwrap_or(1) as i64)?.artin_schreier_root()
        });
    }
    let (theta, nmod) = (field.element_of_nonzero_trace(), field.backend().nmod());
    let mut x = field.one();
    for (i, [y, inverse_trace]) in translated(&theta, height, watch)?.into_iter().rev().enumerate() {
        watch.report(TASK, 2 * height + i, 3 * height)?;
        let level = prime.at_height(i)?;
        let beta = (y.frobenius(1) - &y) * &theta * inverse_trace;
        let beta = Embedding::by_root(&level, x.clone()).trace_by_projection(&beta);
        let (c, delta) = level.tower.split_off_gamma(i, beta.words(), beta.trace());
        x = (y - evaluate(&delta, level.degree(), level.backend(), &x)).times(nmod.inv(c));
    }
    Ok(x)
}

/// For i from `height` - 1 down to 0: a y of degree p^(i+1) with σ^(p^i)(y) = y + 1, and the inverse
/// of the trace θ_i of θ to degree p^i. That y is -Σ_(j<p) j·σ^(j·p^i)(θ_(i+1))/θ_i.
fn translated(theta: &Element, height: usize, watch: Watch<'_>) -> Result<Vec<[Element; 2]>> {
    let (field, p) = (theta.field(), theta.field().characteristic());
    let conjugate = |a: &Element, step: usize, map: &Option<Box<dyn LinearMap>>| match map {
        Some(map) => field.build(|out| map.apply(out, a.words())),
        None => (0..step).fold(a.clone(), |a, _| a.frobenius(1)),
    };
    let (ring, mut image, mut maps) = (field.ring(), field.primitive_element().frobenius(1), Vec::new());
    for (i, step) in (0..height).map(|i| (i, p.pow(i as u32) as usize)) {
        watch.report(TASK, i, 3 * height)?;
        let composes = step > 1 && step as f64 * ring.pth_power_cost() > ring.composition_cost();
        let map = composes.then(|| ring.composition_of(ring.degree, image.words(), 0));
        if i + 1 < height {
            image = (1..p).fold(image, |image, _| conjugate(&image, step, &map));
        }
        maps.push((step, map));
    }

    let (mut trace, mut levels) = (theta.fold_conjugates(p.pow(height as u32) as usize, |a, b| a + b), Vec::new());
    for (step, map) in maps.into_iter().rev() {
        watch.report(TASK, height + levels.len(), 3 * height)?;
        let (mut term, mut weighted) = (trace.clone(), field.zero());
        for j in 1..p {
            term = conjugate(&term, step, &map);
            trace += &term;
            weighted -= term.times(j);
        }
        let inverse = trace.inverse().map_err(|_| Error::NotIrreducible)?;
        levels.push([weighted * &inverse, inverse]);
    }
    Ok(levels)
}
