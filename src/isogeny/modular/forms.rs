//! Modular forms of level one over F_p, for p ≥ 5: from their expansions in q to their values on a curve.

use crate::kernel::Backend;
use crate::{Element, Field, Polynomial};

/// The first terms of a series in q over F_p, one a word.
pub(super) type Series = Vec<u64>;

/// a·b, to the length of a.
pub(super) fn product(kernel: Backend, a: &[u64], b: &[u64]) -> Series {
    let mut product = kernel.zeros(a.len());
    kernel.mul_range(&mut product, &kernel.pack(a), &kernel.pack(b), 0);
    kernel.unpack(&product, a.len())
}

/// 1 + factor·Σ σ_power(n)·q^n, where σ_power(n) sums the powers of the divisors of n.
pub(super) fn eisenstein(kernel: Backend, power: u64, factor: i64, len: usize) -> Series {
    let (nmod, mut series) = (kernel.nmod(), vec![0; len]);
    let size = nmod.reduce(factor.unsigned_abs());
    let factor = if factor < 0 { nmod.neg(size) } else { size };
    for divisor in 1..len {
        let term = (0..power).fold(factor, |term, _| nmod.mul(term, divisor as u64));
        series[divisor..].iter_mut().step_by(divisor).for_each(|c| *c = nmod.add(*c, term));
    }
    series[0] = 1;
    series
}

/// The dimension of the forms of weight 2k, which is the number of terms that determine one.
pub(super) fn dimension(k: usize) -> usize {
    k / 6 + usize::from(k % 6 != 1)
}

/// The a and b with 4a + 6b = 2k and b ≤ 1, for k ≠ 1.
fn exponents(k: usize) -> (usize, usize) {
    ((k - 3 * (k % 2)) / 2, k % 2)
}

/// Σ c_i·Δ^i·E4^(a-3i)·E6^b, of weight 2k.
#[derive(Clone)]
pub(super) struct Form {
    k: usize,
    coefficients: Vec<u64>,
}

impl Form {
    /// 12 times Serre's derivative δ, for which δE4 = -4·E6, δE6 = -6·E4² and δΔ = 0.
    pub fn derivative(&self, kernel: Backend) -> Self {
        let (nmod, mut coefficients) = (kernel.nmod(), vec![0; dimension(self.k + 1)]);
        for (i, &c) in self.coefficients.iter().enumerate() {
            let (a, b) = exponents(self.k);
            let (a, b) = ((a - 3 * i) as u64, b as u64);
            if a + b > 0 {
                coefficients[i] = nmod.sub(coefficients[i], nmod.mul(c, 4 * a + 6 * b));
            }
            // E6² = E4³ - 1728·Δ.
            if a * b > 0 {
                coefficients[i + 1] = nmod.mul(c, 4 * 1728 * a);
            }
        }
        Self { k: self.k + 1, coefficients }
    }
}

/// What it takes to recognise the forms up to some weight.
pub(super) struct Expansions {
    kernel: Backend,
    /// 1/(E4^a·E6^b) for each k.
    inverses: Vec<Series>,
    /// The powers of Δ/E4³ = q + O(q²).
    powers: Vec<Series>,
}

impl Expansions {
    /// For weights up to 2·`greatest`, which is at least 4.
    pub fn new(kernel: Backend, greatest: usize) -> Self {
        let (nmod, len) = (kernel.nmod(), greatest / 6 + 1);
        let inverse = |series: &[u64]| kernel.unpack(&kernel.inverse_series(&kernel.pack(series), len), len);
        let (e4, e6) = (eisenstein(kernel, 3, 240, len), eisenstein(kernel, 5, -504, len));
        let one = kernel.unpack(&[1], len);
        let mut inverses = vec![one.clone(), Vec::new(), inverse(&e4), inverse(&e6)];
        for k in 4..=greatest.max(6) {
            inverses.push(product(kernel, &inverses[k - 2], &inverses[2]));
        }
        // Δ/E4³ = (1 - E6²/E4³)/1728.
        let mut ratio = product(kernel, &product(kernel, &e6, &e6), &inverses[6]);
        ratio[0] = 0;
        nmod.scale(&mut ratio, nmod.neg(nmod.inv(1728)));
        let powers = std::iter::successors(Some(one), |power| Some(product(kernel, power, &ratio))).take(len).collect();
        Self { kernel, inverses, powers }
    }

    /// The form of weight 2k whose expansion starts with these [`dimension`] terms.
    pub fn form(&self, k: usize, expansion: &[u64]) -> Form {
        let (nmod, mut coefficients) = (self.kernel.nmod(), product(self.kernel, expansion, &self.inverses[k]));
        for i in 1..coefficients.len() {
            let (known, rest) = coefficients.split_at_mut(i + 1);
            nmod.add_multiple(rest, &self.powers[i][i + 1..], nmod.neg(known[i]));
        }
        Form { k, coefficients }
    }
}

/// The values of the forms on a curve, where E4 is c4 and E6 is -c6.
pub(super) struct Values {
    field: Field,
    /// For each k, those of the basis, end to end.
    bases: Vec<Polynomial>,
}

impl Values {
    /// For weights up to 2·`greatest`.
    pub fn new([c4, c6]: &[Element; 2], greatest: usize) -> Self {
        let (field, delta) = (c4.field(), (c4.square() * c4 - c6.square()).over(1728));
        let mut bases = vec![Polynomial::one(field), Polynomial::zero(field), c4.clone().into(), (-c6).into()];
        for k in 4..=greatest {
            let mut basis = bases[k - 2].times(c4);
            if dimension(k) > dimension(k - 2) {
                let last = dimension(k) - 1;
                basis.add_multiple(&(bases[k - 6].coefficient(last - 1) * &delta).into(), 1, last);
            }
            bases.push(basis);
        }
        Self { field: field.clone(), bases }
    }

    pub fn of(&self, form: &Form) -> Element {
        let (kernel, basis) = (self.field.backend(), &self.bases[form.k]);
        self.field.build(|out| match self.field.degree() {
            1 => out[0] = kernel.nmod().dot(&basis.terms(), &form.coefficients),
            _ => form.coefficients.iter().enumerate().for_each(|(i, &c)| kernel.add_multiple(out, basis.term(i), c)),
        })
    }
}
