// Transposed modular multiplication on NTL's polynomials, under one name for the three algebras.
#ifndef FAAST_TMUL_HPP
#define FAAST_TMUL_HPP

#include <NTL/GF2X.h>
#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>

namespace NTL {

/// x is the linear form v -> a(B v mod F); a form is stored as its values on 1, X, X^2, ...
/// libntl exports this overload without declaring it.
void TransMulMod(GF2X& x, const GF2X& a, const GF2XTransMultiplier& B, const GF2XModulus& F);

inline void TransMulMod(zz_pX& x, const zz_pX& a, const zz_pXMultiplier& B, const zz_pXModulus& F) {
    conv(x, UpdateMap(a.rep, B, F));
}

inline void TransMulMod(ZZ_pX& x, const ZZ_pX& a, const ZZ_pXMultiplier& B, const ZZ_pXModulus& F) {
    conv(x, UpdateMap(a.rep, B, F));
}

} // namespace NTL

#endif
