// Bad input gives its own status and a message, and leaves the outputs alone.
#include "support.h"

static void test_construction(void) {
    const uint64_t square[] = {1, 0, 1};
    faast_field* none = NULL;
    FAILS(FAAST_NOT_PRIME, faast_field_new(91, 1, NULL, &none));
    CHECK(strstr(faast_last_error(), "91") != NULL);
    FAILS(FAAST_INVALID_ARGUMENT, faast_field_new(2, 0, NULL, &none));
    FAILS(FAAST_LIMIT_EXCEEDED, faast_field_new(2, SIZE_MAX, NULL, &none));
    FAILS(FAAST_NOT_IRREDUCIBLE, faast_field_with_modulus(2, square, 3, NULL, &none));
    FAILS(FAAST_NULL_POINTER, faast_field_with_modulus(2, NULL, 3, NULL, &none));
    FAILS(FAAST_INVALID_ARGUMENT, faast_field_with_modulus(2, square, SIZE_MAX, NULL, &none));
    FAILS(FAAST_NULL_POINTER, faast_field_new(2, 1, NULL, NULL));

    faast_options options = faast_options_default();
    options.threads = 1;
    options.max_degree = 8;
    LET(field, limited, faast_field_new, 2, 1, &options);
    LET(field, largest, faast_field_at_height, limited, 3);
    FAILS(FAAST_LIMIT_EXCEEDED, faast_field_extend(largest, &none));
    FAILS(FAAST_NO_SUBFIELD, faast_field_sub_field(limited, &none));
    CHECK(none == NULL);

    options.check_modulus = false;
    LET(field, ring, faast_field_with_modulus, 2, square, 3, &options);

    options.kernel = FAAST_KERNEL_PACKED;
    FAILS(FAAST_INVALID_ARGUMENT, faast_field_new(3, 1, &options, &none));
    options.kernel = FAAST_KERNEL_FLINT_ONLY + 100;
    FAILS(FAAST_INVALID_ARGUMENT, faast_field_new(3, 1, &options, &none));
    // What a program that knows no such option may leave in the padding.
    options.kernel = 3;
    LET(field, usual, faast_field_new, 3, 1, &options);
}

static void test_operands(void) {
    LET(field, prime, faast_field_new, 3, 1, NULL);
    LET(field, field, faast_field_extend, prime);
    LET(field, foreign, faast_field_new, 5, 2, NULL);
    LET(element, one, faast_element_from_scalar, prime, 1);
    LET(element, zero, faast_element_from_scalar, field, 0);
    LET(element, x, faast_field_generator, field);
    LET(element, y, faast_field_generator, foreign);

    faast_element* none = NULL;
    faast_field* no_field = NULL;
    bool equal = false;
    FAILS(FAAST_NULL_POINTER, faast_element_mul(x, NULL, &none));
    FAILS(FAAST_NULL_POINTER, faast_element_add_assign(NULL, x));
    FAILS(FAAST_NULL_POINTER, faast_element_lift_up(field, (const faast_element* const[]){one, NULL}, 2, &none));
    FAILS(FAAST_FIELD_MISMATCH, faast_element_mul(x, y, &none));
    FAILS(FAAST_FIELD_MISMATCH, faast_element_add_assign(x, y));
    FAILS(FAAST_FIELD_MISMATCH, faast_element_equal(x, y, &equal));
    FAILS(FAAST_FIELD_MISMATCH, faast_element_coerce(x, foreign, &none));
    FAILS(FAAST_DIVISION_BY_ZERO, faast_element_div(x, zero, &none));
    FAILS(FAAST_NOT_IN_SUBFIELD, faast_element_coerce(x, prime, &none));
    FAILS(FAAST_NOT_A_SUBFIELD, faast_element_trace_to(one, field, &none));
    FAILS(FAAST_NO_ROOT, faast_element_artin_schreier_root(one, &none));
    FAILS(FAAST_SPLIT_POLYNOMIAL, faast_field_extend_by(field, zero, &no_field));

    size_t length = 0;
    FAILS(FAAST_BUFFER_TOO_SMALL, faast_element_coefficients(x, NULL, 0, &length));
    CHECK(length == 2);
    FAILS(FAAST_BUFFER_TOO_SMALL, faast_element_push_down(x, &none, 1, &length));
    CHECK(length == 3);
    FAILS(FAAST_NULL_POINTER, faast_element_coefficients(x, NULL, 2, &length));
    FAILS(FAAST_INVALID_ARGUMENT, faast_element_bits(x, NULL, 0, &length));

    faast_polynomial* no_polynomial = NULL;
    faast_curve* no_curve = NULL;
    LET(polynomial, a, faast_field_primitive_polynomial, field);
    LET(polynomial, b, faast_field_primitive_polynomial, foreign);
    FAILS(FAAST_FIELD_MISMATCH, faast_polynomial_mul(a, b, &no_polynomial));
    FAILS(FAAST_NULL_POINTER, faast_polynomial_div_rem(a, a, &no_polynomial, NULL));
    FAILS(FAAST_LIMIT_EXCEEDED, faast_polynomial_shift_left(a, SIZE_MAX, &no_polynomial));
    FAILS(FAAST_LIMIT_EXCEEDED, faast_polynomial_set_coefficient(a, SIZE_MAX, one));
    FAILS(FAAST_SINGULAR_CURVE, faast_curve_new(field, zero, zero, zero, zero, zero, &no_curve));
    CHECK(!none && !no_field && !no_polynomial && !no_curve);
    faast_element_free(NULL);
}

static void test_moduli(void) {
    LET(field, prime, faast_field_new, 3, 1, NULL);
    LET(field, small, faast_field_new, 3, 2, NULL);
    LET(field, large, faast_field_new, 3, 4, NULL);
    LET(field, foreign, faast_field_new, 5, 4, NULL);
    LET(element, one, faast_element_from_scalar, prime, 1);
    LET(element, two, faast_element_from_scalar, prime, 2);
    LET(element, y, faast_field_generator, large);

    faast_field* no_field = NULL;
    FAILS(FAAST_NO_CONWAY_POLYNOMIAL, faast_field_conway(2, 10007, NULL, &no_field));
    FAILS(FAAST_INVALID_ARGUMENT, faast_field_named_tower(prime, FAAST_TOWER_WIEDEMANN, 2, &no_field));
    FAILS(FAAST_INVALID_ARGUMENT, faast_field_named_tower(prime, 3, 2, &no_field));
    FAILS(FAAST_INVALID_ARGUMENT, faast_field_extend_by_with(prime, one, -1, &no_field));
    FAILS(FAAST_NOT_IRREDUCIBLE,
          faast_field_extend_by_polynomial(prime, polynomial_at(prime, "[[1],[],[],[1]]"), &no_field));
    FAILS(FAAST_INVALID_ARGUMENT,
          faast_field_extend_by_polynomial(prime, polynomial_at(prime, "[[1],[],[1]]"), &no_field));

    faast_element* none = NULL;
    faast_factorization* no_factors = NULL;
    size_t length = 0;
    int order = 0;
    FAILS(FAAST_NOT_A_SQUARE, faast_element_sqrt(two, &none));
    FAILS(FAAST_INVALID_ARGUMENT, faast_element_from_integer(small, (const uint8_t[]){9}, 1, &none));
    FAILS(FAAST_INVALID_ARGUMENT, faast_element_to_bytes(one, NULL, 0, &length));
    FAILS(FAAST_FIELD_MISMATCH, faast_element_cmp_integer(one, y, &order));
    FAILS(FAAST_ZERO_POLYNOMIAL, faast_polynomial_factor(polynomial_at(prime, "[]"), NULL, NULL, &no_factors));
    FAILS(FAAST_BUFFER_TOO_SMALL,
          faast_polynomial_roots(polynomial_at(prime, "[[2],[],[1]]"), NULL, NULL, &none, 1, &length));
    CHECK(length == 2);

    faast_embedding* no_embedding = NULL;
    LET(embedding, embedding, faast_embedding_new, small, large, NULL, NULL);
    FAILS(FAAST_NO_EMBEDDING, faast_embedding_new(small, foreign, NULL, NULL, &no_embedding));
    FAILS(FAAST_NO_EMBEDDING, faast_embedding_new(large, small, NULL, NULL, &no_embedding));
    FAILS(FAAST_NO_EMBEDDING, faast_embedding_inverse(embedding, &no_embedding));
    FAILS(FAAST_NOT_A_ROOT, faast_embedding_with_image(small, y, &no_embedding));
    FAILS(FAAST_NOT_A_SUBFIELD, faast_embedding_inclusion(small, large, &no_embedding));
    FAILS(FAAST_FIELD_MISMATCH, faast_embedding_then(embedding, embedding, &no_embedding));
    FAILS(FAAST_NOT_IN_SUBFIELD, faast_embedding_preimage(embedding, y, &none));
    CHECK(!none && !no_field && !no_factors && !no_embedding);
}

void test_errors(void) {
    CHECK(*faast_last_error() == '\0');
    test_construction();
    test_operands();
    test_moduli();
    free_kept();
}
