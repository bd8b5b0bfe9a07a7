// Roots, factors and square roots against the known answers.
#include "support.h"

/// The product of the unit and the powers of the factors.
static const faast_polynomial* expand(const faast_field* field, const faast_factorization* factorization) {
    size_t count = 0, multiplicity = 0;
    OK(faast_factorization_count(factorization, &count));
    LET(element, unit, faast_factorization_unit, factorization);
    LET(polynomial, product, faast_polynomial_new, field, (const faast_element* const[]){unit}, 1);
    for (size_t i = 0; i < count; i++) {
        OK(faast_factorization_multiplicity(factorization, i, &multiplicity));
        LET(polynomial, factor, faast_factorization_factor, factorization, i);
        LET(polynomial, power, faast_polynomial_pow, factor, multiplicity);
        LET(polynomial, next, faast_polynomial_mul, product, power);
        product = next;
    }
    FAILS(FAAST_INVALID_ARGUMENT, faast_factorization_multiplicity(factorization, count, &multiplicity));
    return product;
}

static size_t multiplicity_in(const faast_factorization* factorization, const faast_polynomial* wanted) {
    size_t multiplicity = 0;
    for (size_t i = 0;; i++) {
        OK(faast_factorization_multiplicity(factorization, i, &multiplicity));
        LET(polynomial, factor, faast_factorization_factor, factorization, i);
        if (same_polynomials(factor, wanted)) return multiplicity;
    }
}

static void test_factors(const char* line, const faast_field* field, const faast_polynomial* f) {
    int calls = 0;
    bool irreducible = false;
    LET(factorization, factors, faast_polynomial_factor, f, count_calls, &calls);
    LET(factorization, squarefree, faast_polynomial_squarefree_decomposition, f);
    CHECK(calls > 0 && same_polynomials(expand(field, factors), f) && same_polynomials(expand(field, squarefree), f));
    for (const char* pair = first_item(value_of(line, "factors")); pair; pair = next_item(pair)) {
        const faast_polynomial* factor = polynomial_at(field, pair + 1);
        OK(faast_polynomial_is_irreducible(factor, NULL, NULL, &irreducible));
        CHECK(irreducible && multiplicity_in(factors, factor) == strtoul(end_of(pair + 1) + 1, NULL, 10));
    }
    OK(faast_polynomial_is_irreducible(f, NULL, NULL, &irreducible));
    CHECK(!irreducible);

    faast_factorization* none = NULL;
    calls = -1;
    FAILS(FAAST_CANCELLED, faast_polynomial_factor(f, count_calls, &calls, &none));
    CHECK(none == NULL);
}

static void test_roots(const char* line, const faast_field* field, const faast_polynomial* f) {
    faast_element* roots[64];
    size_t count = 0, i = 0;
    int order = 0;
    OK(faast_polynomial_roots(f, NULL, NULL, roots, 64, &count));
    for (const char* item = first_item(value_of(line, "roots")); item; item = next_item(item), i++) {
        CHECK(i < count && same_elements(keep_element(roots[i]), element_at(field, item)));
        OK(faast_element_cmp_integer(roots[0], roots[i], &order));
        CHECK(order == (i == 0 ? 0 : -1));
    }
    CHECK(i == count);
}

void test_factor_vector(const char* line) {
    const faast_field* field = field_of(line, "modulus");
    const faast_polynomial* f = polynomial_at(field, value_of(line, "f"));
    test_factors(line, field, f);
    test_roots(line, field, f);

    bool is_square = false;
    const faast_element* square = element_at(field, value_of(line, "square"));
    LET(element, root, faast_element_sqrt, square);
    OK(faast_element_is_square(square, &is_square));
    CHECK(is_square && same_elements(root, element_at(field, value_of(line, "sqrt"))));

    faast_polynomial *quotient = NULL, *remainder = NULL;
    const faast_polynomial* x = polynomial_at(field, "[[],[1]]");
    LET(polynomial, power, faast_polynomial_pow, x, 0x102);
    LET(polynomial, reduced, faast_polynomial_pow_mod, x, (const uint8_t[]){2, 1}, 2, f);
    OK(faast_polynomial_div_rem(power, f, &quotient, &remainder));
    keep_polynomial(quotient);
    CHECK(same_polynomials(keep_polynomial(remainder), reduced));
    free_kept();
}
