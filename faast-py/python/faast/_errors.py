"""The exceptions and the warning, under the module name that their pickles hold."""

from faast._faast import (
    DivisionByZeroError,
    Error,
    FieldMismatchError,
    InvalidValueError,
    LimitError,
    NoSolutionError,
    ParseError,
    ReadingWarning,
)

__all__ = [
    "DivisionByZeroError",
    "Error",
    "FieldMismatchError",
    "InvalidValueError",
    "LimitError",
    "NoSolutionError",
    "ParseError",
    "ReadingWarning",
]
