// NTL's values in and out, with NTL's own arithmetic as the reference; and the utilities.
#include <FAAST/Tmul.hpp>
#include <FAAST/utilities.hpp>

#include "support.hpp"

template <class T> static void testValues(const Field<T>& K) {
    using GFpE = typename T::GFpE;
    SetSeed(ZZ(7));
    const FieldElement<T> a = K.random(), b = K.random();
    GFpE x, y, z;
    a.toInfrastructure(x);
    b.toInfrastructure(y);
    CHECK(GFpE::degree() == K.d && K.fromInfrastructure(x * y + x) == a * b + a && text(x) == text(a));
    SetSeed(ZZ(7));
    random(z);
    CHECK(z == x);

    const Field<T>& copy = Field<T>::createField();
    CHECK(copy != K && copy.d == K.d && copy.height == 0 && text(copy.fromInfrastructure(x).inv()) == text(a.inv()));

    typename T::GFp scalar;
    a.trace().toInfrastructure(scalar);
    CHECK(K.fromInfrastructure(scalar) == a.trace() >> K);
    K.switchContext();
    CHECK(scalar == trace(x));
    THROWS(IllegalCoercionException, a.toInfrastructure(scalar));
    THROWS(IllegalCoercionException, a.trace().toInfrastructure(x));
    THROWS(IllegalCoercionException, K.primeField().fromInfrastructure(x));
}

/// The product of the cyclotomic polynomials of the divisors of n is X^n - 1, and composition is Horner's rule.
template <class T> static void testPolynomialUtilities(const Field<T>& K) {
    K.switchContext();
    typename T::GFpX product(1), factor, Q, R, expected, result;
    for (long m = 1; m <= 60; m++) {
        if (60 % m != 0) continue;
        cyclotomic<T>(factor, m, K.p);
        product *= factor;
    }
    CHECK(product == typename T::GFpX(INIT_MONO, 60) - 1);

    random(Q, 11);
    random(R, 4);
    for (long i = deg(Q); i >= 0; i--) expected = expected * R + coeff(Q, i);
    compose<T>(result, Q, R, K.p);
    CHECK(result == expected);
    compose<T>(expected, Q, typename T::GFpX(INIT_MONO, 3), K.p);
    expand<T>(result, Q, 3);
    CHECK(result == expected);
    contract<T>(result, result, 3);
    CHECK(result == Q);

    // The form "coefficient of X^0", composed with the product by R, takes the value R(0) at 1.
    const typename T::GFpXModulus modulus(product);
    typename T::GFpXMultiplier multiplier;
    build(multiplier, R + 1, modulus);
    TransMulMod(result, typename T::GFpX(1), multiplier, modulus);
    CHECK(ConstTerm(result) == ConstTerm(R + 1) && coeff(result, 59) == coeff(R, 1));
}

template <class T> static void testAlgebra(const Field<T>& K, const string& name) {
    CHECK(T::name == name);
    testValues(K);
    testPolynomialUtilities(K);
}

void testNtl() {
    testAlgebra(Field<GF2_Algebra>::createField(2, 67).ArtinSchreierExtension(), "GF2");
    testAlgebra(Field<zz_p_Algebra>::createField(5, 3).ArtinSchreierExtension(), "zz_p");
    const Field<ZZ_p_Algebra>& wide = Field<ZZ_p_Algebra>::createField(power2_ZZ(64) - 59, 2);
    testAlgebra(wide, "ZZ_p");
    CHECK(wide.scalar(power2_ZZ(64)) == 59 && wide.scalar(-1) + wide.one() == 0);
    THROWS(CharacteristicTooLargeException, wide.ArtinSchreierExtension());

    vector<pair<long, int>> factors{{3, 1}, {7, 2}};
    factor(12 * 1000003L * 999983, factors, true, 2);
    CHECK(factors == vector<pair<long, int>>{{2, 4}, {3, 3}, {7, 2}, {999983, 2}, {1000003, 2}});
    CHECK(NumPits(3, 8) == 2 && NumPits(3, 9) == 3 && NumPits(2, 0) == 0);

    zz_p::init(7);
    zz_p x;
    power(x, zz_p(3), -power2_ZZ(70));
    CHECK(x == power(zz_p(3), -4));
}
