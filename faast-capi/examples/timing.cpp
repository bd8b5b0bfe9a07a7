// The C++ half of `make bench-capi`. Its argument is the Rust half, timing.rs, with which it takes turns.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <functional>
#include <stdexcept>

#include <faast.hpp>

using namespace FAAST;

namespace {

double now() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

/// The best time of one call, over batches of at least a millisecond that together take a tenth of a second.
double bestTime(const std::function<void()>& operation) {
    operation();
    const double start = now();
    double best = HUGE_VAL;
    for (int calls = 1; now() - start < 0.1;) {
        const double batch = now();
        for (int i = 0; i < calls; i++) operation();
        const double seconds = now() - batch;
        best = std::min(best, seconds / calls);
        if (seconds < 1e-3) calls *= 2;
    }
    return best;
}

double rustTime(const std::string& command) {
    double seconds = 0;
    FILE* output = popen(command.c_str(), "r");
    if (!output || std::fscanf(output, "%lf", &seconds) != 1 || pclose(output) != 0)
        throw std::runtime_error("failed: " + command);
    return seconds;
}

/// A new tower, with a first push-down and lift-up at each level.
template <class T> const Field<T>& build(int p, long d, long k) {
    const Field<T>* field = &Field<T>::createField(p, d);
    std::vector<FieldElement<T>> parts;
    FieldElement<T> lifted;
    while (field->height < k) {
        field = &field->ArtinSchreierExtension();
        pushDown(field->primitiveElement().inv(), parts);
        liftUp(parts, lifted);
    }
    return *field;
}

template <class T> void compare(const std::string& rust, int p, long d, long k, bool all) {
    const Field<T>& field = build<T>(p, d, k);
    const FieldElement<T> a = field.random(), b = field.random(), alpha = a.frobenius() - a;
    FieldElement<T> result;
    std::vector<FieldElement<T>> parts, alphas;
    pushDown(a, parts);
    for (const Field<T>* level = &field.baseField(); level != &field;) {
        const FieldElement<T> x = level->random();
        if (x.trace().isZero()) continue;
        alphas.push_back(x);
        level = &level->overField();
    }

    const auto row = [&](const char* name, const std::function<void()>& operation) {
        const std::string command = rust + " " + to_string(p) + " " + to_string(d) + " " + to_string(k) + " " + name;
        double cppSeconds = HUGE_VAL, rustSeconds = HUGE_VAL;
        for (int turn = 0; turn < 3; turn++) {
            cppSeconds = std::min(cppSeconds, bestTime(operation));
            rustSeconds = std::min(rustSeconds, rustTime(command));
        }
        std::printf("| %d, %ld, %ld | %s | %.4g | %.4g | %.2f |\n", p, d, k, name, 1e3 * cppSeconds, 1e3 * rustSeconds,
                    cppSeconds / rustSeconds);
        std::fflush(stdout);
    };
    row("build", [&] { build<T>(p, d, k); });
    row("product", [&] { result = a * b; });
    row("inverse", [&] { result = a.inv(); });
    row("push-down", [&] { pushDown(a, parts); });
    row("lift-up", [&] { liftUp(parts, result); });
    if (!all) return;
    row("isomorphism", [&] {
        const Field<T>* level = &field.baseField();
        for (const FieldElement<T>& x : alphas) level = &level->ArtinSchreierExtension(x);
    });
    row("solve", [&] { result = field.Couveignes2000(alpha); });
    row("Frobenius", [&] { result = a.frobenius(d); });
    row("pseudotrace", [&] { result = a.pseudotrace(field.d / p); });
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 2) return std::fputs("usage: timing RUST_TIMING_PROGRAM\n", stderr), 2;
    std::puts("| p, d, k | operation | C++, ms | Rust, ms | ratio |\n|---|---|--:|--:|--:|");
    compare<GF2_Algebra>(argv[1], 2, 1, 14, true);
    compare<GF2_Algebra>(argv[1], 2, 1, 16, true);
    compare<GF2_Algebra>(argv[1], 2, 1, 20, false);
    compare<zz_p_Algebra>(argv[1], 3, 1, 9, true);
    compare<ZZ_p_Algebra>(argv[1], 5, 2, 6, true);
}
