// Tests of the C interface. The argument is the directory of the vectors.
#include "support.h"

enum { MAX_KEPT = 1024 };

#define DEFINE_KEEP(type)                                                                                              \
    static faast_##type* kept_##type[MAX_KEPT];                                                                        \
    static size_t count_##type;                                                                                        \
    faast_##type* keep_##type(faast_##type* handle) {                                                                  \
        CHECK(count_##type < MAX_KEPT);                                                                                \
        return kept_##type[count_##type++] = handle;                                                                   \
    }
HANDLE_TYPES(DEFINE_KEEP)

// Fields go first: the values in them must not mind.
void free_kept(void) {
#define FREE_KEPT(type)                                                                                                \
    for (; count_##type > 0; kept_##type[--count_##type] = NULL) faast_##type##_free(kept_##type[count_##type - 1]);
    HANDLE_TYPES(FREE_KEPT)
}

faast_field* base_field_of(const char* line) {
    const word_list* modulus = list_at(value_of(line, "base_modulus"));
    LET(field, base, faast_field_with_modulus, number_of(line, "p"), modulus->words, modulus->length, NULL);
    return base;
}

faast_element* element_at(const faast_field* field, const char* text) {
    const word_list* list = list_at(text);
    LET(element, a, faast_element_new, field, list->words, list->length);
    return a;
}

bool same_elements(const faast_element* a, const faast_element* b) {
    bool equal = false;
    OK(faast_element_equal(a, b, &equal));
    return equal;
}

bool same_polynomials(const faast_polynomial* a, const faast_polynomial* b) {
    bool equal = false;
    OK(faast_polynomial_equal(a, b, &equal));
    return equal;
}

int main(int argc, char** argv) {
    CHECK(argc == 2);
    test_errors();
    for_each_vector(argv[1], "primitive.jsonl", test_primitive_vector);
    for_each_vector(argv[1], "arbitrary.jsonl", test_arbitrary_vector);
    test_polynomials();
    for_each_vector(argv[1], "isogenies.jsonl", test_isogeny_vector);
    printf("faast %s: the C tests pass\n", faast_version());
    return 0;
}
