//! Slices of words, whatever they hold.

/// The slice without its leading zero words.
#[inline]
pub(crate) fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

/// Copies as much of `a` as fits, and clears the rest of `out`.
#[inline]
pub(crate) fn copy_padded(out: &mut [u64], a: &[u64]) {
    let len = out.len().min(a.len());
    out[..len].copy_from_slice(&a[..len]);
    if len < out.len() {
        out[len..].fill(0);
    }
}

/// The words of `a` from `start` up, if any.
#[inline]
pub(crate) fn tail(a: &[u64], start: usize) -> &[u64] {
    a.get(start..).unwrap_or(&[])
}
