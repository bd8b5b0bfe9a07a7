// The multiplicative group, vectors, and polynomials at many points.
#include "support.h"

enum { WIDTH = 24, MAX_ENTRIES = 512 };

/// Writes the bytes of the decimal number at `text`, the lowest first, and returns its end.
static const char* read_integer(uint8_t bytes[WIDTH], const char* text) {
    memset(bytes, 0, WIDTH);
    for (; *text >= '0' && *text <= '9'; text++) {
        unsigned carry = (unsigned)(*text - '0');
        for (int i = 0; i < WIDTH; i++, carry >>= 8) bytes[i] = (uint8_t)(carry += 10U * bytes[i]);
    }
    return text;
}

static faast_element* integer_element(const faast_field* field, const char* line, const char* key) {
    uint8_t bytes[WIDTH];
    read_integer(bytes, value_of(line, key));
    LET(element, a, faast_element_from_integer, field, bytes, WIDTH);
    return a;
}

static faast_vector* vector_at(const faast_field* field, const char* text) {
    static uint8_t bytes[MAX_ENTRIES][WIDTH];
    size_t length = 0;
    for (; *text != ']'; length++) {
        CHECK(length < MAX_ENTRIES);
        text = read_integer(bytes[length], text + 1);
    }
    LET(vector, u, faast_vector_from_integers, field, &bytes[0][0], WIDTH, length);
    return u;
}

static bool same_vectors(const faast_vector* u, const faast_vector* v) {
    bool equal = false;
    OK(faast_vector_equal(u, v, &equal));
    return equal;
}

void test_group_vector(const char* line) {
    const faast_field* field = field_of(line, "modulus");
    const faast_element* a = integer_element(field, line, "a");
    LET(element, generator, faast_field_multiplicative_generator, field, NULL);
    CHECK(same_elements(generator, integer_element(field, line, "generator")));
    LET(element, root, faast_element_nth_root, integer_element(field, line, "nth_power"), number_of(line, "n"), NULL);
    CHECK(same_elements(root, integer_element(field, line, "nth_root")));

    uint8_t order[WIDTH] = {0}, log[WIDTH] = {0}, expected[WIDTH];
    size_t length = 0;
    OK(faast_element_multiplicative_order(a, NULL, order, WIDTH, &length));
    read_integer(expected, value_of(line, "order"));
    CHECK(memcmp(order, expected, WIDTH) == 0 && order[length - 1] != 0);
    // At 2^128 it takes minutes on a word for each coefficient, or under valgrind.
    if (strstr(line, "\"log\"") && list_at(value_of(line, "modulus"))->length < 128) {
        OK(faast_element_log(integer_element(field, line, "power"), a, NULL, log, WIDTH, &length));
        read_integer(expected, value_of(line, "log"));
        CHECK(memcmp(log, expected, WIDTH) == 0);
    }
    free_kept();
}

void test_evaluation_vector(const char* line) {
    const faast_field* field = field_of(line, "modulus");
    const faast_vector *basis = vector_at(field, value_of(line, "basis")),
                       *terms = vector_at(field, value_of(line, "f"));
    const faast_vector *points = vector_at(field, value_of(line, "points")),
                       *values = vector_at(field, value_of(line, "values"));
    size_t m = 0, length = 0;
    OK(faast_vector_length(basis, &m));
    OK(faast_vector_length(terms, &length));
    LET(polynomial, f, faast_polynomial_new, field, NULL, 0);
    for (size_t i = 0; i < length; i++) {
        LET(element, term, faast_vector_get, terms, i);
        OK(faast_polynomial_set_coefficient(f, i, term));
    }
    LET(additive_fft, fft, faast_additive_fft_new, field, m, NULL);
    LET(vector, found_basis, faast_additive_fft_basis, fft);
    LET(vector, found_points, faast_additive_fft_points, fft);
    LET(vector, by_fft, faast_additive_fft_evaluate, fft, f);
    LET(vector, by_tree, faast_polynomial_evaluate_many, f, points);
    CHECK(same_vectors(found_basis, basis) && same_vectors(found_points, points));
    CHECK(same_vectors(by_fft, values) && same_vectors(by_tree, values));
    LET(polynomial, g, faast_additive_fft_interpolate, fft, values);
    LET(polynomial, h, faast_polynomial_interpolate, points, values);
    CHECK(same_polynomials(g, f) && same_polynomials(h, f));

    // The points are the values of X.
    LET(additive_fft, line_fft, faast_additive_fft_new, field, 1, basis);
    LET(vector, first, faast_vector_slice, points, 0, number_of(line, "p"));
    LET(vector, extended, faast_additive_fft_extend, line_fft, first, m);
    CHECK(same_vectors(extended, points));
    free_kept();
}

void test_vectors(void) {
    LET(field, field, faast_field_new, 7, 1, NULL);
    faast_vector *u = vector_at(field, "[1,2,3]"), *v = vector_at(field, "[4,0,6]");
    const faast_element* two = element_at(field, "[2]");
#define GIVES(expected, function, ...)                                                                                 \
    do {                                                                                                               \
        LET(vector, result, function, __VA_ARGS__);                                                                    \
        CHECK(same_vectors(result, vector_at(field, expected)));                                                       \
    } while (0)
    GIVES("[5,2,2]", faast_vector_add, u, v);
    GIVES("[4,2,4]", faast_vector_sub, u, v);
    GIVES("[4,0,4]", faast_vector_mul, u, v);
    GIVES("[4,0,2]", faast_vector_div, v, u);
    GIVES("[3,4,5]", faast_vector_add_scalar, u, two);
    GIVES("[2,4,6]", faast_vector_mul_scalar, u, two);
    GIVES("[1,4,5]", faast_vector_inverse, u);
    GIVES("[1,1,6]", faast_vector_pow, u, 3);
    GIVES("[1,2,3]", faast_vector_clone, u);
    GIVES("[0,0]", faast_vector_zeros, field, 2);
    GIVES("[2]", faast_vector_new, field, &two, 1);
    LET(field, larger, faast_field_new, 7, 2, NULL);
    LET(vector, lifted, faast_vector_coerce, u, larger);
    GIVES("[1,2,3]", faast_vector_coerce, lifted, field);
    LET(element, sum, faast_vector_sum, u);
    LET(element, dot, faast_vector_dot, u, v);
    CHECK(same_elements(sum, element_at(field, "[6]")) && same_elements(dot, element_at(field, "[1]")));
    LET(polynomial, roots, faast_polynomial_from_roots, vector_at(field, "[1,6]"));
    LET(polynomial, shifted, faast_polynomial_compose, roots, polynomial_at(field, "[[1],[1]]"));
    CHECK(same_polynomials(shifted, polynomial_at(field, "[[],[2],[1]]")));

    OK(faast_vector_add_multiple(u, two, v));
    OK(faast_vector_add_multiple(u, two, u));
    OK(faast_vector_set(u, 1, two));
    uint8_t bytes[9];
    size_t length = 0;
    OK(faast_vector_to_integers(u, 3, bytes, 9, &length));
    CHECK(length == 9 && memcmp(bytes, "\6\0\0\2\0\0\3\0\0", 9) == 0);
    OK(faast_vector_to_integers(u, 2, bytes, 9, &length));
    GIVES("[6,2,3]", faast_vector_from_integers, field, bytes, 2, 3);

    faast_vector* vector = NULL;
    faast_polynomial* polynomial = NULL;
    faast_additive_fft* fft = NULL;
    FAILS(FAAST_DIVISION_BY_ZERO, faast_vector_inverse(v, &vector));
    FAILS(FAAST_INVALID_ARGUMENT, faast_vector_add_multiple(u, two, vector_at(field, "[1]")));
    FAILS(FAAST_INVALID_ARGUMENT, faast_vector_to_integers(u, 0, bytes, 9, &length));
    FAILS(FAAST_NULL_POINTER, faast_vector_add_multiple(NULL, two, v));
    FAILS(FAAST_REPEATED_POINT, faast_polynomial_interpolate(vector_at(field, "[1,2,1]"), u, &polynomial));
    FAILS(FAAST_NO_CANTOR_BASIS, faast_additive_fft_new(field, 2, NULL, &fft));
    free_kept();
}

void test_group_errors(void) {
    LET(field, field, faast_field_new, 7, 1, NULL);
    LET(field, large, faast_field_new, 2, 137, NULL);
    const faast_element *two = element_at(field, "[2]"), *three = element_at(field, "[3]");
    faast_element* element = NULL;
    uint8_t bytes[WIDTH];
    size_t length = 0;
    FAILS(FAAST_NOT_A_UNIT, faast_element_multiplicative_order(element_at(field, "[]"), NULL, bytes, WIDTH, &length));
    FAILS(FAAST_NO_LOGARITHM, faast_element_log(three, two, NULL, bytes, WIDTH, &length));
    FAILS(FAAST_NO_NTH_ROOT, faast_element_nth_root(two, 3, NULL, &element));
    FAILS(FAAST_INVALID_ARGUMENT, faast_element_nth_root(two, 0, NULL, &element));

    faast_group_options options = faast_group_options_default();
    options.max_factor_bits = 100;
    FAILS(FAAST_LIMIT_EXCEEDED, faast_field_multiplicative_generator(large, &options, &element));
    const char* factors[] = {"32032215596496435569", "3"};
    int calls = -2;
    options.factors = factors, options.factor_count = 2, options.progress = count_calls, options.context = &calls;
    FAILS(FAAST_INVALID_ARGUMENT, faast_field_multiplicative_generator(large, &options, &element));
    options.factor_count = 1;
    FAILS(FAAST_CANCELLED, faast_field_multiplicative_generator(large, &options, &element));
    calls = 0;
    LET(element, generator, faast_field_multiplicative_generator, large, &options);
    CHECK(calls > 0 && same_elements(generator, element_at(large, "[0,1]")));
    free_kept();
}
