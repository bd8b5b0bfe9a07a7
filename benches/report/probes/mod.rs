//! What a child process measures.

pub mod call;
pub mod clock;
pub mod isogeny;
pub mod scaling;
