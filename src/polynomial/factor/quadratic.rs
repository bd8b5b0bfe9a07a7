//! Monic quadratics, by their formulas.

use crate::thresholds::factoring::BINARY_QUADRATIC_DEGREE;
use crate::{Element, Error, Polynomial};

impl Polynomial {
    /// For odd p: h and h² - c, where this is X² - 2h·X + c.
    pub(super) fn half_trace_and_discriminant(&self) -> (Element, Element) {
        let half = self.coefficient(1).times(self.field.characteristic() / 2);
        let discriminant = half.square() - self.coefficient(0);
        (half, discriminant)
    }

    /// The distinct roots of a monic polynomial, if it is a quadratic.
    pub(crate) fn quadratic_roots(&self) -> Option<Vec<Element>> {
        if self.len() != 3 {
            return None;
        }
        if self.field.characteristic() == 2 {
            return (self.field.degree() <= BINARY_QUADRATIC_DEGREE).then(|| self.binary_roots());
        }
        let (half, discriminant) = self.half_trace_and_discriminant();
        match discriminant.sqrt() {
            Ok(root) if root.is_zero() => Some(vec![half]),
            Ok(root) => Some(vec![&half + &root, half - root]),
            Err(error) => (error == Error::NotASquare).then(Vec::new),
        }
    }

    /// The roots of X² + bX + c are b·z, where z² + z = c/b².
    fn binary_roots(&self) -> Vec<Element> {
        let [c, b] = [0, 1].map(|i| self.coefficient(i));
        let Ok(ratio) = c.checked_div(&b.square()) else { return vec![c.frobenius(-1)] };
        ratio.artin_schreier_root().map(|z| z * &b).map_or_else(|_| Vec::new(), |root| vec![&root + b, root])
    }

    /// The same as linear factors.
    pub(super) fn quadratic_factors(&self) -> Option<Vec<Self>> {
        let linear = |root: Element| Self::variable(&self.field) - Self::from(root);
        Some(self.quadratic_roots()?.into_iter().map(linear).collect())
    }
}
