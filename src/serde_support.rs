//! The `serde` feature. These forms are stored for good: `docs/formats.md` describes them, and a change needs a new
//! version, with the old ones still read. A value is written in the first version that can express it.
//!
//! A field is its definition, and an element is on the basis that `Display` uses, so that nothing stored depends on
//! the default modulus or on the isomorphism chosen for an arbitrary tower. An embedding is the
//! exception: it holds the image of the source's x_k.

use crate::field::Equation;
use crate::isogeny::{Curve, Isogeny};
use crate::{Element, Embedding, Error, Field, Kernel, Polynomial, Result, RootChoice};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;

const LATEST_VERSION: u32 = 3;

/// The primitive tower of height `primitive_height` over F_p[X]/`base_modulus`, extended by each of `generators`
/// and then, from version 2, by each of `extensions`. Version 3 is for the kernel `flint-only`.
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
    #[serde(default, skip_serializing_if = "StoredExtensions::are_left_out")]
    extensions: StoredExtensions,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
struct StoredExtensions {
    list: Vec<StoredExtension>,
    /// Version 1 has no such list.
    #[serde(skip)]
    left_out: bool,
}

impl StoredExtensions {
    fn are_left_out(&self) -> bool {
        self.left_out
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Extension", rename_all = "snake_case")]
enum StoredExtension {
    /// The α of `extend_by`.
    Generator(Vec<u64>),
    /// The same, with `RootChoice::Multivariate`.
    MultivariateRoot(Vec<u64>),
    /// The coefficients for `extend_by_polynomial`.
    Polynomial(Vec<Vec<u64>>),
}

/// Reads a [`StoredField`]. In a format without names, only the version tells whether `extensions` follows.
struct FieldVisitor;

impl<'de> de::Visitor<'de> for FieldVisitor {
    type Value = StoredField;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field")
    }

    fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<StoredField, A::Error> {
        StoredField::deserialize(de::value::MapAccessDeserializer::new(map))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut seq: A) -> Result<StoredField, A::Error> {
        fn next<'de, T: Deserialize<'de>, A: de::SeqAccess<'de>>(seq: &mut A) -> Result<T, A::Error> {
            seq.next_element()?.ok_or_else(|| de::Error::custom("the field is cut short"))
        }
        #[derive(Deserialize)]
        #[serde(transparent)]
        struct Named(#[serde(with = "StoredKernel")] Kernel);

        let seq = &mut seq;
        let (version, p, Named(kernel)) = (next(seq)?, next(seq)?, next(seq)?);
        let (base_modulus, primitive_height, generators) = (next(seq)?, next(seq)?, next(seq)?);
        let extensions = if matches!(version, 2 | 3) { next(seq)? } else { StoredExtensions::default() };
        Ok(StoredField { version, p, kernel, base_modulus, primitive_height, generators, extensions })
    }
}

struct AnyVersion(StoredField);

impl<'de> Deserialize<'de> for AnyVersion {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const NAMES: &[&str] =
            &["version", "p", "kernel", "base_modulus", "primitive_height", "generators", "extensions"];
        deserializer.deserialize_struct("Field", NAMES, FieldVisitor).map(Self)
    }
}

impl Serialize for AnyVersion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Kernel", rename = "Kernel", rename_all = "kebab-case")]
enum StoredKernel {
    Packed,
    Flint,
    FlintOnly,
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

/// `image` is that of the source's x_k, in the target.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Embedding", deny_unknown_fields)]
struct StoredEmbedding {
    version: u32,
    source: Field,
    image: Element,
}

/// The denominators follow from the kernel polynomial.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Isogeny", deny_unknown_fields)]
struct StoredIsogeny {
    version: u32,
    field: Field,
    domain: Vec<Vec<u64>>,
    codomain: Vec<Vec<u64>>,
    kernel_polynomial: Vec<Vec<u64>>,
    x_numerator: Vec<Vec<u64>>,
    y_factor: Vec<Vec<u64>>,
    y_offset: Vec<Vec<u64>>,
}

fn store(element: &Element) -> Vec<u64> {
    if element.field().is_primitive() { element.coefficients() } else { element.to_multivariate() }
}

fn store_all(elements: &[Element]) -> Vec<Vec<u64>> {
    elements.iter().map(store).collect()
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

fn load_all(field: &Field, lists: &[Vec<u64>]) -> Result<Vec<Element>> {
    field.limits().check_polynomial(lists.len() as u128, field.words())?;
    lists.iter().map(|coefficients| load(field, coefficients)).collect()
}

fn load_polynomial(field: &Field, lists: &[Vec<u64>]) -> Result<Polynomial> {
    Polynomial::new(field, &load_all(field, lists)?)
}

fn load_curve(field: &Field, lists: &[Vec<u64>]) -> Result<Curve> {
    Curve::new(field, &load_all(field, lists)?.try_into().map_err(|_| Error::invalid("a curve has five coefficients"))?)
}

fn check_version(version: u32, expected: u32) -> Result<()> {
    if !(1..=LATEST_VERSION).contains(&version) {
        Err(Error::invalid(format!("the format has version {version}, and this release reads 1 to {LATEST_VERSION}")))
    } else if version != expected {
        Err(Error::invalid(format!("the format has version {version}, but the contents of version {expected}")))
    } else {
        Ok(())
    }
}

impl StoredExtension {
    fn new(field: &Field) -> Self {
        match field.equation() {
            Some(Equation::ArtinSchreier(alpha, RootChoice::Multivariate)) => Self::MultivariateRoot(store(&alpha)),
            Some(Equation::ArtinSchreier(alpha, _)) if !alpha.field().continues_primitive_tower(&alpha) => {
                Self::Generator(store(&alpha))
            }
            _ => Self::Polynomial(store_all(&field.defining_polynomial().coefficients())),
        }
    }

    fn load(&self, ground: &Field) -> Result<Field> {
        match self {
            Self::Generator(alpha) => ground.extend_by(&load(ground, alpha)?),
            Self::MultivariateRoot(alpha) => ground.extend_by_with(&load(ground, alpha)?, RootChoice::Multivariate),
            Self::Polynomial(lists) => ground.extend_by_polynomial(&load_polynomial(ground, lists)?),
        }
    }
}

impl StoredField {
    fn new(field: &Field) -> Self {
        let branches =
            std::iter::successors(Some(field.clone()), Field::ground_field).take_while(|f| !f.is_primitive());
        let mut extensions: Vec<StoredExtension> = branches.map(|level| StoredExtension::new(&level)).collect();
        extensions.reverse();
        let primitive_height = field.height() - extensions.len();
        let generator = |extension: &StoredExtension| match extension {
            StoredExtension::Generator(alpha) => Some(alpha.clone()),
            _ => None,
        };
        let generators: Vec<Vec<u64>> = extensions.iter().map_while(generator).collect();
        extensions.drain(..generators.len());
        let (p, base_modulus) = (field.characteristic(), field.base_field().modulus());
        let version = Self::version(field.kernel(), &extensions);
        let extensions = StoredExtensions { list: extensions, left_out: version == 1 };
        Self { version, p, kernel: field.kernel(), base_modulus, primitive_height, generators, extensions }
    }

    fn version(kernel: Kernel, extensions: &[StoredExtension]) -> u32 {
        match (kernel, extensions) {
            (Kernel::FlintOnly, _) => 3,
            (_, []) => 1,
            _ => 2,
        }
    }

    fn load(self) -> Result<Field> {
        check_version(self.version, Self::version(self.kernel, &self.extensions.list))?;
        check_residues(&self.base_modulus, self.p)?;
        // The limits see the whole height before any work.
        let height = self.primitive_height.saturating_add(self.generators.len() + self.extensions.list.len());
        let stem = Field::builder(self.p).kernel(self.kernel).modulus(&self.base_modulus).height(height).build()?;
        let mut extensions = self.generators.into_iter().map(StoredExtension::Generator).chain(self.extensions.list);
        extensions.try_fold(stem.at_height(self.primitive_height)?, |ground, extension| extension.load(&ground))
    }
}

impl StoredElements {
    fn new(field: &Field, elements: &[Element]) -> Self {
        Self { field: field.clone(), coefficients: store_all(elements) }
    }
}

impl StoredIsogeny {
    fn new(isogeny: &Isogeny) -> Self {
        let (maps, field) = (isogeny.maps(), isogeny.domain().field().clone());
        let [domain, codomain] = [isogeny.domain(), isogeny.codomain()].map(|curve| store_all(curve.coefficients()));
        let [kernel_polynomial, x_numerator, y_factor, y_offset] =
            [isogeny.kernel_polynomial(), &maps.x_numerator, &maps.y_factor, &maps.y_offset]
                .map(|f| store_all(&f.coefficients()));
        Self { version: 2, field, domain, codomain, kernel_polynomial, x_numerator, y_factor, y_offset }
    }

    fn load(self) -> Result<Isogeny> {
        check_version(self.version, 2)?;
        let (curve, polynomial) = (|lists| load_curve(&self.field, lists), |lists| load_polynomial(&self.field, lists));
        let [kernel, x_numerator, y_factor, y_offset] =
            [&self.kernel_polynomial[..], &self.x_numerator, &self.y_factor, &self.y_offset].map(polynomial);
        Isogeny::from_parts(
            &curve(&self.domain)?,
            &curve(&self.codomain)?,
            [kernel?, x_numerator?, y_factor?, y_offset?],
        )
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

stored_as!(Field, AnyVersion, |field| AnyVersion(StoredField::new(field)), |stored| stored.0.load());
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
    |stored| load_polynomial(&stored.field, &stored.coefficients)
);
stored_as!(Curve, StoredElements, |curve| StoredElements::new(curve.field(), curve.coefficients()), |stored| {
    load_curve(&stored.field, &stored.coefficients)
});
stored_as!(Isogeny, StoredIsogeny, StoredIsogeny::new, StoredIsogeny::load);
stored_as!(
    Embedding,
    StoredEmbedding,
    |embedding| StoredEmbedding { version: 2, source: embedding.source().clone(), image: embedding.root().clone() },
    |stored| check_version(stored.version, 2).and_then(|()| Embedding::with_image(&stored.source, &stored.image))
);
