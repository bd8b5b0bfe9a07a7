//! An exit status and a message for a failed allocation, where Rust, FLINT and GMP would abort.

use libc::c_void;
use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{Cursor, Write};

/// The system's allocator for a program, which ends with `STATUS` and says why when memory is refused.
/// Every other abort stays an abort.
pub struct ExitWhenExhausted<const STATUS: u8>;

impl<const STATUS: u8> ExitWhenExhausted<STATUS> {
    /// Makes the allocations of FLINT and GMP end likewise. Call it before any thread starts.
    pub fn cover_flint(&self) {
        // SAFETY: these are the C library's functions, as the defaults are, so earlier blocks stay valid and a
        // thread that still sees a default does no harm.
        unsafe {
            flint_sys::flint::__flint_set_all_memory_functions(
                Some(Self::malloc),
                Some(Self::calloc),
                Some(Self::realloc),
                Some(libc::free),
                Some(Self::aligned_alloc),
                Some(libc::free),
            );
            gmp_mpfr_sys::gmp::set_memory_functions(Some(Self::malloc), Some(Self::gmp_realloc), None);
        }
    }

    #[inline]
    fn granted<T>(block: *mut T, bytes: usize) -> *mut T {
        if block.is_null() && bytes > 0 { Self::exit(bytes) } else { block }
    }

    /// Allocates nothing, and takes no lock.
    #[cold]
    fn exit(bytes: usize) -> ! {
        let mut message = Cursor::new([0; 128]);
        let _ = writeln!(message, "faast: out of memory: an allocation of {bytes} bytes passed the system's limit");
        // SAFETY: the buffer holds that many bytes, and `_exit` runs no more of the program.
        unsafe {
            libc::write(libc::STDERR_FILENO, message.get_ref().as_ptr().cast(), message.position() as usize);
            libc::_exit(STATUS.into())
        }
    }

    extern "C" fn malloc(bytes: usize) -> *mut c_void {
        // SAFETY: any size may be asked for.
        Self::granted(unsafe { libc::malloc(bytes) }, bytes)
    }

    extern "C" fn calloc(count: usize, size: usize) -> *mut c_void {
        // SAFETY: any size may be asked for.
        Self::granted(unsafe { libc::calloc(count, size) }, count.saturating_mul(size))
    }

    extern "C" fn aligned_alloc(alignment: usize, bytes: usize) -> *mut c_void {
        // SAFETY: any size may be asked for, and a bad alignment only fails.
        Self::granted(unsafe { libc::aligned_alloc(alignment, bytes) }, bytes)
    }

    unsafe extern "C" fn realloc(block: *mut c_void, bytes: usize) -> *mut c_void {
        // SAFETY: the caller got the block from the C library's allocator.
        Self::granted(unsafe { libc::realloc(block, bytes) }, bytes)
    }

    unsafe extern "C" fn gmp_realloc(block: *mut c_void, _old_bytes: usize, bytes: usize) -> *mut c_void {
        // SAFETY: as for `realloc`.
        unsafe { Self::realloc(block, bytes) }
    }
}

// SAFETY: each method is `System`'s, with the same arguments and result, unless the process ends.
unsafe impl<const STATUS: u8> GlobalAlloc for ExitWhenExhausted<STATUS> {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is `System`'s.
        Self::granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is `System`'s.
        Self::granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: the caller's contract is `System`'s.
        Self::granted(unsafe { System.realloc(block, layout, bytes) }, bytes)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is `System`'s.
        unsafe { System.dealloc(block, layout) }
    }
}
