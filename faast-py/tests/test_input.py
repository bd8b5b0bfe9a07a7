"""A value has its one sensible meaning, or the manual's with a warning, or is refused. Each remedy is followed."""

import array
import re
from collections import deque

import numpy as np
import pytest

from faast import (
    Curve,
    Embedding,
    Field,
    FieldMismatchError,
    InvalidValueError,
    Isogeny,
    LimitError,
    ParseError,
    Polynomial,
    ReadingWarning,
    Vector,
)

K = Field(2, modulus="x^8+x^4+x^3+x+1")
AES = [1, 1, 0, 1, 1, 0, 0, 0, 1]
F2, F7 = Field(2), Field(7)
E = Curve(K, [1, K.from_int(0x20), 0, 0, K.from_int(0x53)])
SEQUENCES = [
    list,
    tuple,
    deque,
    iter,
    np.array,
    lambda values: np.array(values, float),
    lambda values: array.array("H", values),
]


def ints(values):
    return [int(value) for value in values]


def doubted(call, cause):
    with pytest.warns(ReadingWarning, match=cause) as caught:
        value = call()
    assert len(caught) == 1 and caught[0].filename == __file__
    return value


def advised_input(call):
    """The form that the call's warning or error names."""
    with pytest.raises((ReadingWarning, ParseError)) as caught:
        call()
    return re.search(r'pass input="(.+?)"', str(caught.value))[1]


@pytest.mark.parametrize("sequence", [*SEQUENCES, bytes])
def test_integers_in_a_polynomial(sequence):
    assert ints(doubted(lambda: K.polynomial(sequence([5, 6, 7])), 'input="int"')) == [1, 0, 1]
    assert ints(K.polynomial(sequence([5, 6, 7]), input="int")) == [5, 6, 7]
    assert ints(Polynomial(K, sequence([1, 1, 0]), input="highest-first")) == [0, 1, 1]


def test_integers_in_a_curve_and_its_points():
    assert doubted(lambda: Curve(K, [1, 0x20, 0, 0, 0x53]), 'input="int"') == Curve(K, [1, 0, 0, 0, 1])
    assert Curve(K, [1, 0x20, 0, 0, 0x53], input="int") == E and int(E.j_invariant()) == 0xCA
    P = E.random_point(1)
    assert E(*ints(P.xy()), input="int") == P
    assert doubted(lambda: Curve(K, [1, 0, 0, 0, 1])(2, 3), "reduced").xy() == (0, 1)


def test_integers_with_one_meaning_are_silent():
    L = Field(7, 2)
    assert K(0x53) == 1 and K(0x53, input="int") == K.from_int(0x53)
    assert L.polynomial([-3, 6, -100]) == L.polynomial([4, 6, 5]) == L.polynomial([-3, 6, 5], input="int")
    assert Curve(Field(103), [1, 1728]) == Curve(Field(103), [1, 1728 % 103])
    assert doubted(lambda: L.polynomial([1728]), "too large") == 1728
    for value in (49, -8):
        with pytest.raises(InvalidValueError, match="integer value"):
            L.polynomial([value], input="int")
    with pytest.raises(InvalidValueError, match="highest-first"):
        K(1, input="decimal")


ABOVE, TRACE_ONE = K.extend(), K.from_int(0x20)
INTO = Embedding(K, ABOVE)


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda **form: K("83", **form), K.from_int(83)),
        (lambda **form: K.parse("ca", **form), K.from_int(0xCA)),
        (lambda **form: K.vector("[83, 202]", **form), K.vector([83, 202])),
        (lambda **form: Vector(K, ["83"], **form), K.vector([83])),
        (lambda **form: K.polynomial("[5, 6, 7]", **form), K.polynomial(K.vector([5, 6, 7]))),
        (lambda **form: K.polynomial(83, **form), K.from_int(83)),
        (lambda **form: F2.polynomial(0x11B, **form), F2.polynomial(AES)),
        (lambda **form: F2.polynomial("283", **form), F2.polynomial(AES)),
        (lambda **form: Curve(K, "[1, 32, 0, 0, 83]", **form), E),
        (lambda **form: Field(2, modulus="283", **form), K),
        (lambda **form: Field(3, modulus=[1, 1, 2], **form), Field(3, modulus=[2, 1, 1])),
        (lambda **form: Field(3, 2)("0x5", **form), Field(3, 2)([2, 1])),
        (lambda **form: K.extend_by(0x20, **form), K.extend_by(TRACE_ONE)),
        (lambda **form: K.extend_by_polynomial([0x20, 1, 1], **form), K.extend_by_polynomial([TRACE_ONE, 1, 1])),
        (lambda **form: ABOVE.lift_up([0x20], **form), TRACE_ONE),
        (lambda **form: ABOVE.from_bivariate([0x20], **form), TRACE_ONE),
        (lambda **form: INTO.from_coordinates([0x20], **form), INTO(TRACE_ONE)),
        (lambda **form: Embedding(K, K, 4, **form).root(), K.generator() ** 2),
    ],
)
def test_the_advised_input_form_works(call, expected):
    assert call(input=advised_input(call)) == expected


@pytest.mark.parametrize(("call", "value"), [(INTO, 83), (INTO.image, "83"), (K.polynomial("X"), 83)])
def test_a_call_without_input_advises_making_the_element(call, value):
    assert doubted(lambda: call(value), r'pass field\(value, input="int"\)') == 1
    assert call(K(value, input="int")) == call(K.from_int(83)) != 1


def test_advice_that_would_not_help_is_left_out():
    for call, text in ((K.polynomial, "X^2 + 219*X"), (K, "219L"), (K, "53h")):
        with pytest.warns(ReadingWarning) as caught:
            call(text)
        assert "input" not in str(caught[0].message)
    assert doubted(lambda: K.polynomial("X^2 + 219*X"), r"GF\(219\)") == K.polynomial([0, 1, 1])
    assert ints(K.polynomial("X^2 + GF(219)*X")) == [0, 219, 1]


def test_conway_advice():
    doubted(lambda: Field(2, 8)("z8 + 1"), r'Field\(2, 8, modulus="conway"\)')
    assert int(Field(2, 8, modulus="conway")("z8 + 1")) == int(K("z8 + 1")) == 3


def test_x_as_the_generator():
    assert doubted(lambda: K.polynomial("Q^2 + x*Q + x^4 + x^3"), "write X for `Q`").degree() == 4
    assert ints(K.polynomial("X^2 + x*X + x^4 + x^3").roots()) == [4, 6]
    assert K.polynomial("x^2 + z8") == K.polynomial("x^2 + a") == K.polynomial("X^2 + x")


def test_digits_and_bytes_over_f2():
    assert doubted(lambda: F2.polynomial("1100101"), "0b1100101") == 1
    assert F2.polynomial("0b1100101") == F2.polynomial("x^6 + x^5 + x^2 + 1")
    data = b"\x01\x05\x89"
    assert doubted(lambda: F2.polynomial(data), "int.from_bytes") == F2.polynomial([1, 1, 1])
    assert F2.polynomial(int.from_bytes(data, "big"), input="int") == F2.polynomial("x^16 + x^10 + x^8 + x^7 + x^3 + 1")
    for call in (K, lambda data: Field(2, modulus=data)):
        with pytest.raises(TypeError, match="from_bytes"):
            call(b"\x01\x1b")
    assert Field(2, modulus=int.from_bytes(b"\x01\x1b", "big")) == K


def test_lists_of_exponents_or_of_integer_values():
    assert doubted(lambda: Field(2, modulus=[163, 7, 6, 3, 0]), "exponents").degree() == 3
    assert doubted(lambda: F2.polynomial([7, 1, 0]), "exponents").degree() == 1
    assert doubted(lambda: K([83, 202]), "integer values") == 1


@pytest.mark.parametrize("sequence", SEQUENCES)
def test_any_sequence_holds_coefficients(sequence):
    assert Field(2, modulus=sequence(AES)) == K
    assert K(sequence([1, 1])) == K.from_univariate(sequence([1, 1])) == K.from_int(3)
    assert Curve(F7, sequence([1, 3])) == Curve(F7, "y^2 = x^3 + x + 3")


def test_other_moduli():
    assert Field(2, modulus=0x11B) == Field(2, modulus=np.uint16(283)) == Field(2, modulus=F2.polynomial(AES)) == K
    assert Field(3, modulus=17).modulus() == [2, 2, 1]
    assert Field(5, modulus=range(3, 0, -1)).modulus() == [3, 2, 1]
    long = np.zeros(1280, dtype=np.uint8)
    long[[0, 216, 1279]] = 1
    assert Field(2, modulus=long).modulus() == long.tolist()
    with pytest.raises(FieldMismatchError):
        Field(5, modulus=Field(3).polynomial([-1, 1, 1]))
    with pytest.raises(FieldMismatchError):
        Field(2, modulus=K.polynomial([K.generator(), 1, 1]))


def test_an_unordered_collection_holds_no_coefficients():
    for values in ({0: 1, 5: 1}, {0, 1}):
        with pytest.raises(TypeError, match="sequence"):
            F7.polynomial(values)


def test_whatever_has_index_is_an_integer():
    class Index:
        def __init__(self, value):
            self.value = value

        def __index__(self):
            return self.value

    v, big = K.vector([Index(0x53), Index(0x52)]), 10**30
    v[Index(0)] = Index(0x51)
    assert v.to_ints() == [0x51, 0x52] and Index(0x52) in v
    assert Field(Index(7), Index(2)) == Field(7, 2) and F7(3) ** Index(big) == F7(3) ** big
    assert F7([Index(3)]) * Index(2) == 6 and K.from_int(Index(3)) == K([1, 1])


def test_an_element_has_an_index_but_is_no_integer():
    a = K.from_int(0x53)
    assert (hex(a), bin(a), range(256)[a], bytes(a)) == ("0x53", "0b1010011", 0x53, b"\x53")
    for call in (lambda: a**a, lambda: K.from_int(a), lambda: a * E.random_point(1), lambda: a.frobenius(a)):
        with pytest.raises(TypeError):
            call()
    with pytest.raises(FieldMismatchError):
        K([a, a])


def test_matrices_and_masked_arrays():
    for call in (F7.vector, F7.polynomial):
        with pytest.raises(InvalidValueError, match="flat list"):
            call([[1, 2], [3, 4]])
        assert ints(call([1, 2, 3, 4])) == [1, 2, 3, 4]
    assert doubted(lambda: K.vector([[1, 2], [3, 4]]), "coefficients").to_ints() == [1, 1]
    assert doubted(lambda: F7([1, 2]), "one element") == 3
    assert K.vector([[1, 0, 1], [0, 1]]).to_ints() == [5, 2]
    masked = np.ma.array([1, 0, 1], mask=[False, False, True])
    for call in (K.vector, K.polynomial, K, lambda values: K.vector(list(values)), K.vector([1, 2]).__getitem__):
        with pytest.raises(InvalidValueError, match="masked"):
            call(masked)
    assert K.vector(masked.compressed()).to_ints() == [1, 0] and K.vector(masked.filled(0)).to_ints() == [1, 0, 0]


INDICES = [
    [3, -1, 3],
    [],
    range(1, 4),
    np.array([4, 0], dtype=np.uint8),
    [True, False, True, False, False],
    np.arange(5) % 2 == 1,
    list(np.arange(5) > 2),
    np.nonzero(np.arange(5)),
    slice(None, 2),
    slice(None, None, -2),
    slice(4, 1),
    ...,
]


@pytest.mark.parametrize("index", INDICES, ids=repr)
def test_vectors_index_as_arrays_do(index):
    values = np.array([0x53, 0, 0xCA, 7, 0])
    v = K.vector(values)
    assert v[index].to_ints() == values[index].tolist()
    new = np.arange(100, 100 + len(values[index]))
    for ours, theirs in ((K.vector(new), new), (list(new + 1), new + 1), (0x52, 0x52), (K.generator(), 2)):
        v[index], values[index] = ours, theirs
        assert v.to_ints() == values.tolist()


def test_bad_indices_change_nothing():
    v = K.vector([0, 5, 0, 7])
    for index in (v != 0, v == 0, np.True_):
        with pytest.raises(TypeError, match=re.escape("v[v.to_numpy() != 0]")):
            v[index]
    assert v[v.to_numpy() != 0].to_ints() == [5, 7]
    for index in ([0, 4], [True], (0, 1), np.zeros((2, 2), dtype=int), 2**70):
        with pytest.raises(IndexError):
            v[index] = 1
    for index in (None, 1.0, "0", [0.0], v):
        with pytest.raises(TypeError):
            v[index]
    for values in ([1, 2, 3], [1, 256]):
        with pytest.raises(InvalidValueError):
            v[:2] = values
    v[::-1] = v
    assert v.to_ints() == [7, 0, 5, 0]


def test_membership_takes_integer_values():
    v = K.vector([0x53, 0])
    assert all(value in v for value in (0x53, np.uint8(0x53), 0, K.from_int(0x53), ABOVE(v[0])))
    assert not any(value in v for value in (1, 2, 256, -1, "x", None, ABOVE.generator(), F7(3)))


def test_polynomials_index_and_divide_as_in_sage():
    f, X = F7.polynomial([1, 2, 3]), Polynomial.variable(F7)
    assert (f[0], f[2], f[2**70], list(f), f[:2], f[:9]) == (1, 3, 0, [1, 2, 3], 2 * X + 1, f)
    assert divmod(3, X) == (0, 3) and divmod(F7(3), X**0) == (3, 0) and 6 / (3 * X**0) == 2
    with pytest.raises(IndexError, match="leading_coefficient"):
        f[-1]
    with pytest.raises(IndexError, match="coefficients"):
        f[1:]
    assert (f.leading_coefficient(), f.coefficients()[1:]) == (3, [2, 3])


def test_zero_is_the_point_at_infinity():
    curve = Curve(Field(103), [1, -10])
    P, Q = curve(2, 0), curve.random_point(1)
    assert 2 * P == 0 != P and 2 * P != 1 and len({2 * P, 0}) == 1 and 0 in curve
    assert sum([P, Q, Q]) == P + 2 * Q and 0 - Q == -Q and Q + 0 == Q - 0 == Q
    with pytest.raises(TypeError):
        1 + P


def test_a_kernel_from_points():
    curve = Curve(Field(103), [1, -10])
    P = curve(2, 0)
    for kernel in (P, [P], (P, curve.infinity()), {P}, iter([P]), iter([-2, 1])):
        phi = Isogeny.from_kernel(curve, kernel)
        assert (phi.degree(), phi.codomain()) == (2, Curve(Field(103), [39, 14]))
    assert doubted(lambda: Isogeny.from_kernel(curve, P.xy()), r"curve\(x, y\)").degree() == 1
    assert Isogeny.from_kernel(curve, curve.field().polynomial(P.xy())).degree() == 1
    with pytest.raises(LimitError):
        large = Curve(Field(2**61 - 1, max_memory=1 << 26), [1, 2])
        Isogeny.from_kernel(large, large.random_point(1))


def test_points_across_levels():
    higher = Curve(ABOVE, E.coefficients())
    P, far = E.random_point(1), higher.random_point(1)
    for R in (E(*far.xy()), far):
        assert (P + R) - R == P != P + R and len({P, (P + R) - R}) == 1
    with pytest.raises(InvalidValueError, match="different curves"):
        P + Curve(K, [1, 0, 0, 0, 1]).random_point(1)


def test_vectors_across_levels():
    u, w, c = Vector.random(K, 9, 1), Vector.random(ABOVE, 9, 2), ABOVE.generator()
    assert list(u * c) == list(c * u) == [a * c for a in u] and (u * c).field() is ABOVE
    assert list(u - w) == [a - b for a, b in zip(u, w, strict=True)] and u @ w == w @ u == (u * w).sum()
    assert u + w - w == u == u + w - w and u != w != u and K.vector(u + w - w).field() is K
    assert u[0].multiplier() * c == u[0] * c
    with pytest.raises(FieldMismatchError):
        u + Vector.zeros(Field(2, 9), 9)


def test_gcm_blocks():
    """GHASH of the second test case in the GCM specification."""
    G, gcm = Field(2, modulus="x^128 + x^7 + x^2 + x + 1"), {"bitorder": "big"}
    H = G.from_bytes(bytes.fromhex("66e94bd4ef8a2c3b884cfa59ca342b2e"), **gcm)
    data = bytes.fromhex("0388dace60b6a392f328c2b971b2fe78") + (128).to_bytes(16, "big")
    blocks = Vector.from_bytes(G, data, **gcm)
    assert (blocks @ G.vector([H * H, H])).to_bytes(**gcm).hex() == "f38cbb1ad69223dcc3457ae5b6b0f885"
    assert len(doubted(lambda: G.vector(data), "Vector.from_bytes")) == 32
    with pytest.raises(InvalidValueError, match="multiple"):
        Vector.from_bytes(G, data[1:])


@pytest.mark.parametrize("degree", [1, 8, 12, 24, 64, 100, 128, 163])
@pytest.mark.parametrize("byteorder", ["little", "big"])
@pytest.mark.parametrize("bitorder", ["little", "big"])
def test_byte_and_bit_orders(degree, byteorder, bitorder):
    L = Field(2, degree)
    v, orders = Vector.random(L, 5, 1), {"byteorder": byteorder, "bitorder": bitorder}
    bits = [[int(a) >> i & 1 for i in range(degree)] for a in v]
    blocks = [np.packbits(row, bitorder=bitorder).tobytes()[:: 1 if byteorder == "little" else -1] for row in bits]
    assert [a.to_bytes(**orders) for a in v] == blocks and v.to_bytes(**orders) == b"".join(blocks)
    assert [L.from_bytes(bytearray(block), **orders) for block in blocks] == list(v)
    assert Vector.from_bytes(L, memoryview(b"".join(blocks)), **orders) == v


def test_both_bases_of_an_arbitrary_tower():
    W = Field(2, height=3, tower="wiedemann")
    a = W.random(1)
    assert a.coefficients() == a.to_multivariate() != a.to_univariate() == W.stem_field()(a).coefficients()
    assert W.from_univariate(a.to_univariate()) == a


@pytest.mark.parametrize(
    ("arguments", "meant"),
    [((256,), (2, 8)), ((4, 3), (2, 6)), ((2**128,), (2, 128)), ((3**41,), (3, 41)), ((49,), (7, 2))],
)
def test_a_size_in_place_of_the_characteristic(arguments, meant):
    with pytest.raises(InvalidValueError, match=re.escape(f"Field{meant}")):
        Field(*arguments)
    assert Field(*meant).cardinality() == arguments[0] ** (*arguments, 1)[1]
