//! The peers that run as programs of their own, and print their time in milliseconds.

use std::{
    env,
    io::Write,
    process::{Command, Stdio},
};

/// Whether `PEERS`, if it is set, names this one.
pub fn wanted(peer: &str) -> bool {
    env::var("PEERS").map_or(true, |peers| peers.contains(peer))
}

/// PARI is stopped after `PARI_SECONDS`.
pub fn pari_seconds() -> u64 {
    env::var("PARI_SECONDS").ok().and_then(|seconds| seconds.parse().ok()).unwrap_or(60)
}

fn milliseconds(command: &mut Command, input: &str) -> Option<f64> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    child.stdin.take()?.write_all(input.as_bytes()).ok()?;
    String::from_utf8(child.wait_with_output().ok()?.stdout).ok()?.trim().parse().ok()
}

/// `FpX_ffisom`, which is `Flx_ffisom` for a prime of one word; infinite if it was stopped.
pub fn pari_isomorphism(p: u64, f: &[u64], g: &[u64]) -> Option<f64> {
    let script = format!(
        "install(FpX_ffisom, GGG);\nf = Polrev({f:?}); g = Polrev({g:?}); start = getabstime();\n\
         r = alarm({}, FpX_ffisom(f, g, {p})); print(if(type(r) == \"t_ERROR\", \"inf\", getabstime() - start));\n",
        pari_seconds()
    );
    wanted("pari").then(|| milliseconds(Command::new("gp").args(["-q", "-f", "-s", "4G"]), &script))?
}

/// The program that `NTL_FACTORING` names, built from `ntl_factoring.cpp`.
pub fn ntl_factoring(p: u64, modulus: &[u64], coefficients: &[Vec<u64>], split: bool) -> Option<f64> {
    let input = format!("{p} {} {modulus:?} {coefficients:?}", u8::from(split)).replace(',', "");
    milliseconds(&mut Command::new(env::var_os("NTL_FACTORING").filter(|_| wanted("ntl"))?), &input)
}
