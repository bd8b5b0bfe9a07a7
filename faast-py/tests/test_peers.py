"""Against the real python-flint, galois, Sage and NumPy, all in one process."""

import flint
import galois
import numpy as np
import passagemath_flint  # noqa: F401
import passagemath_ntl  # noqa: F401
import passagemath_pari  # noqa: F401
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from faast import Field, FieldMismatchError, Vector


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
