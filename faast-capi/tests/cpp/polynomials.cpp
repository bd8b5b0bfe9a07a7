// Polynomials, Euclid's algorithm and minimal polynomials.
#include "support.hpp"

using F = Field<zz_p_Algebra>;
using E = FieldElement<zz_p_Algebra>;
using X = FieldPolynomial<zz_p_Algebra>;

static X randomMonic(const F& K, long degree) {
    X A;
    for (long i = 0; i < degree; i++) A.setCoeff(i, K.random());
    A.setCoeff(degree, K.one());
    return A;
}

static void testRing(const F& K) {
    const X x = X(K.one()) << 1, A = randomMonic(K, 5), B = randomMonic(K, 3) * K.generator(), Z;
    CHECK(A / B * B + A % B == A && (A ^ 2) == A * A && (A << 2) == A * x * x && (A << -2) == (A >> 2));
    CHECK(B.divides(A * B) && !(A * B).divides(B) && !Z.divides(A) && B.monic() * K.generator() == B);
    CHECK((x ^ 2).derivative() == -x && (A ^ 3).evaluate(K.one()) == A.frobenius().evaluate(K.one()));
    CHECK(Z - A == -A && (A * Z).parent() == K && Z.degree() == -1 && Z == 0 && (A ^ 0) == 4 && (A ^ 0).isOne());
    CHECK(x.isScalarPolynomial() && !B.isScalarPolynomial() && A * x.toScalarPolynomial() == A << 1);
    THROWS(DivisionByZeroException, A % Z);
    THROWS(DivisionByZeroException, Z / (A - A));
    THROWS(BadParametersException, A ^ -1);
    THROWS(BadParametersException, X().setCoeff(-1));
    THROWS(UndefinedFieldException, X().setCoeff(1));
    THROWS(NotInSameFieldException, A + X(newF9().one()));
    THROWS(NotInSameFieldException, X(A).setCoeff(0, K.primeField().one()));
    THROWS(IllegalCoercionException, B.toScalarPolynomial());

    const X C = (x ^ 3) * K.generator() - (x ^ 2) + x + K.one();
    ostringstream o;
    C.print(o, "X", "a");
    CHECK(o.str() == "(a)*X^3 + 2*X^2 + X + 1" && text(C) == "[[1] [1] [2] [0 1]]");
    CHECK(text(x.toScalarPolynomial()) == "[0 1]" && text(A - A) == "[]" && text(Z) == "0");
}

/// Against NTL's extended GCD, and the plain sequence of remainders.
static void testEuclid(const F& K) {
    const X common = randomMonic(K, 3), A = common * randomMonic(K, 40), B = common * randomMonic(K, 37);
    X U, V, G, U1, V1;
    XGCD(A, B, U, V, G);
    zz_pEX a, b, u, v, g;
    A.toInfrastructure(a);
    B.toInfrastructure(b);
    XGCD(g, u, v, a, b);
    CHECK(G == K.fromInfrastructure(g) && U == K.fromInfrastructure(u) && V == K.fromInfrastructure(v));
    CHECK(GCD(A, B) == G && GCD(A, X()) == A);

    X first = A, second = B;
    for (long d = 0; d <= A.degree(); d++) {
        while (second.degree() > A.degree() - d) {
            first %= second;
            std::swap(first, second);
        }
        HalfGCD(U, V, U1, V1, B, A, d);
        CHECK(U * B + V * A == first && U1 * B + V1 * A == second);
        X P = A, Q = B;
        IterHalfGCD(U, V, U1, V1, P, Q, d);
        CHECK(P == first && Q == second);
    }
    THROWS(BadParametersException, HalfGCD(U, V, U1, V1, A, B, A.degree() + 1));
    THROWS(NotInSameFieldException, GCD(A, X(K.primeField().one())));
}

static void testMinimalPolynomials(const F& K0) {
    const F &K1 = K0.ArtinSchreierExtension(), &K2 = K1.ArtinSchreierExtension();
    const E x = K2.generator(), y = K2.random();
    vector<X> minpols;
    const X A = x.affineMinimalPolynomial(K0, y, minpols);
    CHECK(minpols.size() == 3 && minpols[0].degree() == 9 && minpols[1] == K2.generatingPolynomial());
    CHECK(A.parent() == K0 && A.degree() < 9 && x.evaluate(A, minpols) == y && (A >> K2).evaluate(x) == y);
    CHECK(x.minimalPolynomial(K0.primeField()) == K2.primitivePolynomial());

    minpols[0] = minpols[0] + X();
    CHECK(A.evaluate(x, minpols) == y);
    THROWS(BadParametersException, y.evaluate(A, minpols));
    minpols[0].setCoeff(10);
    THROWS(BadParametersException, x.evaluate(A, minpols));
    THROWS(NoSuchPolynomialException, K2.one().affineMinimalPolynomial(K0, x));
    THROWS(NoSuchPolynomialException, K1.generator().affineMinimalPolynomial(K0, x));
    THROWS(NotASubFieldException, K1.one().minimalPolynomial(K2));
    THROWS(IllegalCoercionException, newF9().one().evaluate(A));
}

void testPolynomials() {
    SetSeed(ZZ(1));
    const F& K = newF9();
    testRing(K);
    testEuclid(K);
    testMinimalPolynomials(K);
}
