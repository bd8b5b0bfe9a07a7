// Curves and isogenies against the known answers of small degree.
#include "support.h"

static const faast_curve* curve_at(const faast_field* field, const char* text) {
    const faast_element* a[5];
    const char* item = first_item(text);
    for (int i = 0; i < 5; i++, item = next_item(item)) a[i] = element_at(field, item);
    LET(curve, curve, faast_curve_new, field, a[0], a[1], a[2], a[3], a[4]);
    LET(element, a6, faast_curve_coefficient, curve, 4);
    CHECK(same_elements(a6, a[4]));
    return curve;
}

static const faast_element* value_at(faast_polynomial* a, const faast_element* x) {
    LET(element, value, faast_polynomial_evaluate, keep_polynomial(a), x);
    return value;
}

/// The coordinates of an affine point; false at infinity.
static bool coordinates(const faast_point* point, faast_element** x, faast_element** y) {
    bool infinite = false;
    OK(faast_point_is_infinity(point, &infinite));
    CHECK(faast_point_coordinates(point, x, y) == (infinite ? FAAST_INVALID_ARGUMENT : FAAST_OK));
    return !infinite && keep_element(*x) && keep_element(*y);
}

/// The image of a point is on the codomain, has the opposite of the opposite's image, and follows the rational maps.
static void test_images(const faast_isogeny* isogeny) {
    LET(curve, domain, faast_isogeny_domain, isogeny);
    LET(curve, codomain, faast_isogeny_codomain, isogeny);
    LET(point, point, faast_curve_random_point, domain, 1);
    LET(point, image, faast_isogeny_evaluate, isogeny, point);
    LET(point, opposite, faast_curve_multiply, domain, point, -1);
    LET(point, opposite_image, faast_isogeny_evaluate, isogeny, opposite);
    LET(point, sum, faast_curve_add, codomain, image, opposite_image);
    faast_element *x, *y, *image_x, *image_y;
    CHECK(!coordinates(sum, &x, &y));
    if (!coordinates(image, &image_x, &image_y) || !coordinates(point, &x, &y)) return;

    faast_polynomial* map[3];
    OK(faast_isogeny_x_map(isogeny, &map[0], &map[1]));
    LET(element, mapped_x, faast_element_div, value_at(map[0], x), value_at(map[1], x));
    OK(faast_isogeny_y_map(isogeny, &map[0], &map[1], &map[2]));
    LET(element, numerator, faast_element_mul, value_at(map[0], x), y);
    OK(faast_element_add_assign(numerator, value_at(map[1], x)));
    LET(element, mapped_y, faast_element_div, numerator, value_at(map[2], x));
    CHECK(same_elements(mapped_x, image_x) && same_elements(mapped_y, image_y));

    bool contained = false;
    LET(point, mapped, faast_point_new, mapped_x, mapped_y);
    OK(faast_curve_contains(codomain, mapped, &contained));
    CHECK(contained);
}

void test_isogeny_vector(const char* line) {
    const uint64_t degree = number_of(line, "degree");
    if (degree > 11) return;
    const faast_field* field = field_of(line, "base_modulus");
    const faast_curve* domain = curve_at(field, value_of(line, "domain"));
    const faast_curve* codomain = curve_at(field, value_of(line, "codomain"));
    const faast_polynomial* kernel = polynomial_at(field, value_of(line, "kernel_polynomial"));

    int calls = 0;
    LET(isogeny, isogeny, faast_isogeny_find, domain, codomain, degree, count_calls, &calls);
    LET(polynomial, found, faast_isogeny_kernel_polynomial, isogeny);
    CHECK(calls > 0 && same_polynomials(found, kernel));
    test_images(isogeny);

    uint64_t velu_degree = 0;
    LET(isogeny, velu, faast_isogeny_from_kernel, domain, kernel);
    LET(curve, quotient, faast_isogeny_codomain, velu);
    LET(element, j, faast_curve_j_invariant, quotient);
    LET(element, expected_j, faast_curve_j_invariant, codomain);
    OK(faast_isogeny_degree(velu, &velu_degree));
    CHECK(velu_degree == degree && same_elements(j, expected_j));

    faast_isogeny* none = NULL;
    calls = -1;
    CHECK(faast_isogeny_find(domain, codomain, degree, count_calls, &calls, &none) == FAAST_CANCELLED);
    CHECK(faast_isogeny_find(domain, codomain, 1, NULL, NULL, &none) == FAAST_NO_ISOGENY);
    CHECK(faast_isogeny_find(domain, codomain, number_of(line, "p"), NULL, NULL, &none) ==
          FAAST_DEGREE_DIVISIBLE_BY_CHARACTERISTIC);
    CHECK(none == NULL);
    free_kept();
}

/// The index of the isogeny with this kernel polynomial, or the number of isogenies.
static size_t index_of(const faast_isogenies* list, const faast_polynomial* kernel) {
    size_t count = 0, i = 0;
    OK(faast_isogenies_count(list, &count));
    for (; i < count; i++) {
        LET(isogeny, isogeny, faast_isogenies_get, list, i);
        LET(polynomial, found, faast_isogeny_kernel_polynomial, isogeny);
        if (same_polynomials(found, kernel)) break;
    }
    return i;
}

/// The list has the kernels that start at `text`, and no others. Returns their number.
static size_t expect_kernels(const faast_isogenies* list, const faast_field* field, const char* text) {
    size_t count = 0, expected = 0;
    OK(faast_isogenies_count(list, &count));
    for (const char* item = first_item(text); item; item = next_item(item), expected++)
        CHECK(index_of(list, polynomial_at(field, item)) < count);
    CHECK(count == expected);
    faast_isogeny* none = NULL;
    FAILS(FAAST_INVALID_ARGUMENT, faast_isogenies_get(list, count, &none));
    return count;
}

void test_all_isogenies_vector(const char* line) {
    const uint64_t degree = number_of(line, "degree");
    const faast_field* field = field_of(line, "modulus");
    const faast_curve* domain = curve_at(field, value_of(line, "domain"));
    const faast_curve* codomain = curve_at(field, value_of(line, "codomain"));
    LET(isogenies, all, faast_isogeny_find_all, domain, codomain, degree, false, NULL, NULL);
    LET(isogenies, normalized, faast_isogeny_find_all, domain, codomain, degree, true, NULL, NULL);
    expect_kernels(all, field, value_of(line, "kernels"));

    faast_isogeny* one = NULL;
    bool is_normalized = false;
    const faast_status status = faast_isogeny_find_normalized(domain, codomain, degree, NULL, NULL, &one);
    if (expect_kernels(normalized, field, value_of(line, "normalized")) == 0) {
        CHECK(status == FAAST_NO_ISOGENY);
    } else {
        OK(faast_isogeny_is_normalized(keep_isogeny(one), &is_normalized));
        CHECK(is_normalized);
        test_images(one);
    }

    int calls = 0;
    size_t count = 0;
    LET(isogenies, outgoing, faast_isogeny_find_all, domain, NULL, degree, false, count_calls, &calls);
    OK(faast_isogenies_count(outgoing, &count));
    for (const char* item = first_item(value_of(line, "kernels")); item; item = next_item(item))
        CHECK(calls > 0 && index_of(outgoing, polynomial_at(field, item)) < count);

    faast_isogenies* none = NULL;
    calls = -1;
    FAILS(FAAST_CANCELLED, faast_isogeny_find_all(domain, NULL, degree, false, count_calls, &calls, &none));
    free_kept();
}
