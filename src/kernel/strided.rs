//! Rearrangements of coefficients that each have an address: bytes or words.

/// [`PolyKernel::reversed`](super::PolyKernel::reversed), into zeros.
pub(super) fn reverse<T: Copy>(out: &mut [T], a: &[T]) {
    out.iter_mut().rev().zip(a).for_each(|(out, &c)| *out = c);
}

/// [`PolyKernel::split`](super::PolyKernel::split).
pub(super) fn split<T: Copy + Default>(parts: &mut [T], a: &[T], stride: usize, part_len: usize) {
    for (residue, part) in parts.chunks_mut(part_len).enumerate() {
        let class = a.get(residue..).unwrap_or_default();
        let (filled, rest) = part.split_at_mut(part.len().min(class.len().div_ceil(stride)));
        filled.iter_mut().zip(class.chunks(stride)).for_each(|(out, row)| *out = row[0]);
        rest.fill(T::default());
    }
}

/// [`PolyKernel::merge`](super::PolyKernel::merge).
pub(super) fn merge<'a, T: Copy + Default + 'a>(out: &mut [T], parts: impl Iterator<Item = &'a [T]>, stride: usize) {
    out.fill(T::default());
    for (residue, part) in parts.enumerate().take(out.len()) {
        out[residue..].chunks_mut(stride).zip(part).for_each(|(row, &c)| row[0] = c);
    }
}
