"""Working on the parts of a saved run, and merging them."""

import ctypes
import os
from functools import partial
from typing import Any

from ._library import AS_KEYWORDS, Handle, check, library, new
from ._network import Network, Path
from ._result import Result
from ._solve import finish, interruptibly, new_options, set_save, set_search


def _call(function: Any, path: Path, options: Handle, stop: ctypes.c_int) -> Result:
    log, network, result = new("log"), Handle("network"), Handle("result")
    library.boucle_log_set_spelling(log, AS_KEYWORDS)
    library.boucle_options_set_cancel(options, library.boucle_cancel_when_set, ctypes.byref(stop))
    check(function(os.fsencode(path), options, log, network.out, result.out), log)
    return finish(Network(network, log, None), result)


def _run(function: Any, path: Path, options: Handle) -> Result:
    os.stat(path)  # for Python's own FileNotFoundError
    stop = ctypes.c_int()
    return interruptibly(partial(_call, function, path, options, stop), stop)


def work(
    part: Path,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    gap: float | None = None,
    seed: int = 0,
    threads: int | str = 1,
    stats: bool = False,
) -> Result:
    """Solves one part of a saved run, and records the outcome in its folder.

    The result has the best tour known, and no bound. Its `stopped` is None once the part is closed.
    """
    options = new_options(time_limit=time_limit, work_limit=work_limit, gap=gap)
    set_search(options, seed, threads, stats)
    return _run(library.boucle_work, part, options)


def merge(
    folder: Path, *, gap: float | None = None, save: Path | None = None, parts: int | None = None
) -> Result:
    """The result of a saved run, as far as its parts have come. Cities go by their names.

    With `save`, what is still open is dealt out anew, in another folder.
    """
    options = new_options(gap=gap)
    set_save(options, save, parts)
    return _run(library.boucle_merge, folder, options)
