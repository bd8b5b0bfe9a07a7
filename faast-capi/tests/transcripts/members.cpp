// Prints the result of every public member on seeded values. It compiles against FAAST and against this library.
// Usage: members ALGEBRA P D K SEED LEAD [-v]. If LEAD is not 0, the base modulus is given, with that leading
// coefficient. With -v, each line starts with its expression.
// A line ends in a draw from NTL's generator, which shows that the call left the stream in the same place.
// Calls on which FAAST crashes, refuses or is wrong are left out; docs/faast-cpp.md lists them.
#include <FAAST/utilities.hpp>
#include <faast.hpp>

#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <cstdlib>
#include <cstring>
#include <sstream>
#include <typeinfo>

using namespace FAAST;

namespace {

bool verbose = false;

/// A short name: the degree, with a prime if the field is not on the stem.
template <class T> string name(const Field<T>& K) { return to_string(K.d) + (K == K.stemField() ? "" : "'"); }

template <class Value> void print(const Value& value) { cout << ' ' << value; }
template <class T> void print(const Field<T>& K) { cout << ' ' << name(K); }
template <template <class> class Value, class T> auto print(const Value<T>& value) -> decltype(value.parent(), void()) {
    cout << ' ' << value;
    try {
        const string parent = name(value.parent());
        cout << '@' << parent;
    } catch (const UndefinedFieldException&) {
    }
}
template <class Item> void print(const vector<Item>& items) {
    cout << " {";
    for (const Item& item : items) print(item);
    cout << " }";
}

/// What `print` writes, without the constant terms 1, which FAAST forgets.
template <class Value, class... Names> string terms(const Value& value, const Names&... names) {
    ostringstream o;
    value.print(o, names...);
    const string all = ' ' + o.str() + ' ';
    string kept;
    for (size_t i = 1; i + 1 < all.size(); i++)
        if (all[i] != '1' || !strchr(" (", all[i - 1]) || !strchr(" )", all[i + 1])) kept += all[i];
    return kept;
}

/// A value without its parent, where FAAST gives one over F_p the wrong parent.
template <class Value> string text(const Value& value) {
    ostringstream o;
    value.print(o);
    return o.str();
}

void endLine() { cout << " #" << RandomBnd(100) << '\n'; }

#ifndef SHOW
/// Prints the value of an expression, or the class of its exception.
#define SHOW(...)                                                                                                      \
    do {                                                                                                               \
        if (verbose) cout << #__VA_ARGS__ << ':';                                                                      \
        try {                                                                                                          \
            print((__VA_ARGS__));                                                                                      \
        } catch (const FAASTException& e) {                                                                            \
            print(typeid(e).name());                                                                                   \
        }                                                                                                              \
        endLine();                                                                                                     \
    } while (false)
#endif

template <class T> struct Members {
    using F = Field<T>;
    using E = FieldElement<T>;
    using X = FieldPolynomial<T>;

    static E withTrace(const F& K) {
        for (;;) {
            const E a = K.random();
            if (!a.trace().isZero()) return a;
        }
    }

    static X randomPolynomial(const F& K, long degree) {
        X A;
        for (long i = 0; i < degree; i++) A.setCoeff(i, K.random());
        A.setCoeff(degree, withTrace(K));
        return A;
    }

    /// FAAST crashes on printing with names at height 1 of the stem. Above it, `run` builds the stem on other fields.
    static bool hasNames(const F& K) { return K.height != 1 || K != K.stemField(); }

    /// More coefficients than a level has.
    static vector<E> many(const E& e) { return vector<E>(std::min<long>(e.parent().p, 20) * 2 + 1, e); }

    static void field(const F& K, long height) {
        SHOW(text(K));
        SHOW(K.characteristic());
        SHOW(K.degree());
        SHOW(K.ArtinSchreierHeight());
        SHOW(K.cardinality());
        SHOW(text(K.generatingPolynomial()));
        if (K.height > 0) SHOW(K.generatingPolynomial().parent());
        SHOW(text(K.primitivePolynomial()));
        SHOW(K.generator());
        SHOW(K.primitiveElement());
        SHOW(K.scalar(-8));
        SHOW(K.zero());
        SHOW(K.one());
        SHOW(K.random());
        SHOW(K.primeField());
        SHOW(K.baseField());
        SHOW(K.stemField());
        SHOW(K.subField());
        SHOW(K.overField());
        SHOW(K.isPrimeField());
        if (K.height == 0 || K.height < height) SHOW(K.isBaseField());
    }

    static void elements(const F& K) {
        const E a = withTrace(K), b = withTrace(K), s = withTrace(K.primeField()), z;
        const ZZ big = power2_ZZ(70) + 5;
        E c;
        SHOW(vector<E>{a, b, s, z});
        SHOW(vector<E>{a + b, a - b, a * b, a / b, -a, a.inv()});
        SHOW(vector<E>{a + s, a - s, a * s, a / s, s + a, s * a});
        SHOW(vector<E>{a + z, a - z, a * z, z + a, z - a, z * a, z / a, z + z, z - z, z * z, -z});
        SHOW(a / z);
        SHOW(a / K.zero());
        SHOW(K.zero().inv());
        SHOW(c = a, c += b, c *= b, c -= a, c /= a, c);
        SHOW(c = a, c += c, c *= c, c);
        SHOW(c.sum(a, b), c.product(c, b), c.difference(c, a), c.division(c, a), c.negate(), c);
        SHOW(c = a, c.self_inv(), c ^= 3, c ^= big, c);
        SHOW(c = a, c = 11, c);
        SHOW(c = z, c = 0, c);
        SHOW(c = z, c = 1, c);
        SHOW(vector<E>{a ^ 0, a ^ 5, a ^ -3, a ^ big, a ^ -big, K.zero() ^ 0, K.zero() ^ 2, z ^ 0, z ^ big});
        SHOW(vector<E>{a.frobenius(), a.frobenius(0), a.frobenius(3), a.frobenius(K.d + 1), z.frobenius(2)});
        SHOW(vector<E>{a.frobenius(-1), a.frobenius(-K.d - 2)});
        SHOW(vector<E>{a.pseudotrace(0), a.pseudotrace(1), a.pseudotrace(5), z.pseudotrace(2)});
        SHOW(vector<E>{a.pseudotrace(K.d), a.pseudotrace(K.d + 1), a.pseudotrace(5 * K.d + 3)});
        SHOW(c = a, c.self_frobenius(), c.self_frobenius(2), c.self_pseudotrace(3), c);
        SHOW(vector<E>{a.trace(), z.trace(), z.trace(K)});
        SHOW(c = a, c.self_trace(), text(c));
        SHOW(a.toScalar());
        SHOW(vector<E>{K.one().toScalar(), K.zero().toScalar(), z.toScalar(), z >> K});
        SHOW(vector<int>{a == b, a != a, a == z, z == K.zero(), a == 1, K.one() != 1, K.scalar(-1) == -1, z == 0});
        SHOW(vector<int>{z == K.p, K.zero() == K.p, z.isCoercible(K)});
        SHOW(vector<int>{a.isZero(), a.isOne(), a.isScalar(), K.one().isOne(), z.isZero(), z.isOne(), z.isScalar()});
        SHOW(K.one() == s);
        SHOW(K.Couveignes2000(a.frobenius() - a));
        SHOW(K.Couveignes2000(K.zero()));
        SHOW(K.Couveignes2000(a));
        SHOW(K.ArtinSchreierExtension(K.zero()));
        if (!K.isPrimeField())
            for (const E& e : {a, K.zero(), K.one(), K.one(), K.one()}) SHOW(e.minimalPolynomial());
        SHOW(terms(a, "x"));
        SHOW(terms(K.zero(), "x") + terms(z, "x") + terms(K.scalar(-1), "x"));
        if (hasNames(K)) SHOW(terms(a, vector<string>{"a", "b", "c", "d", "e", "f"}));
        SHOW(terms(a, vector<string>{}));

        vector<E> v;
        for (const E& e : {a, K.zero(), K.one(), K.generator(), z}) {
            SHOW(pushDown(e, v), v);
            SHOW(c = a, liftUp(v, c), c);
        }
        SHOW(c = a, liftUp(vector<E>{a, z, b}, c), c);
        SHOW(c = a, liftUp(many(a), c), c);
        SHOW(c = a, liftUp(vector<E>{z, z}, c), c);
    }

    static void polynomials(const F& K) {
        const X A = randomPolynomial(K, 4), B = randomPolynomial(K, 2), O(K.zero()), Z;
        const E a = withTrace(K), z;
        X C, U, V, U1, V1;
        E c;
        SHOW(vector<X>{A, B, O, Z, X(a), X(z)});
        SHOW(vector<X>{A + B, A - B, A * B, A / B, A % B, -B, B ^ 2, B ^ 0, O ^ 0, Z ^ 0});
        SHOW(vector<X>{B + Z, B - Z, B * Z, Z + B, Z - B, Z * B, Z / B, Z % B, Z + Z, Z * Z, -Z});
        SHOW(A / Z);
        SHOW(A % O);
        SHOW(vector<X>{B << 1, B >> 1, B << -1, B >> -1, B >> 9, Z << 1, Z >> 1});
        SHOW(C = A, C += B, C *= B, C -= A, C /= B, C %= B, C <<= 2, C >>= 1, C ^= 2, C);
        SHOW(C.sum(A, B), C.product(C, B), C.difference(C, A), C.division(C, B), C.mod(C, B), C.negate(), C);
        SHOW(C.LeftShift(B, 2), C.RightShift(C, 3), C);
        SHOW(vector<X>{A.derivative(), B.monic(), O.monic(), B.frobenius(), B.frobenius(3)});
        SHOW(vector<X>{Z.derivative(), Z.monic(), Z.frobenius(), Z.frobenius(2), Z.toScalarPolynomial(), Z >> K});
        SHOW(C = A, C.normalize(), C.self_derivative(), C.self_frobenius(), C.self_frobenius(2), C);
        SHOW(C = A, C = a, C);
        SHOW(C = A, C = z, C);
        SHOW(C = B, C.setCoeff(0, z), C.setCoeff(1, 5), C.setCoeff(3), C.setCoeff(4, a), C);
        SHOW(C = Z, C.setCoeff(1, z), C.setCoeff(1, 0), C);
        SHOW(C = Z, C.setCoeff(1), C);
        SHOW(C = B, C.setCoeff(-1, a), C);
        SHOW(C = B, C.setCoeff(0, K.primeField().one()), C);
        SHOW(A.getCoeff(2, c), c);
        SHOW(A.getCoeff(9, c), c);
        SHOW(Z.getCoeff(0, c), c);
        SHOW(A.getCoeff(-1, c), c);
        SHOW(vector<long>{A.degree(), O.degree(), Z.degree(), A.isZero(), Z.isZero(), A.isOne(), (A ^ 0).isOne()});
        SHOW(vector<int>{B.divides(A), B.divides(A * B), (A * B).divides(B), B.divides(O), B.divides(Z)});
        SHOW(vector<int>{O.divides(A), O.divides(O), O.divides(Z), Z.divides(A), Z.divides(O), Z.divides(Z)});
        SHOW(vector<int>{A == B, A != A, A == Z, O == Z, X(a) == a, A != a, O == z, Z == K.zero(), Z == a});
        SHOW(vector<int>{A == 1, (A ^ 0) != 1, O == 0, Z == 0, Z == K.p, O == K.p});
        SHOW((A ^ 0) == K.primeField().one());
        SHOW(vector<int>{A.isScalarPolynomial(), (A ^ 0).isScalarPolynomial(), Z.isScalarPolynomial()});
        SHOW(A.toScalarPolynomial());
        SHOW(((A ^ 0) << 2).toScalarPolynomial());
        SHOW(vector<E>{A.evaluate(a), a.evaluate(O)});
        SHOW(terms(B, "X", "x"));
        SHOW(terms(O, "X", "x") + terms(Z, "X", "x") + terms((A ^ 0) << 1, "X", "x"));
        if (hasNames(K)) SHOW(terms(B, "X", vector<string>{"a", "b", "c", "d", "e", "f"}));

        SHOW(vector<X>{GCD(A, B), GCD(A * B, B * B), GCD(B, O), GCD(O, B), GCD(B, Z), GCD(Z, B), GCD(Z, Z)});
        SHOW(XGCD(A, B, U, V, C), vector<X>{U, V, C});
        SHOW(XGCD(B * B, A * B, U, V, C), vector<X>{U, V, C});
        SHOW(XGCD(B, B * a, U, V, C), vector<X>{U, V, C});
        SHOW(XGCD(B, O, U, V, C), vector<X>{U, V, C});
        SHOW(XGCD(O, B, U, V, C), vector<X>{U, V, C});
        SHOW(XGCD(B, Z, U, V, C), vector<X>{U, V, C});
        SHOW(XGCD(Z, B, U, V, C), vector<X>{U, V, C});
        for (long d : {-1, 0, 2, 3, 4, 5}) SHOW(HalfGCD(U, V, U1, V1, A, B, d), vector<X>{U, V, U1, V1});
        SHOW(HalfGCD(U, V, U1, V1, B, A, 3), vector<X>{U, V, U1, V1});
        for (long d : {0, 1, 2}) SHOW(HalfGCD(U, V, U1, V1, B, B * a + X(a), d), vector<X>{U, V, U1, V1});
    }

    static void infrastructure(const F& K) {
        const E a = K.random();
        const X A = randomPolynomial(K, 2);
        typename T::GFp scalar;
        typename T::GFpE element;
        typename T::GFpX small;
        typename T::GFpEX large;
        SHOW(a.toInfrastructure(scalar), scalar);
        SHOW(a.toInfrastructure(element), element);
        SHOW(A.toInfrastructure(small), small);
        SHOW(A.toInfrastructure(large), large);
        SHOW(E().toInfrastructure(scalar), scalar);
        SHOW(X().toInfrastructure(large), large);
        SHOW(K.switchContext(), random(scalar), K.fromInfrastructure(scalar));
        SHOW(K.switchContext(), random(small, 3), K.fromInfrastructure(small));
        if (K.isPrimeField()) return;
        SHOW(K.switchContext(), T::GFpE::modulus().val());
        SHOW(K.switchContext(), random(element), K.fromInfrastructure(element));
        SHOW(K.switchContext(), random(large, 2), K.fromInfrastructure(large));
        SHOW(K.switchContext(), text(F::createField().primitivePolynomial()));
    }

    /// The members that take a second field L, or a value in it.
    static void pair(const F& K, const F& L, long height) {
        const E a = withTrace(K), b = withTrace(L);
        const X A = randomPolynomial(K, 1), B = randomPolynomial(L, 2);
        vector<E> v;
        vector<X> minpols;
        E c;
        X C;
        SHOW(vector<int>{K == L, K != L, K.isIsomorphic(L), K.isSubFieldOf(L), K.isOverFieldOf(L)});
        if (K.isSubFieldOf(L)) SHOW(vector<int>{a.isCoercible(L), A.isCoercible(L)});
        SHOW(a >> L);
        SHOW(c = K.one(), c >>= L, c);
        SHOW(C = A, C >>= L, C);
        SHOW(a * b);
        SHOW(c = a, c.self_trace(L), text(c));
        SHOW(L.toBivariate(a, v), v);
        SHOW(L.toBivariate(K.one(), v), v);
        SHOW(L.toBivariate(K.zero(), v), v);
        SHOW(K.toUnivariate(vector<E>(), c), c);
        if (L.height < height) {
            SHOW(K.toUnivariate(vector<E>{b, E(), b}, c), c);
            SHOW(K.toUnivariate(many(b), c), c);
            SHOW(K.toUnivariate(vector<E>{L.zero()}, c), c);
        }
        if (L.isPrimeField() && !L.isBaseField()) return;
        SHOW(a.trace(L));
        SHOW(a.minimalPolynomial(L));
        SHOW(a.minimalPolynomials(L, minpols), minpols);
        SHOW(a.affineMinimalPolynomial(L, K.random()));
        SHOW(minpols.clear(), a.affineMinimalPolynomial(L, a * a, minpols), minpols);
        SHOW(a.evaluate(B));
        SHOW(minpols.clear(), B.evaluate(a, minpols));
        SHOW(minpols);
        if (!L.isSubFieldOf(K)) return;
        const E low = b >> K;
        SHOW(K.Couveignes2000(b));
        SHOW(low >> L);
        if (!K.isPrimeField()) SHOW(low.minimalPolynomial());
        SHOW(low.minimalPolynomials(K.baseField(), minpols), minpols);
        SHOW(low.affineMinimalPolynomial(K.baseField(), b * b + b));
        SHOW(low.affineMinimalPolynomial(K.baseField(), a));
        SHOW(minpols.clear(), low.affineMinimalPolynomial(K.baseField(), low, minpols), minpols);
        SHOW(minpols.clear(), low.evaluate(randomPolynomial(K.baseField(), 3), minpols));
        SHOW(minpols);
        SHOW(low.affineMinimalPolynomial(K.baseField(), low * low, minpols));
    }

    /// Euclid's algorithm above HalfGCD_CROSSOVER.
    static void longPolynomials(const F& K) {
        const X G = randomPolynomial(K, 3), A = G * randomPolynomial(K, 87), B = G * randomPolynomial(K, 80);
        const E x = K.random();
        X U, V, U1, V1;
        const auto at = [&](const X& P) { return P.evaluate(x); };
        SHOW(GCD(A, B));
        SHOW(XGCD(A, B, U, V, U1), vector<E>{at(U), at(V), at(U1)});
        for (long d : {45, 46, 90}) SHOW(HalfGCD(U, V, U1, V1, A, B, d), vector<E>{at(U), at(V), at(U1), at(V1)});
    }

    static void utilities(const F& K) {
        typename T::GFpX Q, R, result;
        K.switchContext();
        random(Q, 7);
        random(R, 3);
        SHOW(T::name);
        SHOW(T::consts.HalfGCD_CROSSOVER);
        SHOW(expand<T>(result, Q, 3), result);
        SHOW(contract<T>(result, Q, 2), result);
        SHOW(compose<T>(result, Q, R, K.p), result);
        for (long n : {1, 2, 9, 30, 37}) SHOW(cyclotomic<T>(result, n, K.p), result);
        SHOW(
            vector<long>{NumPits(2, 0), NumPits(2, 8), NumPits(3, 8), NumPits(3, 9), NumPits(5, 126), NumPits(3, 243)});
        vector<std::pair<long, int>> factors;
        factor(360, factors);
        factor(77, factors, true, 2);
        for (const std::pair<long, int>& f : factors) SHOW(vector<long>{f.first, f.second});
    }

    static const F& baseField(long p, long d, long lead) {
        if (lead == 0) return F::createField(p, d);
        F::createField(p, 1, false);
        typename T::GFpX modulus;
        do {
            random(modulus, d);
            SetCoeff(modulus, d);
        } while (!IterIrredTest(modulus) || IsZero(coeff(modulus, d - 1)));
        return F::createField(modulus * lead);
    }

    static void run(long p, long d, long k, long seed, long lead) {
        SetSeed(to_ZZ(seed));
        const F* top = &baseField(p, d, lead);
        vector<const F*> fields{&top->primeField()};
        if (d > 1) fields.push_back(top);
        for (long i = 0; i < k; i++) {
            if (i % 2 == seed % 2) SHOW(top->ArtinSchreierExtension());
            top = &top->ArtinSchreierExtension(withTrace(*top));
            fields.insert(fields.end(), {&top->stemField(), top});
        }
        for (const F* K : fields) {
            cout << "== " << name(*K) << '\n';
            field(*K, k);
            elements(*K);
            polynomials(*K);
            infrastructure(*K);
            for (const F* L : fields) {
                cout << "== " << name(*K) << " and " << name(*L) << '\n';
                pair(*K, *L, k);
            }
        }
        utilities(*top);
        longPolynomials(top->baseField());
    }
};

} // namespace

int main(int argc, char** argv) {
    if (argc < 7) return 2;
    verbose = argc > 7;
    if (verbose) cout << unitbuf;
    const string algebra = argv[1];
    const auto run = algebra == "GF2"    ? Members<GF2_Algebra>::run
                     : algebra == "zz_p" ? Members<zz_p_Algebra>::run
                                         : Members<ZZ_p_Algebra>::run;
    run(atol(argv[2]), atol(argv[3]), atol(argv[4]), atol(argv[5]), atol(argv[6]));
}
