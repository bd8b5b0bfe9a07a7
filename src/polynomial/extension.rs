//! The extension of a field K by any irreducible polynomial f of degree p.
//!
//! K[S]/f is cyclic over K, so it holds a y with σ(y) = y + 1, and y^p - y = α lies in K. Then
//! y = c·x + δ for the generator x of the next primitive level, which writes x in S, and S in x.

use super::{Composition, Divisor, Polynomial, factor::Frobenius};
use crate::kernel::copy_padded;
use crate::progress::Watch;
use crate::{Element, Error, Field, Result, RootChoice};

impl Field {
    /// The extension of this field by an irreducible polynomial of degree p, such as Y² + tY + t.
    /// Its elements print on the multivariate basis, and its arithmetic is that of the primitive tower.
    ///
    /// The [`generator`](Self::generator) is the root whose [`coefficients`](Element::coefficients)
    /// have the least value at p. For p = 2, and for X^p - X - α, the cost is about that of
    /// [`extend_by`](Self::extend_by). Otherwise it adds p·log n Frobenius powers, and two matrices
    /// of p² elements.
    ///
    /// # Errors
    /// [`Error::ExtensionDegree`], [`Error::ReduciblePolynomial`], [`Error::ZeroPolynomial`],
    /// [`Error::LimitExceeded`], and those of [`Polynomial::coerce`] to this field.
    pub fn extend_by_polynomial(&self, polynomial: &Polynomial) -> Result<Self> {
        let (p, degree) = (self.characteristic(), polynomial.degree().ok_or(Error::ZeroPolynomial)?);
        if degree as u64 != p {
            return Err(Error::ExtensionDegree { p, degree });
        }
        let (f, stem) = (polynomial.coerce(self)?.monic(), self.extend()?);
        let alpha = -f.coefficient(0);
        if f != Polynomial::artin_schreier(&alpha) {
            return self.extend_by_general(&f, &stem);
        }
        // Over F_p the powers of x_1 are the multivariate basis already.
        let extension =
            if self.is_prime_field() { self.extend_by(&alpha) } else { self.branch_by(alpha, RootChoice::default()) };
        extension.map_err(|error| if error == Error::SplitPolynomial { Error::ReduciblePolynomial } else { error })
    }

    fn extend_by_general(&self, f: &Polynomial, stem: &Self) -> Result<Self> {
        let (p, nmod) = (self.tower.p(), self.backend().nmod());
        f.check_len(p as u128 * p as u128 / 2)?;
        let frobenius = Frobenius::new(f, Watch::NONE);
        let (modulus, (y, alpha)) = (&frobenius.modulus, artin_schreier_generator(&frobenius)?);
        let trace = Some(alpha.trace()).filter(|&trace| trace != 0).ok_or(Error::ReduciblePolynomial)?;
        let (c, delta) = self.tower.split_off_gamma(self.height(), alpha.words(), trace);
        let x = (y - Polynomial::from(self.wrap(delta))).times(&self.scalar(nmod.inv(c)));

        // The basis dual to the x^j is that of the -x^(p-1-j), with 1 added for j = 0.
        let mut weighted = modulus.mul(&Polynomial::variable(self), &f.derivative());
        let mut s = vec![-weighted.coefficient(p - 1)];
        for _ in 1..p {
            weighted = modulus.mul(&weighted, &x);
            s.push(-weighted.coefficient(p - 1));
        }
        s[p - 1] = &s[p - 1] - &s[0];
        s.reverse();

        // The other roots are the s(x + t).
        let mut root = stem.lift_up(&s)?.words().to_vec();
        let mut least = (0, root.clone());
        for t in 1..p as u64 {
            self.backend().translate(&mut root, 1);
            if stem.cmp_coordinates(&root, &least.1).is_lt() {
                least = (t, root.clone());
            }
        }
        let s = Polynomial::new(self, &stem.wrap(least.1).push_down()?)?;
        let x = x - Polynomial::from_scalars(self, &[least.0]);
        let primitive = Divisor::new(&stem.defining_polynomial().coerce(self)?);
        self.branch_by_matrices(f.coefficients(), power_matrix(&s, &primitive), power_matrix(&x, modulus))
    }
}

/// y modulo f and α with y^p - y = α. If f is irreducible, y generates K[S]/f.
fn artin_schreier_generator(frobenius: &Frobenius) -> Result<(Polynomial, Element)> {
    let Frobenius { f, modulus, .. } = frobenius;
    let (field, p) = (f.field(), modulus.degree);
    let variable = Polynomial::variable(field);
    if p == 2 {
        let inverse = f.coefficient(1).inverse().map_err(|_| Error::ReduciblePolynomial)?;
        return Ok((variable.times(&inverse), f.coefficient(0) * inverse.square()));
    }
    let image = frobenius.field_power()?;
    let sigma = Composition::modulo(&image, modulus.clone(), p, p, |_, _| Ok(()))?;

    // If σ fixes S, f splits; if σ^p does not, f has a repeated factor or one of another degree.
    let orbit = |start: Polynomial| std::iter::successors(Some(start), |conjugate| Some(sigma.apply(conjugate)));
    if image == variable || orbit(image).nth(p - 1) != Some(variable) {
        return Err(Error::ReduciblePolynomial);
    }
    // θ = S^(p-1)/f'(S) has trace 1, and then y = -Σ j·σ^j(θ).
    let theta = modulus.mul(&Polynomial::one(field).shift_left(p - 1)?, &f.derivative().inverse_mod(f)?);
    let mut y = Polynomial::zero(field);
    for (j, conjugate) in (1..p).zip(orbit(theta).skip(1)) {
        y.add_multiple(&conjugate, (p - j) as u64, 0);
    }
    let alpha = (frobenius.pth_power(&y) - &y).coefficient(0);
    Ok((y, alpha))
}

/// Row by row, the matrix whose columns hold the coefficients of a, a², ..., a^(p-1).
fn power_matrix(a: &Polynomial, modulus: &Divisor) -> Vec<u64> {
    let (p, words) = (modulus.degree, a.field().words());
    let (mut entries, mut power) = (vec![0; p * (p - 1) * words], a.clone());
    for column in 0..p - 1 {
        if column > 0 {
            power = modulus.mul(&power, a);
        }
        for (i, row) in entries.chunks_mut((p - 1) * words).enumerate() {
            copy_padded(&mut row[column * words..][..words], power.term(i));
        }
    }
    entries
}
