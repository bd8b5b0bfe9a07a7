// Times one operation of NTL's GF2E for the report's option --ntl, and prints its seconds.
//   c++ -O2 -march=native benches/ntl.cpp -o ntl-times -lntl -lgf2x -lgmp -pthread
// A fair NTL and its gf2x are compiled for the host: Debian's gf2x has no carry-less multiplication.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

#include <NTL/GF2E.h>

namespace {

const int operands = 64;

double now() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

/// The best time of one operation, over batches of about a millisecond.
template <class Operation> double bestTime(double budget, Operation operation) {
    const double start = now();
    double best = HUGE_VAL;
    for (int calls = 1; now() - start < budget;) {
        const double batch = now();
        for (int call = 0; call < calls; call++)
            for (int i = 0; i < operands; i++) operation(i);
        const double seconds = now() - batch;
        best = std::min(best, seconds / calls / operands);
        if (seconds < 1e-3) calls *= 2;
    }
    return best;
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 4) return std::fputs("usage: ntl-times OPERATION MODULUS_BITS_LOWEST_FIRST SECONDS\n", stderr), 2;
    const std::string name = argv[1], bits = argv[2];
    const double budget = std::stod(argv[3]);
    NTL::GF2X modulus;
    for (size_t i = 0; i < bits.size(); i++) SetCoeff(modulus, static_cast<long>(i), bits[i] == '1');
    NTL::GF2E::init(modulus);

    std::vector<NTL::GF2E> x(operands), y(operands);
    for (auto* elements : {&x, &y})
        for (NTL::GF2E& element : *elements)
            while (IsZero(element)) random(element);
    // The result keeps its storage, which is NTL's fastest form.
    NTL::GF2E result;
    double seconds = 0;
    if (name == "sum") seconds = bestTime(budget, [&](int i) { x[i] += y[i]; });
    if (name == "product") seconds = bestTime(budget, [&](int i) { mul(result, x[i], y[i]); });
    if (name == "square") seconds = bestTime(budget, [&](int i) { sqr(result, x[i]); });
    if (name == "inverse") seconds = bestTime(budget, [&](int i) { inv(result, x[i]); });
    if (seconds == 0) return std::fputs("the operations are sum, product, square and inverse\n", stderr), 2;
    std::printf("%g\n", seconds);
}
