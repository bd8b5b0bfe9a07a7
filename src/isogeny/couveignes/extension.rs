//! The field F_q(z) with z^((p-1)/2) = H, which holds the abscissae of the p-torsion of a curve of
//! Hasse invariant H (Gunji). It is built as a base field, so that it can carry a tower.

use crate::kernel::{LinearMap, copy_padded};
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
        let power = hasse.some_root(half as usize / r).ok_or(Error::NotIrreducible)?;
        if r == 1 {
            return Ok(Self::trivial(power));
        }

        let degree = r * ground.degree();
        ground.limits().check_memory(32 * (degree as u128).pow(2))?;
        let modulus = Divisor::new(&(Polynomial::one(ground).shift_left(r)? - Polynomial::from(power)));
        let flatten = |out: &mut [u64], polynomial: &Polynomial| {
            for (i, term) in polynomial.terms().chunks(ground.words()).enumerate() {
                kernel.add_shifted(out, term, i * ground.degree());
            }
        };
        let mut rng = Pcg64Mcg::seed_from_u64(0);
        for _ in 0..GENERATOR_ATTEMPTS {
            let (generator, mut power) = (Polynomial::random(ground, r, &mut rng), Polynomial::one(ground));
            let mut columns = vec![0; degree * kernel.words(degree)];
            for column in columns.chunks_mut(kernel.words(degree)) {
                flatten(column, &power);
                power = modulus.mul(&power, &generator);
            }
            let (to_flat, rank) = right_inverse(kernel, &columns, degree);
            if rank == degree {
                let (mut minimal, mut top) = (kernel.zeros(degree + 1), kernel.zeros(degree));
                flatten(&mut top, &power);
                to_flat.apply(&mut minimal, &top);
                kernel.negate(&mut minimal);
                kernel.set(&mut minimal, degree, 1);
                let field = ground.with_base(minimal)?;
                let z = field.build(|out| to_flat.apply(out, &kernel.monomial(ground.degree(), degree)));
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
            copy_padded(out, &coordinates);
            rational &= self.field.backend().len(&coordinates) <= self.ground.degree();
        });
        rational.then_some(projected)
    }
}
