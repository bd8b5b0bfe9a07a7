// Polynomials over finite fields.
#ifndef FAAST_FIELDPOLYNOMIAL_HPP
#define FAAST_FIELDPOLYNOMIAL_HPP

#include "detail/conventions.hpp"
#include "detail/minimal_polynomials.hpp"
#include "detail/print.hpp"
#include "detail/value.hpp"

namespace FAAST {

/// A polynomial over its parent field, or the parentless zero, which combines with polynomials over any field.
/// The operands of + - * / % have the same parent, or one is over the other's prime field.
template <class T> class FieldPolynomial {
    using BigInt = typename T::BigInt;
    using Element = FieldElement<T>;
    using Value = faast_detail::Value<T, faast_polynomial>;

public:
    using Infrastructure = T;

    /// The parentless zero.
    FieldPolynomial() noexcept {}
    /// The constant e.
    FieldPolynomial(const Element& e) { setCoeff(0, e); }

    FieldPolynomial& operator=(const Element& e) { return *this = FieldPolynomial(e); }
    /// Keeps the parent.
    FieldPolynomial& operator=(const BigInt& i) {
        if (value_ || !faast_detail::isNull(i)) *this = parent().scalar(i);
        return *this;
    }

    const Field<T>& parent() const { return value_.field(); }
    /// -1 for zero.
    long degree() const {
        return value_ ? faast_detail::call<std::int64_t>(faast_polynomial_degree, value_.get()) : -1;
    }

    /// e = the coefficient of X^i.
    void getCoeff(long i, Element& e) const {
        requireIndex(i);
        e = coefficient(i);
    }
    /// Sets the coefficient of X^i. The parentless zero takes e's parent; any other polynomial must have it already.
    void setCoeff(long i, const Element& e) {
        requireIndex(i);
        if (!faast_detail::raw(e)) {
            if (value_) setCoeff(i, parent().zero());
            return;
        }
        if (!value_) *this = zeroOver(e.parent());
        faast_detail::requireSameField(parent(), e.parent());
        faast_detail::check(faast_polynomial_set_coefficient(value_.get(), i, faast_detail::raw(e)));
        source_.reset();
    }
    void setCoeff(long i, const BigInt& c) {
        requireIndex(i);
        if (value_ || !faast_detail::isNull(c)) setCoeff(i, parent().scalar(c));
    }
    /// Sets the coefficient of X^i to 1.
    void setCoeff(long i) { setCoeff(i, BigInt(1)); }

    FieldPolynomial operator+(const FieldPolynomial& e) const { return combine(faast_polynomial_add, e); }
    FieldPolynomial operator-(const FieldPolynomial& e) const { return combine(faast_polynomial_sub, e); }
    FieldPolynomial operator*(const FieldPolynomial& e) const {
        faast_detail::drawForProduct(*this, e);
        return combine(faast_polynomial_mul, e);
    }
    FieldPolynomial operator/(const FieldPolynomial& e) const { return divide(e, 0); }
    FieldPolynomial operator%(const FieldPolynomial& e) const { return divide(e, 1); }
    /// The product or quotient by X^n. A negative n shifts the other way.
    FieldPolynomial operator<<(long n) const { return shift(n >= 0, n); }
    FieldPolynomial operator>>(long n) const { return shift(n < 0, n); }

    void operator+=(const FieldPolynomial& e) { *this = *this + e; }
    void operator-=(const FieldPolynomial& e) { *this = *this - e; }
    void operator*=(const FieldPolynomial& e) { *this = *this * e; }
    void operator/=(const FieldPolynomial& e) { *this = *this / e; }
    void operator%=(const FieldPolynomial& e) { *this = *this % e; }
    void operator<<=(long n) { *this = *this << n; }
    void operator>>=(long n) { *this = *this >> n; }

    void sum(const FieldPolynomial& a, const FieldPolynomial& b) { *this = a + b; }
    void difference(const FieldPolynomial& a, const FieldPolynomial& b) { *this = a - b; }
    void product(const FieldPolynomial& a, const FieldPolynomial& b) { *this = a * b; }
    void division(const FieldPolynomial& a, const FieldPolynomial& b) { *this = a / b; }
    void mod(const FieldPolynomial& a, const FieldPolynomial& b) { *this = a % b; }
    void LeftShift(const FieldPolynomial& a, long n) { *this = a << n; }
    void RightShift(const FieldPolynomial& a, long n) { *this = a >> n; }

    /// Whether P is a multiple of this polynomial. Zero divides nothing.
    bool divides(const FieldPolynomial& P) const { return !isZero() && (P % *this).isZero(); }

    FieldPolynomial operator-() const { return FieldPolynomial(value_.map(faast_polynomial_negate)); }
    /// The power. Every power of the parentless zero is itself.
    FieldPolynomial operator^(long i) const {
        if (value_ && i < 0) throw BadParametersException("a polynomial has no negative power");
        faast_detail::drawForPower(*this, i);
        return FieldPolynomial(value_.map(faast_polynomial_pow, i));
    }
    FieldPolynomial derivative() const { return FieldPolynomial(value_.map(faast_polynomial_derivative)); }
    FieldPolynomial monic() const { return FieldPolynomial(value_.map(faast_polynomial_monic)); }
    /// Every coefficient raised to the power p^n.
    FieldPolynomial frobenius() const { return frobenius(1); }
    FieldPolynomial frobenius(long n) const { return FieldPolynomial(value_.map(faast_polynomial_frobenius, n)); }

    void negate() { *this = -*this; }
    void operator^=(long i) { *this = *this ^ i; }
    void self_derivative() { *this = derivative(); }
    void normalize() { *this = monic(); }
    void self_frobenius() { *this = frobenius(); }
    void self_frobenius(long n) { *this = frobenius(n); }

    /// The same polynomial over another field of the lattice.
    FieldPolynomial operator>>(const Field<T>& F) const {
        if (!value_) return zeroOver(F);
        return FieldPolynomial(Value(F, faast_detail::coerce(faast_polynomial_coerce, value_, F)));
    }
    void operator>>=(const Field<T>& F) {
        if (!value_ || parent() != F) *this = *this >> F;
    }
    FieldPolynomial toScalarPolynomial() const { return value_ ? *this >> parent().primeField() : *this; }
    bool isCoercible(const Field<T>& F) const { return faast_detail::isCoercible(*this, F); }

    /// As FieldElement::evaluate.
    Element evaluate(const Element& e) const { return e.evaluate(*this); }
    Element evaluate(const Element& e, std::vector<FieldPolynomial>& minpols) const {
        return e.evaluate(*this, minpols);
    }

    /// Both must have the same parent, if they have any.
    bool operator==(const FieldPolynomial& e) const {
        if (!value_ || !e.value_) return isZero() && e.isZero();
        faast_detail::requireSameField(parent(), e.parent());
        return faast_detail::call<bool>(faast_polynomial_equal, value_.get(), e.value_.get());
    }
    /// The element may also lie in the prime field.
    bool operator==(const Element& e) const {
        const bool scalar = value_ && faast_detail::raw(e) && e.parent() == parent().primeField();
        return *this == FieldPolynomial(scalar ? e >> parent() : e);
    }
    bool operator==(const BigInt& i) const { return degree() <= 0 && coefficient(0) == i; }
    bool operator!=(const FieldPolynomial& e) const { return !(*this == e); }
    bool operator!=(const Element& e) const { return !(*this == e); }
    bool operator!=(const BigInt& i) const { return !(*this == i); }
    bool isZero() const { return degree() < 0; }
    bool isOne() const { return degree() == 0 && coefficient(0).isOne(); }
    bool isScalarPolynomial() const { return !value_ || isCoercible(parent().primeField()); }

    /// The NTL value: a GFpX if the parent is F_p, else a GFpEX. The parent becomes NTL's current context.
    void toInfrastructure(typename T::GFpX& P) const {
        faast_detail::exportContext(value_, true);
        P = faast_detail::fromPolynomial<T>(value_.get());
    }
    void toInfrastructure(typename T::GFpEX& P) const {
        faast_detail::exportContext(value_, false);
        NTL::clear(P);
        typename T::GFpE c;
        for (long i = degree(); i >= 0; i--) {
            coefficient(i).toInfrastructure(c);
            NTL::SetCoeff(P, i, c);
        }
    }

    /// Prints as NTL does: the list of coefficients.
    std::ostream& print(std::ostream& o) const {
        if (!value_) return o << '0';
        const std::size_t length = degree() + 1;
        if (!parent().isPrimeField())
            return faast_detail::printItems(o, length, [this](std::size_t i) { return coefficient(i); });
        return faast_detail::printList<T>(
            o, faast_detail::collect<std::uint64_t>(faast_polynomial_to_scalars, value_.get(), length));
    }
    /// Prints a polynomial in `varPoly`, with coefficients as FieldElement::print writes them.
    std::ostream& print(std::ostream& o, const std::string& varPoly, const std::string& varField) const {
        return printTerms(o, varPoly, varField);
    }
    std::ostream& print(std::ostream& o, const std::string& varPoly, const std::vector<std::string>& varsField) const {
        return printTerms(o, varPoly, varsField);
    }

private:
    friend faast_detail::Access;
    friend Element;

    Value value_;
    /// Set in the first result of minimalPolynomials, until it is changed.
    std::shared_ptr<const faast_detail::MinimalPolynomials<T>> source_;

    explicit FieldPolynomial(Value value) noexcept : value_(std::move(value)) {}

    static FieldPolynomial zeroOver(const Field<T>& F) {
        return faast_detail::polynomial(F, faast_polynomial_from_scalars, faast_detail::raw(F), nullptr, 0);
    }

    static void requireIndex(long i) {
        if (i < 0) throw BadParametersException("the index of a coefficient is negative");
    }

    Element coefficient(std::size_t i) const {
        return value_ ? faast_detail::element(parent(), faast_polynomial_coefficient, value_.get(), i) : Element();
    }

    template <class Function> FieldPolynomial combine(Function function, const FieldPolynomial& e) const {
        if (!value_) return e.value_ ? zeroOver(e.parent()).combine(function, e) : e;
        const Field<T>& field = e.value_ ? faast_detail::commonField(parent(), e.parent()) : parent();
        if (parent() != field) return (*this >> field).combine(function, e);
        if (!e.value_ || e.parent() != field) return combine(function, e >> field);
        return faast_detail::polynomial(field, function, value_.get(), e.value_.get());
    }

    /// Part 0 is the quotient, part 1 the remainder.
    FieldPolynomial divide(const FieldPolynomial& e, int part) const {
        if (!e.value_) throw DivisionByZeroException();
        faast_detail::drawForDivision(*this, e);
        const auto onePart = [part](const faast_polynomial* a, const faast_polynomial* b, faast_polynomial** out) {
            faast_polynomial* parts[2] = {};
            const faast_status status = faast_polynomial_div_rem(a, b, &parts[0], &parts[1]);
            *out = parts[part];
            faast_polynomial_free(parts[1 - part]);
            return status;
        };
        return combine(onePart, e);
    }

    /// Shifts by |n|.
    FieldPolynomial shift(bool left, long n) const {
        const std::size_t distance = n < 0 ? 0 - static_cast<std::size_t>(n) : n;
        return FieldPolynomial(value_.map(left ? faast_polynomial_shift_left : faast_polynomial_shift_right, distance));
    }

    template <class Names> std::ostream& printTerms(std::ostream& o, const std::string& var, const Names& names) const {
        faast_detail::SumPrinter sum(o, var);
        for (std::size_t i = degree() + 1; i-- > 0;) sum.term(coefficient(i), names, i);
        return sum.finish();
    }
};

template <class T> std::ostream& operator<<(std::ostream& o, const FieldPolynomial<T>& P) { return P.print(o); }

} // namespace FAAST

#include "Field.hpp"
#include "detail/gcd.hpp"

#endif
