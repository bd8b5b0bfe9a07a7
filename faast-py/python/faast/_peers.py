"""Fields and elements to and from python-flint, galois and Sage. Each is imported only when it is asked for.

An element crosses as its coefficients on the powers of the modulus's root, and only between equal moduli.
"""

from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any

from faast._errors import FieldMismatchError, InvalidValueError
from faast._faast import Field

# p, and the modulus with the lowest degree first.
Definition = tuple[int, list[int]]


def _integers(values: Any) -> list[int]:
    return [int(value) for value in values]


def _package(value: object) -> str:
    kind = value if isinstance(value, type) else type(value)
    names = (base.__module__.partition(".")[0] for base in kind.__mro__)
    return next((name for name in names if name in ("flint", "galois", "sage")), "")


def _definition(peer: Any, package: str, read: Callable[[], tuple[Any, Any]]) -> Definition:
    with suppress(AttributeError, TypeError, NotImplementedError):
        if _package(peer) == package:
            p, modulus = read()
            return int(p), _integers(modulus)
    raise TypeError(f"expected a finite field of {package} over its prime field, not {peer!r}")


def _flint(ctx: Any) -> Definition:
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


def field_to_sage(field: Field) -> Any:
    finite_field, p = import_module("sage.rings.finite_rings.finite_field_constructor").GF, field.characteristic()
    if field.is_prime_field():
        return finite_field(p)
    return finite_field((p, field.degree()), "x", modulus=field.modulus(), check_irreducible=False)


def element_to_flint(field: Field, coefficients: list[int], ctx: Any) -> Any:
    _check(field, _flint(ctx))
    return ctx(coefficients or 0)


def element_to_galois(field: Field, coefficients: list[int], peer: Any) -> Any:
    check_galois(field, peer)
    return peer(field.stem_field()(coefficients).to_int())


def element_to_sage(field: Field, coefficients: list[int], peer: Any) -> Any:
    _check(field, _sage(peer))
    return peer(sum(coefficients) if field.is_prime_field() else peer.polynomial_ring()(coefficients))


def _flint_coefficients(field: Field, element: Any) -> list[int]:
    """python-flint does not tell an element's context, so the modulus is read off x^n there."""
    coefficients, one = _integers(element.to_list()), element**0
    p = int((-one).to_list()[0]) + 1
    modulus = [0] * (len(coefficients) + 1)
    if p == field.characteristic() and len(coefficients) == field.degree() > 1:
        x = one * import_module("flint").fmpz_poly([0, 1])
        modulus = [*_integers((-(x ** field.degree())).to_list()), 1]
    _check(field, (p, modulus))
    return coefficients


def coefficients(field: Field, element: Any) -> list[int]:
    """The coefficients of a peer's element, for `field(element)`."""
    package, kind = _package(element), type(element).__name__
    if package == "flint" and kind == "fq_default":
        return _flint_coefficients(field, element)
    if package == "flint" and kind == "fmpz":
        return [int(element)]
    if package == "galois" and hasattr(element, "ndim"):
        check_galois(field, type(element))
        if element.ndim:
            raise InvalidValueError("an array is not one element: use Field.vector")
        return field.stem_field().from_int(int(element)).coefficients()
    if package == "sage" and hasattr(element, "parent"):
        _check(field, _sage(element.parent()))
        return [int(element)] if field.is_prime_field() else _integers(element.polynomial().list())
    raise TypeError(f"cannot make an element of {field} from {kind}")
