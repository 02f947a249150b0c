"""Networks from Python objects. NumPy and networkx are known by their methods, never imported."""

import ctypes
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import chain
from math import inf, isnan
from numbers import Integral, Number, Real
from typing import Any

from ._library import DIRECTED, NO_ARC, UNDIRECTED, Handle, InputError, c_array, check, library
from ._network import Network

_WHOLE = (int, Integral)  # the first is quicker to test
_EXPECTED = "a path, a list of (from, to, length), a square matrix or a networkx graph"
_POINTS = (
    b"the rows were taken for arcs (from, to, length), but look like points such as (name, lat, "
    b"lon); give points as a CSV file with the header name,lat,lon or name,x,y, or say "
    b'read="arcs" if they are arcs'
)
_TOO_LARGE = "a length is too large: cities times the largest length must be at most 2**60"


def _is_absent(length: Any) -> bool:
    return length is None or length == inf or (isinstance(length, float) and isnan(length))


def _widen(lengths: list[Any]) -> list[Any]:
    """NumPy's short floats by their digits, so that a float32's 0.1 stays 0.1."""
    short = {kind for kind in set(map(type, lengths)) if kind.__name__ in ("float16", "float32")}
    return [float(str(n)) if type(n) in short else n for n in lengths] if short else lengths


def _pack(lengths: list[Any], missing: float | None) -> Any:
    """A C array: exact integers if every length is one, otherwise doubles."""
    lengths = _widen(lengths)
    if missing is not None:
        lengths = [None if length == missing else length for length in lengths]
    try:
        if all(isinstance(length, _WHOLE) or _is_absent(length) for length in lengths):
            if NO_ARC in lengths:
                raise InputError(_TOO_LARGE)
            whole = array("q", [int(n) if isinstance(n, _WHOLE) else NO_ARC for n in lengths])
            return (ctypes.c_int64 * len(whole)).from_buffer(whole)
        real = array("d", [inf if length is None else length for length in lengths])
        return (ctypes.c_double * len(real)).from_buffer(real)
    except OverflowError:
        raise InputError(_TOO_LARGE) from None
    except TypeError:
        bad = next(n for n in lengths if n is not None and not isinstance(n, Real | Decimal))
        raise InputError(f"a length must be a number, inf or None, not {bad!r}") from None


def _from_matrix(rows: list[Sequence[Any]], missing: float | None, log: Handle) -> Network:
    count = len(rows)
    for number, row in enumerate(rows):
        if len(row) != count:
            raise InputError(
                f"the matrix has {count} rows, but row {number} has {len(row)} entries"
            )
    entries = list(chain.from_iterable(rows))
    entries[:: count + 1] = [None] * count
    lengths, handle = _pack(entries, missing), Handle("network")
    real = lengths._type_ is ctypes.c_double
    make = library.boucle_network_from_real_matrix if real else library.boucle_network_from_matrix
    check(make(count, lengths, log, handle.out), log)
    return Network(handle, log, range(count))


def _from_arcs(
    arcs: list[Sequence[Any]], cities: Iterable[Hashable], missing: float | None, log: Handle
) -> Network:
    numbers = {city: number for number, city in enumerate(cities)}
    ends = []
    for arc in arcs:
        if len(arc) != 3:
            raise InputError(f"an arc must be (from, to, length), not {arc!r}")
        ends += [numbers.setdefault(arc[0], len(numbers)), numbers.setdefault(arc[1], len(numbers))]
    tails, heads = c_array(ctypes.c_int32, ends[::2]), c_array(ctypes.c_int32, ends[1::2])
    lengths, handle = _pack([arc[2] for arc in arcs], missing), Handle("network")
    real = lengths._type_ is ctypes.c_double
    make = library.boucle_network_from_real_arcs if real else library.boucle_network_from_arcs
    check(make(len(numbers), len(arcs), tails, heads, lengths, log, handle.out), log)
    network = Network(handle, log, list(numbers))
    network.name_cities(list(numbers))
    return network


def _arcs_of_graph(graph: Any, weight: str | None) -> list[Sequence[Any]]:
    edges = list(graph.edges(data=True))
    if weight is None or (weight == "weight" and not any(data for _, _, data in edges)):
        return [(tail, head, 1) for tail, head, _ in edges]
    for tail, head, data in edges:
        if weight not in data:
            raise InputError(
                f"the edge {(tail, head)!r} has the attributes {list(data)} but no {weight!r}; "
                "name the length with weight=, or count edges with weight=None"
            )
    return [(tail, head, data[weight]) for tail, head, data in edges]


def _rows_of(table: Any) -> list[Sequence[Any]]:
    def listed(items: Any) -> Any:
        if not hasattr(items, "dtype"):
            return items
        if items.dtype.kind == "f" and items.dtype.itemsize < 8:
            items = items.astype(str).astype(float)  # as in _widen
        return items.tolist()

    def is_list(items: Any) -> bool:
        return isinstance(items, Iterable) and not isinstance(items, str | bytes | Mapping)

    rows = listed(table)
    if is_list(rows):
        rows = [row if isinstance(row, tuple | list) else listed(row) for row in rows]
        if all(isinstance(row, tuple | list) or is_list(row) for row in rows):
            return [row if isinstance(row, tuple | list) else list(row) for row in rows]
    raise TypeError(f"boucle solves {_EXPECTED}, and this {type(table).__name__} is none of them")


def _guess_layout(table: Any, rows: list[Sequence[Any]]) -> str:
    square = all(len(row) == len(rows) for row in rows)
    if hasattr(table, "dtype") and table.dtype.kind in "biuf":
        if rows and not square and len(rows[0]) == 3:
            raise InputError('the array is not square; if each row is an arc, say read="arcs"')
        return "matrix"
    if not square:
        return "arcs" if len(rows[0]) == 3 else "matrix"
    if len(rows) != 3:
        return "matrix"
    ends = [city for row in rows for city in row[:2]]
    if not all(city is None or isinstance(city, Number) for city in ends):
        return "arcs"
    # Three arcs can join at most four cities. Arcs usually come as tuples, and matrices as lists.
    could_be_arcs = len(set(ends)) <= 4 and not any(map(_is_absent, ends))
    blank_diagonal = all(row[i] == 0 or _is_absent(row[i]) for i, row in enumerate(rows))
    could_be_matrix = blank_diagonal or not all(isinstance(row, tuple) for row in rows)
    if could_be_arcs != could_be_matrix:
        return "arcs" if could_be_arcs else "matrix"
    raise InputError('three rows of three numbers could be either: say read="arcs" or "matrix"')


def _look_like_points(rows: list[Sequence[Any]]) -> bool:
    """Rows such as (name, lat, lon): each name once, then a number that is seldom a name."""
    names = {row[0] for row in rows}
    if len(rows) < 2 or len(names) < len(rows) or not all(isinstance(r[1], Number) for r in rows):
        return False
    return 2 * sum(row[1] in names for row in rows) < len(rows)


def convert(x: Any, settings: Mapping[str, Any], weight: str | None, log: Handle) -> Network:
    for keyword in settings.keys() - {"read", "missing", "directed", "undirected"}:
        raise InputError(f"{keyword}= applies only to files")
    missing = None if settings.get("missing", "none") == "none" else float(settings["missing"])
    direction = DIRECTED if "directed" in settings else UNDIRECTED * ("undirected" in settings)

    points = False
    if hasattr(x, "is_directed") and hasattr(x, "edges"):
        arcs = _arcs_of_graph(x, weight)
        if not x.is_directed():
            arcs += [(head, tail, length) for tail, head, length in arcs]
        network = _from_arcs(arcs, x.nodes, missing, log)
        direction = direction or DIRECTED * x.is_directed()
    else:
        rows = _rows_of(x)
        layout = settings.get("read") or _guess_layout(x, rows)
        if layout == "arcs":
            network = _from_arcs(rows, (), missing, log)
            points = "read" not in settings and _look_like_points(rows)
        elif layout == "matrix":
            network = _from_matrix(rows, missing, log)
        else:
            raise InputError(f'read= takes "arcs" or "matrix" for a list, not {layout!r}')
    if settings.get("missing") == "none":
        library.boucle_network_trust_lengths(network.handle)
        library.boucle_log_clear(log)
    if points:
        check(library.boucle_log_add_note(log, _POINTS), log)
    check(library.boucle_network_set_direction(network.handle, direction))
    return network
