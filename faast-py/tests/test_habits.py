"""What a Python programmer expects: operators, equality, printing, exceptions, and the manual."""

import doctest
import inspect
import itertools
import random
import subprocess
import sys
from pathlib import Path

import pytest

import faast
from faast import Curve, Embedding, Field, Isogeny, Polynomial, Vector

ROOT = Path(__file__).parents[2]
FIELDS = [Field(2, 8), Field(3, 2, height=2), Field(2**64 - 59, 2), Field(2, height=4, tower="wiedemann"), Field(7)]


@pytest.mark.parametrize("K", FIELDS, ids=repr)
def test_integers_are_scalars_on_either_side(K):
    a, p = K.random(1) or K.one(), K.characteristic()
    for n in (1, -1, p + 1, 10**40 * p - 1, True):
        c = K([n])
        assert K(n) == c == n
        assert [a + n, n + a, a - n, n - a, a * n, n * a] == [a + c, c + a, a - c, c - a, a * c, c * a]
        assert (a / n * c, n / a * a) == (a, c)
    assert a ** (K.cardinality() - 1) == 1
    assert a ** (10**50 * (K.cardinality() - 1) - 2) == 1 / (a * a)
    assert K(a.coefficients()) == K.from_int(int(a)) == K(str(a)) == +a == 0 - (-a)
    assert a.frobenius(-(10**30) * K.degree() + 1) == a.frobenius() == a**p
    assert a.multiplier() * a == a * a.multiplier() == a.square()


def test_equal_values_hash_alike():
    K = Field(3, 2, height=2)
    low, branch = K.at_height(1), K.at_height(1).extend_by(K.at_height(1).generator() ** 2)
    a = low.random(1)
    assert len({a, K(a), branch(a), K.polynomial(a)}) == 1
    assert len({K(2), 2, low(2), K.prime_field()(-1)}) == 1
    assert len({K, Field(3, 2).at_height(2)}) == 1
    assert a != Field(3, 6)(a.coefficients()) and K(1) != Field(5)(1) and a != "x" and a is not None
    assert (a * K.generator()).field() is K
    assert K(a) in low and K.generator() not in low


def test_polynomial_operators():
    K = Field(5, 3)
    X, a = Polynomial.variable(K), K.generator()
    f, g = (X - a) ** 2 * (2 * X + 1), X**2 + a
    assert f == K.polynomial(str(f)) == Polynomial(K, f.coefficients())
    assert divmod(f, g) == (f // g, f % g) and f // g * g + f % g == f
    assert f / (X - a) * (X - a) == f and 1 - X == -(X - 1) and (X << 3) >> 2 == X * X
    assert pow(f, 10**30, g) == pow(pow(f, 10**15, g), 10**15, g) and pow(f, -1, g) * f % g == 1
    assert (f(a), f(2), f.degree(), (f - f).degree()) == (0, 0, 3, -1)
    assert f.factor() == (2, [(X + 3, 1), (X - a, 2)]) == f.squarefree_decomposition()
    gcd, u, v = f.xgcd(g)
    assert u * f + v * g == gcd == f.gcd(g)
    assert f.compose_mod(X + 1, g) == (X + 1 - a) ** 2 * (2 * X + 3) % g
    assert ((X + 1) * (X + 2).inverse_mod(X**4)).rational_reconstruction(X**4, 1, 1) == (X + 1, X + 2)
    minimal = a.minimal_polynomials()
    assert minimal.evaluate(minimal.interpolate(a * a + 1)) == a * a + 1


def test_vectors_follow_their_elements():
    for K in FIELDS:
        u, v, c = Vector.random(K, 37, 1), K.vector([K.random(i) or 1 for i in range(37)]), K.generator()
        assert list(u * v + u / v - 3) == [a * b + a / b - 3 for a, b in zip(u, v, strict=True)]
        assert list(c - 1 / v * c + v**-2) == [c - c / b + b**-2 for b in v]
        assert u @ v == (u * v).sum()
        assert K.vector(u.to_ints()) == u
        for part in (slice(3, 20), slice(None, None, -3), slice(40, 50), slice(5, 2)):
            assert list(u[part]) == list(u)[part]
        u[-1] = c
        assert u[36] == c
        with pytest.raises(IndexError):
            u[37]
    with pytest.raises(ZeroDivisionError, match="index 1"):
        FIELDS[0].vector([1, 0]).inverse()


def test_points_form_a_group():
    curve = Curve(Field(101), [1, 1])
    order = 1 + sum((y * y - x**3 - x - 1) % 101 == 0 for x in range(101) for y in range(101))
    point = curve(0, 1)
    assert not order * point and point - point == curve.infinity()
    assert (order * 10**30 + 2) * point == point + point == -(point * -2)
    assert curve == Curve(Field(101), "y^2 = x^3 + x + 1")


def test_printing_stays_short():
    K = Field(2, height=20)
    a = K.random(1)
    for value in (K, a, K.polynomial([a, a]), K.vector([a] * 9), Curve(K, [1, 0, 0, 0, a]), a.multiplier()):
        assert len(repr(value)) < 1200
    assert len(repr(a)) < 200 and repr(a).endswith("...") and len(a._repr_latex_()) < 300
    assert K(str(a)) == a
    assert K("x^12 + x")._repr_latex_() == "$x^{12} + x$"
    assert Field(3, 10)._repr_latex_() == r"$\mathbb{F}_{3^{10}}$"
    assert Field(2, height=2, tower="nimber").from_int(8)._repr_latex_() == "$x_{1} x_{2}$"
    assert f"{K.from_int(0x53):hex} {K.from_int(6):json}" == "0x53 [0,1,1]"


def test_random_elements_follow_their_seed():
    K = Field(2, 163)
    assert K.random(5) == K.random(random.Random(5)) != K.random(6)
    random.seed(1)
    first = K.random()
    random.seed(1)
    assert first == K.random() != K.random()


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        (lambda: Field(4), ValueError, "not prime"),
        (lambda: Field(-3), ValueError, "negative"),
        (lambda: Field(2**127 - 1), ValueError, "2\\^64"),
        (lambda: Field(2, modulus=[1, 0, 1]), ValueError, "irreducible"),
        (lambda: Field(2, 3, modulus=[1, 1, 1]), ValueError, "degree 2"),
        (lambda: Field(2, tower="other"), ValueError, "wiedemann"),
        (lambda: Field(2, height=60), MemoryError, "limit"),
        (lambda: Polynomial.random(Field(2), 2**50), MemoryError, "limit"),
        (lambda: Vector.zeros(Field(2, 64), 2**63), MemoryError, "limit"),
        (lambda: Field(2).polynomial("X") ** 2**70, MemoryError, "limit"),
        (lambda: Field(2, 8)(1) / 0, ZeroDivisionError, "zero"),
        (lambda: Field(2, 8)(0) ** -1, ZeroDivisionError, "zero"),
        (lambda: Field(2, 8)("x +"), ValueError, "column"),
        (lambda: Field(2, 8).from_int(256), ValueError, "256"),
        (lambda: Field(2, 8)(1) + Field(2, 9)(1), ValueError, "different fields"),
        (lambda: Field(3)(2).sqrt(), ValueError, "square"),
        (lambda: Embedding(Field(2, 3), Field(2, 4)), ValueError, "divide"),
    ],
)
def test_errors_are_built_in_ones_and_name_the_cause(call, kind, cause):
    with pytest.raises(kind, match=cause) as caught:
        call()
    assert isinstance(caught.value, faast.Error)


def test_doubts_are_warnings():
    K = Field(2, 8)
    with pytest.warns(faast.ReadingWarning, match='input="int"'):
        assert K("219") == 1
    assert K.parse("219", input="int") == K.from_int(219)


def test_no_argument_panics():
    """Every method, on every pair of awkward arguments. A panic is no `Exception`, so it fails the test."""
    K, other = Field(3, 2, height=1, max_memory=1 << 24), Field(2, 4, max_memory=1 << 24)
    curve = Curve(K, [0, 1, 0, 0, 1])
    values = [K, K.random(1), K(0), K.polynomial([1, 1, 1]), K.polynomial([]), K.vector([1, 2]), K.vector([])]
    values += [curve, curve.random_point(1), curve.infinity(), Isogeny.from_kernel(curve, 1)]
    values += [Embedding(K.base_field(), K), K(1).multiplier(), K.generator().minimal_polynomials()]
    awkward = [*values, other, other.generator(), 0, 2, -1, 2**63, 2**64 - 1, -(10**30), 1.5, "", "x^", b"\xff", None]
    awkward += [[], [[], [1] * 99], [-1] * 99, slice(None, None, -(2**70))]
    skipped = {"__class__", "__init__", "__new__", "__setattr__", "__delattr__", "__init_subclass__", "to_galois"}
    calls = 0
    for value in values:
        names = [name for name in vars(type(value)) if name not in skipped and callable(getattr(value, name))]
        for name, count in itertools.product(names, (0, 1, 2)):
            for arguments in itertools.product(awkward, repeat=count):
                calls += 1
                try:  # noqa: SIM105
                    getattr(value, name)(*arguments)
                except Exception:
                    pass
    assert calls > 100_000


def test_everything_public_has_a_docstring():
    for name in set(faast.__all__) - {"__version__"}:
        item = getattr(faast, name)
        members = [getattr(item, key) for key in vars(item) if key[0] != "_"] if inspect.isclass(item) else []
        assert all(member.__doc__ for member in [item, *members]), name
    assert not hasattr(Field, "primitive_element")
    assert faast.flint_is_optimized()


def test_the_stubs_match_the_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "faast", "--allowlist", Path(__file__).with_name("slots.txt")]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual(page):
    blocks = [block.split("```")[0] for block in (ROOT / page).read_text().split("```python\n")[1:]]
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert results.attempted and not results.failed


def test_the_package_docstring():
    assert doctest.testmod(faast) == (0, 3)
