//! The field F_q(z) with z^((p-1)/2) = H, which holds the abscissae of the p-torsion of a curve of
//! Hasse invariant H (Gunji). It is built as a base field, so that it can carry a tower.

use crate::kernel::{LinearMap, is_zero};
use crate::polynomial::Divisor;
use crate::ring::right_inverse;
use crate::{Element, Error, Field, Polynomial, Result};
use rand_core::SeedableRng;
use rand_pcg::Pcg64Mcg;

/// At least half of the elements of a field generate it.
const GENERATOR_ATTEMPTS: usize = 256;

/// The two matrices between polynomials in z over F_q and the powers of a generator.
struct Bases {
    to_flat: Box<dyn LinearMap>,
    from_flat: Box<dyn LinearMap>,
}

pub(super) struct Extension {
    ground: Field,
    pub field: Field,
    pub z: Element,
    /// `None` if z lies in F_q.
    bases: Option<Bases>,
}

impl Extension {
    pub fn trivial(z: Element) -> Self {
        Self { ground: z.field().clone(), field: z.field().clone(), z, bases: None }
    }

    /// For odd p and H ≠ 0.
    pub fn new(hasse: &Element) -> Result<Self> {
        let (ground, kernel) = (hasse.field(), hasse.field().backend());
        let (nmod, half) = (kernel.nmod(), kernel.p() / 2);
        // z^(q-1) is the square of the norm of H, so its order r is the degree of z, and z^r lies in F_q.
        let twist = nmod.pow(hasse.norm(), 2);
        let r = (1..half).find(|&r| nmod.pow(twist, r) == 1).unwrap_or(half) as usize;
        let power = hasse.nth_root(half as usize / r).ok_or(Error::NotIrreducible)?;
        if r == 1 {
            return Ok(Self::trivial(power));
        }

        let degree = r * ground.degree();
        ground.limits().check_memory(32 * (degree as u128).pow(2))?;
        let modulus = Divisor::new(&(Polynomial::one(ground).shift_left(r)? - Polynomial::from(power)));
        let mut rng = Pcg64Mcg::seed_from_u64(0);
        for _ in 0..GENERATOR_ATTEMPTS {
            let (generator, mut power) = (Polynomial::random(ground, r, &mut rng), Polynomial::one(ground));
            let mut columns = vec![0; degree * degree];
            for column in columns.chunks_mut(degree) {
                crate::kernel::copy_padded(column, power.words());
                power = modulus.mul(&power, &generator);
            }
            let (to_flat, rank) = right_inverse(kernel, &columns, degree);
            if rank == degree {
                let mut minimal = kernel.monomial(degree, degree + 1);
                to_flat.apply(&mut minimal[..degree], (-power).words());
                let field = ground.with_base(minimal)?;
                let z = field.build(|out| to_flat.apply(out, Polynomial::variable(ground).words()));
                let bases = Some(Bases { to_flat, from_flat: kernel.matrix(&columns, degree) });
                return Ok(Self { ground: ground.clone(), field, z, bases });
            }
        }
        Err(Error::NotIrreducible)
    }

    /// The image of an element of F_q.
    pub fn embed(&self, a: &Element) -> Element {
        self.bases
            .as_ref()
            .map_or_else(|| a.clone(), |bases| self.field.build(|out| bases.to_flat.apply(out, a.words())))
    }

    /// The polynomial over F_q, if its coefficients lie there.
    pub fn project(&self, polynomial: Polynomial) -> Option<Polynomial> {
        let Some(bases) = &self.bases else { return Some(polynomial) };
        let (mut coordinates, mut rational) = (vec![0; self.field.words()], true);
        let projected = Polynomial::from_fn(&self.ground, polynomial.len(), |i, out| {
            bases.from_flat.apply(&mut coordinates, polynomial.term(i));
            let (constant, rest) = coordinates.split_at(out.len());
            out.copy_from_slice(constant);
            rational &= is_zero(rest);
        });
        rational.then_some(projected)
    }
}
