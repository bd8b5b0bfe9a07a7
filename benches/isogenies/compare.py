"""Times faast's isogenies beside SageMath's and PARI's, and prints the tables of docs/isogenies.md.

Needs passagemath-{flint,ntl,pari,modules,schemes}, whose PARI is the one that is timed.
Usage: python compare.py TIMER [FIELD...], where TIMER is the program built from main.rs and a FIELD is "p,d".
"""
import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from itertools import count
from typing import Any

from passagemath_schemes import GF, EllipticCurve, EllipticCurveIsogeny, pari, set_random_seed
from sage.schemes.elliptic_curves.ell_curve_isogeny import isogeny_codomain_from_kernel

LARGE = 2**61 - 1
FIELDS = [(2, 1), (2, 8), (3, 5), (7, 1), (101, 1), (1009, 1), (1009, 2), (2**31 - 1, 1), (LARGE, 1), (LARGE, 2)]
DEGREES = [2, 3, 5, 7, 13, 31, 71, 101]
# Repetitions start within BUDGET seconds. A peer is stopped after CUTOFF times our time, but not before PATIENCE.
BUDGET, CUTOFF, PATIENCE = 0.02, 5, 0.15
TITLES = ["All from one curve", "One between two curves", "The normalised one"]


def ints(x: Any) -> list[int]:
    return [int(c) for c in (x.list() if hasattr(x, "degree") else x.polynomial().list())]


def ours(timer: Any, E: Any, degree: int, **options: Any) -> tuple[float, list[Any]]:
    """Our least time, and the kernel polynomials."""
    K = E.base_ring()
    if "codomain" in options:
        options["codomain"] = [ints(a) for a in options["codomain"].a_invariants()]
    case = {"p": int(K.characteristic()), "modulus": ints(K.modulus()), "degree": degree}
    print(json.dumps(case | {"domain": [ints(a) for a in E.a_invariants()]} | options), file=timer.stdin, flush=True)
    seconds, kernels = json.loads(timer.stdout.readline())
    return seconds, [K["x"]([sum(a * K.gen() ** i for i, a in enumerate(c)) for c in h]) for h in kernels]


def least_time(work: Callable[[], Any], limit: float) -> float:
    """The least time with the peer's caches warm, or `limit` if no run ends within it. A child does the work."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        first = time.perf_counter()
        for run in count():
            signal.setitimer(signal.ITIMER_REAL, limit)
            start = time.perf_counter()
            work()
            os.write(writer, f"{time.perf_counter() - start}\n".encode())
            if run > 0 and time.perf_counter() - first > BUDGET:
                os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as times:
        least = min([limit, *map(float, times)])
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) in (0, -signal.SIGALRM), "the peer failed"
    return least


def pari_time(E: Any, degree: int, kernels: list[Any], limit: float) -> float:
    """PARI has no search. This is the faster of the two ways to begin one, plus the maps of kernels given for nothing.

    Short runs are repeated inside PARI, so that Python's calls do not count.
    """
    K, runs = E.base_ring(), 50 if degree <= 3 else 1
    steps = ["polrootsmod(elldivpol(E, l))" if degree <= 3 else "factor(elldivpol(E, l))"]
    # Only then does a root lead to a kernel, by Elkies' formulas.
    if K.characteristic() > degree + 1:
        equation = "polmodular(l, 0, E.j)" if K.is_prime_field() else "subst(polmodular(l), 'y, E.j)"
        steps.append(f"polrootsmod({equation})")
    arguments = pari.ellinit(list(E.a_invariants())), degree, pari(kernels), runs
    searches = [pari(f"(E, l, H, n) -> for(i = 1, n, {step}; foreach(H, h, ellisogeny(E, h)))") for step in steps]
    return min(least_time(lambda search=search: search(*arguments), limit * runs) / runs for search in searches)


def random_model(E: Any) -> Any:
    K = E.base_ring()
    u = next(u for u in iter(K.random_element, None) if u)
    return E.change_weierstrass_model([u] + [K.random_element() for _ in range(3)])


def curve_with_isogeny(timer: Any, K: Any, degree: int) -> tuple[Any, list[Any], Any, bool]:
    """A random curve, in short form where there is one; its kernels; a codomain; and whether there is a tie.

    In a tie, several kernels lead to that codomain and only Couveignes' search can tell which one `find` returns.
    The curve has an isogeny and no tie, if any of 20 does.
    """
    p, tried = K.characteristic(), []
    for _ in range(20):
        a = [K.random_element() for _ in range(5)]
        try:
            E = EllipticCurve(K, a if p <= 3 else a[3:])
        except ArithmeticError:
            continue
        kernels = ours(timer, E, degree)[1]
        F, *others = [isogeny_codomain_from_kernel(E, h) for h in kernels] or [E]
        tie = p <= 101 and E.is_ordinary() and any(F.is_isomorphic(other) for other in others)
        tried.append((E, kernels, F, tie))
        if kernels and not tie:
            break
    return max(tried, key=lambda case: (bool(case[1]), not case[3]))


def cell(seconds: float, peer: float, limit: float) -> str:
    def figure(x: float) -> str:
        return f"{float(f'{x:.2g}'):g}"

    ratio = f">{int(limit / seconds)}" if peer >= limit else figure(peer / seconds)
    return f"{figure(seconds * 1e3)} ({'?' if ratio == '>0' else ratio})"


def cells(timer: Any, K: Any, degree: int) -> list[str]:
    E, kernels, F, tie = curve_with_isogeny(timer, K, degree)
    times = [ours(timer, E, degree)[0], ours(timer, E, degree, codomain=random_model(F))[0],
             ours(timer, E, degree, codomain=F, normalized=True)[0]]
    limit = max(PATIENCE, CUTOFF * times[0])
    peer = min(least_time(lambda: E.isogenies_prime_degree(degree), limit), pari_time(E, degree, kernels, limit))
    texts = [cell(times[0], peer, limit), cell(times[1], peer, limit) + ("†" if tie else "")]
    if kernels and K.characteristic() >= 4 * degree + 4:
        peer = min(peer, least_time(lambda: EllipticCurveIsogeny(E, None, F, degree), limit))
    return texts + [cell(times[2], peer, limit)]


def large_degree(timer: Any, degree: int = 1009) -> None:
    """The normalised isogeny whose kernel is generated by a rational point of that order."""
    p = next(p for p in range(2**61 // (4 * degree) * 4 * degree - 1, 0, -4 * degree) if pari.isprime(p))
    E = EllipticCurve(GF(p), [1, 0])
    for _ in range(2):
        point = next(P for P in iter(lambda E=E: (p + 1) // degree * E.random_point(), None) if P)
        domain, E = E, E.isogeny(point).codomain()
    seconds, kernels = ours(timer, domain, degree, codomain=E, normalized=True)
    assert kernels == [EllipticCurveIsogeny(domain, None, E, degree).kernel_polynomial()]
    sage = least_time(lambda: EllipticCurveIsogeny(domain, None, E, degree), 60)
    print(f"Degree {degree}, p = {p}: {seconds * 1e3:.3g} ms, Sage {sage * 1e3:.3g} ms ({sage / seconds:.1f})")


def main() -> None:
    pari.allocatemem(2**30, silent=True)
    pari.default("nbthreads", 1)
    # Sage builds its tables of modular equations once, and is not charged for that.
    for degree in (degree for degree in DEGREES if degree <= 71):
        EllipticCurve(GF(1009), [1, 1]).isogenies_prime_degree(degree)
    fields = [(int(p), int(d)) for p, d in (field.split(",") for field in sys.argv[2:])] or FIELDS
    with subprocess.Popen([sys.argv[1]], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as timer:
        rows = {}
        for p, d in fields:
            set_random_seed(p + d)
            rows[p, d] = [cells(timer, GF(p**d, "a"), degree) if degree != p else [""] * 3 for degree in DEGREES]
        for i, title in enumerate(TITLES):
            print(f"| {title}: p, d |", " | ".join(f"ℓ = {degree}" for degree in DEGREES), "|")
            print("|---|" + "--:|" * len(DEGREES))
            for (p, d), row in rows.items():
                name = f"2^{p.bit_length()} - 1" if p > 2**30 and p & (p + 1) == 0 else p
                print(f"| {name}, {d} |", " | ".join(texts[i] for texts in row), "|")
            print()
        if (LARGE, 1) in fields:
            large_degree(timer)


if __name__ == "__main__":
    main()
