// Ownership of the C interface's handles, and its status codes as exceptions.
#ifndef FAAST_DETAIL_HANDLE_HPP
#define FAAST_DETAIL_HANDLE_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "../../faast.h"
#include "../Exceptions.hpp"

namespace FAAST {
namespace faast_detail {

[[noreturn]] inline void fail(faast_status status) {
    switch (status) {
    case FAAST_NOT_PRIME:
        throw NotPrimeException();
    case FAAST_NOT_IRREDUCIBLE:
    case FAAST_SPLIT_POLYNOMIAL:
        throw NotIrreducibleException();
    case FAAST_NO_ROOT:
        throw IsIrreducibleException();
    case FAAST_DIVISION_BY_ZERO:
        throw DivisionByZeroException();
    case FAAST_NOT_IN_SUBFIELD:
        throw IllegalCoercionException();
    case FAAST_NO_SUCH_POLYNOMIAL:
        throw NoSuchPolynomialException();
    case FAAST_LIMIT_EXCEEDED:
        throw NotSupportedException(faast_last_error());
    case FAAST_INVALID_ARGUMENT:
        throw BadParametersException(faast_last_error());
    default: // Relations between fields are checked by address before any call, so their codes do not occur.
        throw FAASTException(faast_last_error());
    }
}

inline void check(faast_status status) {
    if (status != FAAST_OK) fail(status);
}

/// Calls a C function whose last parameter receives a Result.
template <class Result, class Function, class... Arguments> Result call(Function function, Arguments... arguments) {
    Result result = Result();
    check(function(arguments..., &result));
    return result;
}

struct Free {
    void operator()(faast_field* handle) const { faast_field_free(handle); }
    void operator()(faast_element* handle) const { faast_element_free(handle); }
    void operator()(faast_polynomial* handle) const { faast_polynomial_free(handle); }
    void operator()(faast_minimal_polynomials* handle) const { faast_minimal_polynomials_free(handle); }
};

template <class Object> using Handle = std::unique_ptr<Object, Free>;

/// Calls a C function that returns a new handle.
template <class Object, class Function, class... Arguments>
Handle<Object> make(Function function, Arguments... arguments) {
    return Handle<Object>(call<Object*>(function, arguments...));
}

/// Calls a C function that fills a buffer with at most `capacity` items.
template <class Item, class Function, class Object>
std::vector<Item> collect(Function function, const Object* object, std::size_t capacity) {
    std::vector<Item> items(capacity);
    items.resize(call<std::size_t>(function, object, items.data(), capacity));
    return items;
}

using Words = std::vector<std::uint64_t>;

} // namespace faast_detail
} // namespace FAAST

#endif
