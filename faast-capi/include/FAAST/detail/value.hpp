// What elements and polynomials share: a parent field, a handle, and the rules of the parentless zero.
#ifndef FAAST_DETAIL_VALUE_HPP
#define FAAST_DETAIL_VALUE_HPP

#include <utility>

#include "ntl.hpp"

namespace FAAST {

template <class T> class Field;
template <class T> class FieldElement;
template <class T> class FieldPolynomial;

namespace faast_detail {

inline Handle<faast_element> clone(const faast_element* a) { return make<faast_element>(faast_element_clone, a); }
inline Handle<faast_polynomial> clone(const faast_polynomial* a) {
    return make<faast_polynomial>(faast_polynomial_clone, a);
}

/// A handle and its field, or neither: the parentless zero, which a move also leaves behind.
template <class T, class Object> class Value {
public:
    Value() noexcept {}
    Value(const Field<T>& field, Handle<Object> handle) noexcept : field_(&field), handle_(std::move(handle)) {}
    Value(const Value& other) : field_(other.field_), handle_(other ? clone(other.get()) : nullptr) {}
    Value(Value&& other) noexcept = default;
    Value& operator=(const Value& other) {
        if (this != &other) *this = Value(other);
        return *this;
    }
    Value& operator=(Value&& other) noexcept = default;

    explicit operator bool() const noexcept { return handle_ != nullptr; }
    const Object* get() const noexcept { return handle_.get(); }
    Object* get() noexcept { return handle_.get(); }

    const Field<T>& field() const {
        if (!handle_) throw UndefinedFieldException();
        return *field_;
    }

    /// function(this value, arguments...), in the same field. The parentless zero maps to itself.
    template <class Function, class... Arguments> Value map(Function function, Arguments... arguments) const {
        return handle_ ? Value(*field_, make<Object>(function, get(), arguments...)) : Value();
    }

private:
    const Field<T>* field_ = nullptr;
    Handle<Object> handle_;
};

/// The field of a binary operation's result: the operands have one field, or one has the other's prime field.
template <class T> const Field<T>& commonField(const Field<T>& a, const Field<T>& b) {
    if (a == b || b == a.primeField()) return a;
    if (a == b.primeField()) return b;
    throw NotInSameFieldException();
}

template <class T> void requireSameField(const Field<T>& a, const Field<T>& b) {
    if (a != b) throw NotInSameFieldException();
}

/// Switches to a value's context before it leaves as an NTL type, which is over F_p or over an extension.
template <class T, class Object> void exportContext(const Value<T, Object>& value, bool overPrimeField) {
    if (!value || value.field().isPrimeField() != overPrimeField) throw IllegalCoercionException();
    value.field().switchContext();
}

/// Whether `value >> field` succeeds.
template <class Coercible, class T> bool isCoercible(const Coercible& value, const Field<T>& field) {
    try {
        value >> field;
        return true;
    } catch (const IllegalCoercionException&) {
        return false;
    }
}

/// The one friend of the public classes: it lets them and the free functions reach each other's handles.
struct Access {
    template <class Public> static auto value(const Public& object) -> decltype((object.value_)) {
        return object.value_;
    }
    template <class T> static const faast_field* handle(const Field<T>& field) { return field.handle_.get(); }
    template <class T> static const Field<T>& ground(const Field<T>& field) { return *field.ground_; }
    template <class T> static const Field<T>& origin(const Field<T>& field) { return *field.origin_; }
    template <class T> static const typename T::Context& context(const Field<T>& field) { return field.context_; }
    template <class T> static void prepareSolver(const Field<T>& field) { field.prepareSolver(); }

    template <class T> static FieldElement<T> wrap(const Field<T>& field, Handle<faast_element> handle) {
        return FieldElement<T>(Value<T, faast_element>(field, std::move(handle)));
    }
    template <class T> static FieldPolynomial<T> wrap(const Field<T>& field, Handle<faast_polynomial> handle) {
        return FieldPolynomial<T>(Value<T, faast_polynomial>(field, std::move(handle)));
    }
};

/// The handle of a field, element or polynomial; null for a parentless zero.
template <class T> const faast_field* raw(const Field<T>& field) { return Access::handle(field); }
template <class T> const faast_element* raw(const FieldElement<T>& a) { return Access::value(a).get(); }
template <class T> const faast_polynomial* raw(const FieldPolynomial<T>& a) { return Access::value(a).get(); }

/// The element of `field` that a C function returns.
template <class T, class Function, class... Arguments>
FieldElement<T> element(const Field<T>& field, Function function, Arguments... arguments) {
    return Access::wrap(field, make<faast_element>(function, arguments...));
}

/// The polynomial over `field` that a C function returns.
template <class T, class Function, class... Arguments>
FieldPolynomial<T> polynomial(const Field<T>& field, Function function, Arguments... arguments) {
    return Access::wrap(field, make<faast_polynomial>(function, arguments...));
}

/// The coercion of a value to a field of its own lattice.
template <class T, class Object, class Function>
Handle<Object> coerce(Function function, const Value<T, Object>& value, const Field<T>& field) {
    if (value.field().primeField() != field.primeField()) throw IllegalCoercionException();
    return make<Object>(function, value.get(), raw(field));
}

} // namespace faast_detail
} // namespace FAAST

#endif
