//! The FFT over R = F_p\[Y\]/(Y^r + 1), where a root of unity is a rotation.
//!
//! An element of R takes `width` lines, a power of two. A node holds a polynomial in Z modulo
//! Z^m - Y^(2s), and leaves it modulo Z^(m/2) - Y^s and Z^(m/2) + Y^s. `FORWARD` false undoes each
//! function, but for a factor 2 in each layer.

use super::lanes::{Lanes, with_lanes};
use super::{Bytes, lines_mut};
use crate::kernel::simd::{LINE, Line, Simd, Vectors};
use crate::kernel::{Scratch, fork};

/// Nodes of up to this many lines stay in the first-level cache, and are taken layer by layer.
const CACHED_LINES: usize = 512;

const SIGNS: [Line; 2] = [[1; LINE], [255; LINE]];
const INDICES: [[u8; 16]; 2] = [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]; 2];

/// out = Y^shift·element, for a shift below r.
#[inline(always)]
fn rotate<S: Simd>(lanes: Lanes<S>, out: &mut [Line], element: &[Line], shift: usize) {
    let (simd, width, bytes) = (lanes.simd, out.len(), shift % LINE);
    let element = &element[..width];
    let first = 2 * width - shift / LINE;
    macro_rules! line {
        ($i:expr) => {{
            let sign = lanes.load(&SIGNS[usize::from($i & width != 0)]);
            lanes.raise(simd.sign_bytes(lanes.load(&element[$i & (width - 1)]), sign))
        }};
    }
    if bytes == 0 {
        for (i, out) in out.iter_mut().enumerate() {
            *out = lanes.line(line!(first + i));
        }
        return;
    }
    let upper = simd.sub_bytes(bytemuck::cast(INDICES), lanes.splat_pair([bytes as u8 % 16; 2]));
    let lower = simd.add_bytes(upper, lanes.splat_pair([128; 2]));
    macro_rules! funnel {
        ($previous:ident, $middle:ident, $current:ident => $low:ident, $high:ident) => {{
            let mut $previous = line!(first - 1);
            for (i, out) in out.iter_mut().enumerate() {
                let $current = line!(first + i);
                let $middle = simd.middle($previous, $current);
                *out = lanes.line(simd.or(simd.shuffle($low, lower), simd.shuffle($high, upper)));
                $previous = $current;
            }
        }};
    }
    if bytes < 16 {
        funnel!(previous, middle, current => middle, current)
    } else {
        funnel!(previous, middle, current => previous, middle)
    }
}

/// One of the [`butterflies`] for a shift of whole groups of G lines, in place along the cycles of
/// the rotation. Group i of a meets group i - shift of b, with the sign changed if that wraps around.
#[inline(always)]
fn butterfly_by_groups<S: Simd, const FORWARD: bool, const G: usize>(
    lanes: Lanes<S>,
    low: &mut [Line],
    high: &mut [Line],
    lines: usize,
) {
    let (low, high, shift) = (low.as_chunks_mut::<G>().0, high.as_chunks_mut::<G>().0, lines / G);
    let (mask, bits) = (low.len() - 1, shift.trailing_zeros());
    for mut i in 0..1_usize << bits {
        let mut carried = [lanes.zero(); G];
        for (b, line) in carried.iter_mut().zip(&high[i.wrapping_sub(shift) & mask]) {
            *b = lanes.load(line);
        }
        for _ in 0..low.len() >> bits {
            let (low, high) = (&mut low[i & mask], &mut high[i & mask]);
            macro_rules! group {
                ($sum:ident, $difference:ident) => {
                    for (k, b) in carried.iter_mut().enumerate() {
                        if FORWARD {
                            let (a, next) = (lanes.load(&low[k]), lanes.load(&high[k]));
                            ($sum[k], $difference[k]) = (lanes.line(lanes.add(a, *b)), lanes.line(lanes.sub(a, *b)));
                            *b = next;
                        } else {
                            let (u, v) = (lanes.load(&$sum[k]), lanes.load(&$difference[k]));
                            (low[k], high[k]) = (lanes.line(lanes.add(u, v)), lanes.line(*b));
                            *b = lanes.sub(u, v);
                        }
                    }
                };
            }
            if i < shift {
                group!(high, low)
            } else {
                group!(low, high)
            }
            i = if FORWARD { i + shift } else { i.wrapping_sub(shift) } & mask;
        }
        if !FORWARD {
            for (line, &b) in high[i].iter_mut().zip(&carried) {
                *line = lanes.line(b);
            }
        }
    }
}

/// (a, b) becomes (a + Y^s·b, a - Y^s·b), for elements as wide as `spare`.
#[inline(always)]
fn butterflies<S: Simd, const FORWARD: bool>(
    lanes: Lanes<S>,
    low: &mut [Line],
    high: &mut [Line],
    s: usize,
    spare: &mut [Line],
) {
    let width = spare.len();
    for first in (0..low.len() >> width.ilog2()).map(|i| i * width) {
        let (low, high) = (&mut low[first..][..width], &mut high[first..][..width]);
        if width > 4 && s.is_multiple_of(LINE) {
            match s / LINE {
                lines if lines.is_multiple_of(4) => butterfly_by_groups::<S, FORWARD, 4>(lanes, low, high, lines),
                lines if lines.is_multiple_of(2) => butterfly_by_groups::<S, FORWARD, 2>(lanes, low, high, lines),
                lines => butterfly_by_groups::<S, FORWARD, 1>(lanes, low, high, lines),
            }
            continue;
        }
        if FORWARD {
            rotate(lanes, spare, high, s);
        }
        for i in 0..width {
            let (a, b) = (lanes.load(&low[i]), lanes.load(if FORWARD { &spare[i] } else { &high[i] }));
            low[i] = lanes.line(lanes.add(a, b));
            if FORWARD {
                high[i] = lanes.line(lanes.sub(a, b));
            } else {
                spare[i] = lanes.line(lanes.sub(b, a));
            }
        }
        if !FORWARD {
            rotate(lanes, high, spare, width * LINE - s);
        }
    }
}

/// s for a node, numbered from 1 at the root Z^K + 1, with the children of i at 2i and 2i + 1.
#[inline(always)]
fn twiddle(node: usize, width: usize) -> usize {
    ((node.reverse_bits() >> node.leading_zeros()) * width * LINE) >> (node.ilog2() + 1)
}

/// Runs `$body` with `$spare` bound to one element, whose width is a constant if it is small.
macro_rules! with_spare {
    ($kernel:expr, $width:expr, $lanes:ident, $spare:ident => $body:expr) => {
        with_spare!(@[1 2 4 8] $kernel, $width, $lanes, $spare => $body)
    };
    (@[$($small:literal)*] $kernel:expr, $width:expr, $lanes:ident, $spare:ident => $body:expr) => {
        match $width {
            $($small => with_lanes!($kernel, $lanes => {
                let $spare = &mut [[0; LINE]; $small];
                $body
            }),)*
            width => with_lanes!($kernel, $lanes => {
                let mut storage = Scratch::dirty(4 * width);
                let $spare = lines_mut(&mut storage);
                $body
            }),
        }
    };
}

/// All layers of a node, depth first.
fn descend<const FORWARD: bool>(kernel: &Bytes, data: &mut [Line], width: usize, node: usize) {
    if data.len() <= CACHED_LINES.max(width) {
        let layers = (data.len() / width).ilog2();
        return with_spare!(kernel, width, lanes, spare => {
            for layer in 0..layers {
                let depth = if FORWARD { layer } else { layers - 1 - layer };
                let len = data.len() >> depth;
                for i in 0..1 << depth {
                    let (low, high) = data[i * len..][..len].split_at_mut(len / 2);
                    butterflies::<_, FORWARD>(lanes, low, high, twiddle((node << depth) + i, spare.len()), spare);
                }
            }
        });
    }
    let (low, high) = data.split_at_mut(data.len() / 2);
    let layer = |low: &mut [Line], high: &mut [Line]| {
        let count = low.len() / width;
        fork::spread((low, high), count, &|_, (low, high)| {
            with_spare!(kernel, width, lanes, spare => butterflies::<_, FORWARD>(lanes, low, high, twiddle(node, width), spare));
        });
    };
    if FORWARD {
        layer(low, high);
    }
    children::<FORWARD>(kernel, low, high, width, node);
    if !FORWARD {
        layer(low, high);
    }
}

fn children<const FORWARD: bool>(kernel: &Bytes, low: &mut [Line], high: &mut [Line], width: usize, node: usize) {
    fork::join(
        size_of_val(low),
        || descend::<FORWARD>(kernel, low, width, 2 * node),
        || descend::<FORWARD>(kernel, high, width, 2 * node + 1),
    );
}

/// Cuts a polynomial modulo X^N + 1 into K blocks of half an element, with Y = X and Z = X^(r/2),
/// and evaluates it at the roots of Z^K + 1.
pub(super) fn evaluate(kernel: &Bytes, values: &mut [Line], polynomial: &[Line], width: usize) {
    let (low, high) = values.split_at_mut(polynomial.len());
    let (a, b) = polynomial.split_at(polynomial.len() / 2);
    // In the first layer s = r/2, which sets ±b in the empty half beside a.
    fork::spread(((&mut *low, &mut *high), (a, b)), a.len() / width, &|_, ((low, high), (a, b))| {
        with_lanes!(kernel, lanes => {
            if width == 1 {
                for (i, (a, b)) in a.iter().zip(b).enumerate() {
                    for (side, b) in [(&mut *low, *b), (&mut *high, lanes.line(lanes.neg(lanes.load(b))))] {
                        let [first, second] = halves(lanes, a, &b);
                        (side[2 * i], side[2 * i + 1]) = (lanes.line(first), lanes.line(second));
                    }
                }
                return;
            }
            let half = width / 2;
            for k in 0..a.len() >> half.ilog2() {
                let (a, b) = (&a[k * half..][..half], &b[k * half..][..half]);
                let ((low_a, low_b), (high_a, high_b)) = (low[k * width..].split_at_mut(half), high[k * width..].split_at_mut(half));
                let (low_b, high_b) = (&mut low_b[..half], &mut high_b[..half]);
                for i in 0..half {
                    (low_a[i], low_b[i]) = (a[i], b[i]);
                    (high_a[i], high_b[i]) = (a[i], lanes.line(lanes.neg(lanes.load(&b[i]))));
                }
            }
        });
    });
    children::<true>(kernel, low, high, width, 1);
}

/// K times the polynomial with these values, whose blocks now fill their elements and overlap.
pub(super) fn interpolate(kernel: &Bytes, polynomial: &mut [Line], values: &mut [Line], width: usize) {
    let (us, vs) = values.split_at_mut(polynomial.len());
    children::<false>(kernel, us, vs, width, 1);
    let (sides, units) = ([&*us, &*vs], polynomial.len() / 2 / width);
    fork::spread(polynomial.split_at_mut(us.len() / 2), units, &|first, (low, high)| {
        with_lanes!(kernel, lanes => {
            if width == 1 { join_lines(lanes, low, high, sides, first) } else { join(lanes, low, high, sides, first, width) }
        });
    });
}

/// The last layer, from the pair of blocks `first` on. Element k of the two sides, u_k and v_k, gives u + v to the low
/// half of the polynomial, and Y^(-r/2)·(u - v) = (u - v)_high - Y^(r/2)·(u - v)_low to the high half. Block k of a half
/// is the low half of such an element, plus the high half of the one before it, which is its carry.
#[inline(always)]
fn join<S: Simd>(
    lanes: Lanes<S>,
    low: &mut [Line],
    high: &mut [Line],
    [us, vs]: [&[Line]; 2],
    first: usize,
    width: usize,
) {
    let half = width / 2;
    for k in 0..low.len() >> half.ilog2() {
        let (low, high) = (&mut low[k * half..][..half], &mut high[k * half..][..half]);
        let at = (2 * first + k) * width;
        let before = at.wrapping_sub(width) & (us.len() - 1);
        let [u, v, u_before, v_before] = [(us, at), (vs, at), (us, before), (vs, before)]
            .map(|(side, at)| [&side[at..][..half], &side[at + half..][..half]]);
        for i in 0..half {
            let carries = carries(lanes, line_of_halves(lanes, u_before, i), line_of_halves(lanes, v_before, i));
            let carries = if at == 0 { wrapped(lanes, carries) } else { carries };
            [low[i], high[i]] = blocks(lanes, line_of_halves(lanes, u, i), line_of_halves(lanes, v, i), carries);
        }
    }
}

/// [`join`] for elements of one line. Line i of the result holds the blocks 2i and 2i + 1.
#[inline(always)]
fn join_lines<S: Simd>(lanes: Lanes<S>, low: &mut [Line], high: &mut [Line], [us, vs]: [&[Line]; 2], first: usize) {
    for (i, (low, high)) in (first..).zip(low.iter_mut().zip(high)) {
        let (before, even, odd) = ((2 * i).wrapping_sub(1) & (us.len() - 1), 2 * i, 2 * i + 1);
        let mut carries = carries(lanes, halves(lanes, &us[before], &us[even]), halves(lanes, &vs[before], &vs[even]));
        if i == 0 {
            // Only block 0 takes wrapped carries, so the second half of the line keeps its own.
            let wrapped = wrapped(lanes, carries);
            for (carry, wrapped) in carries.iter_mut().zip(wrapped) {
                *carry = halves(lanes, &lanes.line(wrapped), &lanes.line(lanes.simd.middle(*carry, *carry)))[0];
            }
        }
        [*low, *high] = blocks(lanes, halves(lanes, &us[even], &us[odd]), halves(lanes, &vs[even], &vs[odd]), carries);
    }
}

/// The same line of the low and the high half of an element.
type Halves<S> = [<S as Vectors>::Vector; 2];

/// (u + v)_high and (u - v)_low.
#[inline(always)]
fn carries<S: Simd>(lanes: Lanes<S>, u: Halves<S>, v: Halves<S>) -> [S::Vector; 2] {
    [lanes.add(u[1], v[1]), lanes.sub(u[0], v[0])]
}

/// The last carry of the low half enters the high half, and that of the high half wraps around with X^N = -1.
#[inline(always)]
fn wrapped<S: Simd>(lanes: Lanes<S>, [sum, difference]: [S::Vector; 2]) -> [S::Vector; 2] {
    [difference, lanes.neg(sum)]
}

/// (u + v)_low and (u - v)_high, with the carries of the element before.
#[inline(always)]
fn blocks<S: Simd>(lanes: Lanes<S>, u: Halves<S>, v: Halves<S>, [sum, difference]: [S::Vector; 2]) -> [Line; 2] {
    [lanes.line(lanes.add(lanes.add(u[0], v[0]), sum)), lanes.line(lanes.sub(lanes.sub(u[1], v[1]), difference))]
}

#[inline(always)]
fn line_of_halves<S: Simd>(lanes: Lanes<S>, [low, high]: [&[Line]; 2], i: usize) -> Halves<S> {
    [lanes.load(&low[i]), lanes.load(&high[i])]
}

/// The low halves of two lines, and their high halves.
#[inline(always)]
fn halves<S: Simd>(lanes: Lanes<S>, a: &Line, b: &Line) -> [S::Vector; 2] {
    let (a, b) = (a.as_chunks().0, b.as_chunks().0);
    [lanes.simd.load_halves(&a[0], &b[0]), lanes.simd.load_halves(&a[1], &b[1])]
}
