//! Allombert's algorithm, for two fields whose degree d is a power of a prime ℓ ≠ p.
//!
//! Let h be a factor of the d-th cyclotomic polynomial, and C = F_p[z]/h. In K ⊗ C, the resolvent
//! θ = Σ_j σ^j(a)·z^(-j) has σ(θ) = z·θ, so θ^d lies in C. Scaled by a d-th root in C, the two
//! fields' θ have one d-th power, and then their constant coefficients have one minimal polynomial.

use super::root::ATTEMPTS;
use crate::polynomial::Divisor;
use crate::progress::Watch;
use crate::{Element, Error, Field, Polynomial, Result};
use num_bigint::BigUint;
use rand_pcg::Pcg64Mcg;

/// A generator of each field, with one minimal polynomial.
pub(super) fn matching(fields: [&Field; 2], prime: u64, rng: &mut Pcg64Mcg, watch: Watch<'_>) -> Result<[Element; 2]> {
    let (d, scalars) = (fields[0].degree(), fields[0].prime_field());
    let h = cyclotomic_factor(&scalars, d, prime, watch)?;
    let roots_of_unity = if h.len() == 2 { scalars } else { scalars.with_base(scalars.backend().pack(&h))? };
    let first = Resolvent::new(fields[0], &h, rng, watch)?;
    let second = Resolvent::new(fields[1], &h, rng, watch)?;
    let ratio = roots_of_unity.element(&first.power).checked_div(&roots_of_unity.element(&second.power));
    watch.report("root of the resolvents' ratio", 0, 1)?;
    let scale = ratio.ok().and_then(|ratio| prime_power_root(&ratio, d as u64, prime, rng));
    let scale = Polynomial::from_scalars(fields[1], &scale.ok_or(Error::NotIrreducible)?.coefficients());
    Ok([first.theta.coefficient(0), second.modulus.mul(&second.theta, &scale).coefficient(0)])
}

/// The coefficients of an irreducible factor of Φ_d = Σ_(i<ℓ) z^(i·d/ℓ); its degree is the order of p modulo d.
fn cyclotomic_factor(scalars: &Field, d: usize, prime: u64, watch: Watch<'_>) -> Result<Vec<u64>> {
    let (p, stride) = ((scalars.characteristic() % d as u64) as usize, d / prime as usize);
    let order = std::iter::successors(Some(p), |&power| (power != 1).then(|| power * p % d)).count();
    let cyclotomic = Polynomial::from_fn(scalars, d - stride + 1, |i, out| out[0] = u64::from(i % stride == 0));
    let factors = cyclotomic.equal_degree_factors(order, &Polynomial::one(scalars).shift_left(p)?, watch)?;
    factors[0].to_scalars().ok_or(Error::NotIrreducible)
}

struct Resolvent {
    /// h over K.
    modulus: Divisor,
    theta: Polynomial,
    /// The coefficients of θ^d.
    power: Vec<u64>,
}

impl Resolvent {
    fn new(field: &Field, h: &[u64], rng: &mut Pcg64Mcg, watch: Watch<'_>) -> Result<Self> {
        let (d, modulus) = (field.degree(), Divisor::new(&Polynomial::from_scalars(field, h)));
        let mut resolvent = || {
            let mut conjugate = field.random(rng).words().to_vec();
            let orbit = Polynomial::from_fn(field, d, |_, out| {
                field.tower.frobenius(0, &mut conjugate, 1);
                out.copy_from_slice(&conjugate);
            });
            modulus.remainder(orbit.reversed(d))
        };
        watch.report("resolvent", 0, d.ilog2() as usize)?;
        let theta = (0..ATTEMPTS).map(|_| resolvent()).find(|theta| !theta.is_zero()).ok_or(Error::NotIrreducible)?;

        // Unless h is short, one longer product modulo z^d - 1 beats the three of a product modulo h.
        let mul = |a: &Polynomial, b: &Polynomial| {
            if 5 * modulus.degree < 2 * d {
                return modulus.mul(a, b);
            }
            let product = a.product(b);
            product.slice(0, d) + product.shift_right(d)
        };
        let mut power = theta.clone();
        for bit in (0..d.ilog2()).rev() {
            watch.report("resolvent", (d.ilog2() - 1 - bit) as usize, d.ilog2() as usize)?;
            power = mul(&power, &power);
            if d >> bit & 1 == 1 {
                power = mul(&power, &theta);
            }
        }
        let power = modulus.remainder(power).to_scalars().ok_or(Error::NotIrreducible)?;
        Ok(Self { modulus, theta, power })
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
