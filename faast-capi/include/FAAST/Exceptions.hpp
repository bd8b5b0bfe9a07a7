// The exceptions. Unless one is given a message, what() is its class name.
#ifndef FAAST_EXCEPTIONS_HPP
#define FAAST_EXCEPTIONS_HPP

#include <exception>
#include <string>

namespace FAAST {

/// The base of all the others. Thrown itself only for an internal error.
class FAASTException : public std::exception {
public:
    FAASTException(const char* message = "FAASTException") : message_(message) {}
    const char* what() const noexcept override { return message_.c_str(); }

private:
    std::string message_;
};

/// A polynomial that should define a field factors.
struct NotIrreducibleException : FAASTException {
    NotIrreducibleException() : FAASTException("NotIrreducibleException") {}
};

/// X^p - X - alpha has no root.
struct IsIrreducibleException : FAASTException {
    IsIrreducibleException() : FAASTException("IsIrreducibleException") {}
};

/// The characteristic is not prime.
struct NotPrimeException : FAASTException {
    NotPrimeException() : FAASTException("NotPrimeException") {}
};

/// The next level has not been built.
struct NoOverFieldException : FAASTException {
    NoOverFieldException() : FAASTException("NoOverFieldException") {}
};

/// A prime field has no subfield.
struct NoSubFieldException : FAASTException {
    NoSubFieldException() : FAASTException("NoSubFieldException") {}
};

/// The field is not a subfield of the operand's.
struct NotASubFieldException : FAASTException {
    NotASubFieldException() : FAASTException("NotASubFieldException") {}
};

/// The operands' fields cannot be combined.
struct NotInSameFieldException : FAASTException {
    NotInSameFieldException() : FAASTException("NotInSameFieldException") {}
};

/// The divisor is zero.
struct DivisionByZeroException : FAASTException {
    DivisionByZeroException() : FAASTException("DivisionByZeroException") {}
};

/// The value does not lie in the field asked for.
struct IllegalCoercionException : FAASTException {
    IllegalCoercionException() : FAASTException("IllegalCoercionException") {}
};

/// No polynomial maps the one element to the other.
struct NoSuchPolynomialException : FAASTException {
    NoSuchPolynomialException() : FAASTException("NoSuchPolynomialException") {}
};

/// The operation is not available, or would exceed a limit of fieldOptions().
struct NotSupportedException : FAASTException {
    NotSupportedException(const char* message = "NotSupportedException") : FAASTException(message) {}
};

/// The operation needs a field, and the operand is the parentless zero.
struct UndefinedFieldException : FAASTException {
    UndefinedFieldException() : FAASTException("the parentless zero belongs to no field") {}
};

/// An argument is out of range.
struct BadParametersException : FAASTException {
    BadParametersException(const char* message = "BadParametersException") : FAASTException(message) {}
};

/// The characteristic does not fit in a machine word.
struct CharacteristicTooLargeException : FAASTException {
    CharacteristicTooLargeException() : FAASTException("the characteristic does not fit in a machine word") {}
};

} // namespace FAAST

#endif
