//! The isogeny whose kernel some points generate.

use super::{Curve, Isogeny, Point};
use crate::{Element, Error, Polynomial, Result, Vector};
use std::collections::{HashMap, HashSet};

/// The order of a point, by Terr's baby steps and giant steps, so that `check` refuses a large one early.
fn order(curve: &Curve, point: &Point, check: impl Fn(usize) -> Result<()>) -> Result<usize> {
    let (mut babies, mut baby, mut giant, mut reach) = (HashMap::new(), Point::Infinity, Point::Infinity, 0);
    loop {
        check(reach)?;
        let next = curve.add(&baby, point)?;
        babies.insert(std::mem::replace(&mut baby, next), babies.len());
        (giant, reach) = (curve.add(&giant, &baby)?, reach + babies.len());
        if let Some(multiple) = babies.get(&giant) {
            return Ok(reach - multiple);
        }
    }
}

/// The group that these points generate. They lie over one field.
fn span(curve: &Curve, generators: &[Point], check: impl Fn(usize) -> Result<()>) -> Result<HashSet<Point>> {
    let mut group = HashSet::from([Point::Infinity]);
    for generator in generators {
        check(order(curve, generator, &check)?)?;
        let (subgroup, mut multiple) = (Vec::from_iter(group.iter().cloned()), generator.clone());
        while !group.contains(&multiple) {
            check(group.len() + subgroup.len())?;
            for point in &subgroup {
                group.insert(curve.add(point, &multiple)?);
            }
            multiple = curve.add(&multiple, generator)?;
        }
    }
    Ok(group)
}

impl Isogeny {
    /// The normalised isogeny whose kernel these points generate. They may lie over a larger field than the
    /// curve's. For a kernel of ℓ points, it costs ℓ additions and O(log ℓ) products of polynomials of degree ℓ.
    ///
    /// # Errors
    /// [`Error::NotOnCurve`], [`Error::LimitExceeded`] for too large a group, and [`Error::InvalidArgument`]
    /// unless the group as a whole is defined over the curve's field.
    pub fn from_kernel_points(curve: &Curve, generators: &[Point]) -> Result<Self> {
        let affine = generators.iter().filter_map(|point| curve.coordinates(point).transpose());
        let affine = affine.collect::<Result<Vec<_>>>()?;
        let field = affine.iter().map(|(x, _)| x.field()).max_by_key(|field| field.degree()).unwrap_or(curve.field());
        let lift = |(x, y): &(Element, Element)| Ok(Point::Affine { x: x.coerce(field)?, y: y.coerce(field)? });
        let (generators, variable) =
            (affine.iter().map(lift).collect::<Result<Vec<_>>>()?, Polynomial::variable(field));
        // A stored point takes far more room than a coefficient of a small field.
        let check = |points: usize| {
            variable.check_len(4 * points as u128)?;
            field.limits().check_memory(4 * size_of::<Point>() as u128 * points as u128)
        };
        let abscissa = |point| if let Point::Affine { x, .. } = point { Some(x) } else { None };
        let abscissae: HashSet<Element> = span(curve, &generators, check)?.into_iter().filter_map(abscissa).collect();
        match Self::from_kernel(curve, &Polynomial::from_roots(&Vector::new(field, &Vec::from_iter(abscissae))?)?) {
            Err(Error::NotInSubfield) => Err(Error::invalid(format!(
                "the group that the points generate is not defined over {}: define the curve over {field}",
                curve.field()
            ))),
            isogeny => isogeny,
        }
    }
}
