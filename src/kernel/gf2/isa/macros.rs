//! What the instruction sets with intrinsics have in common.

/// Defines methods whose bodies are register-only intrinsics.
macro_rules! intrinsics {
    ($(fn $name:ident $(<const $constant:ident: u32>)? ($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe)]
        fn $name $(<const $constant: u32>)? (self, $($argument: $type),*) -> $output {
            // SAFETY: `self` exists only if `detect` found these instructions; none touches memory.
            unsafe { $body }
        }
    )*};
}

/// Defines the proof type for a list of CPU features, which `FAAST_INSTRUCTIONS` allows from `$least` up, and the function
/// that runs work under them.
macro_rules! proof_type {
    ($name:ident, $least:ident, $detected:ident, $($feature:tt),*) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name(());

        impl $name {
            #[inline]
            pub fn detect() -> Option<Self> {
                ($(std::arch::$detected!($feature))&&* && $crate::kernel::Instructions::$least.are_allowed()).then_some(Self(()))
            }

            #[inline(always)]
            fn enable<R>(self, work: impl FnOnce() -> R) -> R {
                $(#[target_feature(enable = $feature)])*
                fn enabled<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                // SAFETY: `self` exists only if `detect` found every feature.
                unsafe { enabled(work) }
            }
        }
    };
}

pub(super) use {intrinsics, proof_type};
