// Handles that are freed together at the end of a test, and values from the vectors.
#ifndef SUPPORT_H
#define SUPPORT_H

#include <faast.h>

#include "../vectors.h"

#define OK(call) CHECK((call) == FAAST_OK)

#define FAILS(status, call) CHECK((call) == (status) && *faast_last_error() != '\0')

/// Declares `faast_TYPE* name`, has `function` fill it, and leaves it to free_kept.
#define LET(type, name, function, ...)                                                                                 \
    faast_##type* name = NULL;                                                                                         \
    OK(function(__VA_ARGS__, &(name)));                                                                                \
    keep_##type(name)

// clang-format off
#define HANDLE_TYPES(X) X(field) X(element) X(vector) X(additive_fft) X(polynomial) X(minimal_polynomials) \
    X(factorization) X(embedding) X(curve) X(point) X(isogeny) X(isogenies)
// clang-format on
#define DECLARE_KEEP(type) faast_##type* keep_##type(faast_##type* handle);
HANDLE_TYPES(DECLARE_KEEP)
void free_kept(void);

/// The field of a vector whose modulus is under `key`, and the values whose coefficients start at `text`. All are kept.
faast_field* field_of(const char* line, const char* key);
faast_element* element_at(const faast_field* field, const char* text);
faast_polynomial* polynomial_at(const faast_field* field, const char* text);

/// A progress callback that counts its calls in an int, and cancels if that was negative.
bool count_calls(void* calls, const char* phase, uint64_t done, uint64_t total);

bool same_elements(const faast_element* a, const faast_element* b);
bool same_polynomials(const faast_polynomial* a, const faast_polynomial* b);

void test_primitive_vector(const char* line);
void test_arbitrary_vector(const char* line);
void test_extension_vector(const char* line);
void test_factor_vector(const char* line);
void test_embedding_vector(const char* line);
void test_isogeny_vector(const char* line);
void test_all_isogenies_vector(const char* line);
void test_group_vector(const char* line);
void test_evaluation_vector(const char* line);
void test_vectors(void);
void test_group_errors(void);
void test_polynomials(void);
void test_named_fields(void);
void test_input(void);
void test_fork(void);
void test_errors(void);

#endif
