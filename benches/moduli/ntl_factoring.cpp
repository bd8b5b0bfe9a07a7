// Reads p, 1 for the roots of a split polynomial or 0 for factors, the modulus and the polynomial.
// Prints NTL's best time of three, in milliseconds.

#include <NTL/GF2EXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>

#include <algorithm>
#include <iostream>

template <class Element> double best_time(bool split) {
    typename Element::rep_type modulus;
    std::cin >> modulus;
    Element::init(modulus);
    typename Element::poly_type f;
    std::cin >> f;
    double best = 1e9;
    for (int run = 0; run < 3; ++run) {
        const double start = NTL::GetTime();
        if (split) {
            NTL::FindRoots(f);
        } else {
            NTL::CanZass(f);
        }
        best = std::min(best, NTL::GetTime() - start);
    }
    return 1e3 * best;
}

int main() {
    long p = 0;
    bool split = false;
    std::cin >> p >> split;
    NTL::zz_p::init(p);
    std::cout << (p == 2 ? best_time<NTL::GF2E>(split) : best_time<NTL::zz_pE>(split)) << '\n';
}
