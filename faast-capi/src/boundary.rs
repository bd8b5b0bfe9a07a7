//! What every exported function does: check pointers, catch panics and hand results over.

use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};

use faast::{Error, Field};

use crate::status::{Failure, Outcome, Status};

/// Where C wants a result. The exported functions spell it out, since cbindgen would name an alias in the header.
type Out<'a, T> = Option<&'a mut MaybeUninit<T>>;

/// Runs `body`, and turns its failure or panic into a status.
pub(crate) fn guard(body: impl FnOnce() -> Outcome<()>) -> Status {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => Status::FaastOk,
        Ok(Err(failure)) => failure.report(),
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Failure::new(Status::FaastInternalError, format!("internal error: {}", text.unwrap_or("panic"))).report()
        }
    }
}

/// Refuses a null pointer.
pub(crate) fn need<T>(pointer: Option<T>) -> Outcome<T> {
    pointer.ok_or_else(|| Failure::new(Status::FaastNullPointer, "a required pointer is null"))
}

/// Stores the result of `compute`.
pub(crate) fn store<T>(out: Out<T>, compute: impl FnOnce() -> Outcome<T>) -> Status {
    guard(|| {
        need(out)?.write(compute()?);
        Ok(())
    })
}

/// Stores a new handle to the result of `compute`.
pub(crate) fn give<T>(out: Out<Box<T>>, compute: impl FnOnce() -> Outcome<T>) -> Status {
    store(out, || compute().map(Box::new))
}

/// Stores a new handle to each result of `compute`: all of them or none.
pub(crate) fn give_all<T, const N: usize>(outs: [Out<Box<T>>; N], compute: impl FnOnce() -> Outcome<[T; N]>) -> Status {
    guard(|| {
        let outs = outs.into_iter().map(need).collect::<Outcome<Vec<_>>>()?;
        for (out, value) in outs.into_iter().zip(compute()?) {
            out.write(Box::new(value));
        }
        Ok(())
    })
}

/// Moves the results of `compute` to a C buffer, and stores their number even if they do not fit.
///
/// # Safety
/// `buffer` is null or has room for `capacity` values.
pub(crate) unsafe fn fill<T>(
    buffer: *mut T,
    capacity: usize,
    length: Out<usize>,
    compute: impl FnOnce() -> Outcome<Vec<T>>,
) -> Status {
    guard(|| {
        let length = need(length)?;
        need((capacity == 0 || !buffer.is_null()).then_some(()))?;
        let values = compute()?;
        length.write(values.len());
        if values.len() > capacity {
            let message = format!("the result has {} entries and the buffer holds {capacity}", values.len());
            return Err(Failure::new(Status::FaastBufferTooSmall, message));
        }
        for (index, value) in values.into_iter().enumerate() {
            // SAFETY: index < capacity, so the buffer is not null and the caller vouches for this entry.
            unsafe { buffer.add(index).write(value) };
        }
        Ok(())
    })
}

/// Makes a handle of each value, for [`fill`].
pub(crate) fn boxed<T>(values: Vec<T>) -> Vec<Box<T>> {
    values.into_iter().map(Box::new).collect()
}

/// Borrows a C array.
///
/// # Safety
/// `data` is null or points to `length` values that outlive the borrow.
pub(crate) unsafe fn array<'a, T>(data: *const T, length: usize) -> Outcome<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    need((!data.is_null()).then_some(()))?;
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(invalid(format!("no array has {length} entries")));
    }
    // SAFETY: the pointer is not null, the size is representable, and the caller vouches for the rest.
    Ok(unsafe { std::slice::from_raw_parts(data, length) })
}

/// Copies the values behind a C array of handles.
///
/// # Safety
/// As for [`array()`]; each entry is null or a live handle.
pub(crate) unsafe fn handles<T: Clone>(data: *const Option<&T>, length: usize) -> Outcome<Vec<T>> {
    // SAFETY: the caller's promise.
    unsafe { array(data, length) }?.iter().map(|&handle| need(handle).cloned()).collect()
}

/// Frees a handle.
pub(crate) fn release<T>(handle: Option<Box<T>>) {
    guard(|| {
        drop(handle);
        Ok(())
    });
}

/// An argument is out of range.
pub(crate) fn invalid(message: String) -> Failure {
    Failure::new(Status::FaastInvalidArgument, message)
}

/// Refuses an index out of range.
pub(crate) fn entry<T>(values: &[T], index: usize) -> Outcome<&T> {
    values.get(index).ok_or_else(|| invalid(format!("index {index} is not below {}", values.len())))
}

/// Refuses different fields.
pub(crate) fn same_field(a: &Field, b: &Field) -> Outcome<()> {
    if a == b { Ok(()) } else { Err(Error::FieldMismatch.into()) }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;
    use crate::status::faast_last_error;

    #[test]
    fn a_panic_becomes_a_status_with_its_message() {
        assert_eq!(guard(|| panic!("level {} is broken", 3)), Status::FaastInternalError);
        // SAFETY: the message is a C string until this thread's next failure.
        assert_eq!(unsafe { CStr::from_ptr(faast_last_error()) }, c"internal error: level 3 is broken");
    }
}
