// Embeddings against the known answers, and named fields against their published values.
#include "support.h"

/// `function` of the arguments gives the element of `field` under `key`.
#define EXPECT(field, key, function, ...)                                                                              \
    do {                                                                                                               \
        LET(element, answer, function, __VA_ARGS__);                                                                   \
        CHECK(same_elements(answer, element_at(field, value_of(line, key))));                                          \
    } while (0)

static void test_relative(const char* line, const faast_embedding* embedding) {
    LET(field, source, faast_embedding_source, embedding);
    LET(field, target, faast_embedding_target, embedding);
    const faast_element* b = element_at(target, value_of(line, "b"));
    EXPECT(source, "trace", faast_embedding_trace, embedding, b);
    EXPECT(source, "norm", faast_embedding_norm, embedding, b);

    size_t degree = 0, count = 0, j = 0;
    int64_t minimal_degree = 0;
    OK(faast_embedding_degree(embedding, &degree));
    LET(polynomial, minimal, faast_embedding_minimal_polynomial, embedding, b);
    CHECK(same_polynomials(minimal, polynomial_at(source, value_of(line, "minimal_polynomial"))));
    OK(faast_polynomial_degree(minimal, &minimal_degree));
    LET(polynomial, power, faast_polynomial_pow, minimal, degree / minimal_degree);
    LET(polynomial, characteristic, faast_embedding_characteristic_polynomial, embedding, b);
    CHECK(same_polynomials(characteristic, power));

    faast_element* coordinates[128];
    OK(faast_embedding_coordinates(embedding, b, coordinates, 128, &count));
    for (const char* item = first_item(value_of(line, "coordinates")); item; item = next_item(item), j++)
        CHECK(j < count && same_elements(keep_element(coordinates[j]), element_at(source, item)));
    EXPECT(target, "b", faast_embedding_from_coordinates, embedding, (const faast_element* const*)coordinates, count);
}

void test_embedding_vector(const char* line) {
    const faast_field *source = field_of(line, "subfield"), *target = field_of(line, "modulus");
    const faast_element *a = element_at(source, value_of(line, "a")),
                        *image = element_at(target, value_of(line, "image"));
    int calls = 0;
    bool contained = false;
    LET(embedding, embedding, faast_embedding_new, source, target, count_calls, &calls);
    EXPECT(target, "image", faast_embedding_image, embedding, a);
    EXPECT(source, "a", faast_embedding_preimage, embedding, image);
    OK(faast_embedding_contains(embedding, image, &contained));
    CHECK(contained);
    test_relative(line, embedding);

    LET(element, root, faast_embedding_root, embedding);
    LET(embedding, rebuilt, faast_embedding_with_image, source, root);
    LET(embedding, identity, faast_embedding_inclusion, target, target);
    LET(embedding, composite, faast_embedding_then, rebuilt, identity);
    LET(embedding, copy, faast_embedding_clone, composite);
    EXPECT(target, "image", faast_embedding_image, copy, a);
    free_kept();
}

static const faast_element* from_integer(const faast_field* field, unsigned value) {
    LET(element, a, faast_element_from_integer, field, (const uint8_t[]){value & 255, value >> 8}, 2);
    return a;
}

static bool product_is(const faast_field* field, unsigned a, unsigned b, unsigned expected) {
    uint8_t bytes[2] = {0, 0};
    size_t length = 0;
    LET(element, product, faast_element_mul, from_integer(field, a), from_integer(field, b));
    OK(faast_element_to_integer(product, bytes, 2, &length));
    return bytes[0] + 256U * bytes[1] == expected && length == (size_t)(expected > 0) + (expected > 255);
}

/// An AES byte goes into the Wiedemann tower and back, and keeps its characteristic polynomial.
static void test_aes(const faast_field* prime, const faast_field* wiedemann) {
    LET(field, aes, faast_field_with_modulus, 2, (const uint64_t[]){1, 1, 0, 1, 1, 0, 0, 0, 1}, 9, NULL);
    CHECK(product_is(aes, 0x53, 0xca, 1));
    LET(embedding, there, faast_embedding_new, aes, wiedemann, NULL, NULL);
    LET(embedding, back, faast_embedding_inverse, there);
    LET(element, image, faast_embedding_image, there, from_integer(aes, 0x02));
    LET(element, byte, faast_embedding_image, back, image);
    CHECK(same_elements(byte, from_integer(aes, 0x02)));
    LET(polynomial, characteristic, faast_element_characteristic_polynomial, image, prime);
    CHECK(same_polynomials(characteristic, polynomial_at(prime, "[[1],[1],[],[1],[1],[],[],[],[1]]")));

    int calls = -1;
    faast_embedding* none = NULL;
    FAILS(FAAST_CANCELLED, faast_embedding_new(aes, wiedemann, count_calls, &calls, &none));
}

void test_named_fields(void) {
    LET(field, prime, faast_field_new, 2, 1, NULL);
    LET(field, nimbers, faast_field_named_tower, prime, FAAST_TOWER_NIMBER, 4);
    LET(field, standard, faast_field_named_tower, prime, FAAST_TOWER_STANDARD, 4);
    LET(field, wiedemann, faast_field_named_tower, prime, FAAST_TOWER_WIEDEMANN, 3);
    CHECK(product_is(nimbers, 3141, 5926, 14994) && product_is(standard, 3141, 5926, 14994));
    CHECK(product_is(wiedemann, 0x1b, 0xa8, 0x09) && product_is(wiedemann, 0x1b, 0, 0));
    test_aes(prime, wiedemann);

    uint8_t bytes[2] = {0, 1};
    size_t length = 0;
    OK(faast_element_to_bytes(from_integer(nimbers, 7), bytes, 2, &length));
    CHECK(length == 2 && bytes[0] == 7 && bytes[1] == 0);

    // The Conway polynomial of F_9 is x^2 + 2x + 2, so x^2 = x + 1.
    bool yes = false, no = true;
    LET(field, conway, faast_field_conway, 3, 2, NULL);
    OK(faast_field_is_conway(conway, &yes));
    OK(faast_field_is_conway(wiedemann, &no));
    CHECK(yes && !no && product_is(conway, 3, 3, 4));
    free_kept();
}
