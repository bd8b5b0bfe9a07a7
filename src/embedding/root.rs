//! A root of one field's modulus in another.
//!
//! Each prime power in the degree m gives a *match*: an element in each field, with one minimal
//! polynomial of that degree. The sums α and β of these match in degree m. With x = h(α), h(β) is a root.

use super::{ATTEMPTS, evaluate, kummer, wild::tower_generator};
use crate::integers::{prime_factors, prime_power};
use crate::progress::Watch;
use crate::ring::Ring;
use crate::{Element, Error, Field, Polynomial, Result};
use rand_core::SeedableRng;
use rand_pcg::Pcg64Mcg;

pub(super) fn is_root(source: &Field, candidate: &Element) -> bool {
    evaluate(&source.ring().modulus, source.degree() + 1, source.backend(), candidate).is_zero()
}

/// The root that [`Embedding::new`](super::Embedding::new) specifies.
pub(super) fn by_rule(source: &Field, target: &Field, watch: Watch<'_>) -> Result<Element> {
    let (m, y) = (source.degree(), target.primitive_element());
    if m == 1 {
        return Ok(target.one());
    }
    if m == target.degree() && source.modulus() == target.modulus() {
        return Ok(y);
    }
    target.limits().check_embedding(source.backend(), m)?;
    // The norm of y has the same norm to F_p as y.
    if m < target.degree() && source.primitive_element().norm() == y.norm() {
        watch.report("norm of the generator", 0, 1)?;
        let norm = y.fold_conjugates_once(m, |a, b| a * b);
        if is_root(source, &norm) {
            return Ok(norm);
        }
    }
    let least = least_conjugate(any_root(source, target, watch)?, m, watch)?;
    // Only an unchecked modulus that is reducible fails this.
    if is_root(source, &least) { Ok(least) } else { Err(Error::NotIrreducible) }
}

/// Some root, for a source whose degree exceeds 1 and divides the target's.
pub(super) fn any_root(source: &Field, target: &Field, watch: Watch<'_>) -> Result<Element> {
    let m = source.degree();
    if source.is_subfield_of(target) {
        return source.primitive_element().coerce(target);
    }
    if let Some(roots) =
        (m == 2).then(|| Polynomial::from_scalars(target, &source.modulus()).quadratic_roots()).flatten()
    {
        return roots.into_iter().next().ok_or(Error::NotIrreducible);
    }
    target.limits().check_embedding(source.backend(), m)?;
    let [alpha, beta] = Search { rng: Pcg64Mcg::seed_from_u64(0), watch }.matching([source, target], m)?;
    watch.report("change of basis", 0, 1)?;
    Ok(evaluate(&parametrize(source, &alpha)?, m, source.backend(), &beta))
}

fn least_conjugate(root: Element, count: usize, watch: Watch<'_>) -> Result<Element> {
    let (field, mut conjugate) = (root.field().clone(), root.words().to_vec());
    let mut least = (field.printed_words(&conjugate).into_owned(), root);
    for step in 1..count {
        if step % 16 == 0 {
            watch.report("least root", step, count)?;
        }
        field.tower.frobenius(field.height(), &mut conjugate, 1);
        let coordinates = field.printed_words(&conjugate);
        if field.cmp_coordinates(&coordinates, &least.0).is_lt() {
            least = (coordinates.into_owned(), field.wrap(&conjugate[..]));
        }
    }
    Ok(least.1)
}

/// The h with x = h(α), for a generator α.
fn parametrize(field: &Field, alpha: &Element) -> Result<Vec<u64>> {
    let (ring, m) = (field.ring(), field.degree());
    let minimal = Some(ring.minimal_polynomial(alpha.words(), m)).filter(|minimal| ring.kernel.len(minimal) == m + 1);
    let generated = Ring::new(ring.kernel, minimal.ok_or(Error::NotIrreducible)?);
    ring.express(&ring.monomial(1), alpha.words(), &generated).ok_or(Error::NotIrreducible)
}

struct Search<'a> {
    rng: Pcg64Mcg,
    watch: Watch<'a>,
}

impl Search<'_> {
    /// A match of this degree, which exceeds 1 and divides those of both fields.
    fn matching(&mut self, fields: [&Field; 2], degree: usize) -> Result<[Element; 2]> {
        let p = fields[0].characteristic();
        let wild = prime_power(degree as u64, p) as usize;
        if wild == degree {
            let height = degree.ilog(p as usize) as usize;
            let generator = |field: &Field| tower_generator(field, height, self.watch);
            return Ok([generator(fields[0])?, generator(fields[1])?]);
        }
        if wild > 1 {
            return self.sum_of_matches(fields, [wild, degree / wild]);
        }
        let (first, second) = (self.subfield(fields[0], degree)?, self.subfield(fields[1], degree)?);
        let subfields = [&first.field, &second.field];
        let primes: Vec<u64> = prime_factors(degree as u64).collect();
        let [alpha, beta] = match primes[..] {
            [prime] => kummer::matching(subfields, prime, &mut self.rng, self.watch)?,
            _ => self.sum_of_matches(subfields, primes.iter().map(|&l| prime_power(degree as u64, l) as usize))?,
        };
        Ok([first.lift(alpha).coerce(fields[0])?, second.lift(beta).coerce(fields[1])?])
    }

    /// A sum of elements of coprime degrees has the product of these as its degree.
    fn sum_of_matches(
        &mut self,
        fields: [&Field; 2],
        degrees: impl IntoIterator<Item = usize>,
    ) -> Result<[Element; 2]> {
        degrees.into_iter().try_fold(fields.map(Field::zero), |[first, second], degree| {
            let [alpha, beta] = self.matching(fields, degree)?;
            Ok([first + alpha, second + beta])
        })
    }

    /// The subfield of this degree, which is prime to p and so lies in the base field.
    fn subfield(&mut self, field: &Field, degree: usize) -> Result<Subfield> {
        let base = field.base_field();
        if base.degree() == degree {
            return Ok(Subfield { field: base, generator: None });
        }
        for _ in 0..ATTEMPTS {
            self.watch.report("subfields", 0, 1)?;
            let generator = base.random(&mut self.rng).fold_conjugates_once(degree, |a, b| a + b);
            let modulus = base.ring().minimal_polynomial(generator.words(), degree);
            if base.backend().len(&modulus) == degree + 1 {
                return Ok(Subfield { field: base.with_base(modulus)?, generator: Some(generator) });
            }
        }
        Err(Error::NotIrreducible)
    }
}

/// A subfield of a base field, on a modulus of its own.
struct Subfield {
    field: Field,
    /// The image of its x in the base field, unless it is that field.
    generator: Option<Element>,
}

impl Subfield {
    fn lift(&self, a: Element) -> Element {
        let Some(generator) = &self.generator else { return a };
        evaluate(a.words(), self.field.degree(), self.field.backend(), generator)
    }
}
