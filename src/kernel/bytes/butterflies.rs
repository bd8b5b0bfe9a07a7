//! The FFT over R = F_p\[Y\]/(Y^r + 1), where a root of unity is a rotation.
//!
//! An element of R takes `width` lines, a power of two. A node holds a polynomial in Z modulo
//! Z^m - Y^(2s), and leaves it modulo Z^(m/2) - Y^s and Z^(m/2) + Y^s. `FORWARD` false undoes each
//! function, but for a factor 2 in each layer.

use super::lanes::{Lanes, with_lanes};
use super::simd::{LINE, Line, Simd};
use super::{Bytes, lines_mut};
use crate::kernel::{Scratch, fork};

/// Nodes of up to this many lines stay in the first-level cache, and are taken layer by layer.
const CACHED_LINES: usize = 512;

const SIGNS: [Line; 2] = [[1; LINE], [255; LINE]];
const INDICES: [[u8; 16]; 2] = [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]; 2];

/// out = Y^shift·element, for a shift below r.
#[inline(always)]
fn rotate<S: Simd>(lanes: Lanes<S>, out: &mut [Line], element: &[Line], shift: usize) {
    let (simd, width, bytes) = (lanes.simd, element.len(), shift % LINE);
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
    let mut previous = line!(first - 1);
    for (i, out) in out.iter_mut().enumerate() {
        let current = line!(first + i);
        let middle = simd.middle(previous, current);
        let (low, high) = if bytes < 16 { (middle, current) } else { (previous, middle) };
        *out = lanes.line(simd.or(simd.shuffle(low, lower), simd.shuffle(high, upper)));
        previous = current;
    }
}

/// One of the [`butterflies`] for a shift of whole lines, in place along the cycles of the rotation.
#[inline(always)]
fn butterfly_by_lines<S: Simd, const FORWARD: bool>(
    lanes: Lanes<S>,
    low: &mut [Line],
    high: &mut [Line],
    shift: usize,
) {
    let (mask, bits) = (low.len() - 1, shift.trailing_zeros());
    // Line i of a meets line i - shift of b, with the sign changed if that wraps around.
    for mut i in 0..1 << bits {
        if FORWARD {
            let mut b = lanes.load(&high[(i + low.len() - shift) & mask]);
            for _ in 0..low.len() >> bits {
                let (a, next) = (lanes.load(&low[i & mask]), lanes.load(&high[i & mask]));
                let (sum, difference) = signed(i < shift, &mut low[i & mask], &mut high[i & mask]);
                (*sum, *difference) = (lanes.line(lanes.add(a, b)), lanes.line(lanes.sub(a, b)));
                (b, i) = (next, (i + shift) & mask);
            }
        } else {
            let mut b = lanes.zero();
            for _ in 0..low.len() >> bits {
                let (sum, difference) = signed(i < shift, &mut low[i & mask], &mut high[i & mask]);
                let (u, v) = (lanes.load(sum), lanes.load(difference));
                (low[i & mask], high[i & mask]) = (lanes.line(lanes.add(u, v)), lanes.line(b));
                (b, i) = (lanes.sub(u, v), i.wrapping_sub(shift) & mask);
            }
            high[i] = lanes.line(b);
        }
    }
}

/// The two lines, swapped for a negative sign.
#[inline(always)]
fn signed<'a>(negative: bool, low: &'a mut Line, high: &'a mut Line) -> (&'a mut Line, &'a mut Line) {
    if negative { (high, low) } else { (low, high) }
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
            butterfly_by_lines::<S, FORWARD>(lanes, low, high, s / LINE);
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
        with_spare!(@[1 2 4 8 16 32] $kernel, $width, $lanes, $spare => $body)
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
                    for half in 0..2 {
                        let a = &a.as_chunks().0[half];
                        low[2 * i + half] = lanes.line(lanes.simd.load_halves(a, &b.as_chunks().0[half]));
                        let negated = lanes.line(lanes.neg(lanes.load(b)));
                        high[2 * i + half] = lanes.line(lanes.simd.load_halves(a, &negated.as_chunks().0[half]));
                    }
                }
                return;
            }
            let half = width / 2;
            for (i, (a, b)) in a.iter().zip(b).enumerate() {
                let at = i + (i & !(half - 1));
                (low[at], low[at + half]) = (*a, *b);
                (high[at], high[at + half]) = (*a, lanes.line(lanes.neg(lanes.load(b))));
            }
        });
    });
    children::<true>(kernel, low, high, width, 1);
}

/// K times the polynomial with these values, whose blocks now fill their elements and overlap.
pub(super) fn interpolate(kernel: &Bytes, polynomial: &mut [Line], values: &mut [Line], width: usize) {
    descend::<false>(kernel, values, width, 1);
    let (values, units) = (&*values, polynomial.len() / width);
    fork::spread(polynomial, units, &|first, out| {
        with_lanes!(kernel, lanes => {
            let half = width * LINE / 2;
            let (values, last) = (values.as_flattened(), values.len() * LINE - 1);
            for (i, out) in (first * width..).zip(out) {
                // The low half of an element, and the high half of the one before it.
                let at = i * LINE + ((i * LINE) & !(half - 1));
                let before = at.wrapping_sub(half) & last;
                *out = lanes.line(if width == 1 {
                    let piece = |at: usize| &values[at..][..16].as_chunks().0[0];
                    let signs = bytemuck::cast([[if i == 0 { 255_u8 } else { 1 }; 16], [1; 16]]);
                    let carried = lanes.simd.sign_bytes(lanes.simd.load_halves(piece(before), piece(at + 16)), signs);
                    lanes.add(lanes.simd.load_halves(piece(at), piece(at + LINE)), lanes.raise(carried))
                } else if at < half {
                    lanes.sub(lanes.load_at(values, at), lanes.load_at(values, before))
                } else {
                    lanes.add(lanes.load_at(values, at), lanes.load_at(values, before))
                });
            }
        });
    });
}
