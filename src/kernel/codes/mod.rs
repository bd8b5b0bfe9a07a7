//! Rings so small that several residues share a word, each as its *code*: its value at X = p.

mod logarithms;
mod prime;
mod tables;

use super::{Backend, Scratch};

/// Arithmetic entry by entry, on two slices of as many codes.
pub(crate) trait Codes: Send + Sync {
    /// The bytes of a code: 1, 2 or 4.
    fn bytes(&self) -> usize;
    /// xs_i += ys_i.
    fn add(&self, xs: &mut [u64], ys: &[u64]);
    /// xs_i -= ys_i.
    fn sub(&self, xs: &mut [u64], ys: &[u64]);
    /// xs_i *= ys_i.
    fn mul(&self, xs: &mut [u64], ys: &[u64]);
    /// out_i += c·xs_i, or without those out_i *= c, for a code c.
    fn scale(&self, out: &mut [u64], xs: Option<&[u64]>, c: u32);
    /// Raises each entry to a power other than 0, which is negative only if no entry is zero. Returns false if that is
    /// left undone.
    fn pow(&self, _xs: &mut [u64], _exponent: i64) -> bool {
        false
    }
}

/// The codes of F_p for p below 2^31, and of any other ring of at most 2^16 residues.
pub(super) fn for_any_layout(kernel: Backend, modulus: &[u64], degree: usize) -> Option<Box<dyn Codes>> {
    let count = kernel.p().checked_pow(degree.try_into().ok()?)?;
    match count {
        _ if degree == 1 => prime::codes(count),
        ..=256 => Some(Box::new(tables::Tables::new(kernel, modulus, degree)?)),
        257..=65536 => Some(Box::new(logarithms::Logarithms::new(kernel, modulus, degree))),
        _ => None,
    }
}

/// The code of what `write` leaves in the words of a residue.
fn code_of(kernel: Backend, degree: usize, write: impl FnOnce(&mut [u64])) -> usize {
    Scratch::with(kernel.words(degree), |residue| {
        write(residue);
        kernel.value(residue, degree) as usize
    })
}

/// xs_i becomes `operation(xs_i, ys_i)`.
#[inline(always)]
pub(super) fn update<C: bytemuck::Pod>(xs: &mut [u64], ys: &[u64], operation: impl Fn(C, C) -> C) {
    bytemuck::cast_slice_mut(xs).iter_mut().zip(bytemuck::cast_slice(ys)).for_each(|(x, &y)| *x = operation(*x, y));
}

/// [`Codes::scale`], from the product by the constant and the sum.
#[inline(always)]
pub(super) fn scale<C: bytemuck::Pod>(
    out: &mut [u64],
    xs: Option<&[u64]>,
    times: impl Fn(C) -> C,
    plus: impl Fn(C, C) -> C,
) {
    match xs {
        Some(xs) => update(out, xs, |sum, x| plus(sum, times(x))),
        None => bytemuck::cast_slice_mut(out).iter_mut().for_each(|x| *x = times(*x)),
    }
}
