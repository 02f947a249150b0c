"""A network in the library, and what the caller calls its cities."""

import ctypes
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from math import nan
from typing import Any, Literal

from ._library import PLANE, Handle, InputError, c_array, c_text, check, library

Path = str | bytes | os.PathLike[str]
PATH = (str, bytes, os.PathLike)
Places = Mapping[Any, Sequence[float]] | Iterable[Sequence[float]]
Read = Literal[
    "arcs", "matrix", "points", "lat-lon", "contest", "tsplib", "dimacs", "sop", "tsptw",
    "workbook", "json", "geojson", "gpx", "kml", "graphml",
]  # fmt: skip


class Network:
    """`cities` lists the caller's own objects. For a file it is None: the library has them."""

    def __init__(self, handle: Handle, log: Handle, cities: Sequence[Hashable] | None) -> None:
        self.handle, self.log, self.cities = handle, log, cities
        self.times: Network | None = None  # the options borrow it
        self.sheets: list[str] = []  # each as --sheet takes it
        self._numbers: dict[Hashable, int] | None = None

    def settings_of(self, role: str) -> dict[str, Any]:
        """For reading the file of the keyword `role`, which may be a workbook."""
        return {"role": role, "sheet": self.sheets}

    def name_cities(self, cities: Sequence[Hashable]) -> None:
        """Gives the library a distinct text for each city, for messages and pictures."""
        names = [c_text(city) for city in cities]
        if len(set(names)) < len(names):
            names = [c_text(repr(city)) for city in cities]
        if len(set(names)) < len(names):
            names = [b"%s #%d" % (name, number) for number, name in enumerate(names)]
        check(library.boucle_network_set_names(self.handle, c_array(ctypes.c_char_p, names)))

    def relabel(self, cities: Sequence[Hashable]) -> "Network":
        if list(cities) != list(self.cities or ()):
            self.cities = cities
            self.name_cities(cities)
        return self

    def find(self, city: Hashable, keyword: str) -> int:
        if self.cities is not None:
            if self._numbers is None:
                self._numbers = {name: number for number, name in enumerate(self.cities)}
            if city in self._numbers:
                return self._numbers[city]
        found = ctypes.c_int32()
        error = library.boucle_network_find_city(
            self.handle, c_text(city), self.log, ctypes.byref(found)
        )
        check(error, self.log, keyword)
        if self.cities is not None:
            meant = self.cities[found.value]
            raise InputError(f"{keyword}: there is no city {city!r}; did you mean {meant!r}?")
        return found.value

    def read_cities(self, read: Any, reader: Handle, source: str) -> list[int]:
        """Calls boucle_read_tour or boucle_read_stops."""
        count, cities = ctypes.c_size_t(), ctypes.POINTER(ctypes.c_int32)()
        error = read(reader, self.handle, self.log, ctypes.byref(count), ctypes.byref(cities))
        check(error, self.log, source)
        numbers = cities[: count.value]
        library.boucle_cities_free(cities)
        return numbers

    def read_stops(self, reader: Handle, source: str) -> list[int]:
        """A place names its nearest city. Results keep to the caller's own objects."""
        stops = self.read_cities(library.boucle_read_stops, reader, source)
        if self.cities is not None:
            self.cities = list(self.cities)
            names = ((library.boucle_network_city_name(self.handle, n), n) for n in stops)
            self._numbers = {name.decode(): number for name, number in names if name}
            self._numbers |= {city: number for number, city in enumerate(self.cities)}
        return stops

    def set_places(self, places: Places, surface: int = PLANE) -> None:
        count = library.boucle_network_city_count(self.handle)
        xs, ys = (c_array(ctypes.c_double, [nan] * count) for _ in "xy")
        by_city = places if isinstance(places, Mapping) else dict(enumerate(places))
        for city, (x, y) in by_city.items():
            number = self.find(city, "places")
            xs[number], ys[number] = x, y
        check(library.boucle_network_set_places(self.handle, surface, xs, ys), source="places")


def open_reader(path: Path, settings: Mapping[str, Any], log: Handle, stop: ctypes.c_int) -> Handle:
    os.stat(path)  # for Python's own FileNotFoundError
    reader = Handle("reader")
    error = library.boucle_reader_from_path(os.fsencode(path), log, reader.out)
    check(error, log, os.fsdecode(path))
    set_reading(reader, settings, log, stop)
    return reader


def set_reading(
    reader: Handle, settings: Mapping[str, Any], log: Handle, stop: ctypes.c_int
) -> None:
    library.boucle_reader_set_cancel(reader, library.boucle_cancel_when_set, ctypes.byref(stop))
    for name, value in settings.items():
        for item in value if name == "sheet" else [value]:
            text = None if item is True else c_text(item)
            check(library.boucle_reader_set(reader, c_text(name.replace("_", "-")), text, log), log)


def read_network(
    path: Path, settings: Mapping[str, Any], case: int | None, log: Handle, stop: ctypes.c_int
) -> Network:
    reader, name = open_reader(path, settings, log, stop), os.fsdecode(path)
    for _ in range(case or 1):
        handle = Handle("network")
        check(library.boucle_read_network(reader, log, handle.out), log, name)
        count = library.boucle_reader_case_count(reader)
        if case is None and count > 1:
            raise InputError(f"{name}: the file has {count} cases; choose one with case=")
        if (case or 1) > count:
            raise InputError(f"{name}: there is no case {case or 1}: the file has {count}")
    return Network(handle, log, None)


def read_places(network: Network, path: Path, stop: ctypes.c_int) -> None:
    reader = open_reader(path, network.settings_of("places"), network.log, stop)
    error = library.boucle_read_places(reader, network.handle, network.log)
    check(error, network.log, os.fsdecode(path))
