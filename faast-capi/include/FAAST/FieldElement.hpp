// Elements of finite fields.
#ifndef FAAST_FIELDELEMENT_HPP
#define FAAST_FIELDELEMENT_HPP

#include "detail/conventions.hpp"
#include "detail/minimal_polynomials.hpp"
#include "detail/print.hpp"
#include "detail/value.hpp"

namespace FAAST {

/// An element of its parent field, or the parentless zero, which combines with elements of any field.
/// The operands of + - * / have the same parent, or one lies in the other's prime field.
template <class T> class FieldElement {
    using BigInt = typename T::BigInt;
    using Polynomial = FieldPolynomial<T>;
    using Value = faast_detail::Value<T, faast_element>;

public:
    using Infrastructure = T;

    /// The parentless zero.
    FieldElement() noexcept {}

    const Field<T>& parent() const { return value_.field(); }

    /// Keeps the parent.
    FieldElement& operator=(const BigInt& i) {
        if (value_ || !faast_detail::isNull(i)) *this = parent().scalar(i);
        return *this;
    }

    FieldElement operator+(const FieldElement& e) const { return combine(faast_element_add, e); }
    FieldElement operator-(const FieldElement& e) const { return combine(faast_element_sub, e); }
    FieldElement operator*(const FieldElement& e) const { return combine(faast_element_mul, e); }
    FieldElement operator/(const FieldElement& e) const {
        if (!e.value_) throw DivisionByZeroException();
        return combine(faast_element_div, e);
    }

    void operator+=(const FieldElement& e) {
        if (!sharesParent(e)) return sum(*this, e);
        faast_detail::check(faast_element_add_assign(value_.get(), e.value_.get()));
    }
    void operator-=(const FieldElement& e) {
        if (!sharesParent(e)) return difference(*this, e);
        faast_detail::check(faast_element_sub_assign(value_.get(), e.value_.get()));
    }
    void operator*=(const FieldElement& e) { *this = *this * e; }
    void operator/=(const FieldElement& e) { *this = *this / e; }

    void sum(const FieldElement& a, const FieldElement& b) { *this = a + b; }
    void difference(const FieldElement& a, const FieldElement& b) { *this = a - b; }
    void product(const FieldElement& a, const FieldElement& b) { *this = a * b; }
    void division(const FieldElement& a, const FieldElement& b) { *this = a / b; }

    FieldElement operator-() const { return FieldElement(value_.map(faast_element_negate)); }
    FieldElement inv() const {
        if (!value_) throw DivisionByZeroException();
        return FieldElement(value_.map(faast_element_inverse));
    }
    /// The power, for any sign of i. Every power of the parentless zero is itself.
    FieldElement operator^(long i) const { return FieldElement(value_.map(faast_element_pow, i)); }
    FieldElement operator^(const NTL::ZZ& i) const {
        std::vector<std::uint8_t> bytes(NTL::NumBytes(i));
        NTL::BytesFromZZ(bytes.data(), i, NTL::NumBytes(i));
        return FieldElement(value_.map(faast_element_pow_big, NTL::sign(i) < 0, bytes.data(), bytes.size()));
    }
    /// x^(p^n).
    FieldElement frobenius() const { return frobenius(1); }
    FieldElement frobenius(long n) const { return FieldElement(value_.map(faast_element_frobenius, n)); }
    /// The trace to F_p, or to the subfield F.
    FieldElement trace() const { return value_ ? trace(parent().primeField()) : *this; }
    FieldElement trace(const Field<T>& F) const {
        if (!value_) return F.zero();
        requireSubField(F);
        return faast_detail::element(F, faast_element_trace_to, value_.get(), faast_detail::raw(F));
    }
    /// x + x^p + ... + x^(p^(n-1)).
    FieldElement pseudotrace(unsigned long n) const {
        if (value_) faast_detail::Access::prepareSolver(parent());
        return FieldElement(value_.map(faast_element_pseudotrace, n));
    }

    void negate() { *this = -*this; }
    void self_inv() { *this = inv(); }
    void operator^=(long i) { *this = *this ^ i; }
    void operator^=(const NTL::ZZ& i) { *this = *this ^ i; }
    void self_frobenius() { *this = frobenius(); }
    void self_frobenius(long n) { *this = frobenius(n); }
    void self_trace() { *this = trace(); }
    void self_trace(const Field<T>& F) { *this = trace(F); }
    void self_pseudotrace(unsigned long n) { *this = pseudotrace(n); }

    /// The minimal polynomial over F_p, or over the subfield F.
    Polynomial minimalPolynomial() const {
        Polynomial result = minimalPolynomial(parent().primeField());
        faast_detail::drawForMinimalPolynomial(*this, result.degree());
        return result;
    }
    Polynomial minimalPolynomial(const Field<T>& F) const {
        if (!value_) return F.zero().minimalPolynomial(F);
        requireSubField(F);
        return faast_detail::polynomial(F, faast_element_minimal_polynomial, value_.get(), faast_detail::raw(F));
    }

    /// The minimal polynomials over F, F.overField(), and so on up to the parent's level.
    void minimalPolynomials(const Field<T>& F, std::vector<Polynomial>& res) const {
        if (!value_) return F.zero().minimalPolynomials(F, res);
        requireSubField(F);
        const auto source = std::make_shared<faast_detail::MinimalPolynomials<T>>(*this, F);
        res = source->polynomials();
        res[0].source_ = source;
    }

    /// The polynomial A of least degree over F with A(x) = a.
    /// `minpols` is the result of minimalPolynomials(F, minpols), or is empty and receives it, up to x's own level.
    Polynomial affineMinimalPolynomial(const Field<T>& F, const FieldElement& a,
                                       std::vector<Polynomial>& minpols) const {
        if (!value_) return F.zero().affineMinimalPolynomial(F, a, minpols);
        requireSubField(F);
        FieldElement image;
        try {
            image = a >> parent();
        } catch (const IllegalCoercionException&) {
            throw NoSuchPolynomialException();
        }
        if (F.isIsomorphic(parent())) return image >> F;
        return faast_detail::polynomial(F, faast_minimal_polynomials_interpolate, table(F, minpols),
                                        image.value_.get());
    }
    Polynomial affineMinimalPolynomial(const Field<T>& F, const FieldElement& a) const {
        std::vector<Polynomial> minpols;
        return affineMinimalPolynomial(F, a, minpols);
    }

    /// P(x), in the larger of the two parents, or in P's if they are isomorphic.
    FieldElement evaluate(const Polynomial& P) const {
        if (!P.value_) return value_ ? parent().zero() : *this;
        if (!isAbove(P.parent()))
            return faast_detail::element(P.parent(), faast_polynomial_evaluate, P.value_.get(),
                                         faast_detail::raw(*this >> P.parent()));
        return faast_detail::element(parent(), faast_polynomial_evaluate, P.value_.get(), value_.get());
    }
    /// The same, with `minpols` over P's parent as for affineMinimalPolynomial.
    FieldElement evaluate(const Polynomial& P, std::vector<Polynomial>& minpols) const {
        if (!P.value_ || !isAbove(P.parent())) return evaluate(P);
        return faast_detail::element(parent(), faast_minimal_polynomials_evaluate, table(P.parent(), minpols),
                                     P.value_.get());
    }

    /// The same value in another field of the lattice.
    FieldElement operator>>(const Field<T>& F) const {
        if (!value_) return F.zero();
        return FieldElement(Value(F, faast_detail::coerce(faast_element_coerce, value_, F)));
    }
    void operator>>=(const Field<T>& F) {
        if (!value_ || parent() != F) *this = *this >> F;
    }
    FieldElement toScalar() const { return value_ ? *this >> parent().primeField() : *this; }
    bool isCoercible(const Field<T>& F) const { return faast_detail::isCoercible(*this, F); }

    /// Both must have the same parent, if they have any.
    bool operator==(const FieldElement& e) const {
        if (!value_ || !e.value_) return isZero() && e.isZero();
        faast_detail::requireSameField(parent(), e.parent());
        return faast_detail::call<bool>(faast_element_equal, value_.get(), e.value_.get());
    }
    bool operator==(const BigInt& i) const {
        return value_ ? isScalar() && word() == faast_detail::residue(i, parent().p) : faast_detail::isNull(i);
    }
    bool operator!=(const FieldElement& e) const { return !(*this == e); }
    bool operator!=(const BigInt& i) const { return !(*this == i); }
    bool isZero() const { return !value_ || faast_detail::call<bool>(faast_element_is_zero, value_.get()); }
    bool isOne() const { return value_ && isScalar() && word() == 1; }
    bool isScalar() const { return !value_ || faast_detail::call<bool>(faast_element_is_scalar, value_.get()); }

    /// The NTL value: a GFp if the parent is F_p, else a GFpE. The parent becomes NTL's current context.
    void toInfrastructure(typename T::GFp& e) const {
        faast_detail::exportContext(value_, true);
        NTL::conv(e, faast_detail::Ntl<T>::integer(word()));
    }
    void toInfrastructure(typename T::GFpE& e) const {
        faast_detail::exportContext(value_, false);
        NTL::conv(e, faast_detail::fromElement<T>(value_.get(), parent().d));
    }

    /// Prints as NTL does: an integer in F_p, else the list of coefficients.
    std::ostream& print(std::ostream& o) const {
        if (!value_ || parent().isPrimeField()) return o << (value_ ? word() : 0);
        return faast_detail::printList<T>(o, coefficients());
    }

    /// Prints a polynomial in `var`, which stands for the primitive element.
    std::ostream& print(std::ostream& o, const std::string& var) const {
        const faast_detail::Words words = value_ ? coefficients() : faast_detail::Words();
        faast_detail::SumPrinter sum(o, var);
        for (std::size_t i = words.size(); i-- > 0;) sum.scalarTerm(words[i], i);
        return sum.finish();
    }

    /// Prints a polynomial in the generators of the fields the parent was built on; vars[i] names that of height i.
    std::ostream& print(std::ostream& o, const std::vector<std::string>& vars) const {
        if (isZero()) return o << '0';
        if (parent().isPrimeField()) return print(o);
        const std::size_t height = parent().height;
        if (vars.size() <= height) throw BadParametersException("a variable is needed for each level of the tower");
        if (height == 0) return print(o, vars[0]);
        std::vector<FieldElement> v;
        using Access = faast_detail::Access;
        (faast_detail::nativeConventions() ? Access::ground(parent()) : Access::origin(parent())).toBivariate(*this, v);
        faast_detail::SumPrinter sum(o, vars[height]);
        for (std::size_t j = 0; j < v.size(); j++) sum.term(v[j], vars, j);
        return sum.finish();
    }

private:
    friend faast_detail::Access;

    Value value_;

    explicit FieldElement(Value value) noexcept : value_(std::move(value)) {}

    template <class Function> FieldElement combine(Function function, const FieldElement& e) const {
        if (!value_) return e.value_ ? e.parent().zero().combine(function, e) : e;
        if (!e.value_) return combine(function, parent().zero());
        return faast_detail::element(faast_detail::commonField(parent(), e.parent()), function, value_.get(),
                                     e.value_.get());
    }

    bool sharesParent(const FieldElement& e) const { return value_ && e.value_ && parent() == e.parent(); }
    bool isAbove(const Field<T>& F) const { return value_ && F.isSubFieldOf(parent()) && F.d < parent().d; }
    void requireSubField(const Field<T>& F) const {
        if (!F.isSubFieldOf(parent())) throw NotASubFieldException();
    }

    std::uint64_t word() const { return faast_detail::call<std::uint64_t>(faast_element_to_scalar, value_.get()); }
    faast_detail::Words coefficients() const {
        return faast_detail::collect<std::uint64_t>(faast_element_coefficients, value_.get(), parent().d);
    }

    /// The table behind `minpols`, which keeps it alive. Polynomials that did not come with one are checked first.
    const faast_minimal_polynomials* table(const Field<T>& F, std::vector<Polynomial>& minpols) const {
        if (minpols.empty() || !minpols[0].source_ || !minpols[0].source_->isOf(*this, F)) {
            std::vector<Polynomial> computed;
            minimalPolynomials(F, computed);
            if (minpols.size() < computed.size() && !faast_detail::nativeConventions()) {
                // FAAST stops at the smallest field with this element, which gives the first linear polynomial.
                while (computed.size() > 1 && computed[computed.size() - 2].degree() == 1) computed.pop_back();
            }
            if (!minpols.empty() && !faast_detail::samePolynomials(minpols, computed))
                throw BadParametersException("these are not the element's minimal polynomials");
            minpols = std::move(computed);
        }
        return minpols[0].source_->get();
    }
};

template <class T> std::ostream& operator<<(std::ostream& o, const FieldElement<T>& e) { return e.print(o); }

} // namespace FAAST

#include "Field.hpp"

#endif
