// Shared by the tests of the C++ headers.
#ifndef SUPPORT_HPP
#define SUPPORT_HPP

#include <sstream>

#include <faast.hpp>

#include "../vectors.h"

using namespace FAAST;

#define THROWS(Exception, ...)                                                                                         \
    do {                                                                                                               \
        bool thrown = false;                                                                                           \
        try {                                                                                                          \
            __VA_ARGS__;                                                                                               \
        } catch (const Exception&) {                                                                                   \
            thrown = true;                                                                                             \
        }                                                                                                              \
        check_at(thrown, #__VA_ARGS__ " throws " #Exception, __FILE__, __LINE__);                                      \
    } while (false)

template <class Value> string text(const Value& value) {
    ostringstream o;
    o << value;
    return o.str();
}

template <class Value> Value parse(const string& text) {
    Value value;
    istringstream(text) >> value;
    return value;
}

/// F_9 = F_3[a]/(a^2 + a + 2), in a lattice of its own.
inline const Field<zz_p_Algebra>& newF9() {
    zz_p::init(3);
    return Field<zz_p_Algebra>::createField(parse<zz_pX>("[2 1 1]"));
}

void testVectors(const char* directory);
void testFields();
void testElements();
void testPolynomials();
void testNtl();

#endif
