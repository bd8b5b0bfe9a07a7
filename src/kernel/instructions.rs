//! The most that the kernels may use, as the variable `FAAST_INSTRUCTIONS` says.

use crate::tables::table;
use std::sync::OnceLock;

/// Each includes those before it. On ARM, all but the first allow NEON and PMULL.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Instructions {
    Portable,
    Pclmul,
    /// With VPCLMULQDQ, and without GFNI.
    Avx2,
    /// With GFNI.
    Avx512,
}

impl Instructions {
    /// The variable as the process first read it, or what is wrong with it.
    #[inline]
    pub fn limit() -> &'static Result<Self, String> {
        static LIMIT: OnceLock<Result<Instructions, String>> = OnceLock::new();
        table(&LIMIT, || {
            let value = std::env::var_os("FAAST_INSTRUCTIONS").unwrap_or_default();
            match value.to_string_lossy().trim().to_lowercase().as_str() {
                "portable" => Ok(Self::Portable),
                "pclmul" => Ok(Self::Pclmul),
                "avx2" => Ok(Self::Avx2),
                "avx512" | "" => Ok(Self::Avx512),
                other => Err(format!("FAAST_INSTRUCTIONS is `{other}`; it must be portable, pclmul, avx2 or avx512")),
            }
        })
    }

    #[inline]
    pub(super) fn are_allowed(self) -> bool {
        Self::limit().as_ref().is_ok_and(|&limit| self <= limit)
    }
}
