// Creating fields, the lattice, and elements: identity by address, the parentless zero, exceptions, printed forms.
#include <thread>

#include "support.hpp"

using F = Field<zz_p_Algebra>;
using E = FieldElement<zz_p_Algebra>;

void testFields() {
    THROWS(NotPrimeException, F::createField(91, 2));
    THROWS(NotPrimeException, F::createField(-3, 1));
    THROWS(BadParametersException, F::createField(3, 0));
    THROWS(BadParametersException, Field<GF2_Algebra>::createField(3, 1));
    THROWS(CharacteristicTooLargeException, Field<ZZ_p_Algebra>::createField(NextPrime(power2_ZZ(64)), 1));
    THROWS(NotIrreducibleException, Field<GF2_Algebra>::createField(parse<GF2X>("[1 0 1]")));
    THROWS(NotSupportedException, F::createField(3, 1L << 40));
    THROWS(NotSupportedException, F::createField(1000000000039, 1).ArtinSchreierExtension());

    const F &K0 = newF9(), &P = K0.primeField();
    THROWS(NoOverFieldException, K0.overField());
    THROWS(NoSubFieldException, P.subField());
    THROWS(NotSupportedException, P.ArtinSchreierExtension());
    THROWS(NotIrreducibleException, K0.ArtinSchreierExtension(K0.zero()));
    THROWS(IsIrreducibleException, K0.Couveignes2000(K0.one()));

    const F* seen = nullptr;
    std::thread rival([&] { seen = &K0.ArtinSchreierExtension(); });
    const F& K1 = K0.ArtinSchreierExtension();
    rival.join();
    const F &L1 = K0.ArtinSchreierExtension(P.one()), &L2 = L1.ArtinSchreierExtension(L1.generator() ^ 2);
    CHECK(seen == &K1 && K0.overField() == K1 && P.overField() == K0 && K0.subField() == P);
    CHECK(L1 != K1 && L1.isIsomorphic(K1) && L1.stemField() == K1 && L2.subField() == K1 && L2.baseField() == K0);
    CHECK(L1 != K0.ArtinSchreierExtension(P.one()) && L1.ArtinSchreierExtension() == L2.stemField());
    CHECK(K1.isSubFieldOf(L2) && L2.isOverFieldOf(P) && !L2.isSubFieldOf(K1) && !K0.isSubFieldOf(newF9()));
    CHECK(K0.isBaseField() && !P.isBaseField() && !L2.isBaseField() && P.isPrimeField());
    CHECK(L2.p == 3 && L2.d == 18 && L2.height == 2 && L2.cardinality() == 387420489);
    CHECK(text(P) == "Finite field GF(3)" && text(L2) == "Finite field GF(3^18)");
    CHECK(text(L1.generatingPolynomial()) == "[[2] [2] [] [1]]" && L2.generatingPolynomial().parent() == L1);
    CHECK(text(P.generatingPolynomial()) == "[2 1]" && text(K1.primitivePolynomial()) == "[2 2 1 1 1 0 1]");
    CHECK(L2.generator().evaluate(L2.generatingPolynomial()).isZero());

    const faast_options usual = fieldOptions();
    fieldOptions().max_degree = 5;
    THROWS(NotSupportedException, newF9().ArtinSchreierExtension());
    fieldOptions() = usual;
}

static void testParentlessZero(const F& K) {
    E z;
    const E x = K.generator();
    THROWS(UndefinedFieldException, z.parent());
    THROWS(UndefinedFieldException, z = 1);
    THROWS(UndefinedFieldException, (z + z * z - (z ^ 2)).frobenius().trace().parent());
    THROWS(DivisionByZeroException, x / z);
    THROWS(DivisionByZeroException, z / K.zero());
    THROWS(DivisionByZeroException, z.inv());
    CHECK(z == 0 && z != 1 && z == K.zero() && x != z && z.isScalar() && text(z) == "0");
    CHECK(z - x == -x && (x * z).parent() == K && (z >> K).parent() == K);
    z += x;
    E moved = std::move(z);
    CHECK(moved == x && z.isZero());
    z = moved;
    z += z;
    CHECK(moved == x && z == x + x);
}

static void testEmbedding(const F& K0, const F& K1, const F& L1) {
    vector<E> v;
    E e = K0.one();
    const auto parts = [&](const E& a) {
        pushDown(a, v);
        return v.size();
    };
    CHECK(parts(K0.zero()) == 0 && parts(K0.one()) == 1 && parts(K1.one()) == 1 && parts(K1.generator()) == 3);
    THROWS(NoSubFieldException, parts(K0.primeField().one()));
    liftUp(vector<E>(2), e);
    THROWS(UndefinedFieldException, e.parent());
    liftUp({E(), K0.one(), E(), K0.one()}, e);
    CHECK(e == K1.generator());
    L1.toUnivariate({E(), K0.one()}, e);
    CHECK(e == L1.generator());
    THROWS(NotInSameFieldException, liftUp({K0.one(), K1.one()}, e));
    THROWS(NoOverFieldException, liftUp({K1.one()}, e));
    THROWS(IllegalCoercionException, L1.toUnivariate({K1.one()}, e));
    THROWS(IllegalCoercionException, K1.toBivariate(L1.one(), v));
}

template <class Names> static string printed(const E& e, const Names& names) {
    ostringstream o;
    e.print(o, names);
    return o.str();
}

void testElements() {
    const F &K0 = newF9(), &P = K0.primeField(), &K1 = K0.ArtinSchreierExtension();
    const F &L1 = K0.ArtinSchreierExtension(K0.one()), &twin = newF9();
    testParentlessZero(K1);
    testEmbedding(K0, K1, L1);

    const E a = K0.generator(), b = L1.generator(), two = P.scalar(-1);
    CHECK(two * b == -b && (b / two).parent() == L1 && two == 5 && K1.one() == -2 && K1.one().isOne());
    THROWS(NotInSameFieldException, a + b);
    THROWS(NotInSameFieldException, a * twin.generator());
    THROWS(NotInSameFieldException, K1.one() - L1.one());
    THROWS(NotInSameFieldException, (void)(K0.one() == P.one()));
    THROWS(IllegalCoercionException, a >> twin);
    THROWS(IllegalCoercionException, a.toScalar());
    THROWS(NotASubFieldException, a.trace(K1));
    THROWS(DivisionByZeroException, K0.zero() ^ -1);
    CHECK((a >> L1 >> K1 >> K0) == a && !b.isCoercible(K0) && b.isCoercible(K1) && a.trace().parent() == P);
    CHECK((b ^ 3) - b == 1 && (b ^ -2) * b * b == 1 && (b ^ -power(L1.cardinality(), 9)) == b.inv());
    CHECK(b.frobenius(-1).frobenius() == b && b.pseudotrace(2) == b + (b ^ 3));

    E c = a;
    c.difference(K0.one(), c);
    CHECK(c + a == 1);
    c = 4;
    CHECK(c == K0.one());

    const E mixed = (a >> L1) * b * b + b + two;
    CHECK(text(two) == "2" && text(K0.zero()) == "[]" && text(-a) == "[0 2]");
    CHECK(printed(-a + P.one(), "x") == "2*x + 1" && printed(K0.zero(), "x") == "0");
    CHECK(printed(mixed, vector<string>{"a", "b"}) == "2 + b + (a)*b^2");
    CHECK(printed(K1.generator(), vector<string>{"a", "b"}) == "b");
    THROWS(BadParametersException, printed(mixed, vector<string>{"a"}));
}
