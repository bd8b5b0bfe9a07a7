//! Routines that FLINT's headers declare through template macros, which `flint-sys` does not bind.
//! `tests/layout.rs` checks these signatures against the headers.

use flint_sys::{
    fq_nmod_types::{
        fq_nmod_ctx_struct as Ctx, fq_nmod_poly_factor_struct as Factors, fq_nmod_poly_struct as Poly,
        fq_nmod_struct as Element,
    },
    nmod_types::{nmod_mat_struct as Matrix, nmod_poly_struct as NmodPoly},
};
use libc::{c_int, c_long};

unsafe extern "C" {
    pub(super) fn fq_nmod_poly_init(poly: *mut Poly, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_clear(poly: *mut Poly, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_set_coeff(poly: *mut Poly, n: c_long, x: *const Element, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_get_coeff(x: *mut Element, poly: *const Poly, n: c_long, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_mul(product: *mut Poly, a: *const Poly, b: *const Poly, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_gcd(gcd: *mut Poly, a: *const Poly, b: *const Poly, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_divrem(q: *mut Poly, r: *mut Poly, a: *const Poly, b: *const Poly, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_factor_init(factors: *mut Factors, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_factor_clear(factors: *mut Factors, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_roots(roots: *mut Factors, poly: *const Poly, multiplicities: c_int, ctx: *const Ctx);
    pub(super) fn fq_nmod_poly_factor(factors: *mut Factors, lead: *mut Element, poly: *const Poly, ctx: *const Ctx);
    pub(super) fn fq_nmod_embed_gens(
        generator: *mut Element,
        image: *mut Element,
        minimal_polynomial: *mut NmodPoly,
        sub: *const Ctx,
        sup: *const Ctx,
    );
    pub(super) fn fq_nmod_embed_matrices(
        embed: *mut Matrix,
        project: *mut Matrix,
        generator: *const Element,
        sub: *const Ctx,
        image: *const Element,
        sup: *const Ctx,
        minimal_polynomial: *const NmodPoly,
    );
}
