// Instantiates every member and function of the headers, for the compilers and the linter to check.
#define FAAST_TIMINGS
#include <FAAST/Tmul.hpp>
#include <FAAST/utilities.hpp>
#include <faast.hpp>

namespace FAAST {

template <class T> struct FreeFunctions {
    void call(FieldElement<T>& e, std::vector<FieldElement<T>>& v, FieldPolynomial<T>& P, typename T::GFpX& f) {
        pushDown(e, v);
        liftUp(v, e);
        XGCD(P, P, P, P, P);
        HalfGCD(P, P, P, P, P, P, 1);
        IterHalfGCD(P, P, P, P, P, P, 1);
        expand<T>(f, f, 2);
        contract<T>(f, f, 2);
        compose<T>(f, f, f, e.parent().p);
        cyclotomic<T>(f, 2, e.parent().p);
        cout << T::name << T::consts.HalfGCD_CROSSOVER << e.parent() << e << GCD(P, P);
    }
};

#define INSTANTIATE(T)                                                                                                 \
    template class Field<T>;                                                                                           \
    template class FieldElement<T>;                                                                                    \
    template class FieldPolynomial<T>;                                                                                 \
    template struct FreeFunctions<T>

INSTANTIATE(GF2_Algebra);
INSTANTIATE(zz_p_Algebra);
INSTANTIATE(ZZ_p_Algebra);

} // namespace FAAST
