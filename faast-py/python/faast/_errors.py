"""The exceptions and the warning. Each also subclasses the built-in one that a caller would catch."""


class Error(Exception):
    """The base of every exception of this package."""


class InvalidValueError(Error, ValueError):
    """An argument is outside the domain of the operation."""


class ParseError(InvalidValueError):
    """Text is malformed or ambiguous."""


class FieldMismatchError(InvalidValueError):
    """The operands belong to fields that do not combine."""


class NoSolutionError(InvalidValueError):
    """The root, preimage or polynomial that was asked for does not exist."""


class DivisionByZeroError(Error, ZeroDivisionError):
    """The divisor is zero, or has no inverse."""


class LimitError(Error, MemoryError):
    """The work would pass one of the field's limits, and was not begun."""


class ReadingWarning(UserWarning):
    """Text was read as the manual says, but probably meant something else."""
