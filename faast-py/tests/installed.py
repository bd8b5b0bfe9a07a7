"""Checks an installed package, alone in its environment: it computes, is optimised, and has its licences."""

from importlib import metadata

import faast

a = faast.Field(131, 200).random(1)
assert a * a**-1 == 1
assert faast.flint_is_optimized()

package = metadata.distribution("faast")
assert "LGPL-3.0-or-later" in package.metadata["License-Expression"]
texts = {file.name: file.read_text() for file in package.files if "licenses" in file.parts}
assert set(texts) == {"GPL-3.0.txt", "LGPL-3.0.txt", "LICENSE-APACHE", "LICENSE-MIT", "NOTICE.txt"}, list(texts)
assert "GNU LESSER GENERAL PUBLIC LICENSE" in texts["LGPL-3.0.txt"]
