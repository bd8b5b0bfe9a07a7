// Fields and elements against the known answers.
#include "support.h"

static word_list result;

static bool result_is(const char* text) {
    const word_list* expected = list_at(text);
    return result.length == expected->length && !memcmp(result.words, expected->words, 8 * result.length);
}

static bool element_is(const faast_element* a, const char* text) {
    OK(faast_element_coefficients(a, result.words, MAX_WORDS, &result.length));
    return result_is(text);
}

static bool polynomial_is(const faast_polynomial* a, const char* text) {
    OK(faast_polynomial_to_scalars(a, result.words, MAX_WORDS, &result.length));
    return result_is(text);
}

/// `function` of the arguments gives the element under `key`.
#define EXPECT(key, function, ...)                                                                                     \
    do {                                                                                                               \
        LET(element, answer, function, __VA_ARGS__);                                                                   \
        CHECK(element_is(answer, value_of(line, key)));                                                                \
    } while (0)

static void test_navigation(const char* line, const faast_field* base, const faast_field* field) {
    uint64_t p = 0;
    size_t degree = 0, height = 0;
    bool yes = false, no = true;
    OK(faast_field_characteristic(field, &p));
    OK(faast_field_degree(field, &degree));
    OK(faast_field_height(field, &height));
    CHECK((long)p == number_of(line, "p") && (long)height == number_of(line, "k"));
    CHECK(degree + 1 == list_at(value_of(line, "modulus"))->length);
    OK(faast_field_is_subfield_of(base, field, &yes));
    OK(faast_field_is_subfield_of(field, base, &no));
    CHECK(yes && !no);

    LET(field, sub, faast_field_sub_field, field);
    LET(field, again, faast_field_extend, sub);
    OK(faast_field_equal(again, field, &yes));
    OK(faast_field_equal(sub, field, &no));
    CHECK(yes && !no);

    LET(polynomial, modulus, faast_field_primitive_polynomial, field);
    CHECK(polynomial_is(modulus, value_of(line, "modulus")));
    LET(polynomial, defining, faast_field_defining_polynomial, field);
    LET(element, x, faast_field_primitive_element, field);
    LET(element, zero, faast_polynomial_evaluate, defining, x);
    CHECK(element_is(zero, "[]"));
}

static void test_embedding(const char* line, const faast_field* field, const faast_element* a) {
    faast_element* parts[128];
    size_t count = 0, j = 0;
    OK(faast_element_push_down(a, parts, 128, &count));
    CHECK((long)count == number_of(line, "p"));
    for (const char* item = first_item(value_of(line, "push_down")); item; item = next_item(item))
        CHECK(element_is(keep_element(parts[j++]), item));
    CHECK(j == count);
    EXPECT("a", faast_element_lift_up, field, (const faast_element* const*)parts, count);

    LET(field, sub, faast_field_sub_field, field);
    EXPECT("relative_trace", faast_element_trace_to, a, sub);
    EXPECT("relative_norm", faast_element_norm_to, a, sub);
    LET(element, up, faast_element_coerce, parts[0], field);
    LET(element, down, faast_element_coerce, up, sub);
    CHECK(same_elements(down, parts[0]));
}

/// FAAST's root differs from the default one by a scalar, and has no constant term on the multivariate basis.
static void test_root_choice(const char* line, const faast_element* alpha) {
    EXPECT("root", faast_element_artin_schreier_root_with, alpha, FAAST_ROOT_UNIVARIATE);
    LET(element, usual, faast_element_artin_schreier_root, alpha);
    LET(element, root, faast_element_artin_schreier_root_with, alpha, FAAST_ROOT_MULTIVARIATE);
    LET(element, difference, faast_element_sub, root, usual);
    bool scalar = false;
    OK(faast_element_is_scalar(difference, &scalar));
    OK(faast_element_to_multivariate(root, result.words, MAX_WORDS, &result.length));
    CHECK(scalar && (result.length == 0 || result.words[0] == 0));
}

void test_primitive_vector(const char* line) {
    const faast_field* base = field_of(line, "base_modulus");
    LET(field, field, faast_field_at_height, base, number_of(line, "k"));
    const faast_element* a = element_at(field, value_of(line, "a"));
    const faast_element* b = element_at(field, value_of(line, "b"));
    test_navigation(line, base, field);
    test_embedding(line, field, a);

    const uint8_t one = 1;
    EXPECT("product", faast_element_mul, a, b);
    EXPECT("a", faast_element_div, element_at(field, value_of(line, "product")), b);
    EXPECT("inverse", faast_element_inverse, a);
    EXPECT("inverse", faast_element_pow, a, -1);
    EXPECT("inverse", faast_element_pow_big, a, true, &one, 1);
    EXPECT("frobenius", faast_element_frobenius, a, number_of(line, "n"));
    EXPECT("pseudotrace", faast_element_pseudotrace, a, number_of(line, "n"));
    EXPECT("root", faast_element_artin_schreier_root, element_at(field, value_of(line, "alpha")));
    test_root_choice(line, element_at(field, value_of(line, "alpha")));

    LET(element, sum, faast_element_add, a, b);
    EXPECT("a", faast_element_sub, sum, b);
    OK(faast_element_sub_assign(sum, a));
    CHECK(same_elements(sum, b));
    OK(faast_element_sub_assign(sum, sum));
    CHECK(element_is(sum, "[]"));

    uint64_t scalar = 0;
    LET(field, prime, faast_field_prime_field, field);
    LET(element, trace, faast_element_trace_to, a, prime);
    OK(faast_element_to_scalar(trace, &scalar));
    CHECK((long)scalar == number_of(line, "trace"));
    LET(polynomial, minimal, faast_element_minimal_polynomial, a, prime);
    CHECK(polynomial_is(minimal, value_of(line, "minimal_polynomial")));

    if (number_of(line, "p") == 2) {
        static word_list bits;
        OK(faast_element_bits(a, bits.words, MAX_WORDS, &bits.length));
        EXPECT("a", faast_element_from_bits, field, bits.words, bits.length);
    }
    free_kept();
}

static const faast_element* multivariate_at(const faast_field* field, const char* text) {
    const word_list* list = list_at(text);
    LET(element, a, faast_element_from_multivariate, field, list->words, list->length);
    return a;
}

static bool multivariate_is(const faast_element* a, const char* text) {
    OK(faast_element_to_multivariate(a, result.words, MAX_WORDS, &result.length));
    return result_is(text);
}

static void test_multivariate_arithmetic(const char* line, const faast_field* field) {
    const faast_element* a = multivariate_at(field, value_of(line, "a"));
    LET(element, product, faast_element_mul, a, multivariate_at(field, value_of(line, "b")));
    CHECK(multivariate_is(product, value_of(line, "product")));
    LET(element, inverse, faast_element_inverse, a);
    CHECK(multivariate_is(inverse, value_of(line, "inverse")));
    OK(faast_element_to_univariate(a, result.words, MAX_WORDS, &result.length));
    LET(element, back, faast_element_from_univariate, field, result.words, result.length);
    LET(element, on_powers, faast_element_new, field, result.words, result.length);
    CHECK(same_elements(back, a) && same_elements(on_powers, a));
}

void test_extension_vector(const char* line) {
    const faast_field* field = field_of(line, "base_modulus");
    for (const char* item = first_item(value_of(line, "extensions")); item; item = next_item(item)) {
        const faast_element* coefficients[128];
        size_t length = 0;
        for (const char* c = first_item(item); c; c = next_item(c)) coefficients[length++] = multivariate_at(field, c);
        LET(polynomial, polynomial, faast_polynomial_new, field, coefficients, length);
        LET(field, upper, faast_field_extend_by_polynomial, field, polynomial);
        field = upper;
    }
    test_multivariate_arithmetic(line, field);
    free_kept();
}

void test_arbitrary_vector(const char* line) {
    const faast_field* field = field_of(line, "base_modulus");
    for (const char* item = first_item(value_of(line, "generators")); item; item = next_item(item)) {
        bool equal = false;
        LET(field, upper, faast_field_extend_by, field, multivariate_at(field, item));
        LET(field, ground, faast_field_ground_field, upper);
        OK(faast_field_equal(ground, field, &equal));
        CHECK(equal);
        field = upper;
    }
    test_multivariate_arithmetic(line, field);

    bool primitive = false;
    LET(field, stem, faast_field_stem_field, field);
    OK(faast_field_is_primitive(stem, &primitive));
    CHECK(primitive);

    faast_element* parts[128];
    size_t count = 0;
    LET(element, generator, faast_field_generator, field);
    OK(faast_element_to_bivariate(generator, parts, 128, &count));
    for (size_t j = 0; j < count; j++) CHECK(element_is(keep_element(parts[j]), j == 1 ? "[1]" : "[]"));
    LET(element, back, faast_element_from_bivariate, field, (const faast_element* const*)parts, count);
    CHECK(same_elements(back, generator));
    free_kept();
}
