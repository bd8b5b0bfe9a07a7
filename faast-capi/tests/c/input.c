// The forms of input, and the reader's warnings.
#include "support.h"

static char warning[1024];

static void remember(void* context, const char* message) { snprintf(context, sizeof warning, "%s", message); }

static bool reads_as(const faast_field* field, const char* text, faast_input_form form, const char* expected) {
    *warning = '\0';
    LET(element, a, faast_element_read, field, text, strlen(text), form, remember, warning);
    return same_elements(a, element_at(field, expected));
}

void test_input(void) {
    const char* byte = "[1,1,0,0,1,0,1]";
    LET(field, field, faast_field_conway, 2, 8, NULL);
    CHECK(reads_as(field, "0x53", FAAST_INPUT_AUTO, byte) && !*warning);
    CHECK(reads_as(field, "83", FAAST_INPUT_INT, byte) && !*warning);
    CHECK(reads_as(field, "53", FAAST_INPUT_HEX, byte) && !*warning);
    CHECK(reads_as(field, "0x35", FAAST_INPUT_NTL, byte) && !*warning);
    CHECK(reads_as(field, "[1 0 1 0 0 1 1]", FAAST_INPUT_HIGHEST_FIRST, byte) && !*warning);
    CHECK(reads_as(field, "83", FAAST_INPUT_AUTO, "[1]") && strstr(warning, "FAAST_INPUT_INT") != NULL);

    LET(polynomial, a, faast_polynomial_read, field, "[2, 3]", 6, FAAST_INPUT_INT, NULL, NULL);
    CHECK(same_polynomials(a, polynomial_at(field, "[[0,1],[1,1]]")));
    LET(field, prime, faast_field_new, 67, 1, NULL);
    LET(curve, curve, faast_curve_read, prime, "y^2 = x^3 + 11", 14, FAAST_INPUT_AUTO, NULL, NULL);
    LET(element, a6, faast_curve_coefficient, curve, 4);
    CHECK(same_elements(a6, element_at(prime, "[11]")));

    faast_element* none = NULL;
    FAILS(FAAST_INVALID_ARGUMENT, faast_element_read(field, "1", 1, 5, NULL, NULL, &none));
    FAILS(FAAST_INVALID_ARGUMENT, faast_element_read(field, "256", 3, FAAST_INPUT_INT, NULL, NULL, &none));
    FAILS(FAAST_INVALID_ARGUMENT, faast_element_read(prime, "0x21", 4, FAAST_INPUT_AUTO, NULL, NULL, &none));
    CHECK(none == NULL && strstr(faast_last_error(), "FAAST_INPUT_INT") != NULL);
    free_kept();
}
