"""DataFrames, which the library reads as it would their CSV files. pandas is never imported."""

import ctypes
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._library import Handle, InputError, check, library
from ._network import Network, set_reading


def is_frame(x: Any) -> bool:
    return hasattr(x, "iloc") and hasattr(x, "columns")


def as_matrix(frame: Any) -> Any:
    """With the columns in the order of the rows; None unless both have the same labels."""
    rows, columns = ([str(label) for label in labels] for labels in (frame.index, frame.columns))
    if len(rows) != len(columns) or set(rows) != set(columns):
        return None
    if len(set(rows)) < len(rows):
        raise InputError("the DataFrame's labels must differ, and some are repeated")
    position = {label: number for number, label in enumerate(columns)}
    return frame if rows == columns else frame.iloc[:, [position[label] for label in rows]]


def values_of(frame: Any) -> Any:
    values = frame.to_numpy()
    if values.dtype.kind == "O":  # pandas's own kinds of numbers, with its own mark for none
        return frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return values


def _with_index(frame: Any) -> Any:
    """The index as first columns, if it is more than a count of the rows."""
    names = frame.index.names
    if any(name is not None and name in frame.columns for name in names):
        return frame
    if any(name is not None for name in names):
        return frame.reset_index()
    labels = ["name"] if len(names) == 1 else ["from", "to", "key"][: len(names)]
    taken = {str(column).lower() for column in frame.columns}
    if frame.index.dtype.kind in "iu" or taken & {*labels, "from", "source"}:
        return frame
    return frame.rename_axis(labels).reset_index()


def frame_reader(
    frame: Any, settings: Mapping[str, Any], log: Handle, stop: ctypes.c_int
) -> Handle:
    text = _with_index(frame).to_csv(index=False).encode(errors="backslashreplace")
    reader = Handle("reader")
    vars(reader)["text"] = text  # the reader borrows it
    check(library.boucle_reader_from_memory(text, len(text), reader.out))
    set_reading(reader, {"separator": ",", "header": "yes", **settings}, log, stop)
    return reader


def _own_cities(frame: Any, handle: Handle) -> list[Hashable]:
    """The frame's own objects, for the texts that the library made of them."""
    count = library.boucle_network_city_count(handle)
    if library.boucle_network_city_name(handle, 0) is None:
        if library.boucle_network_format(handle) == b"points" and frame.index.is_unique:
            return list(frame.index)
        first = library.boucle_network_first_number(handle)
        return list(range(first, first + count))
    names = [library.boucle_network_city_name(handle, n).decode() for n in range(count)]
    wanted = set(names)
    columns = [
        {text: cell for cell in column.tolist() if (text := str(cell).strip()) in wanted}
        for _, column in _with_index(frame).items()
    ]
    own: dict[str, Any] = {}
    for column in sorted(columns, key=len):  # a column of cities has the last word
        own |= column
    return [own.get(name, name) for name in names]


def _degree_headers(headers: Iterable[Any]) -> list[str]:
    """The latitude comes first, unless the two headers say otherwise."""
    first, second = (str(header).strip().lower() for header in headers)
    is_swapped = (first, second) == ("x", "y") or ("lat" in second and "lat" not in first)
    return ["lon", "lat"] if is_swapped else ["lat", "lon"]


def from_frame(frame: Any, settings: Mapping[str, Any], log: Handle, stop: ctypes.c_int) -> Network:
    if settings.get("read") == "lat-lon":
        if frame.shape[1] == 2 and "columns" not in settings:
            frame = frame.set_axis(_degree_headers(frame.columns), axis=1)
        settings = {**settings, "read": "points"}
    reader, handle = frame_reader(frame, settings, log, stop), Handle("network")
    check(library.boucle_read_network(reader, log, handle.out), log, "DataFrame")
    return Network(handle, log, _own_cities(frame, handle))
