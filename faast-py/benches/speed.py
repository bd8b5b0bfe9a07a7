"""Products from Python, beside python-flint, Sage, galois and Rust. The argument is the example `product_time`."""

import subprocess
import sys
import timeit
from importlib import import_module

import faast

GHASH = "x^128 + x^7 + x^2 + x + 1"
ENTRIES = 1 << 18


def seconds(a: object, b: object, number: int, repeat: int = 15) -> float:
    return min(timeit.repeat("a * b", globals={"a": a, "b": b}, number=number, repeat=repeat)) / number


def row(work: str, ours: float, peer: str, theirs: float) -> None:
    print(f"{work}: {ours * 1e9:,.2f} ns; {peer} {theirs * 1e9:,.2f} ns, {theirs / ours:.2f} times ours")


def single_products() -> None:
    import_module("passagemath_ntl")
    field = faast.Field(2, modulus=GHASH)
    a, b, ctx, sage = field.random(1), field.random(2), field.to_flint(), field.to_sage()
    ours = seconds(a, b, 20_000)
    row("product in F_(2^128)", ours, "python-flint", seconds(a.to_flint(ctx), b.to_flint(ctx), 2000))
    row("product in F_(2^128)", ours, type(sage).__name__, seconds(a.to_sage(sage), b.to_sage(sage), 20_000))


def vector_products() -> None:
    for degree in (8, 32):
        field = faast.Field(2, degree, modulus="conway", threads=1)
        u, v, peer = faast.Vector.random(field, ENTRIES, 1), faast.Vector.random(field, ENTRIES, 2), field.to_galois()
        theirs = seconds(u.to_galois(peer), v.to_galois(peer), 1)
        row(f"entry of a vector product in F_(2^{degree})", seconds(u, v, 10) / ENTRIES, "galois", theirs / ENTRIES)


def long_products(program: str) -> None:
    for height in (14, 16, 20):
        field = faast.Field(2, height=height, threads=1)
        a, b = field.random(1), field.random(2)
        rounds = [(seconds(a, b, 1, 200), float(subprocess.check_output([program, str(height)]))) for _ in range(3)]
        row(f"product at degree 2^{height}", min(r[0] for r in rounds), "Rust", min(r[1] for r in rounds))


if __name__ == "__main__":
    print(faast.instruction_set())
    single_products()
    vector_products()
    long_products(sys.argv[1])
