"""Checking a proof file."""

import ctypes
import json
import os
from dataclasses import dataclass, field, fields
from functools import partial
from math import inf
from typing import Any, Literal

from ._library import Handle, check, library, new
from ._network import Network, Path, open_reader
from ._result import write_result
from ._solve import interruptibly, pose, solve

_OF_SEARCH = (
    "initial", "time_limit", "work_limit", "gap", "save", "parts", "proof", "seed", "threads",
    "stats",
)  # fmt: skip


@dataclass
class Verdict:
    """Whether a proof holds, which is also its truth value; and its claim, or where it fails."""

    valid: bool
    status: Literal["optimal", "feasible", "infeasible", "unknown", "invalid"]
    length: float | None = None
    bound: float | None = None
    message: str | None = None
    notes: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return self.valid


def _judge(network: Network, options: Handle, proof: Path, stop: ctypes.c_int) -> Verdict:
    reader, result = open_reader(proof, {}, network.log, stop), Handle("result")
    library.boucle_options_set_cancel(options, library.boucle_cancel_when_set, ctypes.byref(stop))
    error = library.boucle_verify(network.handle, options, reader, network.log, result.out)
    check(error, network.log, os.fsdecode(proof))
    keys = json.loads(write_result(network, result, "json"))
    return Verdict(**{f.name: keys[f.name] for f in fields(Verdict) if f.name in keys})


def verify(x: Any, proof: Path, **keywords: Any) -> Verdict:
    """Does the proof file hold, and is it about x and this question?

    x and the keywords that read it or put the question are those of solve.
    """
    defaults = solve.__kwdefaults__ or {}
    for keyword in keywords:
        if keyword not in defaults or keyword in _OF_SEARCH:
            raise TypeError(f"verify() takes no {keyword}=")
    options, stop = new("options"), ctypes.c_int()
    network = pose(x, defaults | keywords, options, stop, inf)
    return interruptibly(partial(_judge, network, options, proof, stop), stop)
