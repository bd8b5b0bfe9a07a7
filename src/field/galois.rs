//! Frobenius powers, traces, norms and Artin-Schreier equations (sections 5 and 6.1).

use super::{Element, Field};
use crate::ring::orbit_product;
use crate::{Error, Result};

/// Which of the p roots of X^p - X - α is taken. They differ by the elements of F_p.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RootChoice {
    /// The one whose constant coefficient is 0 on the powers of x_k.
    #[default]
    Univariate,
    /// FAAST's: the one whose constant coefficient is 0 on the multivariate basis of the primitive tower.
    Multivariate,
}

impl Field {
    /// v becomes v^(p^t), for t = 1 or a proper prefix of the binary expansion of the degree.
    /// A base field keeps the tables of all those.
    pub(crate) fn prefix_conjugate(&self, v: &mut [u64], t: usize) {
        if self.height == 0 {
            v.copy_from_slice(&self.tower.base_chain().conjugate(v, t as u64));
        } else {
            self.tower.frobenius(self.height, v, t);
        }
    }

    /// The first power of x_k whose trace is not 0.
    pub(crate) fn element_of_nonzero_trace(&self) -> Element {
        self.wrap(self.ring().monomial(self.ring().first_power_with_trace().unwrap_or(0)))
    }

    /// The exponent n modulo the degree.
    pub(crate) fn frobenius_exponent(&self, n: i64) -> usize {
        (if (0..self.degree() as i64).contains(&n) { n } else { n.rem_euclid(self.degree() as i64) }) as usize
    }
}

impl Element {
    /// self^(p^n); a negative n takes p-th roots.
    ///
    /// It costs O(k·M) and p^k modular compositions in the base field. The first use of an exponent
    /// costs log n times that; the tower keeps the tables of the last four.
    ///
    /// ```
    /// let field = faast::Field::new(3, 1)?.at_height(2)?;
    /// let v = field.parse_element("x^5 + 1")?;
    /// assert_eq!(v.frobenius(2), v.pow(9)?);
    /// assert_eq!(v.frobenius(-1).pow(3)?, v);
    /// # Ok::<(), faast::Error>(())
    /// ```
    #[must_use]
    pub fn frobenius(&self, n: i64) -> Self {
        let (field, mut image) = (&self.field, self.clone());
        field.tower.frobenius(field.height, &mut image.words, field.frobenius_exponent(n));
        image
    }

    /// The sum or product of the conjugates over the subfield of this degree, in log(n/degree) steps.
    pub(crate) fn fold_conjugates(&self, degree: usize, join: impl Fn(&Self, &Self) -> Self) -> Self {
        orbit_product(self, (self.field.degree() / degree) as u64, |a, j| a.frobenius(j as i64 * degree as i64), join)
    }

    /// The same for a subfield that is not asked for again. Where p-th powers are dear, it is not worth the tables.
    pub(crate) fn fold_conjugates_once(&self, degree: usize, join: impl Fn(&Self, &Self) -> Self) -> Self {
        let (field, ring) = (&self.field, self.field.ring());
        if field.height > 0 || degree == ring.degree || ring.pth_power_cost() < ring.composition_cost() {
            return self.fold_conjugates(degree, join);
        }
        let image = field.primitive_element().frobenius(degree as i64).words().to_vec();
        let join = |a: &[u64], b: &[u64]| join(&field.wrap(a), &field.wrap(b)).words().to_vec();
        field.wrap(ring.fold_conjugates_once(&self.words, image, ring.degree / degree, join))
    }

    /// The pseudotrace T_n(self) = Σ_(j<n) self^(p^j): one
    /// [`artin_schreier_root`](Self::artin_schreier_root) and one [`frobenius`](Self::frobenius).
    ///
    /// ```
    /// let field = faast::Field::new(3, 1)?.at_height(2)?;
    /// let v = field.parse_element("x^5 + 1")?;
    /// assert_eq!(v.pseudotrace(2), &v + v.pow(3)?);
    /// # Ok::<(), faast::Error>(())
    /// ```
    #[must_use]
    pub fn pseudotrace(&self, n: u64) -> Self {
        self.field.wrap(self.field.tower.pseudotrace(self.field.height, &self.words, n))
    }

    /// The trace to F_p, in O(n).
    pub fn trace(&self) -> u64 {
        self.field.ring().trace(&self.words)
    }

    /// The norm to F_p, for about the cost of an [`inverse`](Self::inverse).
    pub fn norm(&self) -> u64 {
        if self.field.characteristic() == 2 {
            return u64::from(!self.is_zero());
        } else if self.field.height == 0 {
            return self.field.tower.base_norm(&self.words);
        }
        self.field.tower.base_norm(&self.down_to(0, |i, v| self.field.tower.relative_norm(i, v)))
    }

    /// Applies `step(i, v)` from this element's level down to `height`.
    fn down_to(&self, height: usize, step: impl Fn(usize, &[u64]) -> Vec<u64>) -> Vec<u64> {
        (height + 1..=self.field.height).rev().fold(self.words.to_vec(), |v, i| step(i, &v))
    }

    /// The trace to a subfield, in O(M(n)).
    ///
    /// # Errors
    /// [`Error::NotASubfield`].
    pub fn trace_to(&self, subfield: &Field) -> Result<Self> {
        let tower = &self.field.tower;
        let step = |i: usize, v: &[u64]| {
            let mut trace = vec![0; tower.words(i - 1)];
            tower.relative_trace(i, &mut trace, v);
            trace
        };
        self.onto(subfield, Self::trace, step)
    }

    /// The norm to a subfield, in O(M(n) log p).
    ///
    /// ```
    /// let field = faast::Field::new(3, 1)?.at_height(2)?;
    /// let (v, below) = (field.parse_element("x^5 + 1")?, field.at_height(1)?);
    /// assert_eq!(v.norm_to(&below)?.coerce(&field)?, &v * v.frobenius(3) * v.frobenius(6));
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotASubfield`].
    pub fn norm_to(&self, subfield: &Field) -> Result<Self> {
        self.onto(subfield, Self::norm, |i, v| self.field.tower.relative_norm(i, v))
    }

    fn onto(
        &self,
        subfield: &Field,
        absolute: fn(&Self) -> u64,
        step: impl Fn(usize, &[u64]) -> Vec<u64>,
    ) -> Result<Self> {
        if !subfield.is_subfield_of(&self.field) {
            Err(Error::NotASubfield)
        } else if subfield.is_prime_field() {
            Ok(subfield.scalar(absolute(self)))
        } else {
            Ok(subfield.wrap(self.down_to(subfield.height, step)))
        }
    }

    /// The root of X^p - X - self whose constant coefficient is 0; the others differ from it by the
    /// elements of F_p. It costs O(k·M(n)) for a given p, and p^k such roots in the base field.
    ///
    /// ```
    /// let field = faast::Field::new(3, 1)?.at_height(2)?;
    /// let v = field.parse_element("x^5 + 1")?;
    /// assert_eq!((v.pow(3)? - &v).artin_schreier_root()?.to_string(), "x^5");
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoRoot`] unless the [`trace`](Self::trace) is 0.
    pub fn artin_schreier_root(&self) -> Result<Self> {
        self.artin_schreier_root_with(RootChoice::default())
    }

    /// [`artin_schreier_root`](Self::artin_schreier_root), with a choice of the root.
    ///
    /// # Errors
    /// [`Error::NoRoot`] unless the [`trace`](Self::trace) is 0.
    pub fn artin_schreier_root_with(&self, choice: RootChoice) -> Result<Self> {
        if self.trace() != 0 {
            return Err(Error::NoRoot);
        }
        let (field, kernel, mut root) = (&self.field, self.field.backend(), self.clone());
        field.tower.solve(field.height, &mut root.words);
        let constant = match choice {
            RootChoice::Univariate => kernel.get(&root.words, 0),
            RootChoice::Multivariate => field.tower.multivariate_constant(field.height, &root.words),
        };
        kernel.add_term(&mut root.words, 0, kernel.nmod().neg(constant));
        Ok(root)
    }
}
