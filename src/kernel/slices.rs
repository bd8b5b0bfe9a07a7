//! Slices of words, whatever they hold.

use bytemuck::{Pod, cast, cast_slice, cast_slice_mut};

/// The slice without its leading zero words.
#[inline]
pub(crate) fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

/// `len` zeros. A few are copied, since glibc's `calloc` passes by its cache of small blocks.
#[inline]
pub(crate) fn zero_words(len: usize) -> Vec<u64> {
    static ZEROS: [u64; 128] = [0; 128];
    std::hint::black_box(&ZEROS).get(..len).map_or_else(|| vec![0; len], <[u64]>::to_vec)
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

/// Vector i of a, of four or eight words, zero beyond its end.
#[inline(always)]
pub(super) fn load_padded<V: Pod>(a: &[u64], i: usize) -> V {
    if size_of::<V>() == 32 {
        load_quad(a, i)
    } else {
        cast::<[[u64; 4]; 2], V>([load_quad(a, 2 * i), load_quad(a, 2 * i + 1)])
    }
}

#[inline(always)]
fn load_quad<V: Pod>(a: &[u64], i: usize) -> V {
    match *tail(a, 4 * i) {
        [] => V::zeroed(),
        [a] => cast([a, 0, 0, 0]),
        [a, b] => cast([a, b, 0, 0]),
        [a, b, c] => cast([a, b, c, 0]),
        [a, b, c, d, ..] => cast([a, b, c, d]),
    }
}

/// Writes vector i of `out`, of four or eight words, as far as it goes.
#[inline(always)]
pub(super) fn store_clipped<V: Pod>(out: &mut [u64], i: usize, vector: V) {
    if size_of::<V>() == 32 {
        return store_quad(out, i, cast(vector));
    }
    let [low, high]: [[u64; 4]; 2] = cast(vector);
    store_quad(out, 2 * i, low);
    store_quad(out, 2 * i + 1, high);
}

#[inline(always)]
fn store_quad(out: &mut [u64], i: usize, words: [u64; 4]) {
    match out.get_mut(4 * i..).unwrap_or_default() {
        [] => {}
        [a] => *a = words[0],
        [a, b] => [*a, *b] = [words[0], words[1]],
        [a, b, c] => [*a, *b, *c] = [words[0], words[1], words[2]],
        rest => rest[..4].copy_from_slice(&words),
    }
}

/// The whole groups, such as vectors in memory, that a slice begins with, and the rest.
#[inline(always)]
pub(super) fn groups<G: Pod, T: Pod>(a: &[T]) -> (&[G], &[T]) {
    let (whole, rest) = a.split_at(a.len() - a.len() % (size_of::<G>() / size_of::<T>()));
    (cast_slice(whole), rest)
}

#[inline(always)]
pub(super) fn groups_mut<G: Pod, T: Pod>(a: &mut [T]) -> (&mut [G], &mut [T]) {
    let (whole, rest) = a.split_at_mut(a.len() - a.len() % (size_of::<G>() / size_of::<T>()));
    (cast_slice_mut(whole), rest)
}

/// The words of two factors that reach the `len` words of their product from `start` up, the longer first, and where
/// those start in the product of these. `None` if there are none.
#[inline(always)]
pub(super) fn reaching<'a>(a: &'a [u64], b: &'a [u64], start: usize, len: usize) -> Option<([&'a [u64]; 2], usize)> {
    let (a, b) = (trimmed(&a[..a.len().min(start + len)]), trimmed(&b[..b.len().min(start + len)]));
    // Word i of a reaches no further than word i + len(b) of the product.
    let (a_skip, b_skip) = (start.saturating_sub(b.len()), start.saturating_sub(a.len()));
    let (a, b) = (tail(a, a_skip), tail(b, b_skip));
    (!a.is_empty() && !b.is_empty())
        .then(|| (if a.len() >= b.len() { [a, b] } else { [b, a] }, start - a_skip - b_skip))
}
