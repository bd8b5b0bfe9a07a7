//! Compares an instruction set with its portable model, one primitive at a time.

#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]

use super::{Gfni, Vectors, enabled};
use bytemuck::{bytes_of, cast_slice, pod_read_unaligned};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Two operands of 512 bits.
type Sample = [[u64; 8]; 2];

/// Operands for a check: all ones, and then some at random.
pub(in crate::kernel) fn samples(count: usize) -> impl Iterator<Item = Sample> {
    let mut rng = Pcg64Mcg::seed_from_u64(0);
    (0..count).map(move |i| [(); 2].map(|()| [(); 8].map(|()| if i == 0 { u64::MAX } else { rng.next_u64() })))
}

#[inline(always)]
fn operands<S: Vectors>([x, y]: &Sample) -> [S::Vector; 2] {
    [pod_read_unaligned(&bytes_of(x)[..S::BYTES]), pod_read_unaligned(&bytes_of(y)[..S::BYTES])]
}

/// The result of every operation of [`Vectors`].
pub(super) fn results<S: Vectors>(simd: S, sample: &Sample) -> Vec<u8> {
    enabled!(simd, {
        let ([a, b], [x, y]) = (operands::<S>(sample), sample);
        let (below_128, below_256) = (simd.splat_short(0x7f7f), simd.splat_short(0xff));
        let (mut words, len) = (*y, x[0] as usize % 9);
        simd.store_clipped(&mut words[..len], 0, a);
        // Doubles from 1 up to 2.
        let (fraction, one) = (simd.splat_word(u64::MAX >> 12), simd.splat_word(1_f64.to_bits()));
        let (u, v) = (simd.or(simd.and(a, fraction), one), simd.or(simd.and(b, fraction), one));
        let results = [
            [simd.add_doubles(u, v), simd.sub_doubles(u, v)],
            [simd.mul_doubles(u, v), simd.mul_add_doubles(u, v, u)],
            simd.exchange_words(a, b, 1),
            simd.exchange_words(a, b, 2),
            simd.exchange_words(a, b, S::WORDS / 2),
            simd.interleave(a, b),
            simd.exchange(a, b, 1),
            simd.exchange(a, b, 2),
            simd.exchange(a, b, 4),
            [simd.splat_int(x[0] as u32), simd.splat_word(x[0])],
            [simd.splat_block(&bytemuck::cast([x[0], x[1]])), simd.shuffle(a, b)],
            [simd.or(a, b), simd.xor(a, b)],
            [simd.add_bytes(a, b), simd.sub_bytes(a, b)],
            [simd.min_bytes(a, b), simd.add_ints(a, b)],
            [simd.add_shorts(a, b), simd.sub_shorts(a, b)],
            [simd.mul_shorts_low(a, b), simd.mul_shorts_high(a, b)],
            [simd.mul_pairs(simd.and(a, below_128), simd.and(b, below_128)), simd.mul_short_pairs(a, b)],
            [simd.shl_ints(a, y[0] as u32 % 32), simd.shr_ints(a, y[0] as u32 % 32)],
            [simd.shift_in_int(a, b), simd.narrow(simd.and(a, below_256), simd.and(b, below_256))],
            [simd.load_padded(&x[..len], 0), simd.load_padded(&words, 0)],
        ];
        cast_slice(&results).to_vec()
    })
}

/// The same for [`Gfni`].
pub(super) fn gfni_results<S: Gfni>(simd: S, sample: &Sample) -> Vec<u8> {
    enabled!(simd, {
        let [a, b] = operands::<S>(sample);
        cast_slice(&[simd.affine(a, b), simd.mul_aes(a, b)]).to_vec()
    })
}

#[cfg(test)]
mod tests {
    use super::super::{AnyGfni, AnyVectors, Native, Portable, Simd, affine_matrix, with_gfni, with_vectors};
    use super::*;
    use bytemuck::cast;

    fn line_results<S: Simd>(simd: S, sample: &Sample) -> Vec<u8> {
        let ([a, b], [x, y]) = (operands::<S>(sample), cast::<_, [[[u8; 16]; 4]; 2]>(*sample));
        let signs = cast([y[0], y[1]].map(|block| block.map(|c| if c < 128 { 1_u8 } else { 255 })));
        cast_slice(&[simd.middle(a, b), simd.sign_bytes(a, signs), simd.load_halves(&x[1], &x[0])]).to_vec()
    }

    #[test]
    fn each_instruction_set_matches_its_model() {
        for sample in &samples(300).collect::<Vec<_>>() {
            let models = [results(Portable::<32>, sample), results(Portable::<64>, sample)];
            AnyVectors::available()
                .for_each(|any| assert!(models.contains(&with_vectors!(any, s => results(s, sample)))));
            let models = [gfni_results(Portable::<32>, sample), gfni_results(Portable::<64>, sample)];
            AnyGfni::available()
                .for_each(|any| assert!(models.contains(&with_gfni!(any, s => gfni_results(s, sample)))));
            if let Some(native) = Native::detect() {
                assert_eq!(line_results(native, sample), line_results(Portable::<32>, sample));
            }
        }
    }

    /// The values are those of FIPS 197: a product in section 4.2, and the linear part of the S-box.
    #[test]
    fn the_model_of_gfni_is_that_of_aes() {
        let (simd, matrix) = (Portable::<32>, affine_matrix(std::array::from_fn(|i| 0x1f_u8.rotate_left(i as u32))));
        assert_eq!(matrix, 0xf1e3_c78f_1f3e_7cf8);
        assert_eq!(simd.mul_aes([0x57; 32], [0x83; 32]), [0xc1; 32]);
        assert_eq!(simd.affine([0xca; 32], simd.splat_word(matrix)), [0xed ^ 0x63; 32]);
    }
}
