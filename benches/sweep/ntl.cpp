// NTL's timer for sweep.py, for p below 2^60. Results reuse their storage.
#include "timer.hpp"

#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

using namespace NTL;

namespace {

template <class Poly> Poly fromWords(const Words& words) {
    Poly f;
    for (size_t i = words.size(); i-- > 0;) SetCoeff(f, static_cast<long>(i), static_cast<long>(words[i]));
    return f;
}

template <class Scalar> Scalar coefficient(const Words& words) {
    if constexpr (std::is_same_v<Scalar, GF2> || std::is_same_v<Scalar, zz_p>) {
        return conv<Scalar>(static_cast<long>(words[0]));
    } else {
        return conv<Scalar>(fromWords<typename Scalar::rep_type>(words));
    }
}

template <class Element> void elements(Case& c) {
    const auto a = coefficient<Element>(c.element(1, c.n)), b = coefficient<Element>(c.element(2, c.n));
    Element r;
    typename Element::rep_type minimal;
    volatile long scalar = 0;
    c.time("sum", [&] { add(r, a, b); });
    c.time("product", [&] { mul(r, a, b); });
    c.time("square", [&] { sqr(r, a); });
    c.time("inverse", [&] { inv(r, a); });
    c.time("power", [&] { power(r, a, exponent); });
    c.time("trace", [&] { scalar = rep(trace(a)); });
    c.time("minpoly", [&] { IrredPolyMod(minimal, rep(a), Element::modulus()); });
    if constexpr (std::is_same_v<Element, zz_pE>) {
        c.time("norm", [&] { scalar = rep(norm(a)); });
        c.time("check_modulus", [&] { scalar = DetIrredTest(Element::modulus().val()); });
    }
    c.time("check_modulus", [&] { scalar = IterIrredTest(Element::modulus().val()); });
}

template <class Poly> void polynomials(Case& c) {
    using Scalar = typename Poly::coeff_type;
    using Modulus = typename Poly::modulus_type;
    Poly all[4], r, s, t;
    for (int which = 0; which < 4; which++)
        c.monic(which, [&](long i, const Words& words) { SetCoeff(all[which], i, coefficient<Scalar>(words)); });
    const Poly &f = all[0], &g = all[1], &h = all[2], &dividend = all[3];
    Vec<Pair<Poly, long>> factors;
    volatile long truth = 0;
    c.time("poly_sum", [&] { add(r, f, g); });
    c.time("poly_product", [&] { mul(r, f, g); });
    c.time("poly_division", [&] { DivRem(r, s, dividend, h); });
    c.time("poly_gcd", [&] { GCD(r, h, f); });
    c.time("poly_xgcd", [&] { XGCD(r, s, t, h, f); });
    c.time("poly_power", [&] { PowerMod(r, f, exponent, Modulus(h)); });
    c.time("poly_compose", [&] { CompMod(r, f, g, Modulus(h)); });
    c.time("poly_derivative", [&] { diff(r, f); });
    c.time("poly_squarefree", [&] { SquareFreeDecomp(factors, h); });
    c.time("poly_factor", [&] { CanZass(factors, h); });
    c.time("poly_irreducible", [&] { truth = IterIrredTest(h); });
    if constexpr (!std::is_same_v<Poly, GF2X>) {
        const auto x = coefficient<Scalar>(c.element(1, c.n));
        Scalar y;
        Vec<Scalar> roots;
        c.time("poly_value", [&] { eval(y, f, x); });
        c.time("poly_roots", [&] {
            PowerXMod(r, power(conv<ZZ>(c.p), c.n), Modulus(h));
            FindRoots(roots, GCD(h, r - Poly(INIT_MONO, 1)));
        });
    }
}

template <class Element> void run(Case& c, double start) {
    using Poly = typename Element::rep_type;
    if (c.n > 1) Element::init(fromWords<Poly>(c.modulus));
    c.setup = now() - start;
    if (c.isPolynomial()) return c.n == 1 ? polynomials<Poly>(c) : polynomials<typename Element::poly_type>(c);
    if (c.n > 1) elements<Element>(c);
}

} // namespace

int main() {
    serve([](Case& c) {
        const double start = now();
        if (c.p == 2) return run<GF2E>(c, start);
        if (c.p >= NTL_SP_BOUND) return;
        zz_p::init(static_cast<long>(c.p));
        run<zz_pE>(c, start);
    });
}
