//! The `serde` feature. These forms are stored for good: `docs/formats.md` describes them, and a change needs a new
//! `VERSION`, with the old one still read.
//!
//! A field is its definition, and an element is on the basis that `Display` uses, so that nothing stored depends on
//! the default modulus or on the isomorphism chosen for an arbitrary tower.

use crate::isogeny::Curve;
use crate::{Element, Error, Field, Kernel, Polynomial, Result};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

const VERSION: u32 = 1;

/// The primitive tower of height `primitive_height` over F_p[X]/`base_modulus`, extended by each of `generators`.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Field", deny_unknown_fields)]
struct StoredField {
    version: u32,
    p: u64,
    #[serde(with = "StoredKernel")]
    kernel: Kernel,
    base_modulus: Vec<u64>,
    primitive_height: usize,
    generators: Vec<Vec<u64>>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Kernel", rename = "Kernel", rename_all = "lowercase")]
enum StoredKernel {
    Packed,
    Flint,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Element", deny_unknown_fields)]
struct StoredElement {
    field: Field,
    coefficients: Vec<u64>,
}

/// A polynomial or a curve.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Elements", deny_unknown_fields)]
struct StoredElements {
    field: Field,
    coefficients: Vec<Vec<u64>>,
}

fn store(element: &Element) -> Vec<u64> {
    if element.field().is_primitive() { element.coefficients() } else { element.to_multivariate() }
}

/// Nothing is reduced: stored data that is out of range is damaged.
fn check_residues(coefficients: &[u64], p: u64) -> Result<()> {
    match coefficients.iter().find(|&&coefficient| coefficient >= p) {
        Some(coefficient) => Err(Error::InvalidArgument(format!("the coefficient {coefficient} is not below p = {p}"))),
        None => Ok(()),
    }
}

fn load(field: &Field, coefficients: &[u64]) -> Result<Element> {
    check_residues(coefficients, field.characteristic())?;
    let (count, degree) = (coefficients.len(), field.degree());
    if count > degree {
        return Err(Error::InvalidArgument(format!("{count} coefficients are too many for the degree {degree}")));
    }
    if field.is_primitive() { Ok(field.element(coefficients)) } else { field.from_multivariate(coefficients) }
}

impl StoredField {
    fn new(field: &Field) -> Self {
        let mut level = field.clone();
        let mut generators = Vec::new();
        while let Some(alpha) = (!level.is_primitive()).then(|| level.alpha()).flatten() {
            generators.push(store(&alpha));
            level = alpha.field().clone();
        }
        generators.reverse();
        let (p, base_modulus) = (field.characteristic(), field.base_field().modulus());
        Self { version: VERSION, p, kernel: field.kernel(), base_modulus, primitive_height: level.height(), generators }
    }

    fn load(self) -> Result<Field> {
        if self.version != VERSION {
            let message = format!("the format has version {}, and this release reads {VERSION}", self.version);
            return Err(Error::InvalidArgument(message));
        }
        check_residues(&self.base_modulus, self.p)?;
        // The limits see the whole height before any work.
        let height = self.primitive_height.saturating_add(self.generators.len());
        let stem = Field::builder(self.p).kernel(self.kernel).modulus(&self.base_modulus).height(height).build()?;
        let primitive = stem.at_height(self.primitive_height)?;
        self.generators.iter().try_fold(primitive, |level, alpha| level.extend_by(&load(&level, alpha)?))
    }
}

impl StoredElements {
    fn new(field: &Field, elements: &[Element]) -> Self {
        Self { field: field.clone(), coefficients: elements.iter().map(store).collect() }
    }

    fn elements(&self) -> Result<Vec<Element>> {
        self.field.limits().check_polynomial(self.coefficients.len() as u128, self.field.words())?;
        self.coefficients.iter().map(|coefficients| load(&self.field, coefficients)).collect()
    }

    fn curve(&self) -> Result<Curve> {
        let five = self.elements()?.try_into();
        Curve::new(&self.field, &five.map_err(|_| Error::InvalidArgument("a curve has five coefficients".into()))?)
    }
}

/// Serialises `$type` as `$stored`, and validates on the way back, under the default limits.
macro_rules! stored_as {
    ($type:ty, $stored:ty, $store:expr, $load:expr) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let store: fn(&$type) -> $stored = $store;
                store(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let load: fn($stored) -> Result<$type> = $load;
                load(<$stored>::deserialize(deserializer)?).map_err(de::Error::custom)
            }
        }
    };
}

stored_as!(Field, StoredField, StoredField::new, StoredField::load);
stored_as!(
    Element,
    StoredElement,
    |element| StoredElement { field: element.field().clone(), coefficients: store(element) },
    |stored| load(&stored.field, &stored.coefficients)
);
stored_as!(
    Polynomial,
    StoredElements,
    |polynomial| StoredElements::new(polynomial.field(), &polynomial.coefficients()),
    |stored| Polynomial::new(&stored.field, &stored.elements()?)
);
stored_as!(Curve, StoredElements, |curve| StoredElements::new(curve.field(), curve.coefficients()), |stored| stored
    .curve());
