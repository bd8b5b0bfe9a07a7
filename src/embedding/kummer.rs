//! Allombert's algorithm, for two fields whose degree d is a power of a prime ℓ ≠ p.
//!
//! Let h be a factor of the d-th cyclotomic polynomial, and C = F_p[z]/h. In K ⊗ C, the resolvent
//! θ = Σ_j σ^j(a)·z^(-j) has σ(θ) = z·θ, so θ^d lies in C. Scaled by a d-th root in C, the two
//! fields' θ have one d-th power, and then any linear form on C takes them to a match.

use super::ATTEMPTS;
use crate::polynomial::Divisor;
use crate::progress::Watch;
use crate::ring::Ring;
use crate::thresholds::factoring::resolvent_wraps;
use crate::{Element, Error, Field, Polynomial, Result};
use num_bigint::BigUint;
use rand_pcg::Pcg64Mcg;
use std::{collections::HashMap, rc::Rc};

/// A generator of each field, with one minimal polynomial.
pub(super) fn matching(fields: [&Field; 2], prime: u64, rng: &mut Pcg64Mcg, watch: Watch<'_>) -> Result<[Element; 2]> {
    let (d, scalars) = (fields[0].degree(), fields[0].prime_field());
    let h = cyclotomic_factor(&scalars, d, prime, watch)?;
    let roots_of_unity = if h.len() == 2 { scalars } else { scalars.with_base(scalars.backend().pack(&h))? };
    let (first, second) = (Resolvent::new(fields[0], &h, rng)?, Resolvent::new(fields[1], &h, rng)?);
    let ratio =
        roots_of_unity.element(&first.power(watch)?).checked_div(&roots_of_unity.element(&second.power(watch)?));
    watch.report("root of the resolvents' ratio", 0, 1)?;
    let scale = ratio.ok().and_then(|ratio| prime_power_root(&ratio, d as u64, prime, rng));
    Ok([first.project(&[1]), second.project(&scale.ok_or(Error::NotIrreducible)?.coefficients())])
}

/// The coefficients of an irreducible factor of Φ_d = Σ_(i<ℓ) z^(i·d/ℓ); its degree is the order of p modulo d.
fn cyclotomic_factor(scalars: &Field, d: usize, prime: u64, watch: Watch<'_>) -> Result<Vec<u64>> {
    let (p, stride) = ((scalars.characteristic() % d as u64) as usize, d / prime as usize);
    let order = std::iter::successors(Some(p), |&power| (power != 1).then(|| power * p % d)).count();
    let cyclotomic = Polynomial::from_fn(scalars, d - stride + 1, |i, out| out[0] = u64::from(i % stride == 0));
    let factors = cyclotomic.equal_degree_factors(order, &Polynomial::one(scalars).shift_left(p)?, watch)?;
    factors[0].to_scalars().ok_or(Error::NotIrreducible)
}

/// θ, modulo z^d - 1.
struct Resolvent {
    theta: Polynomial,
    /// C.
    ring: Ring,
}

impl Resolvent {
    fn new(field: &Field, h: &[u64], rng: &mut Pcg64Mcg) -> Result<Self> {
        let (d, kernel) = (field.degree(), field.backend());
        let random = |_| {
            let mut conjugate = field.random(rng).words().to_vec();
            let orbit = Polynomial::from_fn(field, d, |_, out| {
                field.tower.frobenius(0, &mut conjugate, 1);
                out.copy_from_slice(&conjugate);
            });
            Self { theta: orbit.reversed(d), ring: Ring::new(kernel, kernel.pack(h)) }
        };
        (0..ATTEMPTS).map(random).find(|resolvent| !resolvent.project(&[1]).is_zero()).ok_or(Error::NotIrreducible)
    }

    /// The value on scale·θ of one linear form on C.
    fn project(&self, scale: &[u64]) -> Element {
        let (field, kernel) = (self.theta.field(), self.ring.kernel);
        let form = self.ring.sequence(&self.ring.residue(&kernel.pack(scale)), field.degree());
        field.build(|out| {
            (0..self.theta.len()).for_each(|i| kernel.add_multiple(out, self.theta.term(i), kernel.get(&form, i)))
        })
    }

    /// The coefficients of θ^d in C.
    fn power(&self, watch: Watch<'_>) -> Result<Vec<u64>> {
        let (field, kernel, degree) = (self.theta.field(), self.ring.kernel, self.ring.degree);
        let modulus = (!resolvent_wraps(field.degree(), degree, kernel.p()))
            .then(|| Divisor::new(&Polynomial::from_scalars(field, &kernel.unpack(&self.ring.modulus, degree + 1))));
        let theta =
            modulus.as_ref().map_or_else(|| self.theta.clone(), |modulus| modulus.remainder(self.theta.clone()));
        let power = Powers { field, modulus, digits: HashMap::from([(1, theta.into())]), watch }.of(field.degree())?;
        let constants: Vec<u64> = (0..power.len()).map(|i| kernel.get(power.term(i), 0)).collect();
        Ok(kernel.unpack(&self.ring.residue(&kernel.pack(&constants)), degree))
    }
}

/// The powers of θ modulo h, or else modulo z^d - 1, where a p-th power is free: σ(θ^e) = z^e·θ^e,
/// so it moves the coefficient of z^i to z^(p·(i + e)).
struct Powers<'a> {
    field: &'a Field,
    modulus: Option<Divisor>,
    /// Those that serve more than once.
    digits: HashMap<usize, Rc<Polynomial>>,
    watch: Watch<'a>,
}

impl Powers<'_> {
    fn of(&mut self, e: usize) -> Result<Rc<Polynomial>> {
        if let Some(known) = self.digits.get(&e) {
            return Ok(known.clone());
        }
        let (d, p) = (self.field.degree(), self.field.characteristic() as usize);
        let radix = if self.modulus.is_none() && p <= e { p } else { 2 };
        let (root, digit) = (self.of(e / radix)?, e % radix);
        self.watch.report("resolvent", e.ilog2() as usize - 1, d.ilog2() as usize)?;
        let mut power = if self.modulus.is_none() && radix == p {
            let (words, mut moved) = (self.field.words(), vec![0; d * self.field.words()]);
            (0..root.len()).for_each(|i| moved[p * (i + e / p) % d * words..][..words].copy_from_slice(root.term(i)));
            Polynomial::from_terms(self.field, moved)
        } else {
            self.mul(&root, &root)
        };
        if digit > 0 {
            let factor = self.of(digit)?;
            power = self.mul(&power, &factor);
        }
        let power = Rc::new(power);
        if e < p && p <= d {
            self.digits.insert(e, power.clone());
        }
        Ok(power)
    }

    fn mul(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        let (product, d) = (a.product(b), self.field.degree());
        match &self.modulus {
            Some(modulus) => modulus.remainder(product),
            None => product.slice(0, d) + product.shift_right(d),
        }
    }
}

/// A d-th root of a d-th power, where d is a power of `prime` and divides the order of the group
/// (Adleman, Manders and Miller).
fn prime_power_root(a: &Element, d: u64, prime: u64, rng: &mut Pcg64Mcg) -> Option<Element> {
    let (field, ell) = (a.field(), BigUint::from(prime));
    let (mut cofactor, mut valuation) = (field.cardinality() - 1_u32, 0_u32);
    while (&cofactor % prime).bits() == 0 {
        (cofactor, valuation) = (cofactor / prime, valuation + 1);
    }
    // The error root^d/a has an order that is a power of ℓ, and each correction lowers it.
    let mut root = a.pow_unsigned(&BigUint::from(d).modinv(&cofactor)?);
    let mut error = root.pow_unsigned(&d.into()).checked_div(a).ok()?;
    if error.is_one() {
        return Some(root);
    }
    let ladder = |top: Element| -> Vec<Element> {
        let powers = std::iter::successors(Some(top), |power| Some(power.pow_unsigned(&ell)));
        powers.take(valuation as usize).take_while(|power| !power.is_one()).collect()
    };
    let mut candidates = (0..ATTEMPTS).map(|_| field.random(rng)).filter(|g| !g.is_zero());
    let generators =
        candidates.find_map(|g| Some(ladder(g.pow_unsigned(&cofactor))).filter(|l| l.len() == valuation as usize))?;
    for _ in 0..valuation {
        let errors = ladder(error.clone());
        let Some(last) = errors.last() else { return Some(root) };
        let multiples = std::iter::successors(Some(last.clone()), |multiple| Some(multiple * generators.last()?));
        let digit = multiples.take(prime as usize).position(|multiple| multiple.is_one())?;
        let correction = generators[generators.len().checked_sub(errors.len() + d.ilog(prime) as usize)?]
            .pow_unsigned(&digit.into());
        error *= correction.pow_unsigned(&d.into());
        root *= correction;
    }
    None
}
