// FAAST's arbitrary choices, and its draws from NTL's random stream, on which a seeded program's later values depend.
// FAAST_NATIVE_CONVENTIONS turns them off. It changes no type or function, and holds if any file defines it.
#ifndef FAAST_DETAIL_CONVENTIONS_HPP
#define FAAST_DETAIL_CONVENTIONS_HPP

#include <type_traits>

#include "value.hpp"

// NTL's factoring headers would bring many more names into a program, which sees all of that namespace.
namespace NTL {
void BuildIrred(GF2X& f, long n);
void BuildIrred(zz_pX& f, long n);
void BuildIrred(ZZ_pX& f, long n);
} // namespace NTL

namespace FAAST {
namespace faast_detail {

/// Whether the choices are those of the C and Rust interfaces, and only random() draws from NTL's stream.
inline bool& nativeConventions() {
    static bool native = false;
    return native;
}

#ifdef FAAST_NATIVE_CONVENTIONS
static const bool nativeConventionsRequested = nativeConventions() = true;
#endif

inline faast_root_choice rootChoice() { return nativeConventions() ? FAAST_ROOT_UNIVARIATE : FAAST_ROOT_MULTIVARIATE; }

/// The draws of NTL's primality test.
inline void drawForPrimeTest(const NTL::ZZ& p) {
    if (!nativeConventions()) NTL::ProbPrime(p);
}

/// The sizes from which NTL 11.5 takes the FFT in ZZ_p: degrees of a modulus and of a division over F_p and over an
/// extension, and lengths over F_p of a square and of a product.
constexpr long fftModulus = 22, fftDivision = 91, fftExtensionDivision = 16, fftSquare = 80, fftProduct = 200;

/// The draws with which NTL finds its FFT primes, once in a process. ZZ_p alone waits until it needs them.
template <class T> void drawForTransform(const Field<T>& field) {
    if (!std::is_same<T, ZZ_p_Algebra>::value || nativeConventions()) return;
    const typename Ntl<T>::Scope scope(Access::context(field.primeField()));
    NTL::ZZ_p::GetFFTInfo();
}

/// Whether NTL may not have its FFT primes yet when it meets P.
template <class T> bool mayDraw(const FieldPolynomial<T>& P) {
    return std::is_same<T, ZZ_p_Algebra>::value && !P.isZero() && P.parent().d < fftModulus;
}

/// The length over F_p, after Kronecker's substitution, of a polynomial of this degree with P's leading coefficient.
template <class T> double packedLength(const FieldPolynomial<T>& P, double degree) {
    FieldElement<T> lead;
    P.getCoeff(P.degree(), lead);
    const long d = P.parent().d;
    return degree * double(2 * d - 1) + double(collect<std::uint64_t>(faast_element_coefficients, raw(lead), d).size());
}

/// The draws of a product, and those of Euclid's algorithm.
template <class T> void drawForProduct(const FieldPolynomial<T>& P, const FieldPolynomial<T>& Q) {
    if (mayDraw(P) && mayDraw(Q) && packedLength(P, double(P.degree())) >= fftProduct &&
        packedLength(Q, double(Q.degree())) >= fftProduct)
        drawForTransform(P.parent());
}

template <class T> void drawForPower(const FieldPolynomial<T>& P, long exponent) {
    const long half = exponent / 2;
    if (mayDraw(P) && packedLength(P, double(P.degree()) * double(half)) >= fftSquare) drawForTransform(P.parent());
}

template <class T> void drawForDivision(const FieldPolynomial<T>& P, const FieldPolynomial<T>& divisor) {
    if (!mayDraw(divisor)) return;
    const long degree = std::min(divisor.degree(), P.degree() - divisor.degree());
    if (divisor.parent().d == 1 ? degree >= fftDivision
                                : degree >= fftExtensionDivision && packedLength(divisor, double(degree)) >= fftProduct)
        drawForTransform(divisor.parent());
}

/// The draws of NTL's MinPolyMod, for an x of this degree over F_p: linear forms, until one is not zero on F_p(x).
template <class T> void drawForMinimalPolynomial(const FieldElement<T>& x, long degree) {
    if (nativeConventions()) return;
    const Field<T>& field = x.parent();
    const typename Ntl<T>::Scope scope(Access::context(field.primeField()));
    for (;;) {
        typename T::GFpX form;
        NTL::random(form, field.d);
        FieldElement<T> power = field.one();
        for (long i = 0; i < degree; i++, power *= x) {
            const typename T::GFpX argument = fromElement<T>(raw(power), field.d);
            typename T::GFp value(0);
            for (long j = 0; j <= NTL::deg(argument); j++) value += NTL::coeff(form, j) * NTL::coeff(argument, j);
            if (!NTL::IsZero(value)) return;
        }
    }
}

} // namespace faast_detail
} // namespace FAAST

#endif
