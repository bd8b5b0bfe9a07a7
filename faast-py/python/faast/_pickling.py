"""What pickles call. Stored pickles name these functions, so they keep their names and arguments."""

from functools import lru_cache
from weakref import WeakValueDictionary

from faast._faast import Curve, Field, Isogeny, Vector

# A pickle that comes back to its process finds the same field, with its tables, limits and threads.
# Of several equal fields, that is the one pickled last.
_alive: WeakValueDictionary[str, Field] = WeakValueDictionary()

# A worker keeps its last few fields between tasks, when none of their elements is alive.
_recent = lru_cache(maxsize=4)(Field.from_json)

# One object for equal texts, which a pickle then holds once, however many `Field`s stand for the field.
_shared = lru_cache(maxsize=16)(str)


def store_field(field: Field) -> str:
    stored = _shared(field.to_json())
    _alive[stored] = field
    return stored


def load_field(stored: str) -> Field:
    return _alive.get(stored) or _alive.setdefault(stored, _recent(stored))


def load_vector(field: Field, data: bytes, width: int) -> Vector:
    return Vector._from_packed(field, data, width)


def load_isogeny(stored: str) -> Isogeny:
    return Isogeny.from_json(stored)


def load_isogeny_parts(domain: Curve, codomain: Curve, parts: tuple[Vector, Vector, Vector, Vector]) -> Isogeny:
    return Isogeny._from_parts(domain, codomain, parts)
