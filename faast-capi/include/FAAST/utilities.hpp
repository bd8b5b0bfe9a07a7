// Utilities on integers and on NTL's polynomials over F_p. NTL's current modulus must be p.
#ifndef FAAST_UTILITIES_HPP
#define FAAST_UTILITIES_HPP

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "Exceptions.hpp"
#include "Types.hpp"
#include "detail/ntl.hpp"

namespace FAAST {

/// The threads, limits and kernel of the fields created from now on. FAAST has no such function.
inline faast_options& fieldOptions() {
    static faast_options options = faast_options_default();
    return options;
}
namespace faast_detail {

/// A divisor of n > 1 that is n only if n is prime: trial division, then Pollard's rho on x^2 + c.
inline long someDivisor(long n) {
    for (long q = 2; q < 256; q++)
        if (n % q == 0) return q;
    if (NTL::ProbPrime(NTL::ZZ(n), 32)) return n;
    const NTL::ZZ modulus(n);
    for (long c = 1;; c++) {
        const auto step = [&](const NTL::ZZ& x) { return (x * x + c) % modulus; };
        NTL::ZZ slow(2), fast(2), divisor(1);
        while (NTL::IsOne(divisor)) {
            slow = step(slow);
            fast = step(step(fast));
            divisor = NTL::GCD(slow - fast, modulus);
        }
        if (divisor != modulus) return NTL::to_long(divisor);
    }
}

template <class T> Handle<faast_field> primeField(const typename T::BigInt& p) {
    return make<faast_field>(faast_field_new, Ntl<T>::characteristic(p), 1, &fieldOptions());
}

inline void requirePositive(long n) {
    if (n < 1) throw BadParametersException("n must be positive");
}

} // namespace faast_detail

/// Merges the primes of n, with `multiplicity` times their exponents, into the sorted `factors`.
inline void factor(long n, std::vector<std::pair<long, int>>& factors, bool /*trial*/ = true, int multiplicity = 1) {
    if (n < 2) return;
    const long divisor = faast_detail::someDivisor(n);
    if (divisor < n) {
        factor(divisor, factors, true, multiplicity);
        factor(n / divisor, factors, true, multiplicity);
        return;
    }
    auto place = factors.begin();
    while (place != factors.end() && place->first < n) ++place;
    if (place == factors.end() || place->first != n) place = factors.insert(place, std::make_pair(n, 0));
    place->second += multiplicity;
}

/// The number of digits of |n| in base p.
inline long NumPits(long p, long n) {
    if (p < 2) throw BadParametersException("a base must be at least 2");
    long digits = 0;
    for (; n != 0; n /= p) digits++;
    return digits;
}

/// res = P(X^n).
template <class T> void expand(typename T::GFpX& res, const typename T::GFpX& P, const long n) {
    faast_detail::requirePositive(n);
    if (NTL_OVERFLOW(NTL::deg(P) + 1, n, 0)) throw BadParametersException("the degree of P(X^n) is too large");
    typename T::GFpX result;
    for (long i = NTL::deg(P); i >= 0; i--) NTL::SetCoeff(result, i * n, NTL::coeff(P, i));
    NTL::swap(res, result);
}

/// res has every n-th coefficient of P.
template <class T> void contract(typename T::GFpX& res, const typename T::GFpX& P, const long n) {
    faast_detail::requirePositive(n);
    typename T::GFpX result;
    for (long i = NTL::deg(P) / n; i >= 0; i--) NTL::SetCoeff(result, i, NTL::coeff(P, i * n));
    NTL::swap(res, result);
}

/// res = Q(R).
template <class T>
void compose(typename T::GFpX& res, const typename T::GFpX& Q, const typename T::GFpX& R, const typename T::BigInt& p) {
    using namespace faast_detail;
    const Handle<faast_field> field = primeField<T>(p);
    Words coefficients = toWords(Q);
    if (coefficients.empty()) coefficients.push_back(0);
    std::vector<Handle<faast_polynomial>> parts;
    parts.reserve(coefficients.size());
    for (const std::uint64_t& c : coefficients)
        parts.push_back(make<faast_polynomial>(faast_polynomial_from_scalars, field.get(), &c, 1));

    // Q(R) is the sum of parts[j] power^j. Each round joins neighbours and squares the power.
    Handle<faast_polynomial> power = toPolynomial(field.get(), R);
    while (parts.size() > 1) {
        for (std::size_t j = 0; j < parts.size(); j += 2) {
            Handle<faast_polynomial> part = std::move(parts[j]);
            if (j + 1 < parts.size()) {
                const auto high = make<faast_polynomial>(faast_polynomial_mul, parts[j + 1].get(), power.get());
                part = make<faast_polynomial>(faast_polynomial_add, part.get(), high.get());
            }
            parts[j / 2] = std::move(part);
        }
        parts.resize((parts.size() + 1) / 2);
        if (parts.size() > 1) power = make<faast_polynomial>(faast_polynomial_pow, power.get(), 2);
    }
    res = fromPolynomial<T>(parts[0].get());
}

/// res = the n-th cyclotomic polynomial modulo p.
template <class T> void cyclotomic(typename T::GFpX& res, const long n, const typename T::BigInt& p) {
    using namespace faast_detail;
    requirePositive(n);
    res = fromPolynomial<T>(make<faast_polynomial>(faast_polynomial_cyclotomic, primeField<T>(p).get(), n).get());
}

} // namespace FAAST

#endif
