"""The multiplicative group, many points, and `add_multiple`."""

import os
import pickle
import signal
import subprocess
import sys
import threading

import pytest
from test_vectors import base, cases

import faast
from faast import AdditiveFFT, Field, Polynomial, Vector


@cases("groups")
def test_known_groups(case, kernel):
    K = base(case, kernel)
    a, power = K.from_int(case["a"]), K.from_int(case["nth_power"])
    assert K.multiplicative_generator() == K.from_int(case["generator"])
    assert a.multiplicative_order() == case["order"]
    assert power.nth_root(case["n"]) == K.from_int(case["nth_root"])
    # At 2^128 it takes minutes on a word for each coefficient.
    if "log" in case and (K.degree() < 128 or K.kernel() == "packed"):
        assert K.from_int(case["power"]).log(a) == case["log"]


@cases("evaluations")
def test_known_evaluations(case, kernel):
    K, m = base(case, kernel), len(case["basis"])
    T, f = AdditiveFFT(K, m), K.polynomial(case["f"], input="int")
    points, values = K.vector(case["points"]), K.vector(case["values"])
    assert T.points() == points and T == AdditiveFFT(K, m, basis=case["basis"]) == pickle.loads(pickle.dumps(T))
    assert T.evaluate(f) == f(points) == values
    assert T.interpolate(values) == Polynomial.interpolate(points, values) == f
    low = f[: K.characteristic()]
    assert AdditiveFFT(K, 1).extend(low(points[: K.characteristic()]), m) == low(points)


def test_roots_compositions_and_levels():
    K = Field(3, height=1)
    X, L = Polynomial.variable(K), K.extend()
    assert Polynomial.from_roots(K.vector([1, 2, 2])) == (X - 1) * (X - 2) ** 2
    assert (X**2 + 1)(X + 1) == X**2 + 2 * X + 2
    points = Vector.random(L, 5, 1)
    assert list((X**2 + K.generator())(points)) == [x**2 + K.generator() for x in points]
    g = L.multiplicative_generator()
    assert g ** K.generator().log(g) == K.generator()
    assert K(2).log(2) == 1 and K.generator().nth_root(-5) ** -5 == K.generator()
    with pytest.raises(TypeError, match="a Vector"):
        X([1, 2])


@pytest.mark.parametrize(("K", "length"), [(Field(2, 8), 100), (Field(65537), 9), (Field(2, 4096), 70)])
def test_add_multiple(K, length):
    u, v, c = Vector.random(K, length, 1), Vector.random(K, length, 2), K.random(4)
    before, expected = u[:], u + c * v
    u.add_multiple(c, v)
    assert u == expected != before
    u.add_multiple(-1, u)
    assert u == Vector.zeros(K, length)
    with pytest.raises(faast.InvalidValueError, match="different lengths"):
        u.add_multiple(c, v[1:])


def test_errors_name_their_causes():
    F, K = Field(7), Field(2, 4)
    failures = [
        (F(0).multiplicative_order, faast.NoSolutionError, "zero has no"),
        (lambda: F(3).log(2), faast.NoSolutionError, "not a power of the base"),
        (lambda: F(2).nth_root(3), faast.NoSolutionError, "not an n-th power"),
        (lambda: F(2).nth_root(0), faast.InvalidValueError, "must not be 0"),
        (lambda: F.multiplicative_generator(factors=[5]), faast.InvalidValueError, "factor 5 is wrong"),
        (lambda: Polynomial.interpolate(F.vector([1, 1]), F.vector([1, 2])), faast.InvalidValueError, "repeated"),
        (lambda: AdditiveFFT(K, 5), faast.InvalidValueError, "degree 8"),
        (lambda: AdditiveFFT(K, 2, basis=[1, 2]), faast.InvalidValueError, "not a Cantor basis"),
        (lambda: AdditiveFFT(K, 1).evaluate([1, 1, 1]), faast.InvalidValueError, "too long"),
    ]
    for call, error, cause in failures:
        with pytest.raises(error, match=cause):
            call()


def test_the_remedies_for_the_limits_work():
    K, x = Field(2, 137), Field(2, 31).generator()
    with pytest.raises(faast.LimitError, match="factors="):
        K.multiplicative_generator(max_factor_bits=100)
    assert K.multiplicative_generator(max_factor_bits=100, factors=[32032215596496435569]) == K.generator()
    with pytest.raises(faast.LimitError, match="max_log_bits="):
        (x * x).log(x, max_log_bits=30)
    assert (x * x).log(x, max_log_bits=31) == 2


def test_a_long_logarithm_reports_and_stops():
    x, started = Field(2, 127).generator(), threading.Event()
    threading.Thread(target=lambda: started.wait(60) and os.kill(os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        (x + 1).log(x, max_log_bits=127, progress=lambda *_: started.set())


def test_the_variable_limits_the_instructions():
    script = "import faast; print(faast.instruction_set())"
    environment = {**os.environ, "FAAST_INSTRUCTIONS": "portable"}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment, text=True) == "portable\n"
