//! Residues and integers in doubles, in loops that the compiler vectorises.

pub(super) const TWO_TO_52: f64 = (1_u64 << 52) as f64;
/// Adding this to a double below 2^51 in absolute value rounds it to an integer.
pub(super) const ROUNDER: f64 = 1.5 * TWO_TO_52;

/// The integer nearest to x·factor, which is below 2^51 in absolute value.
#[inline(always)]
pub(super) fn nearest(x: f64, factor: f64) -> f64 {
    x.mul_add(factor, ROUNDER) - ROUNDER
}

/// The integer from -p/2 to p/2 for a residue. Ints fill a vector twice as well as words.
#[inline(always)]
pub(super) fn centred(residue: i32, p: i32) -> i32 {
    if residue > p >> 1 { residue - p } else { residue }
}

/// A divisor with its reciprocal.
#[derive(Clone, Copy)]
pub(super) struct FloatModulus(pub f64, pub f64);

impl FloatModulus {
    pub const fn new(value: f64) -> Self {
        Self(value, 1.0 / value)
    }

    /// The nearest quotient and the centred remainder.
    #[inline(always)]
    pub fn divide(self, x: f64) -> (f64, f64) {
        let quotient = nearest(x, self.1);
        (quotient, quotient.mul_add(-self.0, x))
    }

    #[inline(always)]
    pub fn centre(self, x: f64) -> f64 {
        self.divide(x).1
    }

    /// a·b, below 0.6 of the modulus in absolute value for centred factors; the FMA recovers the low half.
    #[inline(always)]
    pub fn mul(self, a: f64, b: f64) -> f64 {
        let high = a * b;
        self.centre(high) + a.mul_add(b, -high)
    }

    /// The centred double of a residue.
    #[inline(always)]
    pub fn lift(self, residue: u64) -> f64 {
        let x = f64::from_bits(residue | TWO_TO_52.to_bits()) - TWO_TO_52;
        if x > 0.5 * self.0 { x - self.0 } else { x }
    }

    /// The residue of an integer.
    #[inline(always)]
    pub fn residue(self, x: f64) -> u64 {
        let x = self.centre(x);
        (if x < 0.0 { x + self.0 } else { x } + TWO_TO_52).to_bits() ^ TWO_TO_52.to_bits()
    }
}

/// A byte or a word that holds a residue.
pub(super) trait Coefficient: bytemuck::Pod + Into<u64> + Send + Sync {
    fn narrow(residue: u64) -> Self;
}

impl Coefficient for u8 {
    #[inline(always)]
    fn narrow(residue: u64) -> Self {
        residue as Self
    }
}

impl Coefficient for u64 {
    #[inline(always)]
    fn narrow(residue: u64) -> Self {
        residue
    }
}
