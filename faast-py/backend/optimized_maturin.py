"""maturin as a build backend, with the flags that FLINT gets in a checkout.

An sdist has no Cargo configuration, and pip may run Cargo from anywhere.
"""

import os
import platform
from pathlib import Path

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

os.environ["CONFIG_SITE"] = str(Path(__file__).resolve().with_name("config.site"))
# The cache of FLINT is keyed by CC alone, and may hold an unoptimised build for a bare CC such as conda's.
os.environ["CC"] = f"{os.environ.get('CC') or 'cc -O3'} -DFAAST_FLAGS=1"
if platform.machine() == "aarch64":
    os.environ["RUSTC_WRAPPER"] = str(Path(__file__).resolve().with_name("rustc-wrapper"))
