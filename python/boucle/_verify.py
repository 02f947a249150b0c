"""Checking a tour or a proof file."""

import ctypes
import json
import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, fields
from functools import partial
from math import inf
from typing import Any, Literal

from ._library import Handle, c_array, library, new
from ._library import check as check_error
from ._network import PATH, Network, Path, Read, open_reader
from ._result import write_result
from ._solve import interruptibly, pose, with_defaults

_OF_SEARCH = (
    "initial", "time_limit", "work_limit", "gap", "save", "parts", "proof", "seed", "threads",
    "stats", "progress",
)  # fmt: skip


@dataclass
class Verdict:
    """True if a tour or proof holds. It has the claim, or in `message` where it fails."""

    valid: bool
    status: Literal["optimal", "feasible", "infeasible", "unknown", "invalid"]
    length: float | None = None
    bound: float | None = None
    message: str | None = None
    notes: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return self.valid


def _verdict(network: Network, result: Handle) -> Verdict:
    keys = json.loads(write_result(network, result, "json"))
    keys = keys.get("reason", {}) | keys
    return Verdict(**{f.name: keys[f.name] for f in fields(Verdict) if f.name in keys})


def _follow(network: Network, options: Handle, tour: Any, stop: ctypes.c_int) -> Verdict:
    if isinstance(tour, PATH):
        reader = open_reader(tour, network.settings_of("tour"), network.log, stop)
        numbers = network.read_cities(library.boucle_read_tour, reader, os.fsdecode(tour))
    else:
        listed = tour.tolist() if hasattr(tour, "tolist") else tour
        numbers = [network.find(city, "tour") for city in listed]
    cities, result = c_array(ctypes.c_int32, numbers), Handle("result")
    library.boucle_options_set_cancel(options, library.boucle_cancel_when_set, ctypes.byref(stop))
    error = library.boucle_check(
        network.handle, options, cities, len(cities), network.log, result.out
    )
    check_error(error, network.log)
    return _verdict(network, result)


def check(
    x: Any, tour: Path | Iterable[Hashable], *, read: Read | None = None, **keywords: Any
) -> Verdict:
    """Is the tour, a list of cities or a file, an answer to this question, and how long is it?

    x and the keywords that read it or put the question are those of solve. A closed tour may begin
    anywhere, and repeat its first city at the end. A city that x lacks raises InputError.

    >>> check([[0, 1], [2, 0]], [1, 0]).length
    3
    """
    keywords = with_defaults("check", keywords | {"read": read}, (*_OF_SEARCH, "best"))
    options, stop = new("options"), ctypes.c_int()
    network = pose(x, keywords, options, stop, inf)
    return interruptibly(partial(_follow, network, options, tour, stop), stop)


def _judge(network: Network, options: Handle, proof: Path, stop: ctypes.c_int) -> Verdict:
    reader, result = open_reader(proof, {}, network.log, stop), Handle("result")
    library.boucle_options_set_cancel(options, library.boucle_cancel_when_set, ctypes.byref(stop))
    error = library.boucle_verify(network.handle, options, reader, network.log, result.out)
    check_error(error, network.log, os.fsdecode(proof))
    return _verdict(network, result)


def verify(x: Any, proof: Path, *, read: Read | None = None, **keywords: Any) -> Verdict:
    """Does the proof file hold, and is it about x and this question?

    x and the keywords that read it or put the question are those of solve.
    """
    keywords = with_defaults("verify", keywords | {"read": read}, _OF_SEARCH)
    options, stop = new("options"), ctypes.c_int()
    network = pose(x, keywords, options, stop, inf)
    return interruptibly(partial(_judge, network, options, proof, stop), stop)
