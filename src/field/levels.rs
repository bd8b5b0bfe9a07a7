//! Changes of basis between a field and the levels below it (sections 4 and 6.2).

use super::{Element, Field};
use crate::kernel::{Scratch, copy_padded};
use crate::tower::Basis;
use crate::{Error, Result};

fn check_count(what: &str, count: usize, most: usize) -> Result<()> {
    if count <= most { Ok(()) } else { Err(Error::invalid(format!("expected at most {most} {what}, found {count}"))) }
}

impl Field {
    /// Packs values, such as those of a linear form, of which at most n may be non-zero.
    pub(crate) fn pack_values(&self, what: &str, values: &[u64]) -> Result<Vec<u64>> {
        let mut words = self.backend().pack(values);
        check_count(what, self.backend().len(&words), self.degree())?;
        words.resize(self.words(), 0);
        Ok(words)
    }

    /// The coefficients of an element of this field over the one below, as its parts.
    pub(crate) fn pack_parts(&self, coefficients: &[Element]) -> Result<Scratch> {
        let below = self.sub_field().ok_or(Error::NoSubfield)?;
        let count = self.degree() / below.degree();
        check_count("coefficients", coefficients.len(), count)?;
        let mut parts = Scratch::zeroed(count * below.words());
        for (part, coefficient) in parts.chunks_mut(below.words()).zip(coefficients) {
            coefficient.field.check_related(&below)?;
            coefficient.field.coerce_words(part, &coefficient.words, &below)?;
        }
        Ok(parts)
    }

    /// The rows of a linear form on the bivariate basis, as parts.
    pub(crate) fn pack_form(&self, form: &[Vec<u64>]) -> Result<Vec<u64>> {
        let below = self.sub_field().ok_or(Error::NoSubfield)?;
        let count = self.degree() / below.degree();
        check_count("rows", form.len(), count)?;
        let mut parts = vec![0; count * below.words()];
        for (part, row) in parts.chunks_mut(below.words()).zip(form) {
            copy_padded(part, &below.pack_values("values in a row", row)?);
        }
        Ok(parts)
    }

    fn join(&self, coefficients: &[Element], basis: &Basis) -> Result<Element> {
        let mut parts = self.pack_parts(coefficients)?;
        Ok(if self.height == 0 {
            self.element(&parts)
        } else {
            self.build(|out| self.tower.join_bivariate(basis, out, &mut parts))
        })
    }

    /// Lift-up (section 4.4): Σ v_j·x_k^j, for about one product. The v_j are coerced to the
    /// [`sub_field`](Self::sub_field); there are at most p of them, or d in a base field.
    ///
    /// ```
    /// let field = faast::Field::new(3, 1)?.at_height(2)?;
    /// let below = field.at_height(1)?;
    /// let v = field.lift_up(&[below.scalar(2), below.zero(), below.one()])?;
    /// assert_eq!(v.to_string(), "x^2 + 2");
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSubfield`] in F_p, [`Error::InvalidArgument`] for too many coefficients, and
    /// those of [`Element::coerce`].
    pub fn lift_up(&self, coefficients: &[Element]) -> Result<Element> {
        self.join(coefficients, self.tower.primitive_basis(self.height))
    }

    /// Σ v_j·s^j, where s is the [`generator`](Self::generator): one level of σ, in O(M(n)).
    /// It undoes [`Element::to_bivariate`].
    ///
    /// # Errors
    /// As [`lift_up`](Self::lift_up).
    pub fn from_bivariate(&self, coefficients: &[Element]) -> Result<Element> {
        self.join(coefficients, self.basis())
    }

    /// σ (section 6.2): the element with these coordinates on the multivariate basis, in O(k·M(n)).
    /// The coordinate of x_0^e0·s_1^e1···s_k^ek, where the s_i are the generators of this field and
    /// its ground fields, has index e0 + d·(e1 + p·(e2 + ...)).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for more than n coordinates.
    pub fn from_multivariate(&self, coordinates: &[u64]) -> Result<Element> {
        Ok(self.with_coordinates(&self.pack_values("coordinates", coordinates)?))
    }

    /// The element with these coordinates on the powers of x_k, in any tower. O(n).
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for more than n coordinates, which [`element`](Self::element) would reduce.
    pub fn from_univariate(&self, coordinates: &[u64]) -> Result<Element> {
        Ok(self.wrap(self.pack_values("coordinates", coordinates)?))
    }

    /// σ on packed coordinates.
    pub(crate) fn with_coordinates(&self, coordinates: &[u64]) -> Element {
        self.build(|out| self.tower.to_univariate(self.basis(), out, coordinates))
    }

    /// The transposed push-down (section 4.3): the n values on the powers of x_k of the linear form
    /// whose value on x_(k-1)^a·x_k^j is `form[j][a]`. Missing values are zero. O(p·M(n)).
    ///
    /// # Errors
    /// [`Error::NoSubfield`] in F_p, and [`Error::InvalidArgument`] for too many values.
    pub fn transposed_push_down(&self, form: &[Vec<u64>]) -> Result<Vec<u64>> {
        let parts = self.pack_form(form)?;
        if self.height == 0 {
            return Ok(parts);
        }
        Ok(self.backend().unpack(&self.tower.transposed_push_down(self.height, &parts), self.degree()))
    }
}

impl Element {
    fn split(&self, basis: &Basis, below: Option<Field>) -> Result<Vec<Self>> {
        let (field, below) = (&self.field, below.ok_or(Error::NoSubfield)?);
        if field.height == 0 {
            return Ok((0..field.degree()).map(|j| below.scalar(self.coefficient(j))).collect());
        }
        let mut parts = field.tower.parts(field.height);
        field.tower.split_bivariate(basis, &mut parts, &self.words);
        Ok(parts.chunks(below.words()).map(|part| below.wrap(part)).collect())
    }

    /// Push-down (section 4.2): the v_j of the [`sub_field`](Field::sub_field) with
    /// self = Σ v_j·x_k^j, for about one product. There are p of them, or d in a base field.
    ///
    /// ```
    /// let field = faast::Field::new(3, 1)?.at_height(2)?;
    /// let parts = field.parse_element("x^3")?.push_down()?;
    /// // x_2³ = γ_1 + x_2, where γ_1 = x_1^5.
    /// let below = field.at_height(1)?;
    /// assert_eq!(parts, [below.generator().pow(5)?, below.one(), below.zero()]);
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSubfield`] in F_p.
    pub fn push_down(&self) -> Result<Vec<Self>> {
        self.split(self.field.tower.primitive_basis(self.field.height), self.field.sub_field())
    }

    /// The v_j of the [`ground_field`](Field::ground_field) with self = Σ v_j·s^j, where s is the
    /// field's [`generator`](Field::generator): one level of σ⁻¹, in O(M(n)).
    ///
    /// Coercing the v_j across before the next call zig-zags between towers (the paper's figure 1).
    ///
    /// # Errors
    /// [`Error::NoSubfield`] in F_p.
    pub fn to_bivariate(&self) -> Result<Vec<Self>> {
        self.split(self.field.basis(), self.field.ground_field())
    }

    /// σ⁻¹: the coordinates that [`Field::from_multivariate`] takes, without trailing zeros. O(k·M(n)).
    pub fn to_multivariate(&self) -> Vec<u64> {
        let field = &self.field;
        field.build(|out| field.tower.to_multivariate(field.basis(), out, &self.words)).coefficients()
    }

    /// The coordinates that [`Field::from_univariate`] takes: the [`coefficients`](Self::coefficients), under the
    /// name that means the same basis in every language. O(n).
    pub fn to_univariate(&self) -> Vec<u64> {
        self.coefficients()
    }

    /// Transposed multiplication (section 2.3): from the values of a linear form ℓ on the powers of
    /// x_k, the n values of v ↦ ℓ(self·v). Missing values are zero. About two products.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for more than n values.
    pub fn transposed_mul(&self, form: &[u64]) -> Result<Vec<u64>> {
        let (form, ring) = (self.field.pack_values("values", form)?, self.field.ring());
        let values = ring.sequence(&ring.product(&ring.numerator(&form), &self.words), ring.degree);
        Ok(ring.kernel.unpack(&values, ring.degree))
    }
}
