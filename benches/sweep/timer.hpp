// What the C++ timers share: the cases and answers that sweep.py describes, and the operands.
#ifndef FAAST_SWEEP_TIMER_HPP
#define FAAST_SWEEP_TIMER_HPP

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

using Words = std::vector<std::uint64_t>;
const std::int64_t exponent = INT64_MAX - 24;

inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

struct Case {
    std::string operation;
    std::uint64_t p = 0;
    long len = 0, n = 0;
    double budget = 0;
    /// The seconds that building the field took.
    double setup = 0;
    Words modulus, source;
    bool answered = false;

    explicit Case(const std::string& line) {
        std::istringstream parts(line);
        std::string part;
        std::getline(parts, part, ';');
        std::istringstream(part) >> operation >> p >> len >> budget;
        for (Words* list : {&modulus, &source}) {
            std::getline(parts, part, ';');
            std::istringstream words(part);
            list->assign(std::istream_iterator<std::uint64_t>(words), {});
        }
        n = static_cast<long>(modulus.size()) - 1;
    }

    bool isPolynomial() const { return operation.rfind("poly_", 0) == 0; }

    /// SplitMix64 modulo p.
    Words residues(std::uint64_t seed, long count) const {
        Words words(count);
        for (std::uint64_t& word : words) {
            std::uint64_t z = seed += 0x9e3779b97f4a7c15;
            z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
            z = (z ^ z >> 27) * 0x94d049bb133111eb;
            word = (z ^ z >> 31) % p;
        }
        return words;
    }

    Words element(std::uint64_t seed, long degree) const {
        Words words = residues(seed, degree);
        words.back() = std::max<std::uint64_t>(words.back(), 1);
        return words;
    }

    /// Calls `set(i, coefficient)` for each term of the polynomial f, g, h or `long`, which are 0 to 3.
    template <class Set> void monic(int which, Set set) const {
        const long degrees[] = {len - 1, len - 1, len, 2 * len - 1};
        const Words low = residues(3 + which, degrees[which] * n);
        set(degrees[which], Words{1});
        for (long i = 0; i < degrees[which]; i++) set(i, Words(low.begin() + i * n, low.begin() + (i + 1) * n));
    }

    /// Times `work` if it is the operation that is asked for.
    template <class Work> void time(const char* name, Work work) {
        if (answered || operation != name) return;
        answered = true;
        std::cout << "ready" << std::endl;
        const auto seconds = [&](long calls) {
            const double start = now();
            for (long i = 0; i < calls; i++) {
                work();
                asm volatile("" ::: "memory");
            }
            return now() - start;
        };
        std::cout << setup + seconds(1) << std::endl;
        double best = HUGE_VAL;
        long calls = 1;
        for (const double start = now(); now() - start < budget + std::min(2 * best, 10 * budget);) {
            const double batch = seconds(calls);
            best = std::min(best, batch / static_cast<double>(calls));
            if (batch < budget / 16) calls *= 2;
        }
        std::cout << best << std::endl;
    }
};

template <class Run> void serve(Run run) {
    for (std::string line; std::getline(std::cin, line);) {
        Case c(line);
        run(c);
        if (!c.answered) std::cout << "none" << std::endl;
    }
}

#endif
