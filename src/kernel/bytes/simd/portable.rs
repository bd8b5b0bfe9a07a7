//! The definition of each operation, as a plain loop that the compiler may vectorise.

use super::{Line, Simd};
use bytemuck::cast;
use std::array::from_fn;

#[derive(Clone, Copy)]
pub(in super::super) struct Portable;

macro_rules! lane_by_lane {
    ($lanes:ty: $($name:ident = $operation:expr;)*) => {$(
        #[inline]
        fn $name(self, a: Line, b: Line) -> Line {
            let (mut a, b): ($lanes, $lanes) = (cast(a), cast(b));
            for i in 0..a.len() {
                a[i] = $operation(a[i], b[i]);
            }
            cast(a)
        }
    )*};
}

impl Simd for Portable {
    type Vector = Line;

    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(never)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline]
    fn splat_short(self, short: u16) -> Line {
        cast([short; 16])
    }

    #[inline]
    fn splat_word(self, word: u64) -> Line {
        cast([word; 4])
    }

    #[inline]
    fn load_halves(self, low: &[u8; 16], high: &[u8; 16]) -> Line {
        cast([*low, *high])
    }

    lane_by_lane! { Line:
        or = std::ops::BitOr::bitor;
        add_bytes = u8::wrapping_add;
        sub_bytes = u8::wrapping_sub;
        min_bytes = u8::min;
        sign_bytes = u8::wrapping_mul;
    }

    lane_by_lane! { [u16; 16]:
        add_shorts = u16::wrapping_add;
        sub_shorts = u16::wrapping_sub;
        mul_shorts_low = u16::wrapping_mul;
        mul_shorts_high = |a, b| (u32::from(a).wrapping_mul(u32::from(b)) >> 16) as u16;
        mul_pairs = |a: u16, b: u16| (a & 255).wrapping_mul(b & 255).wrapping_add((a >> 8).wrapping_mul(b >> 8));
    }

    #[inline]
    fn raise_shorts(self, a: Line) -> Line {
        self.mul_shorts_low(a, self.splat_short(256))
    }

    #[inline]
    fn interleave(self, a: Line, b: Line) -> [Line; 2] {
        [0, 8].map(|first| from_fn(|i| [&a, &b][i % 2][i / 16 * 16 + first + i % 16 / 2]))
    }

    #[inline]
    fn narrow(self, a: Line, b: Line) -> Line {
        from_fn(|i| [&a, &b][i / 8 % 2][i / 16 * 16 + i % 8 * 2])
    }

    #[inline]
    fn shuffle(self, table: Line, indices: Line) -> Line {
        from_fn(|i| if indices[i] > 127 { 0 } else { table[i / 16 * 16 + usize::from(indices[i] % 16)] })
    }

    #[inline]
    fn middle(self, a: Line, b: Line) -> Line {
        from_fn(|i| if i < 16 { a[i + 16] } else { b[i - 16] })
    }
}
