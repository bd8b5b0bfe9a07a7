// For the C and C++ tests: an assertion, and a reader of the JSON lines of tests/vectors.
#ifndef VECTORS_H
#define VECTORS_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(...) check_at((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

static inline void check_at(int holds, const char* claim, const char* file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, claim);
    abort();
}

enum { MAX_WORDS = 1 << 13 };

typedef struct {
    size_t length;
    uint64_t words[MAX_WORDS];
} word_list;

/// Calls `test` on each line of a file of vectors.
static inline void for_each_vector(const char* directory, const char* name, void (*test)(const char* line)) {
    static char line[1 << 20];
    snprintf(line, sizeof line, "%s/%s", directory, name);
    FILE* file = fopen(line, "r");
    CHECK(file != NULL);
    int count = 0;
    for (; fgets(line, sizeof line, file); count++) test(line);
    fclose(file);
    CHECK(count > 0);
}

/// Where the value of `key` starts.
static inline const char* value_of(const char* line, const char* key) {
    char quoted[64];
    const int length = snprintf(quoted, sizeof quoted, "\"%s\":", key);
    const char* found = strstr(line, quoted);
    CHECK(found != NULL);
    return found + length;
}

static inline long number_of(const char* line, const char* key) { return strtol(value_of(line, key), NULL, 10); }

/// The list of numbers that starts at `text`. It lasts until the next call.
static inline const word_list* list_at(const char* text) {
    static word_list list;
    CHECK(*text == '[');
    for (list.length = 0; text[0] != ']' && text[1] != ']'; list.length++) {
        char* end;
        CHECK(list.length < MAX_WORDS);
        list.words[list.length] = strtoull(text + 1, &end, 10);
        text = end;
    }
    return &list;
}

/// Just past the list, of any depth, that starts at `text`.
static inline const char* end_of(const char* text) {
    int depth = 0;
    do depth += (*text == '[') - (*text == ']');
    while (*text++ && depth > 0);
    return text;
}

/// In a list of lists, the first inner list, and the one after `item`; null past the last.
static inline const char* first_item(const char* text) { return text[1] == '[' ? text + 1 : NULL; }
static inline const char* next_item(const char* item) {
    const char* end = end_of(item);
    return *end == ',' ? end + 1 : NULL;
}

#endif
