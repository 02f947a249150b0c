"""Networks from NumPy's and SciPy's arrays, whose buffers go to C as they are."""

import ctypes
import sys
from array import array
from collections.abc import Sequence
from math import inf, isqrt
from typing import Any

from ._library import GLOBE, NO_ARC, PLANE, Handle, InputError, check, library
from ._network import Network

TOO_LARGE = "a length is too large: cities times the largest length must be at most 2**60"
_TYPES = {("i", 8): 0, ("f", 8): 1, ("f", 4): 2}  # boucle_number, by kind and size


def is_numeric(x: Any) -> bool:
    """Is it a NumPy array of numbers? Whoever has one has imported NumPy."""
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(x, numpy.ndarray) and x.dtype.kind in "biuf"


def _as_lengths(x: Any, missing: float | None) -> Any:
    """An array of a type that C takes; the same one if that will do."""
    numpy = sys.modules["numpy"]
    absent = x.mask if hasattr(x, "mask") else None
    x = numpy.asarray(x)
    if x.dtype.kind != "f":
        if x.size and x.dtype.itemsize == 8 and int(x.max()) >= NO_ARC:
            huge = x >= x.dtype.type(NO_ARC)
            if x.ndim == 2:
                numpy.fill_diagonal(huge, False)
            if missing is not None:
                huge &= x != missing
            if (huge if absent is None else huge & ~absent).any():
                raise InputError(TOO_LARGE)
        lengths = numpy.require(x, "int64", "CA")
    elif x.dtype.itemsize == 2:  # by their digits, so that 0.1 stays 0.1
        values, positions = numpy.unique(x, return_inverse=True)
        x = lengths = values.astype(str).astype(float)[positions].reshape(x.shape)
    else:
        lengths = numpy.require(x, "float32" if x.dtype.itemsize == 4 else "float64", "CA")
    if missing is not None:
        absent = x == missing if absent is None else absent | (x == missing)
    if absent is None:
        return lengths
    no_arc = lengths.dtype.type(inf if lengths.dtype.kind == "f" else NO_ARC)
    return numpy.ascontiguousarray(numpy.where(absent, no_arc, lengths))


def _build(
    count: int, ends: Sequence[Any], lengths: Any, log: Handle, stop: ctypes.c_int
) -> Network:
    handle = Handle("network")
    tails, heads = [end.ctypes.data for end in ends] or (None, None)
    error = library.boucle_network_from_buffer(
        count, lengths.size, tails, heads, _TYPES[lengths.dtype.kind, lengths.itemsize],
        lengths.ctypes.data, library.boucle_cancel_when_set, ctypes.byref(stop), log, handle.out,
    )  # fmt: skip
    check(error, log)
    return Network(handle, log, range(count))


def _require_square(x: Any) -> None:
    if len(x.shape) != 2 or x.shape[0] != x.shape[1]:
        raise InputError(f"a matrix must be square, and this one has the shape {x.shape}")


def from_square(x: Any, missing: float | None, log: Handle, stop: ctypes.c_int) -> Network:
    _require_square(x)
    return _build(len(x), (), _as_lengths(x, missing), log, stop)


def from_condensed(x: Any, missing: float | None, log: Handle, stop: ctypes.c_int) -> Network:
    """The upper triangle row by row, as SciPy's pdist gives it."""
    count = (1 + isqrt(1 + 8 * len(x))) // 2
    if not len(x) or count * (count - 1) // 2 != len(x):
        raise InputError(
            f"a flat array is a condensed matrix of n * (n - 1) / 2 lengths, not of {len(x)}"
        )
    lengths, start = _as_lengths(x, missing), 0
    square = sys.modules["numpy"].zeros((count, count), lengths.dtype)
    for row in range(count - 1):
        end = start + count - 1 - row
        square[row, row + 1 :] = square[row + 1 :, row] = lengths[start:end]
        start = end
    return _build(count, (), square, log, stop)


def from_sparse(x: Any, missing: float | None, log: Handle, stop: ctypes.c_int) -> Network:
    """Each stored entry is an arc, even a 0. Repeated ones add up, as SciPy has it."""
    _require_square(x)
    if x.dtype.kind not in "biuf":
        raise InputError(f"a length must be a real number, not {x.dtype}")
    rows = x.tocsr(copy=True)
    rows.sum_duplicates()
    if x.format == "bsr":  # its blocks are padded with zeros that nobody stored
        rows.eliminate_zeros()
    entries = rows.tocoo()
    ends = [end.astype("int32") for end in (entries.row, entries.col)]
    return _build(min(x.shape[0], 2**31 - 1), ends, _as_lengths(entries.data, missing), log, stop)


def has_numbered_arcs(x: Any) -> bool:
    """Could its rows be (from, to, length), with whole numbers for cities?"""
    if x.shape[1:] != (3,) or hasattr(x, "mask"):
        return False
    return x.dtype.kind != "f" or bool((x[:, :2] == x[:, :2].round()).all())


def from_numbered_arcs(x: Any, missing: float | None, log: Handle, stop: ctypes.c_int) -> Network:
    """The cities come in the order of their first mention, as in a list."""
    numpy = sys.modules["numpy"]
    cities, first, ends = numpy.unique(numpy.ravel(x[:, :2]), True, True)
    order = first.argsort()
    ends = order.argsort().astype("int32")[ends]
    lengths = _as_lengths(numpy.ravel(x[:, 2]), missing)
    network = _build(len(cities), (ends[::2].copy(), ends[1::2].copy()), lengths, log, stop)
    network.cities = names = cities[order].tolist()
    network.name_cities(names)
    return network


def _columns(points: Any, widths: Sequence[int]) -> list["array[float]"]:
    if is_numeric(points):
        if points.ndim == 2 and points.shape[1] in widths and not hasattr(points, "mask"):
            return [array("d", column.astype("float64").tobytes()) for column in points.T]
        points = points.tolist()
    try:
        columns = [array("d", column) for column in zip(*points, strict=True)]
    except (TypeError, ValueError, OverflowError):
        columns = []
    if len(columns) not in widths:
        raise InputError(f"each point must have {' or '.join(map(str, widths))} numbers, all alike")
    return columns


def from_points(points: Any, on_globe: bool, log: Handle) -> Network:
    """Rows of (x, y), (x, y, z) or, on the globe, (latitude, longitude)."""
    columns = _columns(points, (2,))[::-1] if on_globe else _columns(points, (2, 3))
    x, y, z, *_ = *(column.buffer_info()[0] for column in columns), None
    count, handle = len(columns[0]), Handle("network")
    surface = GLOBE if on_globe else PLANE
    check(library.boucle_network_from_points(count, surface, x, y, z, log, handle.out), log)
    return Network(handle, log, range(count))
