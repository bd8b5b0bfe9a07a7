//! Many elements at once: vectors, prepared multipliers, and elements shared between threads.

mod multiplier;
mod sharing;
#[allow(dead_code, reason = "most of it serves the library's other tests")]
#[path = "../library/support.rs"]
mod support;
mod vector;
