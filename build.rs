//! Finds out how FLINT was built, for `faast::flint_build`. It asks FLINT's own files: `CC` may have changed since.

use std::{env, fs, io, path::Path, process::Command};

fn main() -> io::Result<()> {
    let file = |directory: &str, name: &str| {
        let path = Path::new(&env::var_os(directory).unwrap_or_default()).join(name);
        println!("cargo::rerun-if-changed={}", path.display());
        path
    };
    let config = fs::read_to_string(file("DEP_FAAST_SYS_INCLUDE_DIR", "flint-config.h"))?;
    let defines = |name: &str| config.lines().any(|line| line.split_whitespace().eq(["#define", name, "1"]));
    let optimised = is_optimised(&file("DEP_FAAST_SYS_LIB_DIR", "libflint.a"));

    for (name, holds) in
        [("flint_optimised", optimised), ("flint_needs_adx", defines("FLINT_HAVE_ASSEMBLY_x86_64_adx"))]
    {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
    Ok(())
}

/// Only without optimisation does FLINT keep local copies of a one-line `static inline` function. If `nm` cannot tell,
/// the flags in `CC` do.
fn is_optimised(archive: &Path) -> bool {
    let listing = Command::new(env::var_os("NM").unwrap_or("nm".into())).arg(archive).output();
    let symbols = listing.map(|output| String::from_utf8_lossy(&output.stdout).into_owned()).unwrap_or_default();
    if symbols.contains("fmpz_init\n") {
        return !symbols.contains(" t fmpz_init\n") && !symbols.contains(" t _fmpz_init\n");
    }
    let compiler = env::var("CC").unwrap_or_default();
    compiler.split_whitespace().rfind(|flag| flag.starts_with("-O")).is_some_and(|flag| flag != "-O0")
}
