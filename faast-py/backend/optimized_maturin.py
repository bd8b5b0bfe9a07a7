"""maturin as a build backend, with a C compiler that optimises FLINT.

`flint-sys` takes flags only as part of `CC`, and an environment such as conda's sets `CC` without any.
"""

import os

from maturin import (  # type: ignore[import-untyped]
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_wheel",
]


def optimizing(compiler: str) -> str:
    """The command, with each flag that it does not already decide."""
    words = compiler.split() or ["cc"]
    flags = [("-O3", ("-O",)), ("-march=native", ("-march=", "-mcpu="))]
    return " ".join(words + [flag for flag, kinds in flags if not any(word.startswith(kinds) for word in words)])


os.environ["CC"] = optimizing(os.environ.get("CC", ""))
