//! The multiplicative group.

use std::ffi::{CStr, c_char, c_void};
use std::mem::MaybeUninit;

use faast::num_bigint::BigUint;
use faast::{Element, Field, MultiplicativeGroup, text::parse_integer};

use crate::boundary::{array, fill, give, invalid, need};
use crate::integer::significant_bytes;
use crate::progress::{Observer, ProgressCallback};
use crate::status::{Outcome, Status};

/// How work in the multiplicative group of a field of q elements is done. Start from `faast_group_options_default()`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct GroupOptions {
    /// Known divisors of q - 1, as C strings such as "641" or "2^32 + 1". Each is checked.
    pub factors: *const *const c_char,
    /// The number of those.
    pub factor_count: usize,
    /// The bits of the largest composite that is factored whatever its factors.
    pub max_factor_bits: u64,
    /// The bits of the largest prime in whose subgroup a logarithm is sought.
    pub max_log_bits: u64,
    /// Null, or a callback that can be called with `context` from any thread during the work.
    pub progress: ProgressCallback,
    /// The first argument of `progress`.
    pub context: *mut c_void,
}

/// The options that a null `options` stands for.
#[unsafe(no_mangle)]
pub extern "C" fn faast_group_options_default() -> GroupOptions {
    GroupOptions {
        factors: std::ptr::null(),
        factor_count: 0,
        max_factor_bits: MultiplicativeGroup::MAX_FACTOR_BITS,
        max_log_bits: MultiplicativeGroup::MAX_LOG_BITS,
        progress: None,
        context: std::ptr::null_mut(),
    }
}

/// # Safety
/// The members of `options` are as they are described.
unsafe fn in_group<T>(
    field: &Field,
    options: Option<&GroupOptions>,
    work: impl FnOnce(MultiplicativeGroup<'_>) -> faast::Result<T>,
) -> Outcome<T> {
    let (options, mut factors) = (options.copied().unwrap_or_else(|| faast_group_options_default()), Vec::new());
    // SAFETY: the caller's promise.
    let (texts, watch) = unsafe {
        (array(options.factors, options.factor_count)?, Observer::new(options.progress, options.context).steps())
    };
    for &text in texts {
        need((!text.is_null()).then_some(()))?;
        // SAFETY: it is not null, so it is a C string.
        let factor = parse_integer(unsafe { CStr::from_ptr(text) }.to_bytes())?;
        factors.push(BigUint::try_from(&factor).map_err(|_| invalid(format!("the factor {factor} is negative")))?);
    }
    let group = field.multiplicative_group().factors(&factors).progress(&watch);
    Ok(work(group.max_factor_bits(options.max_factor_bits).max_log_bits(options.max_log_bits))?)
}

/// The least e > 0 with a^e = 1, as bytes from the lowest, without trailing zeros: no more than those of q.
///
/// # Safety
/// `buffer` has room for `capacity` entries. `options` is null, or as its members say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_multiplicative_order(
    a: Option<&Element>,
    options: Option<&GroupOptions>,
    buffer: *mut u8,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || {
        let a = need(a)?;
        // SAFETY: the caller's promise.
        Ok(significant_bytes(&unsafe { in_group(a.field(), options, |group| group.order(a)) }?))
    };
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// The element of order q - 1 with the least integer value.
///
/// # Safety
/// `options` is null, or as its members say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_field_multiplicative_generator(
    field: Option<&Field>,
    options: Option<&GroupOptions>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    // SAFETY: the caller's promise.
    give(out, || unsafe { in_group(need(field)?, options, |group| group.generator()) })
}

/// The least e >= 0 with base^e = a, as bytes like those of an order, or `FAAST_NO_LOGARITHM`.
///
/// # Safety
/// `buffer` has room for `capacity` entries. `options` is null, or as its members say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_log(
    a: Option<&Element>,
    base: Option<&Element>,
    options: Option<&GroupOptions>,
    buffer: *mut u8,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || {
        let (a, base) = (need(a)?, need(base)?);
        let field = std::cmp::max_by_key(base.field(), a.field(), |field| field.degree());
        // SAFETY: the caller's promise.
        Ok(significant_bytes(&unsafe { in_group(field, options, |group| group.log(a, base)) }?))
    };
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// The n-th root with the least integer value, or `FAAST_NO_NTH_ROOT`. Of more than 2^16 roots, the manual says which.
///
/// # Safety
/// `options` is null, or as its members say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_element_nth_root(
    a: Option<&Element>,
    n: u64,
    options: Option<&GroupOptions>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        let a = need(a)?;
        // SAFETY: the caller's promise.
        unsafe { in_group(a.field(), options, |group| group.nth_root(a, &n.into())) }
    })
}
