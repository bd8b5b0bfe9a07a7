//! Cantor's construction of the moduli (section 3.2).

use crate::kernel::Backend;
use crate::ring::orbit_product;
use crate::{Error, Field, Polynomial, Result};

/// f(X^n).
fn spread(f: &Polynomial, n: usize) -> Result<Polynomial> {
    f.check_len(f.len() as u128 * n as u128)?;
    Ok(Polynomial::from_fn(f.field(), (f.len() - 1) * n + 1, |i, out| {
        out[0] = if i % n == 0 { f.term(i / n)[0] } else { 0 }
    }))
}

/// The n-th cyclotomic polynomial over the prime field of `field`, in O(M(n)) for each prime
/// factor r of n, by Φ_(mr) = Φ_m(X^r)/Φ_m.
///
/// # Errors
/// [`Error::InvalidArgument`] for n = 0, and [`Error::LimitExceeded`].
pub fn cyclotomic_polynomial(field: &Field, n: usize) -> Result<Polynomial> {
    if n == 0 {
        return Err(Error::invalid("there is no cyclotomic polynomial of index 0"));
    }
    let (mut phi, mut rest) = (Polynomial::from_scalars(&field.prime_field(), &[field.characteristic() - 1, 1]), n);
    phi.check_len(n as u128)?;
    for prime in crate::integers::prime_factors(n as u64) {
        phi = spread(&phi, prime as usize)? / phi;
        rest /= prime as usize;
    }
    spread(&phi, rest)
}

/// Compose, for R = X^p - X: P(R) by Horner's rule in R(X^(p^n)) on slices of p^n coefficients.
fn compose(kernel: Backend, coefficients: &[u64]) -> Vec<u64> {
    if coefficients.len() <= 1 {
        return kernel.pack(coefficients);
    }
    let p = kernel.p() as usize;
    let (unit, len) = (p.pow((coefficients.len() - 1).ilog(p)), p * (coefficients.len() - 1) + 1);
    coefficients.chunks(unit).rev().fold(Vec::new(), |mut higher, slice| {
        let mut sum = compose(kernel, slice);
        sum.resize(kernel.words(len), 0);
        kernel.add_shifted(&mut sum, &higher, p * unit);
        kernel.negate(&mut higher);
        kernel.add_shifted(&mut sum, &higher, unit);
        sum
    })
}

/// The coefficients of Q_(k+1) from those of the modulus Q_k of `field`, in O(M(p²·n) log p);
/// see [`Field::modulus`].
///
/// It is q(X^p - X), where q(Y^(2p-1)) = Π Q_k(ω^j·Y) over a cyclotomic extension F_p\[ω\].
///
/// # Errors
/// [`Error::LimitExceeded`].
pub fn next_modulus(field: &Field) -> Result<Vec<u64>> {
    let (kernel, tower, k) = (field.backend(), &field.tower, field.height());
    field.limits().check_tower(kernel, tower.degree(0), k + 1)?;
    let q = match tower.gamma_exponent(k) {
        None => kernel.unpack(&tower.gamma_ring(k).modulus, field.degree() + 1),
        Some(1) => field.modulus(),
        Some(e) => {
            let phi = cyclotomic_polynomial(field, e)?.to_scalars().unwrap_or_default();
            let cyclotomic = Field::builder(kernel.p())
                .modulus(&phi)
                .limits(field.limits())
                .threads(1)
                .unchecked()
                .build_on(kernel)?;
            let (ring, modulus) = (cyclotomic.ring(), Polynomial::from_scalars(&cyclotomic, &field.modulus()));
            modulus.check_len(e as u128 * modulus.len() as u128)?;
            let roots = ring.powers(&ring.monomial(1), e);
            let twist = |f: &Polynomial, j: u64| {
                let root = |i: usize| crate::tower::part(&roots, i * j as usize % e, ring.words);
                Polynomial::from_fn(&cyclotomic, f.len(), |i, out| ring.mul(out, f.term(i), root(i)))
            };
            let product = orbit_product(&modulus, e as u64, twist, Polynomial::product);
            (0..modulus.len()).map(|i| product.coefficient(e * i).coefficient(0)).collect()
        }
    };
    Ok(kernel.unpack(&compose(kernel, &q), tower.degree(k + 1) + 1))
}
