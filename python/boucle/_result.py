"""What solve returns."""

import ctypes
import json
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from ._library import FORMS, WRITE_FUNCTION, Form, Handle, InputError, check, library
from ._network import Network

Stop = Literal["time-limit", "work-limit", "gap", "interrupt", "memory", "open-parts"]


@dataclass
class Reason:
    """Why there is no tour."""

    kind: Literal[
        "dead-end", "cut-off", "bottleneck", "forced-loop", "parity", "search", "too-late", "order"
    ]
    message: str
    cities: list[Any] = field(default_factory=list)


@dataclass(repr=False)
class Result:
    """An answer. An attribute that does not apply is None.

    status      "optimal" (proved shortest), "feasible" (a tour, not proved), "infeasible" (proved
                to have no tour; `reason` says why) or "unknown" (stopped without a tour)
    stopped     why the proof is unfinished
    tour        each city once, in order; if `closed`, the return to the first is implied
    length      the sum of `stages`; stage i leads on from tour[i]
    bound       no tour is shorter than this
    route       with revisits, every city passed
    rounded_to  the decimals that lengths were rounded to, if they were
    notes       what was assumed about the input
    rank        with best=, the tour's place from 1; the first `proved` places are proved
    arrivals, begins, departures, finish: with hours, the timetable
    """

    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    stopped: Stop | None = None
    length: float | None = None
    bound: float | None = None
    tour: list[Any] | None = None
    route: list[Any] | None = None
    stages: list[float] | None = None
    closed: bool | None = None
    duration: str | None = None
    rounded_to: int | None = None
    reason: Reason | None = None
    case: int = 1
    seconds: float = field(default=0, compare=False)
    notes: list[str] = field(default_factory=list)
    stats: dict[str, Any] | None = field(default=None, compare=False)
    rank: int | None = None
    proved: int | None = None
    arrivals: list[float] | list[str] | None = None
    begins: list[float] | list[str] | None = None
    departures: list[float] | list[str] | None = None
    finish: float | str | None = None
    finish_bound: float | str | None = None
    unit: Literal["km", "m", "mi", "s", "min", "h"] | None = None

    def __post_init__(self) -> None:
        self._source: tuple[Network, Handle] | None = None

    def render(self, form: Form = "text") -> str:
        """The result as the program prints it.

        The forms are length, text, json, csv, tsplib, sol, svg, html, geojson, gpx and kml.
        """
        if form not in FORMS:
            raise InputError(f"the forms are {', '.join(FORMS)}; {form!r} is not one")
        if self._source is None:
            raise InputError("this result has no network: it was copied, or stopped while reading")
        return write_result(*self._source, form)

    def _repr_svg_(self) -> str | None:
        return self.render("svg") if self._source else None

    def __repr__(self) -> str:
        def brief(value: Any) -> str:
            if isinstance(value, list) and len(value) > 12:
                return f"{repr(value[:10])[:-1]}, ... {len(value) - 10} more]"
            return repr(value)

        shown = (
            "rank",
            "status",
            "stopped",
            "length",
            "bound",
            "finish",
            "tour",
            "reason",
            "notes",
        )
        values = ((name, getattr(self, name)) for name in shown)
        return f"Result({', '.join(f'{k}={brief(v)}' for k, v in values if v not in (None, []))})"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_source": None}


_FIELDS = frozenset(f.name for f in fields(Result))


def write_result(network: Network, handle: Handle, form: str) -> str:
    parts: list[bytes] = []
    failures: list[BaseException] = []

    def take(_user: int, address: int, size: int) -> bool:
        try:
            parts.append(ctypes.string_at(address, size))
        except BaseException as failure:  # ctypes would drop it, and the text be cut short
            failures.append(failure)
        return not failures

    error = library.boucle_write_result(
        network.handle, handle, FORMS.index(form), WRITE_FUNCTION(take), None, network.log
    )
    if failures:
        raise failures[0]
    check(error, network.log)
    return b"".join(parts).decode()


def make_result(network: Network, handle: Handle) -> Result:
    keys = json.loads(write_result(network, handle, "json"))
    if network.cities is not None and not isinstance(network.cities, range):
        # The caller's own objects in place of their names.
        for owner, key, accessor in (
            (keys, "tour", library.boucle_result_tour),
            (keys, "route", library.boucle_result_route),
            (keys.get("reason", {}), "cities", library.boucle_result_reason_cities),
        ):
            if key in owner:
                owner[key] = [network.cities[n] for n in accessor(handle, None)[: len(owner[key])]]
    if "reason" in keys:
        keys["reason"] = Reason(**keys["reason"])
    result = Result(**{key: value for key, value in keys.items() if key in _FIELDS})
    result._source = network, handle
    return result
