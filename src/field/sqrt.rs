//! Square roots, by the method of Doliskani and Schost.
//!
//! For odd p, a root β of a has β^p = λ·β with λ = a^((p-1)/2). So the trace c of β·θ is β·S, where
//! S = Σ λ^(1+p+...+p^(j-1))·θ^(p^j) is known. Then c² = a·S² lies in F_p, and β = c/S.

use super::Element;
use crate::ring::orbit_product;
use crate::{Error, Result};
use rand_core::SeedableRng;
use rand_pcg::Pcg64Mcg;

/// S is zero for one θ in p, so only a ring that is no field runs out.
const ATTEMPTS: usize = 128;

impl Element {
    /// Whether this is the square of an element of its field, for the cost of the [`norm`](Self::norm).
    pub fn is_square(&self) -> bool {
        let nmod = self.field().backend().nmod();
        nmod.p() == 2 || nmod.is_square(self.norm())
    }

    /// The square root with the smaller [integer value](Self::to_integer). It costs one
    /// [`frobenius`](Self::frobenius) for p = 2, and 2 log n of them otherwise.
    ///
    /// # Errors
    /// [`Error::NotASquare`].
    pub fn sqrt(&self) -> Result<Self> {
        if self.field().characteristic() == 2 {
            return Ok(if self.to_scalar().is_some() {
                self.clone()
            } else {
                self.frobenius(self.field().degree() as i64 - 1)
            });
        }
        let root = match self.to_scalar().and_then(|scalar| self.field().backend().nmod().sqrt(scalar)) {
            Some(root) => return Ok(self.field().scalar(root.min(self.field().characteristic() - root))),
            None if self.is_square() => self.root_of_square()?,
            None => return Err(Error::NotASquare),
        };
        Ok(std::cmp::min_by(-&root, root, Self::cmp_integer))
    }

    /// In F_(p²) a root β has a + N(β) = β·Tr(β), with N(β)² = N(a) and Tr(β)² = Tr(a) + 2·N(β). `None` if Tr(β) = 0.
    fn root_in_degree_two(&self) -> Option<Self> {
        let field = Some(self.field()).filter(|field| field.degree() == 2)?;
        let (nmod, trace) = (field.backend().nmod(), self.trace());
        let norm = nmod.sqrt(self.norm())?;
        [norm, nmod.neg(norm)].into_iter().find_map(|norm| {
            let root_trace = nmod.sqrt(nmod.add(trace, nmod.add(norm, norm))).filter(|&trace| trace != 0)?;
            Some((self + field.scalar(norm)).times(nmod.inv(root_trace)))
        })
    }

    fn root_of_square(&self) -> Result<Self> {
        let (field, mut rng) = (self.field(), Pcg64Mcg::seed_from_u64(0));
        if let Some(root) = self.root_in_degree_two() {
            return Ok(root);
        }
        let lambda = self.pow_unsigned(&(field.characteristic() / 2).into());
        let conjugate = |pair: &[Self; 2], t: u64| {
            pair.each_ref().map(|a| {
                let mut words = a.words().to_vec();
                field.prefix_conjugate(&mut words, t as usize);
                field.wrap(words)
            })
        };
        let join = |[factor, sum]: &[Self; 2], rest: &[Self; 2]| [factor * &rest[0], factor * &rest[1] + sum];
        for _ in 0..ATTEMPTS {
            let [_, sum] =
                orbit_product(&[lambda.clone(), field.random(&mut rng)], field.degree() as u64, conjugate, join);
            // β = c/S = a·S/c.
            let (scaled, nmod) = (self * &sum, field.backend().nmod());
            if let Some(trace @ 1..) = (&scaled * sum).to_scalar().and_then(|square| nmod.sqrt(square)) {
                return Ok(scaled.times(nmod.inv(trace)));
            }
        }
        Err(Error::NotIrreducible)
    }
}
