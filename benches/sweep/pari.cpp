// PARI's timer for sweep.py, on its lowest level that has each operation.
#include "timer.hpp"

#include <pari/pari.h>

namespace {

/// A polynomial in the variable 1, which is below that of the polynomials over a field.
GEN flx(const Words& words) {
    GEN list = cgetg(static_cast<long>(words.size()) + 1, t_VECSMALL);
    std::copy(words.begin(), words.end(), reinterpret_cast<ulong*>(list + 1));
    return Flv_to_Flx(list, evalvarn(1));
}

GEN generator(const Words& modulus, ulong p) { return Tp_to_FF(Flx_to_ZX(flx(modulus)), utoi(p)); }

GEN element(const Words& words, GEN field) { return Fq_to_FF(Flx_to_ZX(flx(words)), field); }

template <class Work> void measure(Case& c, const char* name, Work work) {
    c.time(name, [&] {
        const pari_sp top = avma;
        work();
        set_avma(top);
    });
}

template <class Coefficient> GEN monic(Case& c, int which, Coefficient coefficient) {
    GEN list = nullptr;
    c.monic(which, [&](long i, const Words& words) {
        if (list == nullptr) list = cgetg(i + 2, t_VEC);
        gel(list, i + 1) = coefficient(words);
    });
    return RgV_to_RgX(list, 0);
}

void elements(Case& c, GEN field) {
    GEN a = element(c.element(1, c.n), field), b = element(c.element(2, c.n), field), square = FF_sqr(a);
    GEN e = stoi(exponent), modulus = flx(c.modulus);
    measure(c, "sum", [&] { FF_add(a, b); });
    measure(c, "product", [&] { FF_mul(a, b); });
    measure(c, "square", [&] { FF_sqr(a); });
    measure(c, "inverse", [&] { FF_inv(a); });
    measure(c, "power", [&] { FF_pow(a, e); });
    measure(c, "frobenius", [&] { FF_Frobenius(a, std::max(1L, c.n / 3)); });
    measure(c, "trace", [&] { FF_trace(a); });
    measure(c, "norm", [&] { FF_norm(a); });
    measure(c, "is_square", [&] { FF_issquare(square); });
    measure(c, "sqrt", [&] { FF_sqrt(square); });
    measure(c, "minpoly", [&] { FF_minpoly(a); });
    measure(c, "check_modulus", [&] { Flx_is_irred(modulus, c.p); });
    if (c.operation != "order" && c.operation != "log" && c.operation != "nth_root") return;
    GEN size = subiu(FF_q(a), 1), known = mkvec2(size, Z_factor(size)), n = stoi(15), nth = FF_pow(a, n);
    GEN power = FF_pow(a, powiu(e, 3));
    measure(c, "order", [&] { FF_order(a, known); });
    measure(c, "nth_root", [&] { FF_sqrtn(nth, n, nullptr); });
    measure(c, "log", [&] { FF_log(power, a, FF_order(a, known)); });
}

void embeddings(Case& c, GEN field) {
    GEN source = generator(c.source, c.p), modulus = Flx_to_ZX(flx(c.source));
    setvarn(modulus, 0);
    measure(c, "embed", [&] { ffembed(source, field); });
    measure(c, "embed_roots", [&] { FFX_roots(modulus, field); });
    if (c.answered) return;
    GEN map = ffembed(source, field), a = element(c.element(1, static_cast<long>(c.source.size()) - 1), source);
    measure(c, "embed_image", [&] { ffmap(map, a); });
    if (c.answered) return;
    GEN inverse = ffinvmap(map), image = ffmap(map, a);
    measure(c, "embed_preimage", [&] { ffmap(inverse, image); });
}

void overPrimeField(Case& c) {
    const ulong p = c.p, x = c.element(1, 1)[0];
    const auto operand = [&](int which) {
        GEN f = ZX_to_Flx(monic(c, which, [](const Words& words) { return utoi(words[0]); }), p);
        return p == 2 && c.operation != "poly_roots" ? Flx_to_F2x(f) : f;
    };
    GEN f = operand(0), g = operand(1), h = operand(2), dividend = operand(3), e = stoi(exponent), u, v;
    measure(c, "poly_roots", [&] { Flx_roots(h, p); });
    if (p == 2) {
        measure(c, "poly_product", [&] { F2x_mul(f, g); });
        measure(c, "poly_division", [&] { F2x_divrem(dividend, h, &u); });
        measure(c, "poly_gcd", [&] { F2x_gcd(h, f); });
        measure(c, "poly_xgcd", [&] { F2x_extgcd(h, f, &u, &v); });
        measure(c, "poly_power", [&] { F2xq_pow(f, e, h); });
        measure(c, "poly_compose", [&] { F2x_F2xq_eval(f, g, h); });
        measure(c, "poly_squarefree", [&] { F2x_factor_squarefree(h); });
        measure(c, "poly_factor", [&] { F2x_factor(h); });
        return measure(c, "poly_irreducible", [&] { F2x_is_irred(h); });
    }
    measure(c, "poly_sum", [&] { Flx_add(f, g, p); });
    measure(c, "poly_product", [&] { Flx_mul(f, g, p); });
    measure(c, "poly_division", [&] { Flx_divrem(dividend, h, p, &u); });
    measure(c, "poly_gcd", [&] { Flx_gcd(h, f, p); });
    measure(c, "poly_xgcd", [&] { Flx_extgcd(h, f, p, &u, &v); });
    measure(c, "poly_power", [&] { Flxq_pow(f, e, h, p); });
    measure(c, "poly_compose", [&] { Flx_Flxq_eval(f, g, h, p); });
    measure(c, "poly_value", [&] { Flx_eval(f, x, p); });
    measure(c, "poly_derivative", [&] { Flx_deriv(f, p); });
    measure(c, "poly_squarefree", [&] { Flx_factor_squarefree(h, p); });
    measure(c, "poly_factor", [&] { Flx_factor(h, p); });
    measure(c, "poly_irreducible", [&] { Flx_is_irred(h, p); });
}

void overExtension(Case& c, GEN field) {
    GEN generic = monic(c, 2, [&](const Words& words) { return element(words, field); });
    measure(c, "poly_squarefree", [&] { FFX_factor_squarefree(generic, field); });
    measure(c, "poly_roots", [&] { FFX_roots(generic, field); });
    measure(c, "poly_factor", [&] { FFX_factor(generic, field); });
    if (c.answered) return;
    const ulong p = c.p;
    const auto operand = [&](int which) {
        return ZXX_to_FlxX(monic(c, which, [](const Words& words) { return Flx_to_ZX(flx(words)); }), p, 1);
    };
    GEN f = operand(0), g = operand(1), h = operand(2), dividend = operand(3), e = stoi(exponent), u, v;
    GEN modulus = Flx_get_red(flx(c.modulus), p);
    measure(c, "poly_product", [&] { FlxqX_mul(f, g, modulus, p); });
    measure(c, "poly_division", [&] { FlxqX_divrem(dividend, h, modulus, p, &u); });
    measure(c, "poly_gcd", [&] { FlxqX_gcd(h, f, modulus, p); });
    measure(c, "poly_xgcd", [&] { FlxqX_extgcd(h, f, modulus, p, &u, &v); });
    measure(c, "poly_power", [&] { FlxqXQ_pow(f, e, h, modulus, p); });
    measure(c, "poly_compose", [&] { FlxqX_FlxqXQ_eval(f, g, h, modulus, p); });
}

} // namespace

int main() {
    pari_init(1L << 31, 1 << 16);
    serve([](Case& c) {
        const pari_sp top = avma;
        const double start = now();
        GEN field = generator(c.modulus, c.p);
        c.setup = now() - start;
        if (c.isPolynomial()) {
            c.n == 1 ? overPrimeField(c) : overExtension(c, field);
        } else {
            c.source.empty() ? elements(c, field) : embeddings(c, field);
        }
        set_avma(top);
    });
}
