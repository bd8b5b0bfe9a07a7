// Polynomials, against identities and small cases worked out in the comments.
#include "support.h"

static const faast_field* field;

#define POLYNOMIAL(...) scalars((const uint64_t[]){__VA_ARGS__}, sizeof((uint64_t[]){__VA_ARGS__}) / 8)

static const faast_polynomial* scalars(const uint64_t* coefficients, size_t length) {
    LET(polynomial, a, faast_polynomial_from_scalars, field, coefficients, length);
    return a;
}

#define EXPECT(expected, function, ...)                                                                                \
    do {                                                                                                               \
        LET(polynomial, answer, function, __VA_ARGS__);                                                                \
        CHECK(same_polynomials(answer, expected));                                                                     \
    } while (0)

/// u a + v b. The cofactors are left to free_kept.
static const faast_polynomial* combine(faast_polynomial* u, const faast_polynomial* a, faast_polynomial* v,
                                       const faast_polynomial* b) {
    LET(polynomial, left, faast_polynomial_mul, keep_polynomial(u), a);
    LET(polynomial, right, faast_polynomial_mul, keep_polynomial(v), b);
    LET(polynomial, sum, faast_polynomial_add, left, right);
    return sum;
}

// Over F_5, a = (X + 1)(X + 2)(X + 3) and b = 2 (X + 1)(X + 4).
static void test_ring(void) {
    const faast_polynomial *a = POLYNOMIAL(1, 1, 1, 1), *b = POLYNOMIAL(3, 0, 2);
    LET(element, two, faast_element_from_scalar, field, 7);
    EXPECT(POLYNOMIAL(3, 1, 4, 1), faast_polynomial_sub, a, b);
    EXPECT(POLYNOMIAL(2, 0, 3), faast_polynomial_negate, b);
    EXPECT(POLYNOMIAL(1, 0, 4), faast_polynomial_scale, b, two);
    EXPECT(POLYNOMIAL(0, 3, 0, 2), faast_polynomial_shift_left, b, 1);
    EXPECT(POLYNOMIAL(0, 2), faast_polynomial_shift_right, b, 1);
    EXPECT(POLYNOMIAL(4, 0, 2, 0, 4), faast_polynomial_pow, b, 2);
    EXPECT(POLYNOMIAL(1, 2, 3), faast_polynomial_derivative, a);
    EXPECT(POLYNOMIAL(4, 0, 1), faast_polynomial_monic, b);
    EXPECT(POLYNOMIAL(1, 1), faast_polynomial_gcd, a, b);
    EXPECT(POLYNOMIAL(0, 1), faast_polynomial_inverse_mod, POLYNOMIAL(0, 1), b);
    EXPECT(POLYNOMIAL(4), faast_polynomial_compose_mod, a, POLYNOMIAL(0, 0, 1), b);
    LET(polynomial, cyclotomic, faast_polynomial_cyclotomic, field, 6);
    EXPECT(POLYNOMIAL(1, 4, 1), faast_polynomial_coerce, cyclotomic, field);

    faast_polynomial* out[4];
    OK(faast_polynomial_div_rem(a, b, &out[0], &out[1]));
    CHECK(same_polynomials(out[1], POLYNOMIAL(2, 2)));
    CHECK(same_polynomials(combine(out[0], b, out[1], POLYNOMIAL(1)), a));
    OK(faast_polynomial_xgcd(a, b, &out[0], &out[1], &out[2]));
    CHECK(same_polynomials(keep_polynomial(out[0]), POLYNOMIAL(1, 1)));
    CHECK(same_polynomials(combine(out[1], a, out[2], b), out[0]));
    OK(faast_polynomial_half_gcd(a, b, 2, &out[0], &out[1], &out[2], &out[3]));
    CHECK(same_polynomials(combine(out[0], a, out[1], b), b));
    CHECK(same_polynomials(combine(out[2], a, out[3], b), POLYNOMIAL(2, 2)));
    // a = 1/(1 - X) modulo X^4.
    OK(faast_polynomial_rational_reconstruction(a, POLYNOMIAL(0, 0, 0, 0, 1), 1, 1, &out[0], &out[1]));
    EXPECT(POLYNOMIAL(4, 1), faast_polynomial_monic, out[1]);
    CHECK(same_polynomials(combine(out[0], POLYNOMIAL(1, 4), out[1], POLYNOMIAL(4)), POLYNOMIAL(0)));
}

static void test_coefficients(const faast_element* x) {
    int64_t degree = 0;
    LET(polynomial, a, faast_polynomial_new, field, NULL, 0);
    OK(faast_polynomial_degree(a, &degree));
    CHECK(degree == -1);
    OK(faast_polynomial_set_coefficient(a, 3, x));
    LET(polynomial, conjugate, faast_polynomial_frobenius, a, 1);
    LET(element, coefficient, faast_polynomial_coefficient, conjugate, 3);
    LET(element, fifth_power, faast_element_pow, x, 5);
    CHECK(same_elements(coefficient, fifth_power));
}

static void test_minimal_polynomials(const faast_field* base, const faast_element* y) {
    size_t count = 0;
    LET(element, x, faast_field_primitive_element, field);
    LET(minimal_polynomials, table, faast_minimal_polynomials_new, x, base);
    OK(faast_minimal_polynomials_count(table, &count));
    CHECK(count == 2);
    LET(polynomial, defining, faast_field_defining_polynomial, field);
    EXPECT(defining, faast_minimal_polynomials_get, table, 0);
    faast_polynomial* none = NULL;
    CHECK(faast_minimal_polynomials_get(table, 2, &none) == FAAST_INVALID_ARGUMENT);
    LET(polynomial, interpolant, faast_minimal_polynomials_interpolate, table, y);
    LET(element, value, faast_minimal_polynomials_evaluate, table, interpolant);
    CHECK(same_elements(value, y));
}

static void test_text(const faast_element* x) {
    char text[1024];
    size_t length = 0;
    OK(faast_element_to_string(x, text, sizeof text, &length));
    CHECK(length == strlen(text) + 1);
    LET(element, same, faast_element_parse, field, text, length - 1);
    CHECK(same_elements(same, x));
    OK(faast_polynomial_to_string(POLYNOMIAL(1, 0, 3), text, sizeof text, &length));
    EXPECT(POLYNOMIAL(1, 0, 3), faast_polynomial_parse, field, text, length - 1);
    faast_element* none = NULL;
    CHECK(faast_element_parse(field, "[1 2", 4, &none) == FAAST_INVALID_ARGUMENT);
}

void test_polynomials(void) {
    LET(field, base, faast_field_new, 5, 2, NULL);
    LET(field, upper, faast_field_extend, base);
    field = upper;
    LET(element, x, faast_element_random, field, 1);
    LET(element, again, faast_element_random, field, 1);
    LET(element, other, faast_element_random, field, 2);
    CHECK(same_elements(x, again) && !same_elements(x, other));
    test_ring();
    test_coefficients(x);
    test_text(x);
    test_minimal_polynomials(base, x);
    free_kept();
}
