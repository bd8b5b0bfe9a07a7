// The C interface of faast: arithmetic in Artin-Schreier towers over finite fields.
// Generated from faast-capi/src by `make capi-header`. Do not edit.
//
// - A function that can fail returns a faast_status and writes its results through its last parameters, which must
//   not overlap. On failure they are left alone, and faast_last_error() gives the cause.
// - A null pointer is an error, except for an empty array, a *_free function, a callback and its context, and where
//   the comment allows it.
// - Every handle returned is new and belongs to the caller, who frees it with its *_free function, in any order.
// - Threads may share a handle as long as none passes it as a non-const pointer.
// - Coefficient arrays start at the lowest degree.
// - A result of varying size goes to (buffer, capacity, length). *length is set even when the status is
//   FAAST_BUFFER_TOO_SMALL, so a call with capacity 0 asks for the size.
// - Costs are those of the Rust methods of the same names.

#ifndef FAAST_H
#define FAAST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A finite field of a tower.
typedef struct faast_field faast_field;
// An element of a field.
typedef struct faast_element faast_element;
// A polynomial in one variable over a field.
typedef struct faast_polynomial faast_polynomial;
// Many elements of one field, stored densely.
typedef struct faast_vector faast_vector;
// Cantor's transform on a subspace of a field.
typedef struct faast_additive_fft faast_additive_fft;
// The minimal polynomials of one element over a subfield and every level above it.
typedef struct faast_minimal_polynomials faast_minimal_polynomials;
// A polynomial as a unit times powers of monic factors.
typedef struct faast_factorization faast_factorization;
// An embedding of one field in another.
typedef struct faast_embedding faast_embedding;
// An elliptic curve in general Weierstrass form.
typedef struct faast_curve faast_curve;
// A point of an elliptic curve: affine, or at infinity.
typedef struct faast_point faast_point;
// An isogeny between two elliptic curves.
typedef struct faast_isogeny faast_isogeny;

// The outcome of a call. Later versions may add codes.
typedef enum {
    // Success.
    FAAST_OK = 0,
    // A required pointer is null.
    FAAST_NULL_POINTER = 1,
    // The result does not fit in the buffer; its length has been stored.
    FAAST_BUFFER_TOO_SMALL = 2,
    // An argument is out of range.
    FAAST_INVALID_ARGUMENT = 3,
    // The result would exceed a limit of `faast_options` or `faast_group_options`.
    FAAST_LIMIT_EXCEEDED = 4,
    // A bug in this library, or the result of a reducible modulus that was not checked.
    FAAST_INTERNAL_ERROR = 5,
    // The characteristic is not prime.
    FAAST_NOT_PRIME = 6,
    // The modulus, or the polynomial of an extension, is not irreducible.
    FAAST_NOT_IRREDUCIBLE = 7,
    // The divisor is zero, or has no inverse.
    FAAST_DIVISION_BY_ZERO = 8,
    // The operands belong to fields that cannot be combined.
    FAAST_FIELD_MISMATCH = 9,
    // The field is not a subfield of the operand's.
    FAAST_NOT_A_SUBFIELD = 10,
    // The value does not lie in the subfield.
    FAAST_NOT_IN_SUBFIELD = 11,
    // A prime field has no subfield.
    FAAST_NO_SUBFIELD = 12,
    // X^p - X - alpha has no root: the trace of alpha is not zero.
    FAAST_NO_ROOT = 13,
    // X^p - X - alpha defines no extension: the trace of alpha is zero.
    FAAST_SPLIT_POLYNOMIAL = 14,
    // No polynomial has the required property.
    FAAST_NO_SUCH_POLYNOMIAL = 15,
    // The curve is singular.
    FAAST_SINGULAR_CURVE = 16,
    // No function returns this: supersingular curves are accepted.
    FAAST_SUPERSINGULAR_CURVE = 17,
    // The characteristic divides the isogeny's degree.
    FAAST_DEGREE_DIVISIBLE_BY_CHARACTERISTIC = 18,
    // The polynomial is not the kernel polynomial of an isogeny.
    FAAST_NOT_A_KERNEL = 19,
    // The point is not on the curve.
    FAAST_NOT_ON_CURVE = 20,
    // No isogeny of that degree joins the curves.
    FAAST_NO_ISOGENY = 21,
    // The progress callback stopped the work.
    FAAST_CANCELLED = 22,
    // The element has no square root in its field.
    FAAST_NOT_A_SQUARE = 23,
    // The zero polynomial has no roots or factors to list, and defines no extension.
    FAAST_ZERO_POLYNOMIAL = 24,
    // The characteristics differ, or the one degree does not divide the other.
    FAAST_NO_EMBEDDING = 25,
    // The image given for an embedding is not a root of the source's primitive polynomial.
    FAAST_NOT_A_ROOT = 26,
    // No Conway polynomial of that characteristic and degree is on record.
    FAAST_NO_CONWAY_POLYNOMIAL = 27,
    // Zero has no multiplicative order and no logarithm, and is the base of none.
    FAAST_NOT_A_UNIT = 28,
    // The element is not a power of the base.
    FAAST_NO_LOGARITHM = 29,
    // The element is not an n-th power in its field.
    FAAST_NO_NTH_ROOT = 30,
    // Two points of an interpolation are equal.
    FAAST_REPEATED_POINT = 31,
    // The field has no Cantor basis that long; the message says which degree would.
    FAAST_NO_CANTOR_BASIS = 32,
} faast_status;

// The isogenies that a search found.
typedef struct faast_isogenies faast_isogenies;

// Told that `done` of the `total` steps of a phase are done; returns false to cancel. `phase` is valid for the call
// only. Calls may come from any thread, but one at a time. It must not throw or jump out.
typedef bool (*faast_progress_callback)(void *context, const char *phase, uint64_t done, uint64_t total);

// The arithmetic of polynomials over F_p that a field runs on: a `FAAST_KERNEL_*`. Results do not depend on it.
typedef uint32_t faast_kernel;

// How a field and the tower above it are built. Start from `faast_options_default()`.
typedef struct {
    // The number of threads; 0 shares the global pool, which has one per core or `RAYON_NUM_THREADS`.
    size_t threads;
    // The largest degree of a field over F_p, and of a polynomial.
    uint64_t max_degree;
    // The largest degree of a base field.
    uint64_t max_base_degree;
    // The largest estimated memory, in bytes.
    uint64_t max_memory;
    // Whether a given modulus is tested for irreducibility.
    bool check_modulus;
    // A `FAAST_KERNEL_*`.
    faast_kernel kernel;
} faast_options;

// Which of the p roots of X^p - X - alpha is taken: a `FAAST_ROOT_*`.
typedef int faast_root_choice;

// A tower over F_p that other systems know by name: a `FAAST_TOWER_*`.
typedef int faast_named_tower;

// How work in the multiplicative group of a field of q elements is done. Start from `faast_group_options_default()`.
typedef struct {
    // Known divisors of q - 1, as C strings such as "641" or "2^32 + 1". Each is checked.
    const char *const *factors;
    // The number of those.
    size_t factor_count;
    // The bits of the largest composite that is factored whatever its factors.
    uint64_t max_factor_bits;
    // The bits of the largest prime in whose subgroup a logarithm is sought.
    uint64_t max_log_bits;
    // Null, or a callback that can be called with `context` from any thread during the work.
    faast_progress_callback progress;
    // The first argument of `progress`.
    void *context;
} faast_group_options;

// How text gives a bare number or a list: a `FAAST_INPUT_*`. Expressions read the same in every form.
typedef int faast_input_form;

// Told, on the caller's thread, that the text has a value but probably meant another. `message` gives the place, the
// cause and any remedy, and is valid for the call only. It must not throw or jump out.
typedef void (*faast_warning_callback)(void *context, const char *message);

// The root whose constant coefficient is 0 on the powers of the primitive element.
#define FAAST_ROOT_UNIVARIATE 0

// FAAST's root: its constant coefficient is 0 on the multivariate basis of the primitive tower.
#define FAAST_ROOT_MULTIVARIATE 1

// Luebeck's standard fields: x_k is a root of X^p - X - (x_1 ... x_(k-1))^(p-1).
#define FAAST_TOWER_STANDARD 0

// Conway's nimbers: the standard tower for p = 2.
#define FAAST_TOWER_NIMBER 1

// For p = 2, as in Binius and Plonky3: x_k is a root of X^2 + x_(k-1) X + 1, with x_0 = 1.
#define FAAST_TOWER_WIEDEMANN 2

// Decimal numbers are residues modulo p; for p = 2, 0x53 and 0b101 are integer values.
#define FAAST_INPUT_AUTO 0

// Decimal numbers, 0x53 and 0b101 are integer values, for any p.
#define FAAST_INPUT_INT 1

// Integer values in hexadecimal, which needs no 0x and may have spaces and line breaks.
#define FAAST_INPUT_HEX 2

// NTL's hexadecimal for p = 2, with the lowest digit first.
#define FAAST_INPUT_NTL 3

// As `FAAST_INPUT_AUTO`, but lists start at the leading coefficient, as in NumPy, galois and PARI's Vec.
#define FAAST_INPUT_HIGHEST_FIRST 4

// The fastest for p.
#define FAAST_KERNEL_DEFAULT 0

// 64 coefficients a word, for p = 2 only.
#define FAAST_KERNEL_PACKED 1802661377

// For any p: our own loops and transforms, and FLINT's routines where those are faster.
#define FAAST_KERNEL_FLINT 1802661378

// For any p: every product, division, GCD and modular composition is FLINT's own routine.
#define FAAST_KERNEL_FLINT_ONLY 1802661379

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The curve y^2 + a1 x y + a3 y = x^3 + a2 x^2 + a4 x + a6, or `FAAST_SINGULAR_CURVE`.
faast_status faast_curve_new(const faast_field *field,
                             const faast_element *a1,
                             const faast_element *a2,
                             const faast_element *a3,
                             const faast_element *a4,
                             const faast_element *a6,
                             faast_curve **out);

// A copy, with a handle of its own.
faast_status faast_curve_clone(const faast_curve *curve, faast_curve **out);

// Frees the handle, which may be null.
void faast_curve_free(faast_curve *curve);

// The field of definition.
faast_status faast_curve_field(const faast_curve *curve, faast_field **out);

// a1, a2, a3, a4 or a6, for an index from 0 to 4.
faast_status faast_curve_coefficient(const faast_curve *curve, size_t index, faast_element **out);

// The j-invariant.
faast_status faast_curve_j_invariant(const faast_curve *curve, faast_element **out);

// Whether the curve is supersingular.
faast_status faast_curve_is_supersingular(const faast_curve *curve, bool *out);

// Whether the point is on the curve.
faast_status faast_curve_contains(const faast_curve *curve, const faast_point *point, bool *out);

// A pseudo-random point, determined by `seed`. Not for cryptography.
faast_status faast_curve_random_point(const faast_curve *curve, uint64_t seed, faast_point **out);

// The sum of two points of the curve.
faast_status faast_curve_add(const faast_curve *curve, const faast_point *a, const faast_point *b, faast_point **out);

// n times a point of the curve, for any sign of n.
faast_status faast_curve_multiply(const faast_curve *curve, const faast_point *point, int64_t n, faast_point **out);

// The affine point (x, y).
faast_status faast_point_new(const faast_element *x, const faast_element *y, faast_point **out);

// The point at infinity.
faast_status faast_point_infinity(faast_point **out);

// A copy, with a handle of its own.
faast_status faast_point_clone(const faast_point *point, faast_point **out);

// Frees the handle, which may be null.
void faast_point_free(faast_point *point);

// Whether this is the point at infinity.
faast_status faast_point_is_infinity(const faast_point *point, bool *out);

// The coordinates of an affine point; `FAAST_INVALID_ARGUMENT` at infinity.
faast_status faast_point_coordinates(const faast_point *point, faast_element **x, faast_element **y);

// The integer `value` modulo p.
faast_status faast_element_from_scalar(const faast_field *field, uint64_t value, faast_element **out);

// The element with these coefficients on the powers of the primitive element. Any length and values are reduced.
//
// # Safety
// `coefficients` points to `length` words.
faast_status faast_element_new(const faast_field *field,
                               const uint64_t *coefficients,
                               size_t length,
                               faast_element **out);

// As `faast_element_new`, for p = 2, with 64 coefficients a word, the lowest bit first.
//
// # Safety
// `words` points to `length` words.
faast_status faast_element_from_bits(const faast_field *field,
                                     const uint64_t *words,
                                     size_t length,
                                     faast_element **out);

// A pseudo-random element, determined by `seed`. Not for cryptography.
faast_status faast_element_random(const faast_field *field, uint64_t seed, faast_element **out);

// A copy, with a handle of its own.
faast_status faast_element_clone(const faast_element *a, faast_element **out);

// Frees the handle, which may be null.
void faast_element_free(faast_element *a);

// The element's field.
faast_status faast_element_field(const faast_element *a, faast_field **out);

// The coefficients on the powers of the primitive element, without trailing zeros: at most the field's degree.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_element_coefficients(const faast_element *a, uint64_t *buffer, size_t capacity, size_t *length);

// As `faast_element_coefficients`, for p = 2, with 64 coefficients a word, the lowest bit first.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_element_bits(const faast_element *a, uint64_t *buffer, size_t capacity, size_t *length);

// The element as an integer below p; `FAAST_NOT_IN_SUBFIELD` if it is not in F_p.
faast_status faast_element_to_scalar(const faast_element *a, uint64_t *out);

// Whether the element lies in F_p.
faast_status faast_element_is_scalar(const faast_element *a, bool *out);

// Whether a = 0.
faast_status faast_element_is_zero(const faast_element *a, bool *out);

// Whether a = b; `FAAST_FIELD_MISMATCH` unless their fields are equal.
faast_status faast_element_equal(const faast_element *a, const faast_element *b, bool *out);

// a + b. The fields must be equal, or one the prime field of the other.
faast_status faast_element_add(const faast_element *a, const faast_element *b, faast_element **out);

// a - b. The fields must be equal, or one the prime field of the other.
faast_status faast_element_sub(const faast_element *a, const faast_element *b, faast_element **out);

// a * b. The fields must be equal, or one the prime field of the other.
faast_status faast_element_mul(const faast_element *a, const faast_element *b, faast_element **out);

// a / b. The fields must be equal, or one the prime field of the other.
faast_status faast_element_div(const faast_element *a, const faast_element *b, faast_element **out);

// Replaces a by a + b, in place. The fields must be equal.
//
// # Safety
// `a` and `b` are live handles, possibly the same, and no other thread uses `a`.
faast_status faast_element_add_assign(faast_element *a, const faast_element *b);

// Replaces a by a - b, in place. The fields must be equal.
//
// # Safety
// `a` and `b` are live handles, possibly the same, and no other thread uses `a`.
faast_status faast_element_sub_assign(faast_element *a, const faast_element *b);

// -a.
faast_status faast_element_negate(const faast_element *a, faast_element **out);

// 1/a.
faast_status faast_element_inverse(const faast_element *a, faast_element **out);

// a^exponent, with 0^0 = 1.
faast_status faast_element_pow(const faast_element *a, int64_t exponent, faast_element **out);

// a^exponent, for an exponent given by its sign and the bytes of its magnitude, the lowest first.
//
// # Safety
// `magnitude` points to `length` bytes.
faast_status faast_element_pow_big(const faast_element *a,
                                   bool negative,
                                   const uint8_t *magnitude,
                                   size_t length,
                                   faast_element **out);

// Whether a is a square in its field.
faast_status faast_element_is_square(const faast_element *a, bool *out);

// The square root with the smaller integer value, or `FAAST_NOT_A_SQUARE`.
faast_status faast_element_sqrt(const faast_element *a, faast_element **out);

// The embedding of `source` in `target` by a fixed rule, which between Conway fields gives the usual one.
// `FAAST_NO_EMBEDDING` unless the characteristics are equal and the source's degree divides the target's.
//
// # Safety
// `progress` is null, or can be called with `context` from any thread until this function returns.
faast_status faast_embedding_new(const faast_field *source,
                                 const faast_field *target,
                                 faast_progress_callback progress,
                                 void *context,
                                 faast_embedding **out);

// The embedding in the field of `image` that sends the source's primitive element to it, or `FAAST_NOT_A_ROOT`.
faast_status faast_embedding_with_image(const faast_field *source, const faast_element *image, faast_embedding **out);

// The embedding that `faast_element_coerce` applies within one tower, or `FAAST_NOT_A_SUBFIELD`.
faast_status faast_embedding_inclusion(const faast_field *source, const faast_field *target, faast_embedding **out);

// `embedding` followed by `next`; `FAAST_FIELD_MISMATCH` unless the second starts where the first ends.
faast_status faast_embedding_then(const faast_embedding *embedding, const faast_embedding *next, faast_embedding **out);

// The inverse of an isomorphism; `FAAST_NO_EMBEDDING` if the degrees differ.
faast_status faast_embedding_inverse(const faast_embedding *embedding, faast_embedding **out);

// A copy, with a handle of its own.
faast_status faast_embedding_clone(const faast_embedding *embedding, faast_embedding **out);

// Frees the handle, which may be null.
void faast_embedding_free(faast_embedding *embedding);

// The field that is embedded.
faast_status faast_embedding_source(const faast_embedding *embedding, faast_field **out);

// The field that it is embedded in.
faast_status faast_embedding_target(const faast_embedding *embedding, faast_field **out);

// The degree of the target over the source.
faast_status faast_embedding_degree(const faast_embedding *embedding, size_t *out);

// The image of the source's primitive element, from which `faast_embedding_with_image` rebuilds the embedding.
faast_status faast_embedding_root(const faast_embedding *embedding, faast_element **out);

// The image of an element of the source.
faast_status faast_embedding_image(const faast_embedding *embedding, const faast_element *a, faast_element **out);

// The element of the source whose image is b, or `FAAST_NOT_IN_SUBFIELD`.
faast_status faast_embedding_preimage(const faast_embedding *embedding, const faast_element *b, faast_element **out);

// Whether an element of the target is an image.
faast_status faast_embedding_contains(const faast_embedding *embedding, const faast_element *b, bool *out);

// The trace of an element of the target, as an element of the source.
faast_status faast_embedding_trace(const faast_embedding *embedding, const faast_element *b, faast_element **out);

// The norm of an element of the target, as an element of the source.
faast_status faast_embedding_norm(const faast_embedding *embedding, const faast_element *b, faast_element **out);

// The minimal polynomial over the source of an element of the target.
faast_status faast_embedding_minimal_polynomial(const faast_embedding *embedding,
                                                const faast_element *b,
                                                faast_polynomial **out);

// The characteristic polynomial over the source of an element of the target.
faast_status faast_embedding_characteristic_polynomial(const faast_embedding *embedding,
                                                       const faast_element *b,
                                                       faast_polynomial **out);

// The coefficients of b over the source on the powers of the target's primitive element, as new handles, without
// trailing zeros: at most `faast_embedding_degree`.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_embedding_coordinates(const faast_embedding *embedding,
                                         const faast_element *b,
                                         faast_element **buffer,
                                         size_t capacity,
                                         size_t *length);

// The inverse of `faast_embedding_coordinates`.
//
// # Safety
// `coordinates` points to `length` handles.
faast_status faast_embedding_from_coordinates(const faast_embedding *embedding,
                                              const faast_element *const *coordinates,
                                              size_t length,
                                              faast_element **out);

// The distinct roots in the polynomial's field, by increasing integer value, as new handles: at most the degree.
//
// # Safety
// `buffer` has room for `capacity` entries.
// `progress` is null, or can be called with `context` from any thread until this function returns.
faast_status faast_polynomial_roots(const faast_polynomial *a,
                                    faast_progress_callback progress,
                                    void *context,
                                    faast_element **buffer,
                                    size_t capacity,
                                    size_t *length);

// Whether the polynomial is irreducible; a constant is not.
//
// # Safety
// `progress` is null, or can be called with `context` from any thread until this function returns.
faast_status faast_polynomial_is_irreducible(const faast_polynomial *a,
                                             faast_progress_callback progress,
                                             void *context,
                                             bool *out);

// The monic irreducible factors, by degree and then by the integer values of their coefficients, from the top.
//
// # Safety
// `progress` is null, or can be called with `context` from any thread until this function returns.
faast_status faast_polynomial_factor(const faast_polynomial *a,
                                     faast_progress_callback progress,
                                     void *context,
                                     faast_factorization **out);

// For each multiplicity that occurs, in increasing order, the product of the monic irreducible factors that have it.
faast_status faast_polynomial_squarefree_decomposition(const faast_polynomial *a, faast_factorization **out);

// Frees the handle, which may be null.
void faast_factorization_free(faast_factorization *factorization);

// The leading coefficient of the polynomial.
faast_status faast_factorization_unit(const faast_factorization *factorization, faast_element **out);

// The number of distinct factors.
faast_status faast_factorization_count(const faast_factorization *factorization, size_t *out);

// The factor at `index`.
faast_status faast_factorization_factor(const faast_factorization *factorization, size_t index, faast_polynomial **out);

// The multiplicity of the factor at `index`.
faast_status faast_factorization_multiplicity(const faast_factorization *factorization, size_t index, size_t *out);

// The options that a null `options` stands for.
faast_options faast_options_default(void);

// The field with p^degree elements, on the default modulus. `options` may be null.
faast_status faast_field_new(uint64_t p, size_t degree, const faast_options *options, faast_field **out);

// The field defined by `modulus` over F_p. The modulus is reduced modulo p and made monic. `options` may be null.
//
// # Safety
// `modulus` points to `length` words.
faast_status faast_field_with_modulus(uint64_t p,
                                      const uint64_t *modulus,
                                      size_t length,
                                      const faast_options *options,
                                      faast_field **out);

// The field with p^degree elements on the Conway polynomial, as in GAP, Magma and Sage, or
// `FAAST_NO_CONWAY_POLYNOMIAL`. `options` may be null.
faast_status faast_field_conway(uint64_t p, size_t degree, const faast_options *options, faast_field **out);

// A copy, with a handle of its own.
faast_status faast_field_clone(const faast_field *field, faast_field **out);

// Frees the handle, which may be null.
void faast_field_free(faast_field *field);

// The characteristic p.
faast_status faast_field_characteristic(const faast_field *field, uint64_t *out);

// The kernel that the field runs on.
faast_status faast_field_kernel(const faast_field *field, faast_kernel *out);

// The degree over F_p.
faast_status faast_field_degree(const faast_field *field, size_t *out);

// The number of Artin-Schreier steps above the base field.
faast_status faast_field_height(const faast_field *field, size_t *out);

// Whether the field is a level of the primitive tower.
faast_status faast_field_is_primitive(const faast_field *field, bool *out);

// Whether the field is F_p, or a base field on the Conway polynomial.
faast_status faast_field_is_conway(const faast_field *field, bool *out);

// Whether the fields have the same characteristic, base modulus and generators.
faast_status faast_field_equal(const faast_field *a, const faast_field *b, bool *out);

// Whether `a` is, up to a known isomorphism, a subfield of `b` or `b` itself.
faast_status faast_field_is_subfield_of(const faast_field *a, const faast_field *b, bool *out);

// The next level of the primitive tower.
faast_status faast_field_extend(const faast_field *field, faast_field **out);

// Level `height` of the primitive tower, above or below. Level 0 is the base field.
faast_status faast_field_at_height(const faast_field *field, size_t height, faast_field **out);

// The extension by a root of X^p - X - alpha; `FAAST_SPLIT_POLYNOMIAL` if alpha has trace 0.
faast_status faast_field_extend_by(const faast_field *field, const faast_element *alpha, faast_field **out);

// As `faast_field_extend_by`, with a choice of the root that becomes the generator.
faast_status faast_field_extend_by_with(const faast_field *field,
                                        const faast_element *alpha,
                                        faast_root_choice choice,
                                        faast_field **out);

// The extension by a root of any irreducible polynomial of degree p; `FAAST_NOT_IRREDUCIBLE` if it factors.
// Another degree is `FAAST_INVALID_ARGUMENT`: build the larger field, and use `faast_embedding_new`.
faast_status faast_field_extend_by_polynomial(const faast_field *field,
                                              const faast_polynomial *polynomial,
                                              faast_field **out);

// Level `height` of a named tower over `prime_field`, which is F_p.
faast_status faast_field_named_tower(const faast_field *prime_field,
                                     faast_named_tower tower,
                                     size_t height,
                                     faast_field **out);

// The subfield F_p.
faast_status faast_field_prime_field(const faast_field *field, faast_field **out);

// The level of the primitive tower that is isomorphic to the field.
faast_status faast_field_stem_field(const faast_field *field, faast_field **out);

// The level of the primitive tower one step down, or F_p below a base field; `FAAST_NO_SUBFIELD` for F_p.
faast_status faast_field_sub_field(const faast_field *field, faast_field **out);

// The field this one was built over; `FAAST_NO_SUBFIELD` for F_p.
faast_status faast_field_ground_field(const faast_field *field, faast_field **out);

// The generator over the ground field.
faast_status faast_field_generator(const faast_field *field, faast_element **out);

// The generator over F_p on whose powers elements are stored.
faast_status faast_field_primitive_element(const faast_field *field, faast_element **out);

// The generator's minimal polynomial over the ground field; X - 1 for F_p.
faast_status faast_field_defining_polynomial(const faast_field *field, faast_polynomial **out);

// The primitive element's minimal polynomial over F_p.
faast_status faast_field_primitive_polynomial(const faast_field *field, faast_polynomial **out);

// Computes the primitive polynomial now rather than on first use.
faast_status faast_field_prepare_modulus(const faast_field *field);

// Computes the tables for products now rather than on first use.
faast_status faast_field_prepare_product(const faast_field *field);

// Computes the tables for push-down and lift-up now rather than on first use.
faast_status faast_field_prepare_embedding(const faast_field *field);

// Computes the tables for Artin-Schreier equations now rather than on first use.
faast_status faast_field_prepare_solver(const faast_field *field);

// The options that a null `options` stands for.
faast_group_options faast_group_options_default(void);

// The least e > 0 with a^e = 1, as bytes from the lowest, without trailing zeros: no more than those of q.
//
// # Safety
// `buffer` has room for `capacity` entries. `options` is null, or as its members say.
faast_status faast_element_multiplicative_order(const faast_element *a,
                                                const faast_group_options *options,
                                                uint8_t *buffer,
                                                size_t capacity,
                                                size_t *length);

// The element of order q - 1 with the least integer value.
//
// # Safety
// `options` is null, or as its members say.
faast_status faast_field_multiplicative_generator(const faast_field *field,
                                                  const faast_group_options *options,
                                                  faast_element **out);

// The least e >= 0 with base^e = a, as bytes like those of an order, or `FAAST_NO_LOGARITHM`.
//
// # Safety
// `buffer` has room for `capacity` entries. `options` is null, or as its members say.
faast_status faast_element_log(const faast_element *a,
                               const faast_element *base,
                               const faast_group_options *options,
                               uint8_t *buffer,
                               size_t capacity,
                               size_t *length);

// The n-th root with the least integer value, or `FAAST_NO_NTH_ROOT`. Of more than 2^16 roots, the manual says which.
//
// # Safety
// `options` is null, or as its members say.
faast_status faast_element_nth_root(const faast_element *a,
                                    uint64_t n,
                                    const faast_group_options *options,
                                    faast_element **out);

// The element whose integer value has these bytes, the lowest first. That value is the sum of c_i p^i over its
// coefficients: on the powers of the primitive element in the primitive tower, and else on the multivariate basis.
// It must be below the number of elements, or the status is `FAAST_INVALID_ARGUMENT`.
//
// # Safety
// `bytes` points to `length` bytes.
faast_status faast_element_from_integer(const faast_field *field,
                                        const uint8_t *bytes,
                                        size_t length,
                                        faast_element **out);

// The bytes of the integer value, the lowest first, without trailing zeros.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_element_to_integer(const faast_element *a, uint8_t *buffer, size_t capacity, size_t *length);

// As `faast_element_to_integer`, for p = 2, padded with zeros to one bit for each degree of the field.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_element_to_bytes(const faast_element *a, uint8_t *buffer, size_t capacity, size_t *length);

// -1, 0 or 1, as the integer value of a is below, equal to or above that of b. The fields must be equal.
faast_status faast_element_cmp_integer(const faast_element *a, const faast_element *b, int *out);

// The isogeny of this degree between two curves, defined over their field, or `FAAST_NO_ISOGENY`.
//
// # Safety
// `progress` is null, or can be called with `context` from any thread until this function returns.
faast_status faast_isogeny_find(const faast_curve *domain,
                                const faast_curve *codomain,
                                uint64_t degree,
                                faast_progress_callback progress,
                                void *context,
                                faast_isogeny **out);

// As `faast_isogeny_find`, for an isogeny that keeps the invariant differential.
//
// # Safety
// `progress` is null, or can be called with `context` from any thread until this function returns.
faast_status faast_isogeny_find_normalized(const faast_curve *domain,
                                           const faast_curve *codomain,
                                           uint64_t degree,
                                           faast_progress_callback progress,
                                           void *context,
                                           faast_isogeny **out);

// The isogenies of this degree from `domain`, one for each kernel, in a fixed order; there may be none. They map onto
// `codomain`, or if that is null onto the curves of Velu's formulas. `normalized` keeps only the normalised ones.
//
// # Safety
// `progress` is null, or can be called with `context` from any thread until this function returns.
faast_status faast_isogeny_find_all(const faast_curve *domain,
                                    const faast_curve *codomain,
                                    uint64_t degree,
                                    bool normalized,
                                    faast_progress_callback progress,
                                    void *context,
                                    faast_isogenies **out);

// The number of isogenies.
faast_status faast_isogenies_count(const faast_isogenies *list, size_t *out);

// The isogeny at `index`.
faast_status faast_isogenies_get(const faast_isogenies *list, size_t index, faast_isogeny **out);

// Frees the handle, which may be null.
void faast_isogenies_free(faast_isogenies *list);

// The isogeny with this kernel polynomial, by Velu's formulas, or `FAAST_NOT_A_KERNEL`.
faast_status faast_isogeny_from_kernel(const faast_curve *domain, const faast_polynomial *kernel, faast_isogeny **out);

// A copy, with a handle of its own.
faast_status faast_isogeny_clone(const faast_isogeny *isogeny, faast_isogeny **out);

// Frees the handle, which may be null.
void faast_isogeny_free(faast_isogeny *isogeny);

// The curve it starts from.
faast_status faast_isogeny_domain(const faast_isogeny *isogeny, faast_curve **out);

// The curve it maps to.
faast_status faast_isogeny_codomain(const faast_isogeny *isogeny, faast_curve **out);

// The degree.
faast_status faast_isogeny_degree(const faast_isogeny *isogeny, uint64_t *out);

// Whether it pulls the codomain's invariant differential back to the domain's.
faast_status faast_isogeny_is_normalized(const faast_isogeny *isogeny, bool *out);

// The monic squarefree polynomial whose roots are the abscissae of the kernel's affine points.
faast_status faast_isogeny_kernel_polynomial(const faast_isogeny *isogeny, faast_polynomial **out);

// The image's abscissa is numerator(x) / denominator(x).
faast_status faast_isogeny_x_map(const faast_isogeny *isogeny,
                                 faast_polynomial **numerator,
                                 faast_polynomial **denominator);

// The image's ordinate is (factor(x) y + offset(x)) / denominator(x).
faast_status faast_isogeny_y_map(const faast_isogeny *isogeny,
                                 faast_polynomial **factor,
                                 faast_polynomial **offset,
                                 faast_polynomial **denominator);

// The image of a point of the domain.
faast_status faast_isogeny_evaluate(const faast_isogeny *isogeny, const faast_point *point, faast_point **out);

// The minimal polynomial over a subfield.
faast_status faast_element_minimal_polynomial(const faast_element *x,
                                              const faast_field *subfield,
                                              faast_polynomial **out);

// The characteristic polynomial over a subfield.
faast_status faast_element_characteristic_polynomial(const faast_element *x,
                                                     const faast_field *subfield,
                                                     faast_polynomial **out);

// The minimal polynomials of x over `subfield` and each level of the primitive tower above it, up to x's.
faast_status faast_minimal_polynomials_new(const faast_element *x,
                                           const faast_field *subfield,
                                           faast_minimal_polynomials **out);

// Frees the handle, which may be null.
void faast_minimal_polynomials_free(faast_minimal_polynomials *table);

// The number of polynomials.
faast_status faast_minimal_polynomials_count(const faast_minimal_polynomials *table, size_t *out);

// The minimal polynomial over the field `index` levels above the subfield.
faast_status faast_minimal_polynomials_get(const faast_minimal_polynomials *table,
                                           size_t index,
                                           faast_polynomial **out);

// The polynomial A of least degree over the subfield with A(x) = y, or `FAAST_NO_SUCH_POLYNOMIAL`.
faast_status faast_minimal_polynomials_interpolate(const faast_minimal_polynomials *table,
                                                   const faast_element *y,
                                                   faast_polynomial **out);

// a(x), for a polynomial over the subfield.
faast_status faast_minimal_polynomials_evaluate(const faast_minimal_polynomials *table,
                                                const faast_polynomial *a,
                                                faast_element **out);

// The values at these points, in the larger of the two fields.
faast_status faast_polynomial_evaluate_many(const faast_polynomial *f, const faast_vector *points, faast_vector **out);

// The polynomial of least degree with these values at these points, or `FAAST_REPEATED_POINT`.
faast_status faast_polynomial_interpolate(const faast_vector *points,
                                          const faast_vector *values,
                                          faast_polynomial **out);

// The product of the X - x over these points.
faast_status faast_polynomial_from_roots(const faast_vector *points, faast_polynomial **out);

// f(g).
faast_status faast_polynomial_compose(const faast_polynomial *f, const faast_polynomial *g, faast_polynomial **out);

// The transform on p^m points, or `FAAST_NO_CANTOR_BASIS`. `basis` is null, or has the first elements of a Cantor basis;
// each further one is the root with the least integer value.
faast_status faast_additive_fft_new(const faast_field *field,
                                    size_t m,
                                    const faast_vector *basis,
                                    faast_additive_fft **out);

// Frees the handle, which may be null.
void faast_additive_fft_free(faast_additive_fft *handle);

// The Cantor basis.
faast_status faast_additive_fft_basis(const faast_additive_fft *fft, faast_vector **out);

// The p^m points: the one of index sum(j_i p^i) is the sum of j_i times element i of the basis.
faast_status faast_additive_fft_points(const faast_additive_fft *fft, faast_vector **out);

// The values at the points of a polynomial of degree below p^m.
faast_status faast_additive_fft_evaluate(const faast_additive_fft *fft, const faast_polynomial *f, faast_vector **out);

// The inverse.
faast_status faast_additive_fft_interpolate(const faast_additive_fft *fft,
                                            const faast_vector *values,
                                            faast_polynomial **out);

// The values of that polynomial on the p^m2 points, which begin with these: a Reed-Solomon encoding.
faast_status faast_additive_fft_extend(const faast_additive_fft *fft,
                                       const faast_vector *values,
                                       size_t m2,
                                       faast_vector **out);

// The polynomial with these coefficients, which are coerced to `field`.
//
// # Safety
// `coefficients` points to `length` handles.
faast_status faast_polynomial_new(const faast_field *field,
                                  const faast_element *const *coefficients,
                                  size_t length,
                                  faast_polynomial **out);

// The polynomial over `field` whose coefficients are these integers modulo p.
//
// # Safety
// `coefficients` points to `length` words.
faast_status faast_polynomial_from_scalars(const faast_field *field,
                                           const uint64_t *coefficients,
                                           size_t length,
                                           faast_polynomial **out);

// The n-th cyclotomic polynomial, over the prime field of `field`.
faast_status faast_polynomial_cyclotomic(const faast_field *field, size_t n, faast_polynomial **out);

// A copy, with a handle of its own.
faast_status faast_polynomial_clone(const faast_polynomial *a, faast_polynomial **out);

// Frees the handle, which may be null.
void faast_polynomial_free(faast_polynomial *a);

// The field of the coefficients.
faast_status faast_polynomial_field(const faast_polynomial *a, faast_field **out);

// The degree, or -1 for zero.
faast_status faast_polynomial_degree(const faast_polynomial *a, int64_t *out);

// The coefficient of X^index.
faast_status faast_polynomial_coefficient(const faast_polynomial *a, size_t index, faast_element **out);

// Sets the coefficient of X^index, in place.
faast_status faast_polynomial_set_coefficient(faast_polynomial *a, size_t index, const faast_element *value);

// The degree + 1 coefficients as integers below p; `FAAST_NOT_IN_SUBFIELD` unless all are in F_p.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_polynomial_to_scalars(const faast_polynomial *a, uint64_t *buffer, size_t capacity, size_t *length);

// Whether a = b; `FAAST_FIELD_MISMATCH` unless their fields are equal.
faast_status faast_polynomial_equal(const faast_polynomial *a, const faast_polynomial *b, bool *out);

// a + b.
faast_status faast_polynomial_add(const faast_polynomial *a, const faast_polynomial *b, faast_polynomial **out);

// a - b.
faast_status faast_polynomial_sub(const faast_polynomial *a, const faast_polynomial *b, faast_polynomial **out);

// a * b.
faast_status faast_polynomial_mul(const faast_polynomial *a, const faast_polynomial *b, faast_polynomial **out);

// -a.
faast_status faast_polynomial_negate(const faast_polynomial *a, faast_polynomial **out);

// The product by an element.
faast_status faast_polynomial_scale(const faast_polynomial *a, const faast_element *factor, faast_polynomial **out);

// The product by X^n.
faast_status faast_polynomial_shift_left(const faast_polynomial *a, size_t n, faast_polynomial **out);

// The quotient by X^n.
faast_status faast_polynomial_shift_right(const faast_polynomial *a, size_t n, faast_polynomial **out);

// a^exponent, with 0^0 = 1.
faast_status faast_polynomial_pow(const faast_polynomial *a, uint64_t exponent, faast_polynomial **out);

// The derivative.
faast_status faast_polynomial_derivative(const faast_polynomial *a, faast_polynomial **out);

// The quotient by the leading coefficient; zero for zero.
faast_status faast_polynomial_monic(const faast_polynomial *a, faast_polynomial **out);

// Every coefficient raised to the power p^n.
faast_status faast_polynomial_frobenius(const faast_polynomial *a, int64_t n, faast_polynomial **out);

// Every coefficient coerced as by `faast_element_coerce`.
faast_status faast_polynomial_coerce(const faast_polynomial *a, const faast_field *field, faast_polynomial **out);

// a(x), in the larger of the two fields, one of which must contain the other.
faast_status faast_polynomial_evaluate(const faast_polynomial *a, const faast_element *x, faast_element **out);

// The quotient and the remainder of a by b.
faast_status faast_polynomial_div_rem(const faast_polynomial *a,
                                      const faast_polynomial *b,
                                      faast_polynomial **quotient,
                                      faast_polynomial **remainder);

// The monic greatest common divisor; zero if both are zero.
faast_status faast_polynomial_gcd(const faast_polynomial *a, const faast_polynomial *b, faast_polynomial **out);

// The monic greatest common divisor, and u and v with u a + v b = gcd.
faast_status faast_polynomial_xgcd(const faast_polynomial *a,
                                   const faast_polynomial *b,
                                   faast_polynomial **gcd,
                                   faast_polynomial **u,
                                   faast_polynomial **v);

// The cofactors of the first consecutive remainders u0 a + v0 b and u1 a + v1 b of Euclid's algorithm of which the
// second has degree below `bound`.
faast_status faast_polynomial_half_gcd(const faast_polynomial *a,
                                       const faast_polynomial *b,
                                       size_t bound,
                                       faast_polynomial **u0,
                                       faast_polynomial **v0,
                                       faast_polynomial **u1,
                                       faast_polynomial **v1);

// 1/a modulo `modulus`.
faast_status faast_polynomial_inverse_mod(const faast_polynomial *a,
                                          const faast_polynomial *modulus,
                                          faast_polynomial **out);

// a^exponent modulo `modulus`, for an exponent given by its bytes, the lowest first.
//
// # Safety
// `exponent` points to `length` bytes.
faast_status faast_polynomial_pow_mod(const faast_polynomial *a,
                                      const uint8_t *exponent,
                                      size_t length,
                                      const faast_polynomial *modulus,
                                      faast_polynomial **out);

// a(inner) modulo `modulus`.
faast_status faast_polynomial_compose_mod(const faast_polynomial *a,
                                          const faast_polynomial *inner,
                                          const faast_polynomial *modulus,
                                          faast_polynomial **out);

// A fraction congruent to a modulo `modulus`, with at most the given degrees.
faast_status faast_polynomial_rational_reconstruction(const faast_polynomial *a,
                                                      const faast_polynomial *modulus,
                                                      size_t numerator_degree,
                                                      size_t denominator_degree,
                                                      faast_polynomial **numerator,
                                                      faast_polynomial **denominator);

// The cause of this thread's last failure, in UTF-8, or "". It is valid until this thread's next failure.
const char *faast_last_error(void);

// The library's version, such as "0.1.0".
const char *faast_version(void);

// Reads an element, as a coefficient list or a polynomial in any of the forms that the `faast` command reads.
// Malformed text is `FAAST_INVALID_ARGUMENT`, and the message gives the place. Warnings are dropped.
//
// # Safety
// `text` points to `length` bytes.
faast_status faast_element_parse(const faast_field *field, const char *text, size_t length, faast_element **out);

// Reads a polynomial over `field`, as `faast_element_parse` reads an element.
//
// # Safety
// `text` points to `length` bytes.
faast_status faast_polynomial_parse(const faast_field *field, const char *text, size_t length, faast_polynomial **out);

// As `faast_element_parse`, in a chosen form, and with the warnings.
//
// # Safety
// `text` points to `length` bytes. `warn` is null, or can be called with `context`.
faast_status faast_element_read(const faast_field *field,
                                const char *text,
                                size_t length,
                                faast_input_form form,
                                faast_warning_callback warn,
                                void *context,
                                faast_element **out);

// As `faast_polynomial_parse`, in a chosen form, and with the warnings.
//
// # Safety
// `text` points to `length` bytes. `warn` is null, or can be called with `context`.
faast_status faast_polynomial_read(const faast_field *field,
                                   const char *text,
                                   size_t length,
                                   faast_input_form form,
                                   faast_warning_callback warn,
                                   void *context,
                                   faast_polynomial **out);

// Reads a curve, as `faast_element_read` reads an element: [a1, a2, a3, a4, a6], [a4, a6] or an equation.
//
// # Safety
// `text` points to `length` bytes. `warn` is null, or can be called with `context`.
faast_status faast_curve_read(const faast_field *field,
                              const char *text,
                              size_t length,
                              faast_input_form form,
                              faast_warning_callback warn,
                              void *context,
                              faast_curve **out);

// Text that `faast_element_parse` reads back, and a terminating zero, which `length` counts.
//
// # Safety
// `buffer` has room for `capacity` bytes.
faast_status faast_element_to_string(const faast_element *a, char *buffer, size_t capacity, size_t *length);

// Text that `faast_polynomial_parse` reads back, and a terminating zero, which `length` counts.
//
// # Safety
// `buffer` has room for `capacity` bytes.
faast_status faast_polynomial_to_string(const faast_polynomial *a, char *buffer, size_t capacity, size_t *length);

// The same value in a field above, below or isomorphic to its own.
// `FAAST_FIELD_MISMATCH` if the fields are unrelated, `FAAST_NOT_IN_SUBFIELD` if it does not lie there.
faast_status faast_element_coerce(const faast_element *a, const faast_field *field, faast_element **out);

// The coefficients over the subfield on the powers of the primitive element: p new handles, or the degree at height 0.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_element_push_down(const faast_element *a, faast_element **buffer, size_t capacity, size_t *length);

// The inverse of `faast_element_push_down`. `field` is the upper field; missing coefficients are zero.
//
// # Safety
// `coefficients` points to `length` handles.
faast_status faast_element_lift_up(const faast_field *field,
                                   const faast_element *const *coefficients,
                                   size_t length,
                                   faast_element **out);

// As `faast_element_push_down`, but over the ground field and on the powers of the field's generator.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_element_to_bivariate(const faast_element *a,
                                        faast_element **buffer,
                                        size_t capacity,
                                        size_t *length);

// The inverse of `faast_element_to_bivariate`. `field` is the upper field; missing coefficients are zero.
//
// # Safety
// `coefficients` points to `length` handles.
faast_status faast_element_from_bivariate(const faast_field *field,
                                          const faast_element *const *coefficients,
                                          size_t length,
                                          faast_element **out);

// The coefficients on the products of the generators of all levels, without trailing zeros.
// That of x0^e0 x1^e1 x2^e2 ... has index e0 + d(e1 + p(e2 + ...)), where d is the degree of the base field.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_element_to_multivariate(const faast_element *a, uint64_t *buffer, size_t capacity, size_t *length);

// The inverse of `faast_element_to_multivariate`.
//
// # Safety
// `coefficients` points to `length` words.
faast_status faast_element_from_multivariate(const faast_field *field,
                                             const uint64_t *coefficients,
                                             size_t length,
                                             faast_element **out);

// The coefficients on the powers of the primitive element, in any tower: the same as `faast_element_coefficients`.
//
// # Safety
// `buffer` has room for `capacity` entries.
faast_status faast_element_to_univariate(const faast_element *a, uint64_t *buffer, size_t capacity, size_t *length);

// The inverse of `faast_element_to_univariate`. Unlike `faast_element_new`, it refuses more coefficients than the degree.
//
// # Safety
// `coefficients` points to `length` words.
faast_status faast_element_from_univariate(const faast_field *field,
                                           const uint64_t *coefficients,
                                           size_t length,
                                           faast_element **out);

// a^(p^n), for any sign of n.
faast_status faast_element_frobenius(const faast_element *a, int64_t n, faast_element **out);

// a + a^p + ... + a^(p^(n-1)).
faast_status faast_element_pseudotrace(const faast_element *a, uint64_t n, faast_element **out);

// The trace to a subfield.
faast_status faast_element_trace_to(const faast_element *a, const faast_field *subfield, faast_element **out);

// The norm to a subfield.
faast_status faast_element_norm_to(const faast_element *a, const faast_field *subfield, faast_element **out);

// The root of X^p - X - a with constant coefficient 0; `FAAST_NO_ROOT` if a's trace is not 0.
faast_status faast_element_artin_schreier_root(const faast_element *a, faast_element **out);

// As `faast_element_artin_schreier_root`, with a choice of the root.
faast_status faast_element_artin_schreier_root_with(const faast_element *a,
                                                    faast_root_choice choice,
                                                    faast_element **out);

// The vector of these elements, each of `field` or of its prime field.
//
// # Safety
// `entries` points to `length` handles.
faast_status faast_vector_new(const faast_field *field,
                              const faast_element *const *entries,
                              size_t length,
                              faast_vector **out);

// `length` zeros.
faast_status faast_vector_zeros(const faast_field *field, size_t length, faast_vector **out);

// The vector of `length` integer values, as in `faast_element_from_integer`, of `width` bytes each.
//
// # Safety
// `bytes` points to `width * length` bytes.
faast_status faast_vector_from_integers(const faast_field *field,
                                        const uint8_t *bytes,
                                        size_t width,
                                        size_t length,
                                        faast_vector **out);

// The inverse. `width` bytes must hold every integer value of the field, and `capacity` and `*length` count bytes.
//
// # Safety
// `buffer` has room for `capacity` bytes.
faast_status faast_vector_to_integers(const faast_vector *u,
                                      size_t width,
                                      uint8_t *buffer,
                                      size_t capacity,
                                      size_t *length);

// A copy, with a handle of its own.
faast_status faast_vector_clone(const faast_vector *u, faast_vector **out);

// Frees the handle, which may be null.
void faast_vector_free(faast_vector *handle);

// The field of the entries.
faast_status faast_vector_field(const faast_vector *u, faast_field **out);

// The number of entries.
faast_status faast_vector_length(const faast_vector *u, size_t *out);

// The entry at `index`.
faast_status faast_vector_get(const faast_vector *u, size_t index, faast_element **out);

// Sets the entry at `index`, in place.
faast_status faast_vector_set(faast_vector *u, size_t index, const faast_element *value);

// A copy of the entries from `start` up to `end`, without the one at `end`.
faast_status faast_vector_slice(const faast_vector *u, size_t start, size_t end, faast_vector **out);

// Whether the two have the same entries. The fields must be equal.
faast_status faast_vector_equal(const faast_vector *u, const faast_vector *v, bool *out);

// The same entries in a field above, below or isomorphic to theirs.
faast_status faast_vector_coerce(const faast_vector *u, const faast_field *field, faast_vector **out);

// The images of the entries, over the embedding's target.
faast_status faast_vector_embed(const faast_vector *u, const faast_embedding *embedding, faast_vector **out);

// The sums, entry by entry.
faast_status faast_vector_add(const faast_vector *u, const faast_vector *v, faast_vector **out);

// The differences, entry by entry.
faast_status faast_vector_sub(const faast_vector *u, const faast_vector *v, faast_vector **out);

// The products, entry by entry.
faast_status faast_vector_mul(const faast_vector *u, const faast_vector *v, faast_vector **out);

// The quotients, entry by entry.
faast_status faast_vector_div(const faast_vector *u, const faast_vector *v, faast_vector **out);

// Each entry plus an element.
faast_status faast_vector_add_scalar(const faast_vector *u, const faast_element *c, faast_vector **out);

// Each entry times an element.
faast_status faast_vector_mul_scalar(const faast_vector *u, const faast_element *c, faast_vector **out);

// Adds c v to u, in place. v may be u.
//
// # Safety
// `u` and `v` are null or live handles.
faast_status faast_vector_add_multiple(faast_vector *u, const faast_element *c, const faast_vector *v);

// The inverses of the entries, for about three products each.
faast_status faast_vector_inverse(const faast_vector *u, faast_vector **out);

// Each entry to a power.
faast_status faast_vector_pow(const faast_vector *u, int64_t exponent, faast_vector **out);

// The sum of the entries.
faast_status faast_vector_sum(const faast_vector *u, faast_element **out);

// The sum of the products of the entries.
faast_status faast_vector_dot(const faast_vector *u, const faast_vector *v, faast_element **out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FAAST_H */
