// Euclid's algorithm on polynomials with one parent. Included by FieldPolynomial.hpp.
#ifndef FAAST_DETAIL_GCD_HPP
#define FAAST_DETAIL_GCD_HPP

#include <initializer_list>

#include "conventions.hpp"
#include "value.hpp"

namespace FAAST {
namespace faast_detail {

/// Gives each target the polynomial of the same rank.
template <class T>
void adopt(const Field<T>& field, std::initializer_list<FieldPolynomial<T>*> targets, faast_polynomial** handles) {
    for (FieldPolynomial<T>* target : targets) *target = Access::wrap(field, Handle<faast_polynomial>(*handles++));
}

} // namespace faast_detail

/// The monic GCD. With the parentless zero it is the other operand as it is.
template <class T> FieldPolynomial<T> GCD(const FieldPolynomial<T>& P, const FieldPolynomial<T>& Q) {
    using faast_detail::raw;
    if (!raw(P) || !raw(Q)) return raw(P) ? P : Q;
    faast_detail::requireSameField(P.parent(), Q.parent());
    faast_detail::drawForProduct(P, Q);
    return faast_detail::polynomial(P.parent(), faast_polynomial_gcd, raw(P), raw(Q));
}

/// G = GCD(P, Q) = U P + V Q.
template <class T>
void XGCD(const FieldPolynomial<T>& P, const FieldPolynomial<T>& Q, FieldPolynomial<T>& U, FieldPolynomial<T>& V,
          FieldPolynomial<T>& G) {
    using faast_detail::raw;
    if (!raw(P) || !raw(Q)) {
        const bool first = raw(P) != nullptr;
        const FieldPolynomial<T> gcd = GCD(P, Q);
        (first ? U : V) = gcd ^ 0;
        (first ? V : U) = gcd * FieldPolynomial<T>();
        G = gcd;
        return;
    }
    faast_detail::requireSameField(P.parent(), Q.parent());
    faast_detail::drawForProduct(P, Q);
    faast_polynomial* results[3] = {};
    faast_detail::check(faast_polynomial_xgcd(raw(P), raw(Q), &results[0], &results[1], &results[2]));
    faast_detail::adopt(P.parent(), {&G, &U, &V}, results);
}

/// The cofactors of the first consecutive remainders U0 P + V0 Q and U1 P + V1 Q of which the second has degree at
/// most deg P - d.
template <class T>
void RecHalfGCD(FieldPolynomial<T>& U0, FieldPolynomial<T>& V0, FieldPolynomial<T>& U1, FieldPolynomial<T>& V1,
                const FieldPolynomial<T>& P, const FieldPolynomial<T>& Q, const long d) {
    using faast_detail::raw;
    if (!raw(P)) return RecHalfGCD(U0, V0, U1, V1, P >> Q.parent(), Q, d);
    if (!raw(Q)) return RecHalfGCD(U0, V0, U1, V1, P, Q >> P.parent(), d);
    faast_detail::requireSameField(P.parent(), Q.parent());
    if (d < 0) throw BadParametersException("a half-GCD cannot raise the degree");
    const std::size_t bound = std::max(P.degree() + 1 - d, 0L);
    faast_polynomial* results[4] = {};
    faast_detail::check(
        faast_polynomial_half_gcd(raw(P), raw(Q), bound, &results[0], &results[1], &results[2], &results[3]));
    faast_detail::adopt(P.parent(), {&U0, &V0, &U1, &V1}, results);
}

/// As RecHalfGCD, and P and Q become the two remainders.
template <class T>
void IterHalfGCD(FieldPolynomial<T>& U0, FieldPolynomial<T>& V0, FieldPolynomial<T>& U1, FieldPolynomial<T>& V1,
                 FieldPolynomial<T>& P, FieldPolynomial<T>& Q, const long d) {
    RecHalfGCD(U0, V0, U1, V1, P, Q, d);
    FieldPolynomial<T> first = U0 * P + V0 * Q;
    Q = U1 * P + V1 * Q;
    P = std::move(first);
}

/// As RecHalfGCD, starting from the operand of larger degree, for 0 <= d <= that degree.
template <class T>
void HalfGCD(FieldPolynomial<T>& U0, FieldPolynomial<T>& V0, FieldPolynomial<T>& U1, FieldPolynomial<T>& V1,
             const FieldPolynomial<T>& P, const FieldPolynomial<T>& Q, const long d) {
    if (d < 0 || d > std::max(P.degree(), Q.degree()))
        throw BadParametersException("a half-GCD lowers the larger degree by 0 at least and to 0 at most");
    if (P.degree() < Q.degree()) return RecHalfGCD(V0, U0, V1, U1, Q, P, d);
    RecHalfGCD(U0, V0, U1, V1, P, Q, d);
}

} // namespace FAAST

#endif
