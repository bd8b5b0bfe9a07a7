//! A refused allocation ends the process with a status and a message, whoever asked for it.

use faast_sys::ExitWhenExhausted;
use std::{env, hint::black_box, process::Command};

#[global_allocator]
static ALLOCATOR: ExitWhenExhausted<7> = ExitWhenExhausted;

const TOO_MUCH: usize = 1 << 60;

#[test]
fn a_refused_allocation_is_reported() {
    const NAME: &str = "FAAST_TEST_ALLOCATION";
    if let Ok(caller) = env::var(NAME) {
        ALLOCATOR.cover_flint();
        match caller.as_str() {
            "rust" => _ = black_box(Vec::<u8>::with_capacity(TOO_MUCH)),
            // SAFETY: any size may be asked for.
            "flint" => _ = unsafe { flint_sys::flint::flint_malloc(TOO_MUCH) },
            // SAFETY: the size is a multiple of the alignment.
            _ => _ = unsafe { flint_sys::flint::flint_aligned_alloc(4096, TOO_MUCH) },
        }
        return;
    }
    for caller in ["rust", "flint", "flint, aligned"] {
        let mut command = Command::new("env");
        command.args(option_env!("FAAST_TEST_RUNNER")).arg(env::current_exe().unwrap());
        let output = command.env(NAME, caller).output().unwrap();
        assert_eq!(output.status.code(), Some(7), "{caller}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(&format!("allocation of {TOO_MUCH} bytes")));
    }
}
