"""Products from Python, beside python-flint, Sage, galois and Rust. The argument is the example `product_time`."""

import subprocess
import sys
import timeit
from collections.abc import Callable
from functools import partial
from importlib import import_module

import faast

GHASH = "x^128 + x^7 + x^2 + x + 1"
ENTRIES = 1 << 18


def seconds(a: object, b: object, number: int, repeat: int = 15) -> float:
    return min(timeit.repeat("a * b", globals={"a": a, "b": b}, number=number, repeat=repeat)) / number


def in_turns(timers: list[Callable[[], float]]) -> list[float]:
    """The best time of each, over rounds that share the machine's changes of speed."""
    return [min(times) for times in zip(*([timer() for timer in timers] for _ in range(8)), strict=True)]


def row(work: str, ours: float, peer: str, theirs: float) -> None:
    print(f"{work}: {ours * 1e9:,.2f} ns; {peer} {theirs * 1e9:,.2f} ns, {theirs / ours:.2f} times ours")


def single_products() -> None:
    import_module("passagemath_ntl")
    field = faast.Field(2, modulus=GHASH)
    a, b, ctx, sage = field.random(1), field.random(2), field.to_flint(), field.to_sage()
    pairs = [(a, b), (a.to_flint(ctx), b.to_flint(ctx)), (a.to_sage(sage), b.to_sage(sage))]
    ours, flint, ntl = in_turns([partial(seconds, x, y, 2000) for x, y in pairs])
    row("product in F_(2^128)", ours, "python-flint", flint)
    row("product in F_(2^128)", ours, type(sage).__name__, ntl)


def vector_products() -> None:
    for degree in (8, 32):
        field = faast.Field(2, degree, modulus="conway", threads=1)
        u, v, peer = faast.Vector.random(field, ENTRIES, 1), faast.Vector.random(field, ENTRIES, 2), field.to_galois()
        x, y = u.to_galois(peer), v.to_galois(peer)
        ours, theirs = in_turns([partial(seconds, u, v, 1), partial(seconds, x, y, 1)])
        row(f"entry of a vector product in F_(2^{degree})", ours / ENTRIES, "galois", theirs / ENTRIES)


def rust_seconds(program: str, height: int) -> float:
    return float(subprocess.check_output([program, str(height)]))


def long_products(program: str) -> None:
    for height in (14, 16, 20):
        field = faast.Field(2, height=height, threads=1)
        a, b = field.random(1), field.random(2)
        ours, rust = in_turns([partial(seconds, a, b, 1, 200), partial(rust_seconds, program, height)])
        row(f"product at degree 2^{height}", ours, "Rust", rust)


if __name__ == "__main__":
    print(faast.instruction_set())
    single_products()
    vector_products()
    long_products(sys.argv[1])
