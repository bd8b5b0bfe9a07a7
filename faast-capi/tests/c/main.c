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

static faast_kernel chosen_kernel = FAAST_KERNEL_DEFAULT;

faast_field* field_of(const char* line, const char* key) {
    const uint64_t p = strtoull(value_of(line, "p"), NULL, 10);
    const word_list* modulus = list_at(value_of(line, key));
    faast_options options = faast_options_default();
    options.kernel = chosen_kernel;
    LET(field, base, faast_field_with_modulus, p, modulus->words, modulus->length, &options);
    faast_kernel kernel = FAAST_KERNEL_DEFAULT;
    OK(faast_field_kernel(base, &kernel));
    CHECK(kernel == (chosen_kernel ? chosen_kernel : p == 2 ? FAAST_KERNEL_PACKED : FAAST_KERNEL_FLINT));
    return base;
}

faast_element* element_at(const faast_field* field, const char* text) {
    const word_list* list = list_at(text);
    LET(element, a, faast_element_new, field, list->words, list->length);
    return a;
}

faast_polynomial* polynomial_at(const faast_field* field, const char* text) {
    LET(polynomial, a, faast_polynomial_new, field, NULL, 0);
    size_t i = 0;
    for (const char* item = first_item(text); item; item = next_item(item))
        OK(faast_polynomial_set_coefficient(a, i++, element_at(field, item)));
    return a;
}

bool count_calls(void* calls, const char* phase, uint64_t done, uint64_t total) {
    CHECK(*phase != '\0' && done <= total);
    return ++*(int*)calls > 0;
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
    for_each_vector(argv[1], "extensions.jsonl", test_extension_vector);
    test_named_fields();
    test_polynomials();
    test_input();
    for_each_vector(argv[1], "factors.jsonl", test_factor_vector);
    for_each_vector(argv[1], "embeddings.jsonl", test_embedding_vector);
    for_each_vector(argv[1], "isogenies.jsonl", test_isogeny_vector);
    for_each_vector(argv[1], "all-isogenies.jsonl", test_all_isogenies_vector);
    test_vectors();
    test_group_errors();
    for_each_vector(argv[1], "groups.jsonl", test_group_vector);
    for_each_vector(argv[1], "evaluations.jsonl", test_evaluation_vector);
    chosen_kernel = FAAST_KERNEL_FLINT;
    for_each_vector(argv[1], "groups.jsonl", test_group_vector);
    for_each_vector(argv[1], "evaluations.jsonl", test_evaluation_vector);
    chosen_kernel = FAAST_KERNEL_FLINT_ONLY;
    for_each_vector(argv[1], "groups.jsonl", test_group_vector);
    for_each_vector(argv[1], "evaluations.jsonl", test_evaluation_vector);
    for_each_vector(argv[1], "primitive.jsonl", test_primitive_vector);
    for_each_vector(argv[1], "arbitrary.jsonl", test_arbitrary_vector);
    for_each_vector(argv[1], "extensions.jsonl", test_extension_vector);
    for_each_vector(argv[1], "factors.jsonl", test_factor_vector);
    for_each_vector(argv[1], "embeddings.jsonl", test_embedding_vector);
    for_each_vector(argv[1], "all-isogenies.jsonl", test_all_isogenies_vector);
    test_fork();
    printf("faast %s: the C tests pass\n", faast_version());
    return 0;
}
