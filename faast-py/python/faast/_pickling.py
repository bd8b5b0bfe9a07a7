"""What pickles call. Stored pickles name these functions, so they keep their names and arguments."""

from functools import lru_cache
from weakref import WeakValueDictionary

from faast._faast import Field, Isogeny, Vector

# A pickle that comes back to its process finds the same field, with its tables, limits and threads.
_alive: WeakValueDictionary[str, Field] = WeakValueDictionary()

# A worker keeps its last few fields between tasks, when none of their elements is alive.
_recent = lru_cache(maxsize=4)(Field.from_json)


def store_field(field: Field) -> str:
    stored = field.to_json()
    _alive.setdefault(stored, field)
    return stored


def load_field(stored: str) -> Field:
    return _alive.get(stored) or _alive.setdefault(stored, _recent(stored))


def load_vector(field: Field, data: bytes, width: int) -> Vector:
    return Vector._from_packed(field, data, width)


def load_isogeny(stored: str) -> Isogeny:
    return Isogeny.from_json(stored)
