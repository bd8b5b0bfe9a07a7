"""Fields, elements and polynomials to and from other packages. Each is imported only when it is asked for.

An element crosses as its coefficients on the powers of the modulus's root, and only between equal moduli.
"""

from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any

from faast._errors import FieldMismatchError, InvalidValueError
from faast._faast import Element, Field, Polynomial

# p, and the modulus with the lowest degree first.
Definition = tuple[int, list[int]]


def _integers(values: Any) -> list[int]:
    return [int(value) for value in values]


def _package(value: object) -> str:
    kind = value if isinstance(value, type) else type(value)
    names = (base.__module__.partition(".")[0] for base in kind.__mro__)
    return next((name for name in names if name in ("flint", "galois", "sage", "sympy", "cypari2")), "")


def _ancestors(kind: type) -> set[str]:
    return {base.__name__ for base in kind.__mro__}


def is_integer_type(kind: type) -> bool:
    """Whether the `__index__` of this type stands for an integer, and not for a residue or for hidden data."""
    package, ancestors = _package(kind), _ancestors(kind)
    if package == "sage":
        return not ancestors & {"FiniteRingElement", "Polynomial"}
    if package == "flint":
        return "fmpz" in ancestors
    return package != "galois" and kind is not Element and not ancestors & {"MaskedArray", "ModularInteger"}


def check_unmasked(array: Any) -> None:
    if "MaskedArray" in _ancestors(type(array)) and array.mask.any():
        raise InvalidValueError("the array has masked entries: pass array.compressed(), or array.filled(0)")


def _definition(peer: Any, package: str, read: Callable[[], tuple[Any, Any]]) -> Definition:
    with suppress(AttributeError, TypeError, NotImplementedError):
        if _package(peer) == package:
            p, modulus = read()
            return int(p), _integers(modulus)
    raise TypeError(f"expected a finite field of {package} over its prime field, not {peer!r}")


def _flint(ctx: Any) -> Definition:
    if type(ctx).__name__ == "fmpz_mod_ctx":
        return int(ctx.modulus()), [0, 1]
    return _definition(ctx, "flint", lambda: (ctx.prime(), ctx.modulus().coeffs()))


def _galois(field: Any) -> Definition:
    return _definition(field, "galois", lambda: (field.characteristic, field.irreducible_poly.coeffs[::-1].tolist()))


def _sage(field: Any) -> Definition:
    def read() -> tuple[Any, Any]:
        if not (field.is_field() and field.is_finite() and field.base_ring().is_prime_field()):
            raise TypeError
        return field.characteristic(), [0, 1] if field.is_prime_field() else field.modulus().list()

    return _definition(field, "sage", read)


def _check(field: Field, definition: Definition) -> None:
    p, modulus = definition
    if p != field.characteristic() or len(modulus) != field.degree() + 1:
        raise FieldMismatchError(f"the other field is GF({p}^{len(modulus) - 1}), not {field}")
    if field.degree() > 1 and modulus != field.modulus():
        raise FieldMismatchError(
            "the two fields have different moduli: convert the other field too, and use an Embedding between them"
        )


def _home(field: Field, definition: Definition) -> Field:
    """Where a peer's elements arrive: in F_p, or in the stem of `field`."""
    p, modulus = definition
    home = field.prime_field() if p == field.characteristic() and len(modulus) == 2 else field.stem_field()
    _check(home, definition)
    return home


def _prime_home(field: Field, modulus: Any) -> Field:
    if int(modulus) != field.characteristic():
        raise FieldMismatchError(f"the value is modulo {modulus}, but {field} has another characteristic")
    return field.prime_field()


def galois_home(field: Field, peer: Any) -> Field:
    return _home(field, _galois(peer))


def check_galois(field: Field, peer: Any) -> None:
    _check(field, _galois(peer))


def _field(definition: Definition) -> Field:
    return Field(definition[0], modulus=definition[1])


def field_from_flint(ctx: Any) -> Field:
    return _field(_flint(ctx))


def field_from_galois(field: Any) -> Field:
    return _field(_galois(field))


def field_from_sage(field: Any) -> Field:
    return _field(_sage(field))


def field_to_flint(field: Field) -> Any:
    flint = import_module("flint")
    return flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(field.characteristic())(field.modulus()), var="x")


def field_to_galois(field: Field) -> Any:
    galois, p = import_module("galois"), field.characteristic()
    if field.is_prime_field():
        return galois.GF(p)
    return galois.GF(p, field.degree(), irreducible_poly=galois.Poly(field.modulus()[::-1], field=galois.GF(p)))


def field_to_sage(field: Field, name: str) -> Any:
    finite_field, p = import_module("sage.rings.finite_rings.finite_field_constructor").GF, field.characteristic()
    if field.is_prime_field():
        return finite_field(p)
    return finite_field((p, field.degree()), name, modulus=field.modulus(), check_irreducible=False)


def element_to_flint(field: Field, coefficients: list[int], ctx: Any) -> Any:
    _check(field, _flint(ctx))
    return ctx(sum(coefficients) if field.is_prime_field() else coefficients or 0)


def element_to_galois(field: Field, coefficients: list[int], peer: Any) -> Any:
    check_galois(field, peer)
    return peer(field.stem_field()(coefficients).to_int())


def _sage_element(field: Field, coefficients: list[int], peer: Any) -> Any:
    return peer(sum(coefficients) if field.is_prime_field() else peer.polynomial_ring()(coefficients))


def element_to_sage(field: Field, coefficients: list[int], peer: Any) -> Any:
    _check(field, _sage(peer))
    return _sage_element(field, coefficients, peer)


def polynomial_to_flint(polynomial: Polynomial, ctx: Any) -> Any:
    flint, field = import_module("flint"), polynomial.field()
    if ctx is None and field.is_prime_field():
        return flint.nmod_poly(_integers(polynomial), field.characteristic())
    if isinstance(ctx, flint.fmpz_mod_ctx | flint.fmpz_mod_poly_ctx):
        _check(field, (int(ctx.modulus()), [0, 1]))
        return flint.fmpz_mod_poly_ctx(ctx.modulus())(_integers(polynomial))
    base = ctx.base_field() if isinstance(ctx, flint.fq_default_poly_ctx) else field.to_flint() if ctx is None else ctx
    _check(field, _flint(base))
    ring = ctx if isinstance(ctx, flint.fq_default_poly_ctx) else flint.fq_default_poly_ctx(base)
    return ring([base(c.to_univariate() or 0) for c in polynomial])


def polynomial_to_galois(polynomial: Polynomial, peer: Any) -> Any:
    field = polynomial.field()
    values = field.vector(polynomial.coefficients() or [0]).to_galois(field.to_galois() if peer is None else peer)
    return import_module("galois").Poly(values, order="asc")


def polynomial_to_sage(polynomial: Polynomial, ring: Any) -> Any:
    field = polynomial.field()
    if ring is None:
        ring = field.to_sage()
    if _package(ring) == "sage" and ring.is_field():
        ring = ring["x" if field.is_prime_field() or ring.variable_name() != "x" else "X"]
    base = ring.base_ring() if _package(ring) == "sage" else ring
    _check(field, _sage(base))
    return ring([_sage_element(field, c.to_univariate(), base) for c in polynomial])


def polynomial_to_sympy(polynomial: Polynomial, symbol: Any) -> Any:
    sympy, field = import_module("sympy"), polynomial.field()
    if not field.is_prime_field():
        raise FieldMismatchError(f"SymPy has polynomials over prime fields only, not over {field}")
    if symbol is None or isinstance(symbol, str):
        symbol = sympy.Symbol(symbol or "x")
    return sympy.Poly(_integers(polynomial)[::-1] or [0], symbol, modulus=field.characteristic())


def _flint_element(field: Field, element: Any) -> Element:
    """python-flint does not tell an element's context, so the modulus is read off x^n there."""
    coefficients, one = _integers(element.to_list()), element**0
    p = int((-one).to_list()[0]) + 1
    modulus = [0] * (len(coefficients) + 1)
    if p == field.characteristic() and len(coefficients) == field.degree() > 1:
        x = one * import_module("flint").fmpz_poly([0, 1])
        modulus = [*_integers((-(x ** field.degree())).to_list()), 1]
    return _home(field, (p, modulus)).from_univariate(coefficients)


def _read_flint(field: Field, value: Any) -> Element | list[Any] | None:
    match type(value).__name__:
        case "fq_default":
            return _flint_element(field, value)
        case "nmod":
            return _prime_home(field, value.modulus())(int(value))
        case "fmpz_mod":
            return _prime_home(field, int(-(value**0)) + 1)(int(value))
        case "fmpz_poly":
            return _integers(value.coeffs())
        case "nmod_poly" | "fmpz_mod_poly":
            _prime_home(field, value.modulus())
            return _integers(value.coeffs())
        case "fq_default_poly":
            home = _home(field, _flint(value.context().base_field()))
            return [home.from_univariate(c.to_list()) for c in value.coeffs()]
    return None


def _read_galois(field: Field, value: Any) -> Element | list[Any] | None:
    if type(value).__name__ == "Poly":
        return list(galois_home(field, value.field).vector(value.coeffs[::-1]))
    if getattr(value, "ndim", None) == 0:
        return galois_home(field, type(value)).from_int(int(value))
    return None


def _read_sage(field: Field, value: Any) -> Element | list[Any] | str | None:
    def elements(parent: Any, values: Any) -> list[Element]:
        home = _home(field, _sage(parent))
        return [home(int(c)) if home.is_prime_field() else home.from_univariate(_lift(c)) for c in values]

    ancestors = _ancestors(type(value))
    if ancestors & {"Expression", "Rational"}:
        return str(value)
    if "Polynomial" in ancestors:
        return elements(value.base_ring(), value.list()) if value.parent().characteristic() else list(value.list())
    return elements(value.parent(), [value])[0] if "RingElement" in ancestors else None


def _lift(element: Any) -> list[int]:
    return _integers(element.polynomial().list())


def _read_sympy(field: Field, value: Any) -> Element | list[Any] | str | None:
    if "ModularInteger" in _ancestors(type(value)):
        return _prime_home(field, value.mod)(int(value))
    if not getattr(value, "is_Poly", False):
        return str(value) if "Expr" in _ancestors(type(value)) else None
    if not value.is_univariate:
        raise InvalidValueError(f"expected a polynomial in one variable, not in {len(value.gens)}")
    if value.domain.is_FiniteField:
        _prime_home(field, value.domain.characteristic())
        return [int(c) % field.characteristic() for c in value.all_coeffs()[::-1]]
    return list(value.all_coeffs()[::-1])


def read(field: Field, value: Any) -> Element | list[Any] | str | None:
    """A peer's element as ours, a polynomial as its coefficients from the lowest degree, or text; else None."""
    check_unmasked(value)
    match _package(value):
        case "flint":
            return _read_flint(field, value)
        case "galois":
            return _read_galois(field, value)
        case "sage":
            return _read_sage(field, value)
        case "sympy":
            return _read_sympy(field, value)
        case "cypari2" if value.type() not in ("t_VEC", "t_COL", "t_VECSMALL"):
            return str(value)
    # NumPy's old polynomials iterate from the leading coefficient.
    return list(value.coeffs[::-1]) if "poly1d" in _ancestors(type(value)) else None
