"""From solve's keywords to the library's options."""

import ctypes
import os
import threading
import time
import warnings
from collections.abc import Callable, Hashable, Iterable, Sequence
from concurrent.futures import Future, wait
from functools import partial
from math import inf
from numbers import Integral
from typing import Any, Literal, TypeVar, overload

from ._library import (
    AS_KEYWORDS,
    MAX_PARTS,
    Borrowed,
    Handle,
    InputError,
    InputWarning,
    c_array,
    check,
    library,
    new,
)
from ._network import PATH, Network, Path, Places, read_network, read_places
from ._objects import convert
from ._result import Result, make_result
from ._rules import Hours, Time, read_order, set_hours

T = TypeVar("T")
_MAX_THREADS = 1024
_OF_READING = (
    "read", "undirected", "directed", "columns", "missing", "separator", "decimal", "header",
    "exact_names",
)  # fmt: skip
_OF_CITIES = ("start", "end", "require", "forbid", "skip", "only", "stops", "initial", "before")
_PAIR_FUNCTIONS = {
    "require": library.boucle_options_require_arc,
    "forbid": library.boucle_options_forbid_arc,
    "before": library.boucle_options_add_before,
    "order": library.boucle_options_add_before,
}
_READING_GRACE = 0.05  # seconds past the limit, so that a small file always gets a real answer


def interruptibly(work: Callable[[], T], stop: ctypes.c_int, deadline: float = inf) -> T:
    """Python takes Ctrl-C only between its own steps, so `work` runs in another thread."""
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as failure:
            outcome.set_exception(failure)

    thread = threading.Thread(target=run, name="boucle", daemon=True)
    try:
        thread.start()
        while wait([outcome], timeout=0.05).not_done:
            if time.monotonic() >= deadline:
                raise TimeoutError
    finally:
        if not outcome.done():
            stop.value = 1
            wait([outcome], timeout=1)
    return outcome.result()


def _reading_settings(**keywords: Any) -> dict[str, Any]:
    """The keywords that were given, spelled as boucle_reader_set takes them."""
    if keywords["directed"] and keywords["undirected"]:
        raise InputError("directed= and undirected= contradict each other")
    if isinstance(keywords["header"], bool):
        keywords["header"] = "yes" if keywords["header"] else "no"
    if isinstance(keywords["columns"], list | tuple):
        keywords["columns"] = ",".join(map(str, keywords["columns"]))
    return {k: value for k, value in keywords.items() if value is not None and value is not False}


def _find_all(network: Network, cities: Iterable[Hashable], keyword: str) -> list[int]:
    if isinstance(cities, str | bytes | os.PathLike):
        raise TypeError(f"{keyword}= takes a list of cities, not {cities!r}")
    return [network.find(city, keyword) for city in cities]


def _set_cities(options: Handle, network: Network, **keywords: Any) -> None:
    for keyword, value in keywords.items():
        if value is None:
            continue
        if keyword in ("start", "end"):
            getattr(library, f"boucle_options_set_{keyword}")(options, network.find(value, keyword))
        elif keyword in _PAIR_FUNCTIONS:
            for arc in value:
                if isinstance(arc, str) or not hasattr(arc, "__len__") or len(arc) != 2:
                    raise TypeError(f"{keyword}= takes a list of (from, to), not {value!r}")
                check(_PAIR_FUNCTIONS[keyword](options, *_find_all(network, arc, keyword)))
        elif keyword == "skip":
            for city in _find_all(network, value, keyword):
                check(library.boucle_options_skip_city(options, city))
        else:
            cities = c_array(ctypes.c_int32, _find_all(network, value, keyword))
            check(getattr(library, f"boucle_options_set_{keyword}")(options, cities, len(cities)))


def new_options(**limits: float | None) -> Handle:
    options = new("options")
    for keyword, limit in limits.items():
        if limit is None:
            continue
        if not limit >= 0:
            raise InputError(f"{keyword}= takes a number that is not negative, not {limit!r}")
        value = int(min(limit, 2**62)) if keyword == "work_limit" else float(limit)
        check(getattr(library, f"boucle_options_set_{keyword}")(options, value))
    return options


def _set_threads(options: Handle, threads: int | str) -> None:
    count = library.boucle_processor_count() if threads == "auto" else threads
    is_whole = isinstance(count, Integral) and not isinstance(count, bool)
    if not is_whole or not 0 < int(count) <= _MAX_THREADS:
        raise InputError(
            f'threads= takes "auto" or a whole number from 1 to {_MAX_THREADS}, not {threads!r}'
        )
    check(library.boucle_options_set_threads(options, int(count)))


def set_search(options: Handle, seed: int, threads: int | str, stats: bool) -> None:
    if not 0 <= seed < 2**64:
        raise InputError(f"seed= takes a whole number from 0 to 2**64 - 1, not {seed!r}")
    library.boucle_options_set_seed(options, seed)
    _set_threads(options, threads)
    library.boucle_options_set_stats(options, stats)


def set_save(options: Handle, folder: Path | None, parts: int | None) -> None:
    if folder is None and parts is None:
        return
    if not folder or not (parts is None or 1 <= parts <= MAX_PARTS):
        raise InputError(f"save= takes a folder, and parts= with it 1 to {MAX_PARTS}")
    check(library.boucle_options_set_save(options, os.fsencode(folder), parts or 1))


def set_proof(options: Handle, path: Path | None) -> None:
    if path is None:
        return
    if not isinstance(path, PATH) or not path:
        raise InputError(f"proof= takes the name of a file, not {path!r}")
    check(library.boucle_options_set_proof(options, os.fsencode(path)))


def _set_best(options: Handle, best: int | None) -> None:
    if best is None:
        return
    if not isinstance(best, Integral) or isinstance(best, bool) or not 0 < int(best) < 2**31:
        raise InputError(f"best= takes a whole number from 1 to 2**31 - 1, not {best!r}")
    check(library.boucle_options_set_best(options, int(best)))


def finish(network: Network, handle: Handle) -> Result:
    """If a folder or a proof could not be written, the OSError has the attribute `result`."""
    result = make_result(network, handle)
    if library.boucle_result_save_error(handle):
        failure = OSError(library.boucle_log_message(network.log).decode(errors="replace"))
        vars(failure)["result"] = result
        raise failure
    return result


def _answer(network: Network, options: Handle, stop: ctypes.c_int) -> list[Result]:
    library.boucle_options_set_cancel(options, library.boucle_cancel_when_set, ctypes.byref(stop))
    handle = Handle("result")
    check(library.boucle_solve(network.handle, options, network.log, handle.out), network.log)
    results, last = [finish(network, handle)], handle
    while address := library.boucle_result_next(last):
        last = Borrowed(address, handle)
        results.append(make_result(network, last))
    return results


def pose(
    x: Any, keywords: dict[str, Any], options: Handle, stop: ctypes.c_int, cutoff: float
) -> Network:
    """Reads x and puts the question, by solve's keywords. Reading past `cutoff` is TimeoutError."""
    settings = _reading_settings(**{name: keywords[name] for name in _OF_READING})
    case, places = keywords["case"], keywords["places"]
    if case is not None and (case < 1 or not isinstance(x, PATH)):
        raise InputError("case= counts the cases of a file, from 1")

    log = new("log")
    library.boucle_log_set_spelling(log, AS_KEYWORDS)
    if isinstance(x, PATH):
        if keywords["hours"] is not None:
            settings["with_hours"] = True
        network = interruptibly(partial(read_network, x, settings, case, log, stop), stop, cutoff)
    else:
        network = convert(x, settings, keywords["weight"], log)
    if isinstance(places, PATH):
        interruptibly(partial(read_places, network, places, stop), stop, cutoff)
    elif places is not None:
        network.set_places(places)

    _set_cities(options, network, **{name: keywords[name] for name in _OF_CITIES})
    library.boucle_options_set_open(options, keywords["open"])
    library.boucle_options_set_revisit(options, keywords["revisit"])
    if isinstance(keywords["order"], PATH):
        interruptibly(partial(read_order, network, keywords["order"], options, stop), stop, cutoff)
    else:
        _set_cities(options, network, order=keywords["order"])
    read_hours = partial(set_hours, x, network, keywords, settings, options, stop)
    if any(isinstance(keywords[name], PATH) for name in ("hours", "times")):
        interruptibly(read_hours, stop, cutoff)
    else:
        read_hours()
    return network


@overload
def solve(x: Any, *, best: None = None, **keywords: Any) -> Result: ...
@overload
def solve(x: Any, *, best: int, **keywords: Any) -> list[Result]: ...
def solve(  # type: ignore[misc]  # the overloads only tell the two results apart
    x: Any,
    *,
    start: Hashable | None = None,
    end: Hashable | None = None,
    open: bool = False,
    require: Iterable[Sequence[Hashable]] = (),
    forbid: Iterable[Sequence[Hashable]] = (),
    skip: Iterable[Hashable] = (),
    only: Iterable[Hashable] | None = None,
    revisit: bool = False,
    stops: Iterable[Hashable] | None = None,
    before: Iterable[Sequence[Hashable]] = (),
    order: Path | Iterable[Sequence[Hashable]] | None = None,
    hours: Path | Hours | None = None,
    depart: Time | None = None,
    stay: Time | None = None,
    times: Any = None,
    speed: float | str | None = None,
    time_unit: Literal["s", "min", "h"] | None = None,
    goal: Literal["length", "finish"] = "length",
    best: int | None = None,
    initial: Iterable[Hashable] | None = None,
    time_limit: float | None = None,
    work_limit: int | None = None,
    gap: float | None = None,
    save: Path | None = None,
    parts: int | None = None,
    proof: Path | None = None,
    seed: int = 0,
    threads: int | Literal["auto"] = 1,
    stats: bool = False,
    read: str | None = None,
    weight: str | None = "weight",
    case: int | None = None,
    undirected: bool = False,
    directed: bool = False,
    columns: str | Sequence[str | int] | None = None,
    missing: float | str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    header: bool | str | None = None,
    exact_names: bool = False,
    places: Path | Places | None = None,
) -> Result | list[Result]:
    """Finds the shortest tour through x, and proves it.

    x is a path, a list of (from, to, length) with any hashable names, a square matrix (nested lists
    or NumPy; its cities count from 0, and inf or None is no arc), or a networkx graph whose lengths
    are in the attribute `weight`. The other keywords are the program's options. With `best`, the
    answer is a list with a result for each tour, best first; without a tour, one result says why.

    "No tour" and "time is up" are results. Bad input raises InputError, which is a ValueError.
    Where x is no file, each note of the result also comes as an InputWarning.
    """
    keywords = dict(locals())
    deadline = time.monotonic() + (inf if time_limit is None else time_limit)
    options = new_options(time_limit=time_limit, work_limit=work_limit, gap=gap)
    set_search(options, seed, threads, stats)
    set_save(options, save, parts)
    set_proof(options, proof)
    _set_best(options, best)
    stop = ctypes.c_int()
    try:
        network = pose(x, keywords, options, stop, deadline + _READING_GRACE)
    except TimeoutError:
        unknown = Result("unknown", "time-limit", case=case or 1)
        return [unknown] if best else unknown
    if time_limit is not None:
        library.boucle_options_set_time_limit(options, max(0, deadline - time.monotonic()))
    results = interruptibly(partial(_answer, network, options, stop), stop)
    for note in () if isinstance(x, PATH) else results[0].notes:
        if not note.startswith(("saved in ", "proved ", "there is only ", "there are only ")):
            warnings.warn(note, InputWarning, stacklevel=2)
    return results if best else results[0]
