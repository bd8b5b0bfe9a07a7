"""Vectors to and from the arrays of NumPy and galois, which hold integer values."""

from importlib import import_module
from typing import Any

from faast._errors import InvalidValueError
from faast._faast import Embedding, Field, Vector
from faast._peers import check_galois


def integer_values(field: Field, array: Any) -> tuple[bytes, int] | list[Any] | Vector:
    """The entries as unsigned integers with their width, or else as something to iterate over."""
    numpy = import_module("numpy")
    if hasattr(type(array), "irreducible_poly"):
        check_galois(field, type(array))
        if not field.is_primitive():
            return Vector(field.stem_field(), array)
    array = numpy.asarray(array)
    if array.ndim != 1:
        raise InvalidValueError(f"a vector has one dimension, not {array.ndim}")
    if array.dtype.kind not in "iu" or array.size == 0:
        return list(array.tolist())
    if array.dtype.kind == "i" and array.min() < 0:
        raise InvalidValueError("an integer value must not be negative")
    return array.astype(array.dtype.newbyteorder("="), copy=False).tobytes(), array.itemsize


def to_numpy(vector: Vector) -> Any:
    numpy, packed = import_module("numpy"), vector._packed()
    if packed is None:
        return numpy.array(vector.to_ints(), dtype=object)
    return numpy.frombuffer(packed[0], dtype=f"u{packed[1]}")


def to_galois(vector: Vector, peer: Any) -> Any:
    field = vector.field()
    check_galois(field, peer)
    if not field.is_primitive():
        vector = Embedding.inclusion(field, field.stem_field())(vector)
    values = to_numpy(vector)
    return peer(values if values.dtype in peer.dtypes else values.astype(peer.dtypes[0]))
