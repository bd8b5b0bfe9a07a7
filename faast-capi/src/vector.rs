//! Vectors: many elements of one field.

use std::mem::MaybeUninit;

use faast::num_bigint::BigUint;
use faast::{Element, Embedding, Field, Unsigned, Vector};

use crate::boundary::{array, fill, give, guard, handles, invalid, need, release, same_field, store};
use crate::status::{Outcome, Status};

/// The vector of these integer values of N bytes each, the lowest byte first.
fn read<T: Unsigned, const N: usize>(field: &Field, bytes: &[u8], value: fn([u8; N]) -> T) -> faast::Result<Vector> {
    Vector::from_integers(field, &bytes.as_chunks().0.iter().map(|&bytes| value(bytes)).collect::<Vec<_>>())
}

fn write<T: Unsigned, const N: usize>(u: &Vector, bytes: fn(T) -> [u8; N]) -> faast::Result<Vec<u8>> {
    Ok(u.to_integers()?.into_iter().map(bytes).collect::<Vec<_>>().into_flattened())
}

/// The integer values, each in `width` bytes, which are enough.
fn integer_bytes(u: &Vector, width: usize) -> Outcome<Vec<u8>> {
    let padded = |value: &BigUint| value.to_bytes_le().into_iter().chain(std::iter::repeat(0)).take(width);
    Ok(match width {
        1 => u.to_integers()?,
        2 => write(u, u16::to_le_bytes)?,
        4 => write(u, u32::to_le_bytes)?,
        8 => write(u, u64::to_le_bytes)?,
        16 => write(u, u128::to_le_bytes)?,
        _ => u.to_integers()?.iter().flat_map(padded).collect(),
    })
}

/// The vector of these elements, each of `field` or of its prime field.
///
/// # Safety
/// `entries` points to `length` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_vector_new(
    field: Option<&Field>,
    entries: *const Option<&Element>,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let entries = unsafe { handles(entries, length) }?;
        Ok(Vector::new(need(field)?, &entries)?)
    })
}

/// `length` zeros.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_zeros(
    field: Option<&Field>,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(Vector::zeros(need(field)?, length)?))
}

/// The vector of `length` integer values, as in `faast_element_from_integer`, of `width` bytes each.
///
/// # Safety
/// `bytes` points to `width * length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_vector_from_integers(
    field: Option<&Field>,
    bytes: *const u8,
    width: usize,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let (field, bytes) = (need(field)?, unsafe { array(bytes, width.saturating_mul(length)) }?);
        Ok(match width {
            0 => return Err(invalid("an integer value has at least one byte".into())),
            1 => Vector::from_integers(field, bytes),
            2 => read(field, bytes, u16::from_le_bytes),
            4 => read(field, bytes, u32::from_le_bytes),
            8 => read(field, bytes, u64::from_le_bytes),
            16 => read(field, bytes, u128::from_le_bytes),
            _ => Vector::from_integers(field, &bytes.chunks(width).map(BigUint::from_bytes_le).collect::<Vec<_>>()),
        }?)
    })
}

/// The inverse. `width` bytes must hold every integer value of the field, and `capacity` and `*length` count bytes.
///
/// # Safety
/// `buffer` has room for `capacity` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_vector_to_integers(
    u: Option<&Vector>,
    width: usize,
    buffer: *mut u8,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || {
        let (u, limit) = need(u).map(|u| (u, u.field().limits().max_memory))?;
        if (u.field().cardinality() - 1_u32).bits().div_ceil(8) > width as u64 {
            return Err(invalid(format!("{width} bytes cannot hold the integer values of {}", u.field())));
        } else if width.saturating_mul(u.len()) as u64 > limit {
            return Err(invalid(format!("entries of {width} bytes would pass the memory limit")));
        }
        integer_bytes(u, width)
    };
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// A copy, with a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_clone(u: Option<&Vector>, out: Option<&mut MaybeUninit<Box<Vector>>>) -> Status {
    give(out, || Ok(need(u)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_free(handle: Option<Box<Vector>>) {
    release(handle);
}

/// The field of the entries.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_field(u: Option<&Vector>, out: Option<&mut MaybeUninit<Box<Field>>>) -> Status {
    give(out, || Ok(need(u)?.field().clone()))
}

/// The number of entries.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_length(u: Option<&Vector>, out: Option<&mut MaybeUninit<usize>>) -> Status {
    store(out, || Ok(need(u)?.len()))
}

/// The entry at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_get(
    u: Option<&Vector>,
    index: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || need(u)?.get(index).ok_or_else(|| invalid(format!("index {index} is past the end of the vector"))))
}

/// Sets the entry at `index`, in place.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_set(u: Option<&mut Vector>, index: usize, value: Option<&Element>) -> Status {
    guard(|| Ok(need(u)?.set(index, need(value)?)?))
}

/// A copy of the entries from `start` up to `end`, without the one at `end`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_slice(
    u: Option<&Vector>,
    start: usize,
    end: usize,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || {
        need(u)?.slice(start..end).ok_or_else(|| invalid(format!("{start} to {end} is no range of the vector")))
    })
}

/// Whether the two have the same entries. The fields must be equal.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_equal(
    u: Option<&Vector>,
    v: Option<&Vector>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(out, || {
        let (u, v) = (need(u)?, need(v)?);
        same_field(u.field(), v.field()).map(|()| u == v)
    })
}

/// The same entries in a field above, below or isomorphic to theirs.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_coerce(
    u: Option<&Vector>,
    field: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.coerce(need(field)?)?))
}

/// The images of the entries, over the embedding's target.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_embed(
    u: Option<&Vector>,
    embedding: Option<&Embedding>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.embed(need(embedding)?)?))
}

/// The sums, entry by entry.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_add(
    u: Option<&Vector>,
    v: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.checked_add(need(v)?)?))
}

/// The differences, entry by entry.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_sub(
    u: Option<&Vector>,
    v: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.checked_sub(need(v)?)?))
}

/// The products, entry by entry.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_mul(
    u: Option<&Vector>,
    v: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.checked_mul(need(v)?)?))
}

/// The quotients, entry by entry.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_div(
    u: Option<&Vector>,
    v: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.checked_div(need(v)?)?))
}

/// Each entry plus an element.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_add_scalar(
    u: Option<&Vector>,
    c: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.checked_add_scalar(need(c)?)?))
}

/// Each entry times an element.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_mul_scalar(
    u: Option<&Vector>,
    c: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.checked_mul_scalar(need(c)?)?))
}

/// Adds c v to u, in place. v may be u.
///
/// # Safety
/// `u` and `v` are null or live handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_vector_add_multiple(u: *mut Vector, c: Option<&Element>, v: *const Vector) -> Status {
    guard(|| {
        // SAFETY: both are null or live, and u is borrowed only once v is known to be another or has been copied.
        unsafe {
            let v = if std::ptr::eq(u, v) { &need(v.as_ref())?.clone() } else { need(v.as_ref())? };
            Ok(need(u.as_mut())?.add_multiple(need(c)?, v)?)
        }
    })
}

/// The inverses of the entries, for about three products each.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_inverse(u: Option<&Vector>, out: Option<&mut MaybeUninit<Box<Vector>>>) -> Status {
    give(out, || Ok(need(u)?.inverse()?))
}

/// Each entry to a power.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_pow(
    u: Option<&Vector>,
    exponent: i64,
    out: Option<&mut MaybeUninit<Box<Vector>>>,
) -> Status {
    give(out, || Ok(need(u)?.pow(exponent)?))
}

/// The sum of the entries.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_sum(u: Option<&Vector>, out: Option<&mut MaybeUninit<Box<Element>>>) -> Status {
    give(out, || Ok(need(u)?.sum()))
}

/// The sum of the products of the entries.
#[unsafe(no_mangle)]
pub extern "C" fn faast_vector_dot(
    u: Option<&Vector>,
    v: Option<&Vector>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(u)?.dot(need(v)?)?))
}
