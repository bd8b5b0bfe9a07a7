//! Lets the compiler vectorise plain loops with AVX2 and FMA where the CPU has them.

#![allow(unsafe_code)]

#[inline(always)]
pub(in crate::kernel) fn run<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && crate::kernel::Instructions::Avx2.are_allowed()
    {
        #[target_feature(enable = "avx2,fma")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: both features were detected just above.
        return unsafe { enabled(work) };
    }
    work()
}

/// Compiles `$body` for each instruction set, and runs it on the best.
macro_rules! vectorized {
    ($body:expr) => {
        $crate::kernel::simd::plain::run(
            #[inline(always)]
            || $body,
        )
    };
}

pub(in crate::kernel) use vectorized;
