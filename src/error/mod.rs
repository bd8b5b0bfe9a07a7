//! What can go wrong.

mod input;
mod parse;
mod remedy;

pub use input::Input;
pub use parse::ParseError;
pub use remedy::Remedy;

/// The result of an operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The characteristic is not prime.
    #[error("the characteristic {0} is not prime")]
    NotPrime(u64),
    /// The modulus of a base field is not irreducible.
    #[error("the modulus is not irreducible")]
    NotIrreducible,
    /// An argument is outside the domain of the operation.
    #[error("{0}")]
    InvalidArgument(String),
    /// The divisor is zero, or has no inverse modulo the given polynomial.
    #[error("division by zero")]
    DivisionByZero,
    /// The operands belong to fields that cannot be combined.
    #[error("the operands belong to different fields")]
    FieldMismatch,
    /// Two vectors have different lengths.
    #[error("the vectors have different lengths, {left} and {right}")]
    LengthMismatch {
        /// The length of the first.
        left: usize,
        /// The length of the second.
        right: usize,
    },
    /// An entry of a vector that is to be inverted is zero.
    #[error("division by zero, at index {index}")]
    ZeroEntry {
        /// The index of the first zero.
        index: usize,
    },
    /// The field is not a subfield of the element's.
    #[error("the field is not a subfield of the element's field")]
    NotASubfield,
    /// The value does not lie in the subfield that it was coerced to.
    #[error("the value does not lie in that subfield")]
    NotInSubfield,
    /// A prime field has no level below it.
    #[error("a prime field has no subfield")]
    NoSubfield,
    /// X^p - X - α has no root, since the trace of α is not zero.
    #[error("X^p - X - a has no root in this field: the trace of a is not zero")]
    NoRoot,
    /// X^p - X - α defines no extension, since the trace of α is zero.
    #[error("X^p - X - a splits and defines no extension: the trace of a is zero")]
    SplitPolynomial,
    /// No polynomial has the property that was asked for.
    #[error("no polynomial has the required property")]
    NoSuchPolynomial,
    /// The element has no square root in its field.
    #[error("the element is not a square in this field")]
    NotASquare,
    /// Zero lies outside the multiplicative group.
    #[error("zero has no multiplicative order and no logarithm, and is the base of none")]
    NotAUnit,
    /// The element lies outside the subgroup that the base generates.
    #[error("there is no logarithm: the element is not a power of the base")]
    NoLogarithm,
    /// The element is not an n-th power in its field.
    #[error("there is no such root: the element is not an n-th power in this field")]
    NoNthRoot,
    /// Two points of an interpolation are equal.
    #[error("a point is repeated, at the indices {first} and {second}")]
    RepeatedPoint {
        /// The index of the first point that comes again.
        first: usize,
        /// The index where it does.
        second: usize,
    },
    /// The field has no Cantor basis that long.
    #[error(
        "a field of degree {degree} has no Cantor basis of {m} elements; its extension of degree {needed} over F_p has one"
    )]
    NoCantorBasis {
        /// The elements that are needed.
        m: usize,
        /// The degree of the field.
        degree: usize,
        /// The least multiple of that degree that would do.
        needed: u128,
    },
    /// The zero polynomial has every root, and no factorisation.
    #[error("the polynomial is zero")]
    ZeroPolynomial,
    /// A reducible polynomial defines no extension.
    #[error("the polynomial is reducible over the field, so it defines no extension")]
    ReduciblePolynomial,
    /// A level of a tower has degree p over the one below.
    #[error(
        "an extension in a tower has degree p = {p}, not {degree}; for another degree, build the larger field \
         over GF({p}) and embed this one in it"
    )]
    ExtensionDegree {
        /// The characteristic.
        p: u64,
        /// The degree of the polynomial.
        degree: usize,
    },
    /// A field embeds only in one of the same characteristic.
    #[error("a field of characteristic {from} does not embed in one of characteristic {into}")]
    CharacteristicMismatch {
        /// The characteristic of the field to embed.
        from: u64,
        /// That of the other field.
        into: u64,
    },
    /// A field embeds only in one whose degree is a multiple of its own.
    #[error("a field of degree {from} does not embed in one of degree {into}: {from} does not divide {into}")]
    DegreeDoesNotDivide {
        /// The degree of the field to embed.
        from: usize,
        /// That of the other field.
        into: usize,
    },
    /// The image given for an embedding is no root of the modulus.
    #[error("the image is not a root of the modulus of the field to embed")]
    NotARoot,
    /// FLINT's table has no such Conway polynomial.
    #[error("no Conway polynomial of degree {degree} for p = {p} is on record")]
    NoConwayPolynomial {
        /// The characteristic.
        p: u64,
        /// The degree.
        degree: usize,
    },
    /// One of the [`Limits`](crate::Limits) would be passed.
    #[error("{what} would be {}{needed}, above the limit of {limit}", if *needed == u128::MAX { "over " } else { "" })]
    LimitExceeded {
        /// The quantity that is limited.
        what: &'static str,
        /// What the request needs, or `u128::MAX` if that is more.
        needed: u128,
        /// The limit in force.
        limit: u128,
    },
    /// The discriminant of the curve is zero.
    #[error("the curve is singular")]
    SingularCurve,
    /// Couveignes' algorithm needs ordinary curves.
    #[error("the curve is supersingular")]
    SupersingularCurve,
    /// Couveignes' algorithm needs a degree prime to p.
    #[error("the characteristic divides the degree of the isogeny")]
    DegreeDivisibleByCharacteristic,
    /// The roots of the polynomial are not the abscissae of a subgroup.
    #[error("the polynomial is not the kernel polynomial of a subgroup of the curve")]
    NotAKernel,
    /// The point does not satisfy the equation of the curve.
    #[error("the point is not on the curve")]
    NotOnCurve,
    /// Text is malformed or ambiguous.
    #[error(transparent)]
    Parse(ParseError),
    /// The progress callback asked to stop.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self::InvalidArgument(cause.into())
    }
}
