// FAAST_TIMINGS. The macro changes no type or function, so a program may mix files compiled with and without it.
#ifndef FAAST_DETAIL_TIMINGS_HPP
#define FAAST_DETAIL_TIMINGS_HPP

#include <NTL/tools.h>

namespace FAAST {

/// The CPU seconds of the latest precomputation of each kind, if any file of the program defines FAAST_TIMINGS.
struct TIMINGS {
    double PRIMETEST = 0;    ///< Testing the characteristic.
    double BUILDIRRED = 0;   ///< Finding a default modulus.
    double IRREDTEST = 0;    ///< Testing a given modulus.
    double BUILDSTEM = 0;    ///< A level's primitive polynomial.
    double LIFTUP = 0;       ///< A level's tables for push-down and lift-up.
    double ARTINMATRIX = 0;  ///< A base field's tables for X^p - X = alpha.
    double PSEUDOTRACES = 0; ///< A higher level's tables for X^p - X = alpha, which pseudotraces use too.
    double CYCLOTOMIC = 0;   ///< Stays 0: towers are built without cyclotomic polynomials.
    double TRACEVEC = 0;     ///< Stays 0: the traces are part of LIFTUP.
};

namespace faast_detail {

inline bool& timingsWanted() {
    static bool wanted = false;
    return wanted;
}

#ifdef FAAST_TIMINGS
static const bool timingsRequested = timingsWanted() = true;
#endif

/// Stores the duration of its scope, if timings are wanted.
class Stopwatch {
public:
    explicit Stopwatch(double& seconds)
        : seconds_(timingsWanted() ? &seconds : nullptr), start_(seconds_ ? NTL::GetTime() : 0) {}
    Stopwatch(const Stopwatch&) = delete;
    Stopwatch& operator=(const Stopwatch&) = delete;
    ~Stopwatch() {
        if (seconds_) *seconds_ = NTL::GetTime() - start_;
    }

private:
    double* seconds_;
    double start_;
};

} // namespace faast_detail
} // namespace FAAST

#endif
