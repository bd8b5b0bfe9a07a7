"""Fast arithmetic in finite fields and Artin-Schreier towers.

>>> K = Field(2, height=12)
>>> a = K("x^1000 + x + 1")
>>> (a * a + a).artin_schreier_root()
x^1000 + x
"""

from faast._errors import (
    DivisionByZeroError,
    Error,
    FieldMismatchError,
    InvalidValueError,
    LimitError,
    NoSolutionError,
    ParseError,
    ReadingWarning,
)
from faast._faast import (
    AdditiveFFT,
    Curve,
    Element,
    Embedding,
    Field,
    Isogeny,
    MinimalPolynomials,
    Multiplier,
    Point,
    Polynomial,
    Vector,
    __version__,
    flint_is_optimized,
    instruction_set,
)

__all__ = [
    "AdditiveFFT",
    "Curve",
    "DivisionByZeroError",
    "Element",
    "Embedding",
    "Error",
    "Field",
    "FieldMismatchError",
    "InvalidValueError",
    "Isogeny",
    "LimitError",
    "MinimalPolynomials",
    "Multiplier",
    "NoSolutionError",
    "ParseError",
    "Point",
    "Polynomial",
    "ReadingWarning",
    "Vector",
    "__version__",
    "flint_is_optimized",
    "instruction_set",
]
