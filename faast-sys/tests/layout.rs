//! What Rust assumes of FLINT's structs and routines, checked by the C compiler against its headers.

use faast_sys::{HAS_FFT_SMALL, SmallFft};
use flint_sys::{
    flint::{fmpz, nmod_t},
    fq_nmod_types::{fq_nmod_ctx_struct, fq_nmod_poly_factor_struct, fq_nmod_poly_struct, fq_nmod_struct},
    nmod_types::{nmod_mat_struct, nmod_poly_struct},
};
use serde_json::Value;
use std::{
    env,
    io::Write,
    mem::offset_of,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

/// FLINT's source inside the `flint-sys` crate, which installs only the headers that it binds.
fn flint_source() -> PathBuf {
    let output = Command::new(env!("CARGO")).args(["metadata", "--format-version=1"]).output().expect("cargo runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let package = metadata["packages"].as_array().unwrap().iter().find(|package| package["name"] == "flint-sys");
    Path::new(package.unwrap()["manifest_path"].as_str().unwrap()).with_file_name("flint-3.5.0/src")
}

/// Compiles one static assertion per condition; the error is the compiler's complaint.
fn probe(headers: &[&str], conditions: &[String]) -> Result<(), String> {
    let includes = ["stddef.h", "gmp.h"].iter().chain(headers).map(|header| format!("#include <{header}>\n"));
    let assertions = conditions.iter().map(|condition| format!("_Static_assert({condition}, \"{condition}\");\n"));
    let source: String = includes.chain(assertions).collect();

    let vector_flags = ["-mavx2", "-mfma"].iter().filter(|_| cfg!(target_arch = "x86_64"));
    let compiler = env::var("CC").unwrap_or_else(|_| "cc".into());
    let mut words = compiler.split_whitespace();
    let mut child = Command::new(words.next().expect("CC names a compiler"))
        .args(words)
        .args(vector_flags)
        .args(["-std=gnu11", "-fsyntax-only", "-I", env!("FAAST_FLINT_INCLUDE"), "-I", env!("FAAST_GMP_INCLUDE")])
        .arg("-I")
        .arg(flint_source())
        .args(["-x", "c", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("the C compiler runs");
    child.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into()) }
}

fn assert_holds(headers: &[&str], conditions: &[String]) {
    probe(headers, conditions).unwrap_or_else(|complaint| panic!("{complaint}"));
}

fn field_size<S, F>(_: fn(&S) -> &F) -> usize {
    size_of::<F>()
}

/// The size and alignment of a type, and the offset and size of each field, as C conditions.
macro_rules! layout {
    ($name:ident $(, $field:ident)*) => {{
        let name = stringify!($name);
        vec![
            format!("sizeof({name}) == {} && _Alignof({name}) == {}", size_of::<$name>(), align_of::<$name>()),
            $(format!(
                "offsetof({name}, {field}) == {} && sizeof((({name} *) 0)->{field}) == {}",
                offset_of!($name, $field),
                field_size(|value: &$name| &value.$field),
                field = stringify!($field).trim_end_matches('_'),
            )),*
        ]
    }};
}

/// The C condition that a routine has these parameters and returns nothing.
fn signature((name, parameters): (&str, &str)) -> String {
    format!("__builtin_types_compatible_p(__typeof__({name}), void ({parameters}))")
}

#[test]
fn struct_layouts_match_the_headers() {
    let layouts = [
        layout!(fmpz),
        layout!(nmod_t, n, ninv, norm),
        layout!(nmod_poly_struct, coeffs, alloc, length, mod_),
        layout!(nmod_mat_struct, entries, r, c, stride, mod_),
        layout!(fq_nmod_struct, coeffs, alloc, length, mod_),
        layout!(fq_nmod_ctx_struct, mod_, sparse_modulus, is_conway, a, j, len, modulus, inv, var),
        layout!(fq_nmod_poly_struct, coeffs, alloc, length),
        layout!(fq_nmod_poly_factor_struct, poly, exp, num, alloc),
        vec!["sizeof(ulong) == 8 && sizeof(slong) == 8".into()],
    ];
    assert_holds(&["fq_nmod_types.h"], &layouts.concat());
}

#[test]
fn template_routines_have_the_declared_signatures() {
    let binary = "fq_nmod_poly_t, const fq_nmod_poly_t, const fq_nmod_poly_t, const fq_nmod_ctx_t";
    let routines = [
        ("fq_nmod_poly_init", "fq_nmod_poly_t, const fq_nmod_ctx_t"),
        ("fq_nmod_poly_clear", "fq_nmod_poly_t, const fq_nmod_ctx_t"),
        ("fq_nmod_poly_set_coeff", "fq_nmod_poly_t, slong, const fq_nmod_t, const fq_nmod_ctx_t"),
        ("fq_nmod_poly_get_coeff", "fq_nmod_t, const fq_nmod_poly_t, slong, const fq_nmod_ctx_t"),
        ("fq_nmod_poly_mul", binary),
        ("fq_nmod_poly_gcd", binary),
        ("fq_nmod_poly_divrem", &format!("fq_nmod_poly_t, {binary}")),
        ("fq_nmod_poly_factor_init", "fq_nmod_poly_factor_t, const fq_nmod_ctx_t"),
        ("fq_nmod_poly_factor_clear", "fq_nmod_poly_factor_t, const fq_nmod_ctx_t"),
        ("fq_nmod_poly_roots", "fq_nmod_poly_factor_t, const fq_nmod_poly_t, int, const fq_nmod_ctx_t"),
        ("fq_nmod_poly_factor", "fq_nmod_poly_factor_t, fq_nmod_t, const fq_nmod_poly_t, const fq_nmod_ctx_t"),
        ("fq_nmod_embed_gens", "fq_nmod_t, fq_nmod_t, nmod_poly_t, const fq_nmod_ctx_t, const fq_nmod_ctx_t"),
        (
            "fq_nmod_embed_matrices",
            "nmod_mat_t, nmod_mat_t, const fq_nmod_t, const fq_nmod_ctx_t, const fq_nmod_t, const fq_nmod_ctx_t, \
             const nmod_poly_t",
        ),
    ];
    assert_holds(&["fq_nmod_poly.h", "fq_nmod_poly_factor.h", "fq_nmod_embed.h"], &routines.map(signature));
}

#[test]
fn the_fft_small_binding_matches_its_header() {
    let configured = probe(&["flint-config.h"], &["FLINT_HAVE_FFT_SMALL == 1".into()]).is_ok();
    assert_eq!(HAS_FFT_SMALL, configured);
    if !HAS_FFT_SMALL {
        return;
    }
    let routines = [
        ("sd_fft_ctx_init_prime", "sd_fft_ctx_t, ulong"),
        ("sd_fft_ctx_fit_depth_with_lock", "sd_fft_ctx_t, ulong"),
        ("sd_fft_trunc", "sd_fft_ctx_t, double *, ulong, ulong, ulong"),
        ("sd_ifft_trunc", "sd_fft_ctx_t, double *, ulong, ulong"),
    ];
    let constants = [
        format!("sizeof(sd_fft_ctx_struct) <= {}", SmallFft::CONTEXT_BYTES),
        // The alignment of the buffer that stands for the context.
        "_Alignof(sd_fft_ctx_struct) <= 16".into(),
        format!("BLK_SZ == {}", SmallFft::BLOCK),
        format!("SD_FFT_CTX_W2TAB_SIZE > {}", SmallFft::MAX_DEPTH),
    ];
    assert_holds(&["fft_small.h"], &[routines.map(signature), constants].concat());
}

#[test]
fn the_probe_rejects_what_is_false() {
    for condition in ["sizeof(nmod_t) == 1".into(), signature(("nmod_poly_clear", "int"))] {
        let complaint = probe(&["nmod_poly.h"], &[condition]).unwrap_err();
        assert!(complaint.contains("static") && complaint.contains("assert"), "{complaint}");
    }
}
