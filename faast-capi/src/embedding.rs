//! Embeddings between fields on any moduli, and the operations of the larger field over the smaller.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use faast::{Element, Embedding, Field, Polynomial};

use crate::boundary::{boxed, fill, give, handles, need, release, store};
use crate::progress::{Observer, ProgressCallback};
use crate::status::Status;

/// The embedding of `source` in `target` by a fixed rule, which between Conway fields gives the usual one.
/// `FAAST_NO_EMBEDDING` unless the characteristics are equal and the source's degree divides the target's.
///
/// # Safety
/// `progress` is null, or can be called with `context` from any thread until this function returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_embedding_new(
    source: Option<&Field>,
    target: Option<&Field>,
    progress: ProgressCallback,
    context: *mut c_void,
    out: Option<&mut MaybeUninit<Box<Embedding>>>,
) -> Status {
    // SAFETY: the caller's promise.
    let watch = unsafe { Observer::new(progress, context) }.steps();
    give(out, || Ok(Embedding::new_with(need(source)?, need(target)?, watch)?))
}

/// The embedding in the field of `image` that sends the source's primitive element to it, or `FAAST_NOT_A_ROOT`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_with_image(
    source: Option<&Field>,
    image: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Embedding>>>,
) -> Status {
    give(out, || Ok(Embedding::with_image(need(source)?, need(image)?)?))
}

/// The embedding that `faast_element_coerce` applies within one tower, or `FAAST_NOT_A_SUBFIELD`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_inclusion(
    source: Option<&Field>,
    target: Option<&Field>,
    out: Option<&mut MaybeUninit<Box<Embedding>>>,
) -> Status {
    give(out, || Ok(Embedding::inclusion(need(source)?, need(target)?)?))
}

/// `embedding` followed by `next`; `FAAST_FIELD_MISMATCH` unless the second starts where the first ends.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_then(
    embedding: Option<&Embedding>,
    next: Option<&Embedding>,
    out: Option<&mut MaybeUninit<Box<Embedding>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.then(need(next)?)?))
}

/// The inverse of an isomorphism; `FAAST_NO_EMBEDDING` if the degrees differ.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_inverse(
    embedding: Option<&Embedding>,
    out: Option<&mut MaybeUninit<Box<Embedding>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.inverse()?))
}

/// A copy, with a handle of its own.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_clone(
    embedding: Option<&Embedding>,
    out: Option<&mut MaybeUninit<Box<Embedding>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.clone()))
}

/// Frees the handle, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_free(embedding: Option<Box<Embedding>>) {
    release(embedding);
}

/// The field that is embedded.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_source(
    embedding: Option<&Embedding>,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.source().clone()))
}

/// The field that it is embedded in.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_target(
    embedding: Option<&Embedding>,
    out: Option<&mut MaybeUninit<Box<Field>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.target().clone()))
}

/// The degree of the target over the source.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_degree(
    embedding: Option<&Embedding>,
    out: Option<&mut MaybeUninit<usize>>,
) -> Status {
    store(out, || Ok(need(embedding)?.degree()))
}

/// The image of the source's primitive element, from which `faast_embedding_with_image` rebuilds the embedding.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_root(
    embedding: Option<&Embedding>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.root().clone()))
}

/// The image of an element of the source.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_image(
    embedding: Option<&Embedding>,
    a: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.image(need(a)?)?))
}

/// The element of the source whose image is b, or `FAAST_NOT_IN_SUBFIELD`.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_preimage(
    embedding: Option<&Embedding>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.preimage(need(b)?)?))
}

/// Whether an element of the target is an image.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_contains(
    embedding: Option<&Embedding>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Status {
    store(out, || Ok(need(embedding)?.contains(need(b)?)?))
}

/// The trace of an element of the target, as an element of the source.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_trace(
    embedding: Option<&Embedding>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.trace(need(b)?)?))
}

/// The norm of an element of the target, as an element of the source.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_norm(
    embedding: Option<&Embedding>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.norm(need(b)?)?))
}

/// The minimal polynomial over the source of an element of the target.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_minimal_polynomial(
    embedding: Option<&Embedding>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.minimal_polynomial(need(b)?)?))
}

/// The characteristic polynomial over the source of an element of the target.
#[unsafe(no_mangle)]
pub extern "C" fn faast_embedding_characteristic_polynomial(
    embedding: Option<&Embedding>,
    b: Option<&Element>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> Status {
    give(out, || Ok(need(embedding)?.characteristic_polynomial(need(b)?)?))
}

/// The coefficients of b over the source on the powers of the target's primitive element, as new handles, without
/// trailing zeros: at most `faast_embedding_degree`.
///
/// # Safety
/// `buffer` has room for `capacity` entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_embedding_coordinates(
    embedding: Option<&Embedding>,
    b: Option<&Element>,
    buffer: *mut Box<Element>,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let compute = || Ok(boxed(need(embedding)?.coordinates(need(b)?)?));
    // SAFETY: the caller's promise.
    unsafe { fill(buffer, capacity, length, compute) }
}

/// The inverse of `faast_embedding_coordinates`.
///
/// # Safety
/// `coordinates` points to `length` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn faast_embedding_from_coordinates(
    embedding: Option<&Embedding>,
    coordinates: *const Option<&Element>,
    length: usize,
    out: Option<&mut MaybeUninit<Box<Element>>>,
) -> Status {
    give(out, || {
        // SAFETY: the caller's promise.
        let coordinates = unsafe { handles(coordinates, length) }?;
        Ok(need(embedding)?.from_coordinates(&coordinates)?)
    })
}
