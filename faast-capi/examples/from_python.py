"""Solves an Artin-Schreier equation through ctypes. Usage: python3 from_python.py PATH/libfaast.so"""

import sys
from ctypes import CDLL, byref, c_char_p, c_size_t, c_uint64, c_void_p

faast = CDLL(sys.argv[1])
faast.faast_last_error.restype = c_char_p


def check(status: int) -> None:
    if status != 0:
        raise RuntimeError(faast.faast_last_error().decode())


def new(name: str, *arguments: object) -> c_void_p:
    """Calls a function whose last parameter receives a handle."""
    handle = c_void_p()
    check(getattr(faast, name)(*arguments, byref(handle)))
    return handle


base = new("faast_field_new", c_uint64(2), c_size_t(1), None)
field = new("faast_field_at_height", base, c_size_t(2))  # F_2[x]/(x^4 + x + 1)
alpha = new("faast_element_new", field, (c_uint64 * 2)(0, 1), c_size_t(2))  # x
root = new("faast_element_artin_schreier_root", alpha)

buffer, length = (c_uint64 * 4)(), c_size_t()
check(faast.faast_element_coefficients(root, buffer, c_size_t(4), byref(length)))
print(buffer[: length.value])
assert buffer[: length.value] == [0, 1, 0, 1]  # (x^3 + x)^2 - (x^3 + x) = x

faast.faast_element_free(root)
faast.faast_element_free(alpha)
faast.faast_field_free(field)
faast.faast_field_free(base)
