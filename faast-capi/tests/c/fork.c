// A forked child has none of its parent's threads, and must finish a parallel operation all the same.
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier): POSIX has the program define it.
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

static void test_pool(size_t threads) {
    faast_options options = faast_options_default();
    options.threads = threads;
    LET(field, base, faast_field_new, 2, 1, &options);
    LET(field, field, faast_field_at_height, base, 20);
    LET(element, a, faast_element_random, field, 1);
    LET(element, expected, faast_element_frobenius, a, 12345);

    const pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        alarm(300); // A hang becomes a failure.
        LET(element, again, faast_element_frobenius, a, 12345);
        _exit(same_elements(again, expected) ? 0 : 1);
    }
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
    free_kept();
}

void test_fork(void) {
    test_pool(0);
    test_pool(2);
}
