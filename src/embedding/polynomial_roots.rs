//! The roots of a polynomial f. Where its coefficients lie in a small subfield, they come from embeddings: the roots of
//! f are among those of its norm to F_p, and a root of a factor g of that is an embedding of F_p\[X\]/g.

use super::root::any_root;
use crate::progress::{Step, Watch};
use crate::thresholds::factoring::{ROOTS_BY_EMBEDDING_DEGREE, ROOTS_BY_EMBEDDING_SIZE, ROOTS_SUBFIELD_DEGREE};
use crate::{Element, Error, Polynomial, Result};
use std::{iter::successors, ops::ControlFlow};

impl Polynomial {
    /// The distinct roots in the field, by increasing [integer value](Element::to_integer).
    ///
    /// ```
    /// let field = faast::Field::new(7, 1)?;
    /// let roots = faast::Polynomial::from_scalars(&field, &[6, 0, 0, 1]).roots()?;
    /// assert_eq!(roots, [1, 2, 4].map(|root| field.scalar(root)));
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] and [`Error::LimitExceeded`].
    pub fn roots(&self) -> Result<Vec<Element>> {
        self.roots_with(Watch::NONE.0)
    }

    /// [`roots`](Self::roots), with a callback that sees the progress and may stop the work.
    ///
    /// # Errors
    /// As [`roots`](Self::roots), and [`Error::Cancelled`].
    pub fn roots_with(&self, watch: impl Fn(Step) -> ControlFlow<()> + Sync) -> Result<Vec<Element>> {
        let (field, watch) = (self.checked_for_factoring(1)?.field(), Watch(&watch));
        let is_large = self.len() > 3
            && !field.is_prime_field()
            && (field.degree() >= field.backend().pick(ROOTS_BY_EMBEDDING_DEGREE)
                || field.degree().saturating_mul(self.len() - 1) >= field.backend().pick(ROOTS_BY_EMBEDDING_SIZE));
        let roots = match is_large.then(|| self.monic().conjugates()).flatten() {
            Some(conjugates) => match roots_by_embeddings(&conjugates, watch) {
                Err(Error::LimitExceeded { .. }) => self.split_roots(watch)?,
                roots => roots?,
            },
            None => self.split_roots(watch)?,
        };
        Ok(field.sorted(roots))
    }

    /// The distinct conjugates over F_p, from this one on, if they are few.
    fn conjugates(self) -> Option<Vec<Self>> {
        let n = self.field().degree();
        let most = (1..=ROOTS_SUBFIELD_DEGREE.min(n / 4)).rfind(|&e| n.is_multiple_of(e))?;
        // One coefficient rules out nearly every other polynomial.
        if let Some(c) = (0..self.len()).map(|i| self.coefficient(i)).find(|c| c.to_scalar().is_none()) {
            successors(Some(c.clone()), |c| Some(c.frobenius(1))).skip(1).take(most).find(|image| *image == c)?;
        }
        let mut conjugates = vec![self];
        while conjugates.len() <= most {
            match conjugates[conjugates.len() - 1].frobenius(1) {
                next if next == conjugates[0] => return Some(conjugates),
                next => conjugates.push(next),
            }
        }
        None
    }
}

/// The roots of the first of these conjugates.
fn roots_by_embeddings(conjugates: &[Polynomial], watch: Watch<'_>) -> Result<Vec<Element>> {
    let (f, field) = (&conjugates[0], conjugates[0].field());
    let (prime, norm) =
        (field.prime_field(), conjugates[1..].iter().try_fold(f.clone(), |norm, g| norm.checked_mul(g))?);
    let norm = Polynomial::from_scalars(&prime, &norm.to_scalars().ok_or(Error::NotIrreducible)?);
    let (mut factors, mut roots) = (norm.factors_split_in(field.degree(), watch)?, Vec::new());
    factors.sort_by_key(Polynomial::len);
    for factors in factors.chunk_by(|a, b| a.len() == b.len()) {
        let m = factors[0].len() - 1;
        if m == 1 {
            roots.extend(factors.iter().map(|g| -field.scalar(g.coefficient(0).coefficient(0))));
        } else if factors.len() > m {
            // Many short factors share the work of one splitting.
            let product = factors.iter().fold(Polynomial::one(&prime), |product, g| product * g);
            roots.extend(f.gcd(&product)?.split_roots(watch)?);
        } else {
            for g in factors {
                let modulus = g.to_scalars().ok_or(Error::NotIrreducible)?;
                let root = any_root(&prime.with_base(prime.backend().pack(&modulus))?, field, watch)?;
                // The roots of f are closed under σ^e, for e conjugates, so a few values of f tell them all.
                let orbit: Vec<Element> = successors(Some(root), |r| Some(r.frobenius(1))).take(m).collect();
                let period = (1..=conjugates.len()).rfind(|&k| m % k == 0 && conjugates.len().is_multiple_of(k));
                let period = period.unwrap_or(1);
                for first in 0..period {
                    if f.evaluate(&orbit[first])?.is_zero() {
                        roots.extend(orbit[first..].iter().step_by(period).cloned());
                    }
                }
            }
        }
    }
    Ok(roots)
}

#[test]
fn embeddings_give_the_roots_that_splitting_does() {
    use crate::{Embedding, Field};
    use rand::{SeedableRng, rngs::StdRng};
    let (rng, mut found) = (&mut StdRng::seed_from_u64(1), 0);
    for (p, d, k) in [(2, 3, 3), (2, 12, 0), (2, 75, 1), (3, 4, 1), (3, 36, 0), (5, 8, 0), (131, 12, 0), (65537, 16, 0)]
    {
        let field = Field::new(p, d).unwrap().at_height(k).unwrap();
        let divisors: Vec<usize> = (1..=field.degree()).filter(|&m| field.degree().is_multiple_of(m)).collect();
        for &e in divisors.iter().filter(|&&e| 4 * e <= field.degree() && e <= 4) {
            let embedding = Embedding::new(&Field::new(p, e).unwrap(), &field).unwrap();
            let mut f = Polynomial::random(embedding.source(), 6, rng)
                + Polynomial::variable(embedding.source()).pow(7).unwrap();
            for &m in divisors
                .iter()
                .filter(|&&m| m <= 36)
                .chain(&[2, 2, 2, 2, 1])
                .filter(|&&m| field.degree().is_multiple_of(m))
            {
                f *= embedding.minimal_polynomial(&field.random(rng).fold_conjugates(m, |a, b| a + b)).unwrap();
            }
            let images: Vec<Element> = f.coefficients().iter().map(|c| embedding.image(c).unwrap()).collect();
            let f = Polynomial::new(&field, &images).unwrap();
            let expected = field.sorted(f.split_roots(Watch::NONE).unwrap());
            let roots = roots_by_embeddings(&f.clone().conjugates().unwrap(), Watch::NONE).unwrap();
            assert_eq!(field.sorted(roots), expected, "{field} over degree {e}");
            assert_eq!(f.times(&field.generator()).roots().unwrap(), expected);
            found += expected.len();
        }
    }
    assert!(found > 300);
}
