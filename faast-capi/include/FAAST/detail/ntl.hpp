// Values between NTL's types and machine words, and NTL's current modulus.
#ifndef FAAST_DETAIL_NTL_HPP
#define FAAST_DETAIL_NTL_HPP

#include <algorithm>

#include "../Types.hpp"
#include "handle.hpp"

namespace FAAST {
namespace faast_detail {

static_assert(NTL_BITS_PER_LONG == 64, "faast needs a 64-bit long");

/// What differs between the algebras.
template <class T> struct Ntl;

template <> struct Ntl<zz_p_Algebra> {
    static long modulus() { return NTL::zz_p::modulus(); }
    static long integer(std::uint64_t value) { return static_cast<long>(value); }
    static std::uint64_t characteristic(long p) {
        if (p < 2) throw NotPrimeException();
        if (p >= NTL_SP_BOUND) throw CharacteristicTooLargeException();
        return p;
    }
    static void initPrime(long p) { NTL::zz_p::init(p); }
    static void savePrime(zz_p_Algebra::Context& context) { context.p.save(); }
    static void restorePrime(const zz_p_Algebra::Context& context) { context.p.restore(); }
    static bool hasExtension() { return NTL::zz_pE::initialized(); }
    /// Makes a context's characteristic current until the end of the scope.
    struct Scope : NTL::zz_pPush {
        explicit Scope(const zz_p_Algebra::Context& context) : NTL::zz_pPush(context.p) {}
    };
};

template <> struct Ntl<ZZ_p_Algebra> {
    static ZZ_auto modulus() { return NTL::ZZ_p::modulus(); }
    static ZZ_auto integer(std::uint64_t value) { return NTL::to_ZZ(static_cast<unsigned long>(value)); }
    static std::uint64_t characteristic(const NTL::ZZ& p) {
        if (p < 2) throw NotPrimeException();
        if (NTL::NumBits(p) > 64) throw CharacteristicTooLargeException();
        return NTL::to_ulong(p);
    }
    static void initPrime(const NTL::ZZ& p) { NTL::ZZ_p::init(p); }
    static void savePrime(ZZ_p_Algebra::Context& context) { context.p.save(); }
    static void restorePrime(const ZZ_p_Algebra::Context& context) { context.p.restore(); }
    static bool hasExtension() { return NTL::ZZ_pE::initialized(); }
    struct Scope : NTL::ZZ_pPush {
        explicit Scope(const ZZ_p_Algebra::Context& context) : NTL::ZZ_pPush(context.p) {}
    };
};

template <> struct Ntl<GF2_Algebra> {
    static int modulus() { return 2; }
    static int integer(std::uint64_t value) { return static_cast<int>(value); }
    static std::uint64_t characteristic(int p) {
        if (p != 2) throw BadParametersException();
        return 2;
    }
    static void initPrime(int) {}
    static void savePrime(GF2_Algebra::Context&) {}
    static void restorePrime(const GF2_Algebra::Context&) {}
    static bool hasExtension() { return NTL::GF2EInfo != nullptr; }
    struct Scope {
        explicit Scope(const GF2_Algebra::Context&) {}
    };
};

/// i mod p, from 0 to p - 1.
inline std::uint64_t residue(long i, long p) { return i % p + (i % p < 0 ? p : 0); }
inline std::uint64_t residue(const ZZ_auto& i, const ZZ_auto& p) { return NTL::to_ulong(NTL::operator%(i, p)); }

inline bool isNull(long i) { return i == 0; }
inline bool isNull(const ZZ_auto& i) { return NTL::IsZero(i); }

inline std::uint64_t toWord(NTL::GF2 scalar) { return NTL::rep(scalar); }
inline std::uint64_t toWord(const NTL::zz_p& scalar) { return NTL::rep(scalar); }
inline std::uint64_t toWord(const NTL::ZZ_p& scalar) { return NTL::to_ulong(NTL::rep(scalar)); }

template <class Polynomial> Words toWords(const Polynomial& polynomial) {
    Words words(NTL::deg(polynomial) + 1);
    for (std::size_t i = 0; i < words.size(); i++) words[i] = toWord(NTL::coeff(polynomial, static_cast<long>(i)));
    return words;
}

/// The polynomial with these reduced coefficients, in the current context.
template <class T> typename T::GFpX fromWords(const Words& words) {
    typename T::GFpX polynomial;
    typename T::GFp scalar;
    for (std::size_t i = words.size(); i-- > 0;) {
        NTL::conv(scalar, Ntl<T>::integer(words[i]));
        NTL::SetCoeff(polynomial, static_cast<long>(i), scalar);
    }
    return polynomial;
}

/// The element of `field` with this representative.
template <class Polynomial> Handle<faast_element> toElement(const faast_field* field, const Polynomial& value) {
    const Words words = toWords(value);
    return make<faast_element>(faast_element_new, field, words.data(), words.size());
}

inline Handle<faast_element> toElement(const faast_field* field, const NTL::GF2X& value) {
    const Words bits(value.xrep.elts(), value.xrep.elts() + value.xrep.length());
    return make<faast_element>(faast_element_from_bits, field, bits.data(), bits.size());
}

/// The representative of an element of a field of this degree, in the current context.
template <class T> typename T::GFpX fromElement(const faast_element* element, long degree) {
    return fromWords<T>(collect<std::uint64_t>(faast_element_coefficients, element, degree));
}

template <> inline NTL::GF2X fromElement<GF2_Algebra>(const faast_element* element, long degree) {
    const Words bits = collect<std::uint64_t>(faast_element_bits, element, degree / 64 + 1);
    NTL::GF2X value;
    value.xrep.SetLength(static_cast<long>(bits.size()));
    std::copy(bits.begin(), bits.end(), value.xrep.elts());
    value.normalize();
    return value;
}

/// The polynomial over `field` with these coefficients of F_p.
template <class Polynomial> Handle<faast_polynomial> toPolynomial(const faast_field* field, const Polynomial& value) {
    const Words words = toWords(value);
    return make<faast_polynomial>(faast_polynomial_from_scalars, field, words.data(), words.size());
}

/// A polynomial with coefficients in F_p, in the current context.
template <class T> typename T::GFpX fromPolynomial(const faast_polynomial* polynomial) {
    const std::int64_t degree = call<std::int64_t>(faast_polynomial_degree, polynomial);
    return fromWords<T>(collect<std::uint64_t>(faast_polynomial_to_scalars, polynomial, degree + 1));
}

} // namespace faast_detail
} // namespace FAAST

#endif
