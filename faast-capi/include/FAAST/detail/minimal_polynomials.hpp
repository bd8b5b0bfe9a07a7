// FAAST reuses minimal polynomials through a plain vector. Its first entry carries the library's table of them.
#ifndef FAAST_DETAIL_MINIMAL_POLYNOMIALS_HPP
#define FAAST_DETAIL_MINIMAL_POLYNOMIALS_HPP

#include "value.hpp"

namespace FAAST {
namespace faast_detail {

/// The minimal polynomials of an element over a subfield and the levels above it.
template <class T> class MinimalPolynomials {
public:
    MinimalPolynomials(const FieldElement<T>& x, const Field<T>& over)
        : x_(x), over_(over),
          handle_(make<faast_minimal_polynomials>(faast_minimal_polynomials_new, raw(x), raw(over))) {}

    const faast_minimal_polynomials* get() const { return handle_.get(); }

    bool isOf(const FieldElement<T>& x, const Field<T>& over) const {
        return over == over_ && x.parent() == x_.parent() && x == x_;
    }

    std::vector<FieldPolynomial<T>> polynomials() const {
        std::vector<FieldPolynomial<T>> result(call<std::size_t>(faast_minimal_polynomials_count, get()));
        for (std::size_t i = 0; i < result.size(); i++) {
            const Field<T>& field = i == 0 ? over_ : result[i - 1].parent().overField();
            result[i] = polynomial(field, faast_minimal_polynomials_get, get(), i);
        }
        return result;
    }

private:
    FieldElement<T> x_;
    const Field<T>& over_;
    Handle<faast_minimal_polynomials> handle_;
};

/// Equality that is false, not an error, for different parents.
template <class T>
bool samePolynomials(const std::vector<FieldPolynomial<T>>& a, const std::vector<FieldPolynomial<T>>& b) {
    try {
        return a == b;
    } catch (const NotInSameFieldException&) {
        return false;
    }
}

} // namespace faast_detail
} // namespace FAAST

#endif
