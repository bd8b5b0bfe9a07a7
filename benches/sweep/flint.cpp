// FLINT's timer for sweep.py. `fq_default` picks FLINT's fastest type for each field, and results reuse their storage.
#include "timer.hpp"

#include <fmpz.h>
#include <fq_default.h>
#include <fq_default_poly.h>
#include <fq_default_poly_factor.h>
#include <fq_nmod_embed.h>
#include <nmod_poly_factor.h>

namespace {

struct Poly {
    nmod_poly_t value;
    Poly(const Words& words, ulong p) {
        nmod_poly_init(value, p);
        for (size_t i = words.size(); i-- > 0;) nmod_poly_set_coeff_ui(value, static_cast<slong>(i), words[i]);
    }
    ~Poly() { nmod_poly_clear(value); }
};

void elements(Case& c, fq_default_ctx_t k) {
    fq_default_t a, b, square, r;
    for (auto* x : {a, b, square, r}) fq_default_init(x, k);
    fq_default_set_nmod_poly(a, Poly(c.element(1, c.n), c.p).value, k);
    fq_default_set_nmod_poly(b, Poly(c.element(2, c.n), c.p).value, k);
    fq_default_sqr(square, a, k);
    const Poly modulus(c.modulus, c.p);
    fmpz_t scalar;
    fmpz_init(scalar);
    c.time("sum", [&] { fq_default_add(a, a, b, k); });
    c.time("product", [&] { fq_default_mul(r, a, b, k); });
    c.time("square", [&] { fq_default_sqr(r, a, k); });
    c.time("inverse", [&] { fq_default_inv(r, a, k); });
    c.time("power", [&] { fq_default_pow_ui(r, a, exponent, k); });
    c.time("frobenius", [&] { fq_default_frobenius(r, a, std::max(1L, c.n / 3), k); });
    c.time("trace", [&] { fq_default_trace(scalar, a, k); });
    c.time("norm", [&] { fq_default_norm(scalar, a, k); });
    c.time("is_square", [&] { fmpz_set_si(scalar, fq_default_is_square(square, k)); });
    c.time("sqrt", [&] { fq_default_sqrt(r, square, k); });
    c.time("check_modulus", [&] { fmpz_set_si(scalar, nmod_poly_is_irreducible(modulus.value)); });
    fmpz_clear(scalar);
    for (auto* x : {a, b, square, r}) fq_default_clear(x, k);
}

/// The routines that take the inverse of the modulus, which `fq_default_poly` does not reach.
void withInverse(Case& c, fq_default_poly_t* operands, fq_default_poly_t r, fq_default_poly_t s, fq_default_ctx_t k) {
    const auto &f = operands[0], &g = operands[1], &h = operands[2];
    const slong len = c.len + 1;
    if (fq_default_ctx_type(k) == FQ_DEFAULT_NMOD) {
        const auto inverse = [&] {
            nmod_poly_reverse(s->nmod, h->nmod, len);
            nmod_poly_inv_series(s->nmod, s->nmod, len);
            return s->nmod;
        };
        c.time("poly_power",
               [&] { nmod_poly_powmod_ui_binexp_preinv(r->nmod, f->nmod, exponent, h->nmod, inverse()); });
        c.time("poly_compose",
               [&] { nmod_poly_compose_mod_brent_kung_preinv(r->nmod, f->nmod, g->nmod, h->nmod, inverse()); });
    } else if (fq_default_ctx_type(k) == FQ_DEFAULT_FQ_NMOD) {
        const auto* inner = static_cast<const fq_nmod_ctx_struct*>(fq_default_ctx_inner(k));
        const auto inverse = [&] {
            fq_nmod_poly_reverse(s->fq_nmod, h->fq_nmod, len, inner);
            fq_nmod_poly_inv_series_newton(s->fq_nmod, s->fq_nmod, len, inner);
            return s->fq_nmod;
        };
        c.time("poly_power", [&] {
            fq_nmod_poly_powmod_ui_binexp_preinv(r->fq_nmod, f->fq_nmod, exponent, h->fq_nmod, inverse(), inner);
        });
        c.time("poly_compose", [&] {
            fq_nmod_poly_compose_mod_preinv(r->fq_nmod, f->fq_nmod, g->fq_nmod, h->fq_nmod, inverse(), inner);
        });
    }
}

/// The points are the lower terms of h. FLINT chooses between Horner's rule and a tree.
void manyPoints(Case& c, fq_default_poly_t f, fq_default_poly_t h, fq_default_poly_t r, fq_default_poly_t room,
                fq_default_ctx_t k) {
    fq_default_poly_set(room, h, k);
    if (fq_default_ctx_type(k) == FQ_DEFAULT_NMOD) {
        c.time("poly_values",
               [&] { nmod_poly_evaluate_nmod_vec(room->nmod->coeffs, f->nmod, h->nmod->coeffs, c.len); });
        c.time("poly_from_roots", [&] { nmod_poly_product_roots_nmod_vec(r->nmod, h->nmod->coeffs, c.len); });
    } else if (fq_default_ctx_type(k) == FQ_DEFAULT_FQ_NMOD) {
        const auto* inner = static_cast<const fq_nmod_ctx_struct*>(fq_default_ctx_inner(k));
        c.time("poly_values", [&] {
            fq_nmod_poly_evaluate_fq_nmod_vec(room->fq_nmod->coeffs, f->fq_nmod, h->fq_nmod->coeffs, c.len, inner);
        });
    }
}

void polynomials(Case& c, fq_default_ctx_t k) {
    fq_default_poly_t all[7];
    fq_default_t x, y;
    for (auto* element : {x, y}) fq_default_init(element, k);
    for (auto* polynomial : all) fq_default_poly_init(polynomial, k);
    for (int which = 0; which < 4 && c.isPolynomial(); which++)
        c.monic(which, [&](long i, const Words& words) {
            fq_default_set_nmod_poly(x, Poly(words, c.p).value, k);
            fq_default_poly_set_coeff(all[which], i, x, k);
        });
    auto &f = all[0], &g = all[1], &h = all[2], &dividend = all[3], &r = all[4], &s = all[5], &t = all[6];
    for (size_t i = 0; i < c.source.size(); i++) {
        fq_default_set_ui(x, c.source[i], k);
        fq_default_poly_set_coeff(h, static_cast<slong>(i), x, k);
    }
    fq_default_set_nmod_poly(x, Poly(c.element(1, c.n), c.p).value, k);
    const auto factors = [&](auto find) {
        return [&, find] {
            fq_default_poly_factor_t found;
            fq_default_poly_factor_init(found, k);
            find(found);
            fq_default_poly_factor_clear(found, k);
        };
    };
    withInverse(c, all, r, s, k);
    manyPoints(c, f, h, r, t, k);
    c.time("poly_sum", [&] { fq_default_poly_add(f, f, g, k); });
    c.time("poly_product", [&] { fq_default_poly_mul(r, f, g, k); });
    c.time("poly_division", [&] { fq_default_poly_divrem(r, s, dividend, h, k); });
    c.time("poly_gcd", [&] { fq_default_poly_gcd(r, h, f, k); });
    c.time("poly_xgcd", [&] { fq_default_poly_xgcd(r, s, t, h, f, k); });
    c.time("poly_power", [&] { fq_default_poly_powmod_ui_binexp(r, f, exponent, h, k); });
    c.time("poly_compose", [&] { fq_default_poly_compose_mod(r, f, g, h, k); });
    c.time("poly_value", [&] { fq_default_poly_evaluate_fq_default(y, f, x, k); });
    c.time("poly_derivative", [&] { fq_default_poly_derivative(r, f, k); });
    c.time("poly_irreducible", [&] { fq_default_set_si(y, fq_default_poly_is_irreducible(h, k), k); });
    c.time("poly_squarefree", factors([&](auto* found) { fq_default_poly_factor_squarefree(found, h, k); }));
    c.time("poly_factor", factors([&](auto* found) { fq_default_poly_factor(found, y, h, k); }));
    for (const char* name : {"poly_roots", "embed_roots"})
        c.time(name, factors([&](auto* found) { fq_default_poly_roots(found, h, 0, k); }));
    for (auto* polynomial : all) fq_default_poly_clear(polynomial, k);
    for (auto* element : {x, y}) fq_default_clear(element, k);
}

void embedding(Case& c) {
    fq_nmod_ctx_t small, large;
    fq_nmod_ctx_init_modulus(small, Poly(c.source, c.p).value, "y");
    fq_nmod_ctx_init_modulus(large, Poly(c.modulus, c.p).value, "x");
    Poly from({}, c.p), to({}, c.p), minimal({}, c.p);
    c.time("embed", [&] { fq_nmod_embed_gens(from.value, to.value, minimal.value, small, large); });
    for (auto* context : {small, large}) fq_nmod_ctx_clear(context);
}

} // namespace

int main() {
    serve([](Case& c) {
        if (c.operation == "embed") return embedding(c);
        const Poly modulus(c.modulus, c.p);
        fq_default_ctx_t k;
        const double start = now();
        fq_default_ctx_init_modulus_nmod(k, modulus.value, "x");
        c.setup = now() - start;
        if (c.isPolynomial() || c.operation == "embed_roots") {
            polynomials(c, k);
        } else {
            elements(c, k);
        }
        fq_default_ctx_clear(k);
    });
}
