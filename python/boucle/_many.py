"""Many networks, solved side by side."""

import ctypes
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from math import inf
from typing import Any, Literal

from ._library import Handle, InputError, check, library
from ._network import PATH, Network, Read
from ._result import Result, make_result
from ._solve import (
    OF_QUESTION,
    count_threads,
    load,
    new_options,
    pose,
    set_search,
    warn_of_notes,
    with_defaults,
)

_OF_ONE_RUN = ("best", "save", "parts", "proof")


def solve_many(
    networks: Iterable[Any],
    *,
    threads: int | Literal["auto"] = "auto",
    progress: Callable[[int], object] | None = None,
    read: Read | None = None,
    **keywords: Any,
) -> list[Result]:
    """Solves each network as solve would, `threads` of them at once. The results keep the order.

    `networks` is any iterable of what solve takes, such as a (batch, n, n) array of matrices or a
    (batch, n, 2) array of points. The results do not depend on `threads`. The other keywords are
    those of solve, but for best, save, parts and proof, and hold for each network on its own.
    `progress` is called with the count of results so far.

    An InputError says which network is at fault. It has the results so far as its attribute
    `results`, and so has a KeyboardInterrupt.

    >>> [result.length for result in solve_many([[[0, 1], [2, 0]], [[0, 3], [4, 0]]])]
    [3, 7]
    """
    if isinstance(networks, PATH) or getattr(networks, "ndim", 3) == 2:
        raise TypeError("solve_many takes several networks; for one, there is solve")
    keywords = {k: list(v) if isinstance(v, Iterator) else v for k, v in keywords.items()}
    has_question = any(name in keywords for name in OF_QUESTION)
    keywords = with_defaults("solve_many", keywords | {"read": read}, _OF_ONE_RUN)
    width, stop = count_threads(threads), ctypes.c_int()
    waiting: deque[tuple[Network, Handle, bool]] = deque()
    results: list[Result] = []

    def make_options() -> Handle:
        options = new_options(**{k: keywords[k] for k in ("time_limit", "work_limit", "gap")})
        set_search(options, keywords["seed"], 1, keywords["stats"])
        return options

    def take() -> None:
        while not library.boucle_batch_wait(batch, 0.05):  # Python takes Ctrl-C in between
            pass
        handle = Handle("result")
        error = library.boucle_batch_take(batch, handle.out)
        network, _, is_file = waiting.popleft()
        check(error, network.log, f"network {len(results)}")
        results.append(make_result(network, handle))
        if not is_file:
            warn_of_notes(results[-1], 4, f"network {len(results) - 1}: ")
        if progress:
            progress(len(results))

    # A time limit counts from the adding, so then no network may wait for a thread.
    most = inf if keywords["time_limit"] is None else width
    shared, batch = make_options(), ctypes.c_void_p()
    check(library.boucle_batch_new(width, ctypes.byref(batch)))
    try:
        for number, x in enumerate(networks):
            options = make_options() if has_question else shared
            try:
                if has_question:
                    network = pose(x, keywords, options, stop, inf)
                else:
                    network, _ = load(x, keywords, stop, inf)
            except InputError as error:
                raise InputError(f"network {number}: {error}") from None
            while len(waiting) >= most or library.boucle_batch_is_full(batch):
                take()
            waiting.append((network, options, isinstance(x, PATH)))
            check(library.boucle_batch_add(batch, network.handle, options, network.log))
        while waiting:
            take()
    except (InputError, KeyboardInterrupt) as failure:
        vars(failure)["results"] = results
        raise
    finally:
        library.boucle_batch_free(batch)  # before the networks that it still works on
    return results
