//! The FLINT routines that `faast` uses.
