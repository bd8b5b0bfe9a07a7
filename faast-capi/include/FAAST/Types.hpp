// The three algebras. Each names the NTL types that carry values in and out; the arithmetic is the same for all.
#ifndef FAAST_TYPES_HPP
#define FAAST_TYPES_HPP

#include <NTL/GF2EX.h>
#include <NTL/ZZ_pEX.h>
#include <NTL/lzz_pEX.h>
#include <NTL/mat_GF2.h>
#include <NTL/mat_ZZ_p.h>
#include <NTL/mat_lzz_p.h>

#include "NTLhacks.hpp"

// Programs written for FAAST count on seeing the namespaces std and NTL.
NTL_CLIENT

namespace FAAST {

/// Thresholds that a program may read and set. They have no effect: the library has its own.
struct Constants {
    mutable long HalfGCD_CROSSOVER;
    constexpr Constants(long crossover) : HalfGCD_CROSSOVER(crossover) {}
};

/// A ZZ that converts to and from long.
class ZZ_auto : public NTL::ZZ {
public:
    ZZ_auto() {}
    ZZ_auto(long value) : NTL::ZZ(value) {}
    ZZ_auto(const NTL::ZZ& value) : NTL::ZZ(value) {}
    operator long() const { return NTL::to_long(*this); }
};

namespace faast_detail {

constexpr const char* algebraName(const NTL::zz_p*) { return "zz_p"; }
constexpr const char* algebraName(const NTL::ZZ_p*) { return "ZZ_p"; }
constexpr const char* algebraName(const NTL::GF2*) { return "GF2"; }

/// An algebra's static members. C++11 lets a header define those only in a template.
template <class Scalar, long Crossover> struct AlgebraStatics {
    static const Constants consts;
    static const char* const name;
};

template <class Scalar, long Crossover> const Constants AlgebraStatics<Scalar, Crossover>::consts(Crossover);

template <class Scalar, long Crossover>
const char* const AlgebraStatics<Scalar, Crossover>::name = algebraName(static_cast<const Scalar*>(nullptr));

} // namespace faast_detail

/// Values as zz_p, for p below NTL_SP_BOUND.
struct zz_p_Algebra : faast_detail::AlgebraStatics<NTL::zz_p, 20> {
    using BigInt = long;
    using GFp = NTL::zz_p;
    using GFpX = NTL::zz_pX;
    using GFpE = NTL::zz_pE;
    using GFpEX = NTL::zz_pEX;
    using VecGFp = NTL::vec_zz_p;
    using MatGFp = NTL::mat_zz_p;
    using GFpXModulus = NTL::zz_pXModulus;
    using GFpXMultiplier = NTL::zz_pXMultiplier;
    struct Context {
        NTL::zz_pContext p;
        NTL::zz_pEContext P;
    };
};

/// Values as ZZ_p, for p below 2^64.
struct ZZ_p_Algebra : faast_detail::AlgebraStatics<NTL::ZZ_p, 20> {
    using BigInt = ZZ_auto;
    using GFp = NTL::ZZ_p;
    using GFpX = NTL::ZZ_pX;
    using GFpE = NTL::ZZ_pE;
    using GFpEX = NTL::ZZ_pEX;
    using VecGFp = NTL::vec_ZZ_p;
    using MatGFp = NTL::mat_ZZ_p;
    using GFpXModulus = NTL::ZZ_pXModulus;
    using GFpXMultiplier = NTL::ZZ_pXMultiplier;
    struct Context {
        NTL::ZZ_pContext p;
        NTL::ZZ_pEContext P;
    };
};

/// Values as GF2, for p = 2.
struct GF2_Algebra : faast_detail::AlgebraStatics<NTL::GF2, 40> {
    using BigInt = int;
    using GFp = NTL::GF2;
    using GFpX = NTL::GF2X;
    using GFpE = NTL::GF2E;
    using GFpEX = NTL::GF2EX;
    using VecGFp = NTL::vec_GF2;
    using MatGFp = NTL::mat_GF2;
    using GFpXModulus = NTL::GF2XModulus;
    using GFpXMultiplier = NTL::GF2XTransMultiplier;
    struct Context {
        NTL::GF2EContext P;
    };
};

} // namespace FAAST

#endif
