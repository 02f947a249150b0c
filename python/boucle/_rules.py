"""From solve's keywords about hours to the library's options."""

import csv
import ctypes
import io
import os
from collections.abc import Iterable, Iterator, Mapping
from datetime import time, timedelta
from math import inf
from typing import Any

from ._frames import frame_reader, is_frame
from ._library import GOALS, Handle, InputError, Timing, c_text, check, library
from ._network import PATH, Network, Path, open_reader, read_network
from ._objects import convert

Time = float | str | time | timedelta
Window = str | tuple[Time | None, Time | None]
Hours = Mapping[Any, Window | Iterable[Window] | Mapping[str, Time | None] | None]

_COLUMNS = ("hours", "opens", "closes", "stay")


def _cell(value: Any) -> str:
    if isinstance(value, timedelta):
        return f"{value // timedelta(hours=1)}:{value % timedelta(hours=1)!s}".replace(":0:", ":")
    return "" if value is None or value == inf else str(value)


def _is_time(value: Any) -> bool:
    return isinstance(value, str) or not isinstance(value, Iterable)


def _rows_of(value: Any, city: Any) -> Iterator[Mapping[str, Any]]:
    if isinstance(value, Mapping) and set(value) <= set(_COLUMNS):
        yield value
    elif value is None or isinstance(value, str):
        yield {"hours": value}
    elif isinstance(value, Mapping) or not isinstance(value, Iterable):
        raise InputError(
            f'hours[{city!r}] takes "9:00-12:00", (opens, closes), a list of those, or a mapping '
            f"with opens, closes and stay; not {value!r}"
        )
    else:
        items = list(value)
        if len(items) == 2 and all(map(_is_time, items)):
            yield {"opens": items[0], "closes": items[1]}  # whose cells may hold whole windows too
        else:
            yield from (row for item in items for row in _rows_of(item, city))


def _as_table(network: Network, hours: Hours) -> tuple[bytes, list[Any]]:
    """The mapping as a file would have it, and the city of each line from the second on."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(("name", *_COLUMNS))
    owners = []
    for city, value in hours.items():
        number = network.find(city, "hours")
        name = library.boucle_network_city_name(network.handle, number)
        name = (
            name.decode() if name else number + library.boucle_network_first_number(network.handle)
        )
        for row in _rows_of(value, city):
            writer.writerow((name, *(_cell(row.get(column)) for column in _COLUMNS)))
            owners.append(city)
    return text.getvalue().encode(errors="backslashreplace"), owners


def _read_times(
    x: Any,
    times: Any,
    settings: dict[str, Any],
    weight: str | None,
    network: Network,
    stop: ctypes.c_int,
) -> Network:
    log = network.log
    direction = {"undirected": True} if "undirected" in settings else {}
    if not isinstance(times, PATH):
        return convert(times, direction if isinstance(x, PATH) else settings, weight, log, stop)
    if isinstance(times, str) and not os.path.isfile(times):
        if is_frame(x):
            return convert(x, {**settings, "times": times}, weight, log, stop)
        if hasattr(x, "edges"):
            return convert(x, settings, times, log, stop)
        if isinstance(x, PATH):
            return read_network(x, {**settings, "times": times}, None, log, stop)
    return read_network(times, {**direction, **network.settings_of("times")}, None, log, stop)


def set_hours(
    x: Any,
    network: Network,
    keywords: Mapping[str, Any],
    settings: dict[str, Any],
    options: Handle,
    stop: ctypes.c_int,
) -> None:
    goal, hours, times = keywords["goal"], keywords["hours"], keywords["times"]
    if goal not in GOALS:
        raise InputError(f'goal= takes "length" or "finish", not {goal!r}')
    library.boucle_options_set_goal(options, GOALS.index(goal))
    words = [keywords[name] for name in ("depart", "stay", "speed", "time_unit")]
    if goal == "length" and all(value is None for value in (hours, times, *words)):
        return
    timing = Timing(*(None if word is None else c_text(_cell(word)) for word in words))
    if times is not None:
        network.times = _read_times(x, times, settings, keywords["weight"], network, stop)
        timing.times = network.times.handle._as_parameter_

    reader, source = None, ""
    owners: list[Any] = []
    if isinstance(hours, PATH):
        reader = open_reader(hours, network.settings_of("hours"), network.log, stop)
        source = os.fsdecode(hours)
    elif is_frame(hours):
        reader, source = frame_reader(hours, {}, network.log, stop), "hours"
    elif isinstance(hours, Mapping):
        table, owners = _as_table(network, hours)
        if owners:
            reader = Handle("reader")
            check(library.boucle_reader_from_memory(table, len(table), reader.out))
            check(library.boucle_reader_set(reader, b"separator", b",", network.log))
    elif hours is not None:
        raise TypeError(f"hours= takes a path, a DataFrame or a mapping from cities, not {hours!r}")
    error = library.boucle_read_hours(
        reader, network.handle, ctypes.byref(timing), options, network.log
    )
    line = library.boucle_log_line(network.log)
    if error and 2 <= line < 2 + len(owners):
        message = library.boucle_log_message(network.log).decode(errors="replace")
        raise InputError(f"hours[{owners[line - 2]!r}]: {message}")
    check(error, network.log, source)


def read_order(network: Network, path: Path, options: Handle, stop: ctypes.c_int) -> None:
    reader = open_reader(path, network.settings_of("order"), network.log, stop)
    error = library.boucle_read_order(reader, network.handle, options, network.log)
    check(error, network.log, os.fsdecode(path))
