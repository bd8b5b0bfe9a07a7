"""Against the real python-flint, galois, Sage, SymPy and NumPy, all in one process."""

import flint
import galois
import numpy as np
import passagemath_flint  # noqa: F401
import passagemath_ntl  # noqa: F401
import passagemath_pari  # noqa: F401
import pytest
import sympy
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from faast import Embedding, Field, FieldMismatchError, Polynomial, ReadingWarning, Vector


def galois_field(p, d):
    return galois.GF(p, d, compile="python-calculate")


PEERS = {
    "flint": (lambda p, d: flint.fq_default_ctx(p, d), lambda peer: peer.random_element()),
    "galois": (galois_field, lambda peer: peer.Random(seed=1)),
    "sage": (lambda p, d: GF((p, d), "a"), lambda peer: peer.random_element()),
}


@pytest.mark.parametrize("name", PEERS)
@pytest.mark.parametrize(("p", "d"), [(2, 1), (2, 8), (2, 64), (3, 5), (7, 1), (7, 9), (101, 2)])
def test_elements_cross_and_products_agree(name, p, d):
    make, sample = PEERS[name]
    peer = make(p, d)
    K = getattr(Field, f"from_{name}")(peer)
    assert (K.characteristic(), K.degree()) == (p, d)
    for x, b in ((sample(peer), K.random(1)), (peer(0), K(0)), (peer(1), K(-1))):
        y = getattr(b, f"to_{name}")(peer)
        assert K(y) == b and getattr(K(x), f"to_{name}")(peer) == x
        assert K(x * y + y) == K(x) * b + b


@pytest.mark.parametrize("name", PEERS)
@pytest.mark.parametrize("K", [Field(5), Field(2, height=2), Field(2, height=3, tower="wiedemann")], ids=repr)
def test_our_fields_go_out(name, K):
    peer, a, b = getattr(K, f"to_{name}")(), K.random(1), K.random(2)
    assert K(getattr(a, f"to_{name}")(peer) * getattr(b, f"to_{name}")(peer)) == a * b


@pytest.mark.parametrize("name", PEERS)
def test_another_modulus_is_refused(name):
    make, _ = PEERS[name]
    aes = Field(2, modulus="x^8 + x^4 + x^3 + x + 1")
    for peer in (make(2, 8), make(3, 5), make(7, 1)):
        with pytest.raises(FieldMismatchError):
            aes(peer(1))
        with pytest.raises(FieldMismatchError):
            getattr(aes.generator(), f"to_{name}")(peer)
    with pytest.raises(TypeError):
        getattr(Field, f"from_{name}")(aes)


def test_integers_of_other_systems_are_scalars():
    K = Field(5, 3)
    a = K.generator()
    assert K(np.int8(-1)) == K(Integer(4)) == K(flint.fmpz(9)) == 4
    assert a * np.uint64(2) == np.int64(2) * a == Integer(2) * a == 2 * a
    assert a ** Integer(10**30) == a**10**30
    with pytest.raises(TypeError):
        a * galois_field(5, 3)(7)


@pytest.mark.parametrize(("p", "d", "dtype"), [(2, 8, "u1"), (3, 7, "u2"), (2, 32, "u4"), (2, 60, "u8"), (2, 80, "O")])
def test_arrays_cross(p, d, dtype):
    peer = galois_field(p, d)
    K, x = Field.from_galois(peer), peer.Random(50, seed=1)
    u = K.vector(x)
    values = (u * u + u).to_numpy()
    assert values.dtype == dtype and values.tolist() == (x * x + x).tolist()
    assert np.array_equal(u.to_galois(peer), x) and K.vector(values) == u * u + u
    assert K.vector(np.asarray(x)[::-2]) == u[::-2]


def test_awkward_arrays():
    K, tower = Field(2, 8), Field(2, height=3, tower="wiedemann")
    assert K.vector(np.array([1, 200], dtype=">i4")).to_ints() == [1, 200]
    assert len(K.vector(np.array([]))) == 0 == len(K.vector([]).to_numpy())
    for array in ([-1], [256], [[1]], 3):
        with pytest.raises(ValueError):
            K.vector(np.array(array))
    with pytest.raises(TypeError):
        K.vector(np.array([1.5]))
    with pytest.raises(TypeError):
        np.array([1, 2]) * K.vector([1, 2])
    with pytest.raises(FieldMismatchError):
        K.vector(galois_field(3, 5)([1, 2]))
    u, peer = Vector.random(tower, 9, 1), tower.to_galois()
    assert tower.vector(u.to_galois(peer) ** 2) == u * u


def test_integers_of_other_systems_are_integer_values_in_a_vector():
    K = Field(2, 8)
    for integer in (flint.fmpz, Integer, sympy.Integer, np.uint8):
        v = K.vector([integer(0x53), integer(0x52)])
        assert v.to_ints() == [83, 82]
        v[integer(0)] = integer(0x52)
        assert v.to_ints() == [82, 82] and integer(0x52) in v
        assert integer(3) * v[0] == v[0] * integer(3) == v[0]


RESIDUES = [
    flint.nmod,
    lambda n, p: flint.fmpz_mod_ctx(p)(n),
    lambda n, p: flint.fq_default_ctx(p, 1)(n),
    lambda n, p: galois_field(p, 1)(n),
    lambda n, p: GF(p)(n),
    lambda n, p: sympy.GF(p)(n),
]


@pytest.mark.parametrize("residue", RESIDUES)
def test_residues_are_read_with_their_modulus_checked(residue):
    K = Field(7, 2)
    assert K(residue(5, 7)) == Field(7)(residue(5, 7)) == K.vector([residue(5, 7)])[0] == 5
    assert K([residue(0, 7), residue(1, 7)]) == K.generator()
    for call in (K, lambda a: K([a]), lambda a: K.vector([a]), lambda a: K.polynomial([a])):
        with pytest.raises(FieldMismatchError):
            call(residue(3, 5))


PRIME_POLYNOMIALS = [
    flint.nmod_poly,
    lambda c, p: flint.fmpz_mod_poly_ctx(p)(c),
    lambda c, p: flint.fq_default_poly_ctx(p, 1)(c),
    lambda c, p: galois.Poly(c[::-1], field=galois_field(p, 1)),
    lambda c, p: GF(p)["t"](c),
    lambda c, p: sympy.Poly(c[::-1], sympy.Symbol("t"), modulus=p),
]


@pytest.mark.parametrize("polynomial", PRIME_POLYNOMIALS)
def test_polynomials_over_a_prime_field(polynomial):
    c = [3, 6, 1]
    K = Field(7, modulus=polynomial(c, 7))
    assert K.modulus() == c and K(polynomial([2, 5], 7)) == K([2, 5])
    assert K.polynomial(polynomial(c, 7)) == Field(7).polynomial(polynomial(c, 7), input="highest-first")
    assert list(K.polynomial(polynomial(c, 7))) == c
    for call in (K, K.polynomial, lambda f: Field(7, modulus=f)):
        with pytest.raises(FieldMismatchError):
            call(polynomial([1, 0, 1], 3))


def test_polynomials_over_the_integers():
    t = sympy.Symbol("t")
    for f in (
        flint.fmpz_poly([3, -1, 1]),
        sympy.Poly(t**2 - t + 3),
        np.poly1d([1, -1, 3]),
        Integer(1).parent()["t"]([3, -1, 1]),
    ):
        assert list(Field(7).polynomial(f)) == Field(7, modulus=f).modulus() == [3, 6, 1]
    assert Field(7, modulus=t**2 - t + 3).modulus() == [3, 6, 1]


@pytest.mark.parametrize("name", PEERS)
@pytest.mark.parametrize("K", [Field(7), Field(3, 2), Field(2, height=2, tower="wiedemann")], ids=repr)
def test_polynomials_cross_and_products_agree(name, K):
    peer, f, g = getattr(K, f"to_{name}")(), Polynomial.random(K, 5, 1), Polynomial.random(K, 4, 2)
    for arguments in ((), (peer,)):
        x, y, zero = (getattr(h, f"to_{name}")(*arguments) for h in (f, g, f - f))
        assert K.polynomial(x * y) == f * g and K.polynomial(zero) == 0


@pytest.mark.parametrize("name", PEERS)
def test_a_polynomial_on_another_modulus_needs_an_embedding(name):
    aes, peer = Field(2, 8), PEERS[name][0](2, 8)
    theirs = getattr(Field, f"from_{name}")(peer)
    f = Polynomial.random(theirs, 4, 1)
    crossed = getattr(f, f"to_{name}")(peer)
    with pytest.raises(FieldMismatchError, match="Embedding"):
        aes.polynomial(crossed)
    into = Embedding(theirs, aes)
    assert into(theirs.polynomial(crossed)) == into(f)
    with pytest.raises(FieldMismatchError):
        getattr(into(f), f"to_{name}")(peer)


def test_polynomials_go_out_to_the_ring_that_is_named():
    f, c = Field(7).polynomial([3, 6, 1]), [3, 6, 1]
    assert f.to_flint() == flint.nmod_poly(c, 7)
    for ring in (flint.fmpz_mod_poly_ctx(7), flint.fq_default_poly_ctx(7, 1)):
        assert f.to_flint(ring) == ring(c)
    assert f.to_sage(GF(7)["t"]) == GF(7)["t"](c)
    assert f.to_sympy("t") == sympy.Poly(c[::-1], sympy.Symbol("t"), modulus=7)
    with pytest.raises(FieldMismatchError):
        Field(7, 2).polynomial("X").to_sympy()


def test_the_coefficients_of_galois_lead_with_the_highest():
    coefficients = galois_field(2, 8).irreducible_poly.coeffs
    with pytest.warns(ReadingWarning, match='input="highest-first"'):
        assert Field(2, modulus=coefficients).modulus() == coefficients.tolist()
    with pytest.raises(ValueError, match="Field.vector"):
        Field.from_galois(galois_field(2, 8))(galois_field(2, 8)([1, 0]))
    assert Field(2, modulus=list(coefficients)).modulus() == coefficients.tolist()
    assert Field(2, modulus=coefficients, input="highest-first") == Field.from_galois(galois_field(2, 8))


def test_sage_takes_a_name_for_the_generator():
    K = Field(5, 2)
    assert (K.to_sage().variable_name(), K.to_sage(name="a").variable_name()) == ("x", "a")
    assert K(K.to_sage(name="a").gen()) == K.generator()
