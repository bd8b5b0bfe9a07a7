//! The squarefree decomposition: Yun's algorithm gives the multiplicities modulo p, and what is left
//! is a p-th power.

use super::Factorization;
use crate::kernel::copy_padded;
use crate::{Error, Polynomial, Result};

impl Polynomial {
    /// For each multiplicity that occurs, in increasing order, the product of the irreducible
    /// factors that have it. O(M(L·n) log L).
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn squarefree_decomposition(&self) -> Result<Factorization> {
        if self.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let mut factors = decompose(&self.monic())?;
        factors.sort_by_key(|&(_, multiplicity)| multiplicity);
        Ok(Factorization { unit: self.leading_coefficient(), factors })
    }
}

fn decompose(f: &Polynomial) -> Result<Vec<(Polynomial, usize)>> {
    if f.len() <= 1 {
        return Ok(Vec::new());
    }
    let (mut residues, power) = yun(f)?;
    if power.len() <= 1 {
        return Ok(residues);
    }
    let p = f.field.characteristic() as usize;
    let root = Polynomial::from_fn(&f.field, power.len().div_ceil(p), |i, out| copy_padded(out, power.term(i * p)));
    let mut parts = Vec::new();
    for (mut part, multiplicity) in decompose(&root.frobenius(-1))? {
        for (other, residue) in &mut residues {
            let common = part.gcd(other)?;
            (part, *other) = (part.cofactor(&common)?, other.cofactor(&common)?);
            parts.push((common, p * multiplicity + *residue));
        }
        parts.push((part, p * multiplicity));
    }
    parts.extend(residues);
    parts.retain(|(part, _)| part.len() > 1);
    Ok(parts)
}

/// The a_i, for 0 < i < p, whose factors have a multiplicity of i modulo p; and f/Π a_i^i.
fn yun(f: &Polynomial) -> Result<(Vec<(Polynomial, usize)>, Polynomial)> {
    let derivative = f.derivative();
    let mut power = f.gcd(&derivative)?;
    if power.is_one() {
        return Ok((vec![(f.clone(), 1)], power));
    }
    let (mut rest, mut weighted) = (f.cofactor(&power)?, derivative.checked_quotient(&power)?);
    let mut parts = Vec::new();
    for multiplicity in 1..f.len() {
        if rest.len() <= 1 {
            break;
        }
        weighted -= rest.derivative();
        let part = rest.gcd(&weighted)?;
        if part.len() > 1 {
            (rest, weighted) = (rest.cofactor(&part)?, weighted.checked_quotient(&part)?);
            power = power.cofactor(&part.pow(multiplicity as u64 - 1)?)?;
            parts.push((part, multiplicity));
        }
    }
    Ok((parts, power))
}
