"""The cells of the sweep, and the moduli of their fields."""

from collections.abc import Iterator
from functools import cache
from itertools import count
from typing import NamedTuple

import faast

PRIMES = {
    **{str(p): p for p in (2, 3, 7, 127, 131, 65537)},
    **{"2^31-1": 2**31 - 1, "2^61-1": 2**61 - 1, "2^64-59": 2**64 - 59},
}
ELEMENTS = "sum product square inverse power frobenius trace norm is_square sqrt solve minpoly check_modulus"
POLYNOMIALS = (
    "sum product division gcd xgcd power compose value values from_roots derivative squarefree roots factor irreducible"
)
EMBEDDINGS = "embed embed_roots embed_image embed_preimage"
VECTORS = "sum product inverse power dot stride from_numpy to_numpy"
# Fields whose q - 1 has no prime that is too large for a logarithm.
GROUPS = (("2", 64), ("2", 128), ("3", 27), ("5", 25), ("2^31-1", 2))


class Cell(NamedTuple):
    operation: str
    prime: str
    degree: int
    # Of a polynomial or a vector; for an embedding, the degree of its source.
    length: int

    def __str__(self) -> str:
        return f"{self.operation} p={self.prime} n={self.degree}" + (f" len={self.length}" if self.length else "")

    def size(self) -> int:
        return self.degree * max(self.length, 1)


def series(full: bool) -> Iterator[list[Cell]]:
    """Lists of cells that differ only in size, the smallest first."""
    degrees = (1, 2, 3, 4, 8, 16, 30, 100, 300, 1000, 3000, 10000) if full else (1, 2, 8, 100, 1000, 10000)
    lengths = (4, 12, 32, 100, 300, 1000, 3000, 10000, 100000) if full else (4, 32, 1000, 100000)
    yield from ([Cell(operation, prime, n, 0)] for operation in ("order", "nth_root", "log") for prime, n in GROUPS)
    # These have no peer here.
    for prime, n in (("2", 8), ("2", 16), ("2", 32), ("2", 64), ("2", 128), ("3", 8), ("65537", 1), ("2^31-1", 2)):
        yield from ([Cell(f"loop_{operation}", prime, n, 4096)] for operation in ("product", "scale", "add_multiple"))
    for prime, n, dimensions in (("2", 128, (15, 19)), ("3", 27, (9, 11, 13))):
        yield from ([Cell(name, prime, n, PRIMES[prime] ** m) for m in dimensions] for name in ("fft", "fft_extend"))
    for prime, p in PRIMES.items():
        for operation in ELEMENTS.split():
            least = 2 if operation in ("frobenius", "trace", "norm", "solve", "minpoly", "check_modulus") else 1
            yield [Cell(operation, prime, n, 0) for n in degrees if n >= least]
        for operation in POLYNOMIALS.split():
            for n in (1, 2, 4, 8, 30, 100) if full else (1, 2, 30):
                yield [Cell(f"poly_{operation}", prime, n, length) for length in lengths if n * length <= 300000]
        for operation in EMBEDDINGS.split():
            yield [Cell(operation, prime, n, 2) for n in degrees if 2 < n <= 1000 and n % 2 == 0]
            yield [Cell(operation, prime, n, n) for n in degrees if 2 <= n <= 1000]
        for n in (n for n in (1, 2, 8) if n == 1 or p**n < (2**63 if full else 2**20) and (full or n == 8 or p > 7)):
            for operation in VECTORS.split():
                yield [Cell(f"vector_{operation}", prime, n, length) for length in ((100, 20000) if full else (20000,))]


@cache
def modulus(p: int, n: int, shift: int = 0) -> list[int]:
    """An irreducible polynomial, moved by X -> X + shift. It is the default one where the search for that is short."""
    x = faast.Polynomial.variable(faast.Field(p))
    if n < 100 or p == 2 or (p == 3 and n % 3 == 0):
        f = x.field().polynomial(faast.Field(p, n).modulus())
        return [int(c) for c in f.compose_mod(x + shift, x ** (n + 1))]
    # If a root of g is no r-th power in F_(p^4) for any prime r of n, then g(X^(n/4)) is irreducible. A shift fills it.
    field, primes = faast.Field(p, 4), [r for r in (2, 3, 5) if n % r == 0]
    candidates = (field.random(seed) for seed in count())
    root = next(a for a in candidates if a and all(a ** ((p**4 - 1) // r) != 1 for r in primes))
    step = (x + 1 + shift) ** (n // 4)
    return [int(c) for c in sum((c * step**i for i, c in enumerate(root.minimal_polynomial())), 0 * x)]
