"""Networks from Python objects. NumPy and networkx are known by their methods, never imported."""

import ctypes
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import chain
from math import inf, isfinite, isnan
from numbers import Integral, Number, Real
from typing import Any

from ._arrays import (
    TOO_LARGE,
    from_condensed,
    from_numbered_arcs,
    from_points,
    from_sparse,
    from_square,
    has_numbered_arcs,
    is_numeric,
)
from ._frames import as_matrix, from_frame, is_frame, values_of
from ._library import (
    DIRECTED,
    GLOBE,
    NO_ARC,
    PLANE,
    UNDIRECTED,
    Handle,
    InputError,
    c_array,
    check,
    library,
)
from ._network import Network

_WHOLE = (int, Integral)  # the first is quicker to test
_EXPECTED = "a path, arcs, a matrix, points, a dict, a DataFrame or a networkx graph"
_LAYOUTS = ("arcs", "matrix", "points", "lat-lon")
_AXES = (
    ("lat", "lon"), ("lat", "lng"), ("lat", "long"), ("latitude", "longitude"), ("x", "y", "z"),
    ("x", "y"),
)  # fmt: skip
_POINTS = (
    b"the rows were taken for arcs (from, to, length), but look like points such as (name, lat, "
    b'lon); give points as a dict from names, with read="lat-lon" for degrees, or say '
    b'read="points" for (x, y, z), or read="arcs" if they are arcs'
)
_EDGES = (
    b'the pairs were taken for points, but look like arcs without lengths; say read="arcs" or '
    b'read="points"'
)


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
                raise InputError(TOO_LARGE)
            whole = array("q", [int(n) if isinstance(n, _WHOLE) else NO_ARC for n in lengths])
            return (ctypes.c_int64 * len(whole)).from_buffer(whole)
        real = array("d", [inf if length is None else length for length in lengths])
        return (ctypes.c_double * len(real)).from_buffer(real)
    except OverflowError:
        raise InputError(TOO_LARGE) from None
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
    if all(len(arc) == 2 for arc in arcs):
        arcs = [(*arc, 1) for arc in arcs]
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
    if weight == "weight" and "crs" in graph.graph and any(data for _, _, data in edges):
        weight = weight if weight in edges[0][2] else "length"  # as OSMnx calls it
    return _with_lengths(edges, weight)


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


def _guess_array_layout(x: Any) -> str:
    if x.ndim > 2:
        raise InputError(f"the array has the shape {x.shape}; for a batch, there is solve_many")
    if x.ndim < 2 or x.shape[0] == x.shape[1] or x.shape[1] not in (2, 3):
        return "matrix"
    if has_numbered_arcs(x):
        raise InputError('each row could be an arc or a point: say read="arcs" or read="points"')
    return "points"


def _guess_layout(rows: list[Sequence[Any]]) -> str:
    if not all(len(row) == len(rows) for row in rows):
        if all(len(row) == 2 for row in rows):
            return "points" if all(map(_is_point, rows)) else "arcs"
        if all(len(row) == 3 and _is_point(row) for row in rows) and _look_like_points(rows):
            return "points" if any(row[0] % 1 for row in rows) else "arcs"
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


def _look_like_edges(rows: list[Sequence[Any]]) -> bool:
    """Pairs of different whole numbers, most of which come on both sides."""
    if len(rows[0]) != 2:
        return False
    if not all(isinstance(a, _WHOLE) and isinstance(b, _WHOLE) and a != b for a, b in rows):
        return False
    tails, heads = {row[0] for row in rows}, {row[1] for row in rows}
    return 2 * len(tails & heads) >= len(tails | heads)


def _is_point(value: Any) -> bool:
    is_row = isinstance(value, tuple | list) or (is_numeric(value) and value.ndim == 1)
    return is_row and len(value) in (2, 3) and all(isinstance(n, Real | Decimal) for n in value)


def _place_nodes(network: Network, graph: Any) -> None:
    """By x and y, as OSMnx has them, or by pos, as networkx's generators do."""
    places = {}
    for node, data in graph.nodes(data=True):
        place = (data["x"], data["y"]) if "x" in data and "y" in data else data.get("pos")
        if not _is_point(place) or not all(map(isfinite, place)):
            return
        places[node] = place[:2]
    in_degrees = str(graph.graph.get("crs")).lower().endswith("epsg:4326") and all(
        abs(x) <= 180 and abs(y) <= 90 for x, y in places.values()
    )
    network.set_places(places, GLOBE if in_degrees else PLANE)


def _from_graph(graph: Any, weight: str | None, missing: float | None, log: Handle) -> Network:
    arcs = _arcs_of_graph(graph, weight)
    if not graph.is_directed():
        arcs += [(head, tail, length) for tail, head, length in arcs]
    network = _from_arcs(arcs, graph.nodes, missing, log)
    _place_nodes(network, graph)
    return network


def _with_lengths(arcs: list[Sequence[Any]], weight: str | None) -> list[Sequence[Any]]:
    """Arcs as networkx lists them, with their attributes in place of a length."""
    if not arcs or not all(len(arc) == 3 and isinstance(arc[2], Mapping) for arc in arcs):
        return arcs
    if weight is None or (weight == "weight" and not any(data for _, _, data in arcs)):
        return [(tail, head, 1) for tail, head, _ in arcs]
    for tail, head, data in arcs:
        if weight not in data:
            raise InputError(
                f"the edge {(tail, head)!r} has the attributes {list(data)} but no {weight!r}; "
                "name the length with weight=, or count edges with weight=None"
            )
    return [(tail, head, data[weight]) for tail, head, data in arcs]


def _axes_among(keys: Iterable[Any]) -> list[Any]:
    """The keys that name coordinates, in the order that from_points takes them."""
    spelled = {str(key).lower(): key for key in keys}
    return next(([spelled[a] for a in axes] for axes in _AXES if spelled.keys() >= set(axes)), [])


def _from_records(x: Mapping[Any, Any], layout: str | None, log: Handle) -> Network | None:
    """Of {name: {"lat": ..., "lon": ...}} and its like; None if x is something else."""
    first = next(iter(x.values()))
    axes = _axes_among(first) if isinstance(first, Mapping) else []
    if not axes or layout in ("arcs", "matrix") or (not layout and any(a in x for a in axes)):
        return None
    on_globe = layout == "lat-lon" or str(axes[0]).lower() != "x"
    if on_globe and str(axes[0]).lower() == "x":
        axes = axes[1::-1]
    points = [[row.get(a) for a in axes] if isinstance(row, Mapping) else () for row in x.values()]
    return from_points(points, on_globe, log).relabel(list(x))


def _from_dict(
    x: Mapping[Any, Any], layout: str | None, weight: str | None, missing: float | None, log: Handle
) -> Network:
    def lists_cities(row: Any) -> bool:
        return isinstance(row, list | set) and all(isinstance(c, Hashable) and c in x for c in row)

    are_points = bool(x) and all(map(_is_point, x.values()))
    if layout in (None, "arcs") and all(map(lists_cities, x.values())):
        if are_points and not layout:
            raise InputError('these may be neighbours or points: say read="arcs" or "points"')
        return _from_arcs([(a, b) for a, row in x.items() for b in row], x, missing, log)
    if x and (network := _from_records(x, layout, log)):
        return network
    are_rows = not any(isinstance(row, Mapping | Number) for row in x.values())
    if are_rows and layout == "matrix":
        return _from_matrix(_rows_of(list(x.values())), missing, log).relabel(list(x))
    if are_points and not layout:
        if len(_axes_among(x)) == len(x):
            raise InputError('these may be columns or points: zip them, or say read="points"')
        if all(len(row) == len(x) == 3 and row[i] == 0 for i, row in enumerate(x.values())):
            raise InputError('these may be a matrix or points: say read="matrix" or "points"')
    if layout in ("points", "lat-lon") or (are_points and not layout):
        return from_points(list(x.values()), layout == "lat-lon", log).relabel(list(x))
    are_pairs = all(isinstance(key, tuple) and len(key) == 2 for key in x)
    # Cities may be pairs too, as in a grid, but the names of attributes are texts.
    if all(isinstance(row, Mapping) for row in x.values()) and not (
        are_pairs and all(isinstance(key, str) for row in x.values() for key in row)
    ):
        arcs = [(a, b, value) for a, row in x.items() for b, value in row.items()]
        return _from_arcs(_with_lengths(list(arcs), weight), x, missing, log)
    if are_pairs:
        pairs = _with_lengths([(*key, value) for key, value in x.items()], weight)
        return _from_arcs(pairs, (), missing, log)
    raise TypeError("a dict must be {from: {to: length}}, {(from, to): length} or {name: (x, y)}")


def _from_table(
    x: Any,
    layout: str | None,
    weight: str | None,
    missing: float | None,
    log: Handle,
    stop: ctypes.c_int,
) -> tuple[Network, bytes | None]:
    """An array or rows, and a note if they may have been meant otherwise."""
    if is_numeric(x) and x.ndim and layout != "arcs":
        if (layout or _guess_array_layout(x)) != "matrix":
            return from_points(x, layout == "lat-lon", log), None
        return (from_condensed if x.ndim == 1 else from_square)(x, missing, log, stop), None
    if is_numeric(x) and has_numbered_arcs(x):
        return from_numbered_arcs(x, missing, log, stop), None
    given = _rows_of(x)
    rows = _with_lengths(given, weight)
    taken = layout or (_guess_layout(rows) if rows is given else "arcs")
    if taken == "matrix":
        return _from_matrix(rows, missing, log), None
    if taken == "arcs":
        network = _from_arcs(rows, (), missing, log)
        return network, _POINTS if not layout and _look_like_points(rows) else None
    network = from_points(rows, taken == "lat-lon", log)
    return network, _EDGES if not layout and _look_like_edges(rows) else None


def convert(
    x: Any, settings: Mapping[str, Any], weight: str | None, log: Handle, stop: ctypes.c_int
) -> Network:
    layout, labels, note = settings.get("read"), None, None
    if layout is not None and layout not in _LAYOUTS:
        raise InputError(
            f'read= takes "arcs", "matrix", "points" or "lat-lon" for an object, not {layout!r}'
        )
    if hasattr(x, "to_frame") and getattr(getattr(x, "index", None), "nlevels", 1) == 2:
        x = x.to_frame("length")  # a Series by (from, to), as stack() and groupby() give
    if is_frame(x):
        matrix = as_matrix(x) if layout in (None, "matrix") else None
        if matrix is None and list(x.columns) != list(range(x.shape[1])):
            named = {} if weight in ("weight", None) else {"columns": f"length={weight}"}
            return from_frame(x, {**named, **settings}, log, stop)
        if matrix is not None and x.columns.dtype.kind not in "iu":
            layout = "matrix"
        labels, x = x.index, values_of(x if matrix is None else matrix)
    for keyword in settings.keys() - {"read", "missing", "directed", "undirected"}:
        raise InputError(f"{keyword}= applies only to files, and to DataFrames with headers")
    missing = None if settings.get("missing", "none") == "none" else float(settings["missing"])
    direction = DIRECTED if "directed" in settings else UNDIRECTED * ("undirected" in settings)

    if hasattr(x, "is_directed") and hasattr(x, "edges"):
        network = _from_graph(x, weight, missing, log)
        direction = direction or DIRECTED * x.is_directed()
    elif hasattr(x, "tocsr"):
        if layout in ("points", "lat-lon"):
            raise InputError("a sparse matrix holds arcs; for points, give its toarray()")
        network = from_sparse(x, missing, log, stop)
    elif isinstance(x, Mapping):
        network = _from_dict(x, layout, weight, missing, log)
    else:
        if hasattr(x, "__array__") and not hasattr(x, "flags"):  # such as a tensor
            x = x.__array__()
        network, note = _from_table(x, layout, weight, missing, log, stop)
    if labels is not None and labels.is_unique and isinstance(network.cities, range):
        network.relabel(list(labels))
    if settings.get("missing") == "none":
        library.boucle_network_trust_lengths(network.handle)
        library.boucle_log_clear(log)
    if note:
        check(library.boucle_log_add_note(log, note), log)
    check(library.boucle_network_set_direction(network.handle, direction))
    return network
