// Handles that are freed together at the end of a test, and values from the vectors.
#ifndef SUPPORT_H
#define SUPPORT_H

#include <faast.h>

#include "../vectors.h"

#define OK(call) CHECK((call) == FAAST_OK)

/// Declares `faast_TYPE* name`, has `function` fill it, and leaves it to free_kept.
#define LET(type, name, function, ...)                                                                                 \
    faast_##type* name = NULL;                                                                                         \
    OK(function(__VA_ARGS__, &(name)));                                                                                \
    keep_##type(name)

#define HANDLE_TYPES(X) X(field) X(element) X(polynomial) X(minimal_polynomials) X(curve) X(point) X(isogeny)
#define DECLARE_KEEP(type) faast_##type* keep_##type(faast_##type* handle);
HANDLE_TYPES(DECLARE_KEEP)
void free_kept(void);

/// The base field of a vector, and the element whose coefficients start at `text`. Both are kept.
faast_field* base_field_of(const char* line);
faast_element* element_at(const faast_field* field, const char* text);

bool same_elements(const faast_element* a, const faast_element* b);
bool same_polynomials(const faast_polynomial* a, const faast_polynomial* b);

void test_primitive_vector(const char* line);
void test_arbitrary_vector(const char* line);
void test_isogeny_vector(const char* line);
void test_polynomials(void);
void test_errors(void);

#endif
