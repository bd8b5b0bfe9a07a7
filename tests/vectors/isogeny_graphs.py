"""Writes isogeny-graphs.jsonl, from SageMath. Needs passagemath-{flint,ntl,pari,modules,schemes}.

Usage: python isogeny_graphs.py SEED FAAST, where FAAST is the command of release 0.1.0.
"""
import json
import subprocess
import sys
from itertools import count

from passagemath_schemes import GF, ZZ, EllipticCurve, choice, lcm, matrix, prod, set_random_seed

# p, d, the kind of domain, and the degrees.
CASES = [
    (2, 1, "supersingular", [1, 3, 5, 9]), (2, 2, "supersingular", [1, 3, 5, 7, 9, 15]),
    (2, 4, "supersingular", [1, 3, 13]), (2, 7, "supersingular", [3, 11]),
    (3, 1, "supersingular", [1, 2, 4, 7]), (3, 2, "supersingular", [1, 2, 4, 5, 8, 10]),
    (3, 3, "supersingular", [1, 2, 7]), (3, 4, "supersingular", [1, 11]),
    (2, 3, "ordinary", [1, 7, 9, 11]), (2, 6, "ordinary", [3, 5]), (3, 2, "ordinary", [1, 2, 4, 8, 11]),
    (5, 1, "1728", [1, 2, 4, 9, 13]), (5, 2, "0", [1, 2, 3, 6, 7]), (7, 1, "0", [1, 3, 4, 6, 13]),
    (7, 2, "ordinary", [2, 3, 6]), (13, 1, "1728", [1, 2, 5, 8]), (13, 2, "supersingular", [2, 5, 12]),
    (23, 1, "ordinary", [2, 3, 4, 7]), (37, 1, "0", [1, 3, 7]), (67, 1, "ordinary", [5, 6]),
    (101, 1, "1728", [1, 2, 5]), (103, 1, "supersingular", [2, 7, 13]), (103, 2, "supersingular", [3, 7, 8]),
    (211, 1, "ordinary", [3, 4, 6, 19]), (1009, 1, "0", [1, 3, 7, 13]), (1009, 3, "1728", [2, 5, 13]),
    (1019, 2, "0", [3, 7]), (1019, 1, "1728", [5, 13]), (2**61 - 1, 1, "0", [1, 2, 7, 19]),
    (2**61 - 1, 2, "supersingular", [2, 5, 6]), (2**63 + 29, 1, "ordinary", [3, 4, 11]),
    (2**64 - 59, 1, "1728", [1, 2, 5, 17]), (2**64 - 59, 2, "ordinary", [3, 7]),
]


def ints(x):
    return [int(c) for c in (x.list() if hasattr(x, "degree") else x.polynomial().list())]


def nested(values):
    return [ints(c) for c in values]


def random_model(E):
    K = E.base_ring()
    u = next(u for u in iter(K.random_element, None) if u)
    return E.change_weierstrass_model([u] + [K.random_element() for _ in range(3)])


def random_curve(K, kind):
    p = K.characteristic()
    while True:
        a = [K.random_element() for _ in range(5)]
        if kind == "supersingular" and p <= 3:
            a[0], a[1] = (0, a[1]) if p == 2 else (a[0], -a[0] ** 2)
        elif kind == "supersingular":
            a = {13: [0, 0, 0, 1, 4]}.get(p, [0, 0, 0, 1, 0])
        elif kind != "ordinary":
            a = [0, 0, 0, 0, a[4]] if kind == "0" else [0, 0, 0, a[3], 0]
        try:
            E = random_model(EllipticCurve(K, a))
        except ArithmeticError:
            continue
        if kind != "ordinary" or E.is_ordinary():
            return E


def quotients(E, n):
    """The kernel polynomial and Velu's codomain for each rational subgroup of order n."""
    K = E.base_ring()
    if n == 1:
        return [(K["x"](1), E)]
    if n.is_prime():
        kernels = [phi.kernel_polynomial() for phi in E.isogenies_prime_degree(n)]
        return [(h, E.isogeny(h).codomain()) for h in kernels]
    # Every subgroup of E[n], over a field that holds it.
    L = GF(K.order() ** (2 * lcm(f.degree() for f, _ in E.division_polynomial(n).factor())), "b")
    up = K.hom(L) if K.is_prime_field() else K.hom([K.modulus().change_ring(L).roots()[0][0]])
    basis = [up(K.gen() ** i) for i in range(K.degree())]

    def down(c):
        rows = matrix(GF(K.characteristic()), [b.list() for b in basis + [c]])
        return sum(a * K.gen() ** i for i, a in enumerate(rows[:-1].solve_left(rows[-1])))

    F = EllipticCurve(L, [up(a) for a in E.a_invariants()])
    abscissae = [x for f, _ in E.division_polynomial(n).factor() for x, _ in L["x"]([*map(up, f)]).roots()]
    while True:
        P, Q = (F.lift_x(choice(abscissae)) for _ in range(2))
        pairing = P.weil_pairing(Q, n)
        if all(pairing ** (n // r) != 1 for r in n.prime_factors()):
            break
    grid = [[i * P + j * Q for j in range(n)] for i in range(n)]
    found = []
    for d in n.divisors():
        for b in range(d):
            group = [grid[i * n // d][(i * b + j * d) % n] for i in range(d) for j in range(n // d)]
            h = prod(L["x"].gen() - x for x in {R[0] for R in group if R})
            if all(c ** K.order() == c for c in h):
                for R in group:
                    R.set_order(multiple=n, check=False)
                codomain = F.isogeny(group[1:], check=False).codomain()
                found.append((K["x"]([*map(down, h)]), EllipticCurve(K, [*map(down, codomain.a_invariants())])))
    return found


def case(K, kind, n):
    for attempt in count():
        E = random_curve(K, kind)
        steps = quotients(E, n)
        groups = [[step for step in steps if step[1].is_isomorphic(F)] for _, F in steps]
        group = max(groups, key=len, default=[])
        if len(group) > (n > 1 and attempt < 3) or attempt == 5:
            break
    codomain = group[-1][1] if group else E
    if ZZ.random_element(2):
        codomain = random_model(codomain)
    normalized = [h for h, F in group if any(w.u == 1 for w in F.isomorphisms(codomain))]
    line = {"p": int(K.characteristic()), "modulus": ints(K.modulus()), "degree": int(n),
            "domain": nested(E.a_invariants()), "codomain": nested(codomain.a_invariants()),
            "kernels": sorted(nested(h) for h, _ in group), "normalized": sorted(map(nested, normalized)),
            "from": sorted([nested(h), nested(F.a_invariants())] for h, F in steps),
            "supersingular": bool(E.is_supersingular())}
    if group and line["p"] <= 101 and not line["supersingular"]:
        options = [f"--{key}={line[key]}" for key in ("degree", "domain", "codomain")]
        command = [sys.argv[2], "isogeny", f"-p{line['p']}", f"--base={line['modulus']}", "--format=json", *options]
        line["released"] = json.loads(subprocess.check_output(command))
    return line


set_random_seed(int(sys.argv[1]))
for p, d, kind, degrees in CASES:
    K = GF(p**d, "a", modulus="random") if d > 1 else GF(p)
    for n in degrees:
        print(json.dumps(case(K, kind, ZZ(n)), separators=(",", ":")), flush=True)
