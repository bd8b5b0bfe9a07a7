"""The Python timers of sweep.py. The argument is `faast`, `python-flint` or `galois`."""

import sys
import time
import timeit
from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from typing import Any

import numpy

EXPONENT = 2**63 - 25

# What is timed: for faast, and for the peer. Operands that start with `s` are squares.
OPERATIONS = {
    "sum": ("a + b", "a + b"),
    "product": ("a * b", "a * b"),
    "inverse": ("a.inverse()", "a.inverse()"),
    "power": ("a ** e", "a ** e"),
    "frobenius": ("a.frobenius(k)", "a.frobenius(k)"),
    "trace": ("a.trace()", "a.trace()"),
    "norm": ("a.norm()", "a.norm()"),
    "is_square": ("s.is_square()", "s.is_square()"),
    "sqrt": ("s.sqrt()", "s.sqrt()"),
    "poly_sum": ("f + g", "f + g"),
    "poly_product": ("f * g", "f * g"),
    "poly_division": ("divmod(long, h)", "divmod(long, h)"),
    "poly_gcd": ("h.gcd(f)", "h.gcd(f)"),
    "poly_xgcd": ("h.xgcd(f)", "h.xgcd(f)"),
    "poly_power": ("pow(f, e, h)", "f.pow_mod(e, h)"),
    "poly_compose": ("f.compose_mod(g, h)", "f.compose_mod(g, h)"),
    "poly_value": ("f(a)", "f(a)"),
    "poly_derivative": ("f.derivative()", "f.derivative()"),
    "poly_squarefree": ("h.squarefree_decomposition()", "h.factor_squarefree()"),
    "poly_roots": ("h.roots()", "h.roots()"),
    "poly_factor": ("h.factor()", "h.factor()"),
    "vector_sum": ("u + v", "u + v"),
    "vector_product": ("u * v", "u * v"),
    "vector_inverse": ("u.inverse()", "numpy.reciprocal(u)"),
    "vector_power": ("u ** 1000003", "u ** 1000003"),
    "vector_dot": ("u @ v", "u @ v"),
    "vector_stride": ("u[::2]", "u[::2].copy()"),
    "vector_from_numpy": ("field.vector(array)", "field(array)"),
    "vector_to_numpy": ("u.to_numpy()", "numpy.array(u)"),
}


def residues(seed: int, p: int, count: int) -> Any:
    """SplitMix64 modulo p."""
    word = numpy.uint64
    z = word(seed) + numpy.arange(1, count + 1, dtype=word) * word(0x9E3779B97F4A7C15)
    z = (z ^ z >> word(30)) * word(0xBF58476D1CE4E5B9)
    z = (z ^ z >> word(27)) * word(0x94D049BB133111EB)
    return (z ^ z >> word(31)) % word(p)


@lru_cache(maxsize=1)
def galois_field(p: int, modulus: tuple[int, ...]) -> Any:
    galois = import_module("galois")
    if len(modulus) == 2:
        return galois.GF(p)
    return galois.GF(p, len(modulus) - 1, irreducible_poly=galois.Poly(modulus[::-1], field=galois.GF(p)), verify=False)


Maker = Callable[[Any], Any]


def library(name: str, operation: str, p: int, modulus: list[int]) -> tuple[Any, Maker, Maker]:
    """The field, and what makes its elements and its polynomials or vectors."""
    is_prime = len(modulus) == 2
    if name == "faast":
        field = import_module("faast").Field(p, modulus=modulus, threads=1, check=False)
        return field, field, field.vector if operation.startswith("vector") else field.polynomial
    if name == "galois":
        field = galois_field(p, tuple(modulus))
        return field, field, field
    flint = import_module("flint")
    if is_prime and operation.startswith("poly"):
        return None, lambda words: flint.nmod(words[0], p), lambda terms: flint.nmod_poly(terms, p)
    if is_prime:
        field = flint.fq_default_ctx(p)
        return field, lambda words: field(words[0]), field
    field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(p)(modulus), check_modulus=False)
    return field, field, lambda terms: flint.fq_default_poly_ctx(field)([field(term) for term in terms])


def operands(name: str, operation: str, statement: str, p: int, length: int, modulus: list[int]) -> dict[str, Any]:
    n, (field, make_element, make_list) = len(modulus) - 1, library(name, operation, p, modulus)

    def element(seed: int) -> Any:
        words = residues(seed, p, n).tolist()
        return make_element([*words[:-1], max(words[-1], 1)])

    def monic(length: int, seed: int) -> Any:
        low = residues(seed, p, (length - 1) * n)
        return make_list([*low.tolist(), 1] if n == 1 else [*low.reshape(-1, n).tolist(), [1]])

    def array(seed: int) -> Any:
        values = residues(seed, p**n - 1, length) + numpy.uint64(1)
        return values.astype(
            numpy.min_scalar_type(p**n - 1) if p**n < 2**31 else numpy.int64 if p**n < 2**63 else object
        )

    makers: dict[str, Callable[[], Any]] = {
        **{"a": lambda: element(1), "b": lambda: element(2), "s": lambda: element(1) ** 2},
        **{"f": lambda: monic(length, 3), "g": lambda: monic(length, 4)},
        **{"h": lambda: monic(length + 1, 5), "long": lambda: monic(2 * length, 6)},
        **{"u": lambda: make_list(array(1)), "v": lambda: make_list(array(2)), "array": lambda: array(1)},
    }
    used = {key: makers[key]() for key in compile(statement, "", "eval").co_names if key in makers}
    return {**used, "field": field, "e": EXPONENT, "k": max(1, n // 3), "numpy": numpy}


def answer(name: str, line: str) -> None:
    head, modulus, _ = (part.split() for part in line.split(";"))
    operation, p, length, budget = head[0], int(head[1]), int(head[2]), float(head[3])
    if operation not in OPERATIONS or name not in ("faast", "galois" if "vector" in operation else "python-flint"):
        print("none", flush=True)
        return
    statement = OPERATIONS[operation][name != "faast"]
    timer = timeit.Timer(statement, globals=operands(name, operation, statement, p, length, list(map(int, modulus))))
    if name == "galois":
        timer.timeit(1)  # It compiles.
    print("ready", flush=True)
    print(timer.timeit(1), flush=True)
    best, calls, start = float("inf"), 1, time.perf_counter()
    while time.perf_counter() - start < budget + min(2 * best, 10 * budget):
        batch = timer.timeit(calls)
        best, calls = min(best, batch / calls), calls * 2 if batch < budget / 16 else calls
    print(best, flush=True)


if __name__ == "__main__":
    for request in sys.stdin:
        answer(sys.argv[1], request)
