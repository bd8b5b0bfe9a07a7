"""Vectors to and from the arrays of NumPy and galois, which hold integer values."""

from importlib import import_module
from typing import Any

from faast._errors import InvalidValueError
from faast._faast import Embedding, Field, Vector
from faast._peers import check_galois, check_unmasked, galois_home


def integer_values(field: Field, array: Any) -> tuple[bytes, int] | list[Any] | Vector:
    """The entries as unsigned integers with their width, or else as something to iterate over."""
    numpy = import_module("numpy")
    check_unmasked(array)
    if hasattr(type(array), "irreducible_poly") and (home := galois_home(field, type(array))) != field:
        return Vector(home, array)
    array = numpy.asarray(array)
    if array.ndim != 1:
        raise InvalidValueError(f"a vector has one dimension, not {array.ndim}")
    if array.dtype.kind not in "iu" or array.size == 0:
        return list(array.tolist())
    if array.dtype.kind == "i" and array.min() < 0:
        raise InvalidValueError("an integer value must not be negative")
    return array.astype(array.dtype.newbyteorder("="), copy=False).tobytes(), array.itemsize


def entries(field: Field, array: Any) -> Any:
    """What an array holds: elements if it is one of galois, and otherwise Python's numbers or lists of them."""
    check_unmasked(array)
    if hasattr(type(array), "irreducible_poly"):
        return Vector(galois_home(field, type(array)), array) if array.ndim == 1 else array
    array = import_module("numpy").asarray(array)
    # `numpy.zeros` makes floats. As in text, they are read if they are whole and exact.
    if array.dtype.kind == "f" and (abs(array) < 2**53).all() and (array % 1 == 0).all():
        array = array.astype("i8")
    return array.tolist()


def indices(array: Any) -> Any:
    check_unmasked(array)
    array = import_module("numpy").asarray(array)
    if array.ndim > 1:
        raise IndexError(f"a vector has one dimension, and its index has {array.ndim}")
    return array.tolist()


def to_galois(vector: Vector, peer: Any) -> Any:
    field = vector.field()
    check_galois(field, peer)
    if not field.is_primitive():
        vector = Embedding.inclusion(field, field.stem_field())(vector)
    values = vector.to_numpy()
    return peer(values if values.dtype in peer.dtypes else values.astype(peer.dtypes[0]))
