"""The known answers of `tests/vectors`, from Python."""

import json
from pathlib import Path

import pytest

from faast import Curve, Embedding, Field, Isogeny

VECTORS = Path(__file__).parents[2] / "tests" / "vectors"
KERNELS = ["packed", "flint", "flint-only"]


def cases(name):
    lines = [json.loads(line) for line in (VECTORS / f"{name}.jsonl").read_text().splitlines()]
    rows = [(case, kernel) for case in lines for kernel in KERNELS[case["p"] != 2 :]]
    return pytest.mark.parametrize(("case", "kernel"), rows, ids=[f"p{case['p']}-{kernel}" for case, kernel in rows])


def base(case, kernel):
    return Field(case["p"], modulus=case.get("base_modulus") or case["modulus"], kernel=kernel)


def lists(elements):
    return [element.coefficients() for element in elements]


@cases("primitive")
def test_primitive(case, kernel):
    K = base(case, kernel).at_height(case["k"])
    a, below, n = K(case["a"]), K.sub_field(), case["n"]
    assert K.modulus() == case["modulus"]
    elements = {
        "product": a * K(case["b"]),
        "inverse": 1 / a,
        "frobenius": a.frobenius(n),
        "pseudotrace": a.pseudotrace(n),
        "relative_trace": a.trace(below),
        "relative_norm": a.norm(below),
        "root": K(case["alpha"]).artin_schreier_root(),
        "a": K.lift_up(case["push_down"]),
    }
    assert {key: value.coefficients() for key, value in elements.items()} == {key: case[key] for key in elements}
    assert lists(a.push_down()) == case["push_down"]
    assert a.trace() == case["trace"]
    assert a.minimal_polynomial().coefficients() == case["minimal_polynomial"]
    assert K(K.transposed_push_down(case["form"])) == K(case["transposed_push_down"])


def check_tower(K, case):
    a, b = K.from_multivariate(case["a"]), K.from_multivariate(case["b"])
    assert (a * b).to_multivariate() == case["product"]
    assert (a**-1).to_multivariate() == case["inverse"]


@cases("arbitrary")
def test_arbitrary(case, kernel):
    K = base(case, kernel)
    for alpha in case["generators"]:
        K = K.extend_by(K.from_multivariate(alpha))
    check_tower(K, case)


@cases("extensions")
def test_extensions(case, kernel):
    K = base(case, kernel)
    for polynomial in case["extensions"]:
        K = K.extend_by_polynomial(polynomial)
    check_tower(K, case)


@cases("factors")
def test_factors(case, kernel):
    K = base(case, kernel)
    f = K.polynomial(case["f"])
    assert sorted([lists(g.coefficients()), e] for g, e in f.factor()[1]) == case["factors"]
    assert lists(f.roots()) == case["roots"]
    assert K(case["square"]).sqrt().coefficients() == case["sqrt"]


@cases("embeddings")
def test_embeddings(case, kernel):
    embedding, b = Embedding(Field(case["p"], modulus=case["subfield"], kernel=kernel), base(case, kernel)), case["b"]
    images = [embedding(case["a"]), embedding.preimage(case["image"]), embedding.trace(b), embedding.norm(b)]
    assert lists(images) == [case[key] for key in ("image", "a", "trace", "norm")]
    assert lists(embedding.coordinates(b)) == case["coordinates"]
    assert lists(embedding.minimal_polynomial(b).coefficients()) == case["minimal_polynomial"]


def curves(case, kernel):
    K = base(case, kernel)
    return Curve(K, case["domain"]), Curve(K, case["codomain"])


@cases("isogenies")
def test_isogenies(case, kernel):
    domain, codomain = curves(case, kernel)
    isogeny = Isogeny.find(domain, codomain, case["degree"])
    assert lists(isogeny.kernel_polynomial().coefficients()) == case["kernel_polynomial"]
    point = domain.random_point(1)
    assert isogeny(point) in codomain
    assert isogeny(3 * point) == 3 * isogeny(point)


@cases("all-isogenies")
def test_all_isogenies(case, kernel):
    domain, codomain = curves(case, kernel)
    for key, normalized in (("kernels", False), ("normalized", True)):
        found = domain.isogenies(case["degree"], codomain, normalized=normalized)
        assert sorted(lists(isogeny.kernel_polynomial().coefficients()) for isogeny in found) == case[key]
