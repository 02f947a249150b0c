"""From solve's keywords to the library's options."""

import ctypes
import os
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import partial
from math import inf
from numbers import Integral
from typing import Any, Literal, ParamSpec, Protocol, TypeVar, cast, overload

from ._frames import frame_reader, is_frame
from ._library import (
    AS_KEYWORDS,
    MAX_PARTS,
    NO_BOUND,
    NO_TOUR,
    PROGRESS_FUNCTION,
    Borrowed,
    Handle,
    InputError,
    InputWarning,
    c_array,
    check,
    library,
    new,
)
from ._network import PATH, Network, Path, Places, Read, open_reader, read_network, read_places
from ._objects import convert
from ._result import Result, make_result
from ._rules import Hours, Time, read_order, set_hours

T = TypeVar("T")
P = ParamSpec("P")
Progress = Callable[[float, float | None, float | None], object]
_MAX_THREADS = 1024
_OF_READING = (
    "read", "undirected", "directed", "columns", "missing", "separator", "decimal", "header",
    "exact_names",
)  # fmt: skip
_OF_FILES = ("input", "places", "hours", "times", "order", "stops", "tour")
_OF_CITIES = ("start", "end", "require", "forbid", "skip", "only", "stops", "initial", "before")
OF_QUESTION = (
    *_OF_CITIES, "open", "revisit", "order", "hours", "depart", "stay", "times", "speed",
    "time_unit", "goal",
)  # fmt: skip
_LARGE_ARRAY = 100_000  # entries; fewer are converted in a few milliseconds
_PAIR_FUNCTIONS = {
    "require": library.boucle_options_require_arc,
    "forbid": library.boucle_options_forbid_arc,
    "before": library.boucle_options_add_before,
    "order": library.boucle_options_add_before,
}
_READING_GRACE = 0.05  # seconds past the limit, so that a small file always gets a real answer


def interruptibly(
    work: Callable[[], T],
    stop: ctypes.c_int,
    deadline: float = inf,
    meanwhile: Callable[[], None] = lambda: None,
) -> T:
    """Python takes Ctrl-C only between its own steps, so `work` runs in another thread.

    The KeyboardInterrupt's attribute `result` has the results that the stopped work gave, or None.
    """
    values: list[T] = []
    failures: list[BaseException] = []
    running = threading.Lock()

    def run() -> None:
        try:
            values.append(work())
        except BaseException as failure:
            failures.append(failure)
        running.release()

    running.acquire()
    try:
        threading.Thread(target=run, name="boucle", daemon=True).start()
        while not running.acquire(timeout=0.05):
            if time.monotonic() >= deadline:
                raise TimeoutError
            meanwhile()
    except BaseException as failure:
        stop.value = 1
        if not values and not failures:
            running.acquire(timeout=1)
        if isinstance(failure, KeyboardInterrupt):
            found = (value for value in values if isinstance(value, Result | list))
            vars(failure)["result"] = next(found, None)
        raise
    if failures:
        raise failures.pop()
    return values[0]


def _watch(options: Handle, network: Network, progress: Progress) -> Callable[[], None]:
    """Keeps the search's news. The function that it returns tells it, on the caller's thread."""
    news: deque[tuple[Any, ...]] = deque(maxlen=1)
    keep = PROGRESS_FUNCTION(lambda _user, *latest: news.append(latest))
    vars(options)["progress"] = keep  # it must live as long as the search
    library.boucle_options_set_progress(options, keep, None)
    decimals = library.boucle_network_decimals(network.handle)

    def in_units(length: int) -> float | None:
        if length in (NO_TOUR, NO_BOUND):
            return None
        return float(f"{length}e{-decimals}") if decimals else length

    def tell() -> None:
        if news:
            seconds, length, bound = news.pop()
            progress(seconds, in_units(length), in_units(bound))

    return tell


def _reading_settings(**keywords: Any) -> dict[str, Any]:
    """The keywords that were given, spelled as boucle_reader_set takes them."""
    if keywords["directed"] and keywords["undirected"]:
        raise InputError("directed= and undirected= contradict each other")
    if isinstance(keywords["header"], bool):
        keywords["header"] = "yes" if keywords["header"] else "no"
    if isinstance(keywords["columns"], list | tuple):
        keywords["columns"] = ",".join(map(str, keywords["columns"]))
    return {k: value for k, value in keywords.items() if value is not None and value is not False}


def _list_sheets(sheet: str | int | Mapping[str, str | int] | None) -> list[str]:
    if not isinstance(sheet, Mapping):
        return [] if sheet is None else [str(sheet)]
    if not set(sheet) <= set(_OF_FILES):
        raise InputError(f"the keys of sheet= are {', '.join(_OF_FILES)}; not {list(sheet)}")
    return [f"{role}={name}" for role, name in sheet.items()]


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


def _is_file(stops: Any) -> bool:
    """A bare word that names no file is rather a city that should have been in a list."""
    if isinstance(stops, str) and "." not in stops and not os.path.dirname(stops):
        return os.path.exists(stops)
    return isinstance(stops, PATH)


def _read_stops(network: Network, stops: Any, options: Handle, stop: ctypes.c_int) -> None:
    if is_frame(stops):
        numbers = network.read_stops(frame_reader(stops, {}, network.log, stop), "stops")
    else:
        reader = open_reader(stops, network.settings_of("stops"), network.log, stop)
        numbers = network.read_stops(reader, os.fsdecode(stops))
    cities = c_array(ctypes.c_int32, numbers)
    check(library.boucle_options_set_stops(options, cities, len(cities)))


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


def count_threads(threads: int | str) -> int:
    count = library.boucle_processor_count() if threads == "auto" else threads
    is_whole = isinstance(count, Integral) and not isinstance(count, bool)
    if not is_whole or not 0 < int(count) <= _MAX_THREADS:
        raise InputError(
            f'threads= takes "auto" or a whole number from 1 to {_MAX_THREADS}, not {threads!r}'
        )
    return int(count)


def set_search(options: Handle, seed: int, threads: int | str, stats: bool) -> None:
    if not 0 <= seed < 2**64:
        raise InputError(f"seed= takes a whole number from 0 to 2**64 - 1, not {seed!r}")
    library.boucle_options_set_seed(options, seed)
    check(library.boucle_options_set_threads(options, count_threads(threads)))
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


def _answer(network: Network, options: Handle, stop: ctypes.c_int, listed: bool) -> Any:
    library.boucle_options_set_cancel(options, library.boucle_cancel_when_set, ctypes.byref(stop))
    handle = Handle("result")
    check(library.boucle_solve(network.handle, options, network.log, handle.out), network.log)
    results, last = [finish(network, handle)], handle
    while address := library.boucle_result_next(last):
        last = Borrowed(address, handle)
        results.append(make_result(network, last))
    return results if listed else results[0]


def load(
    x: Any, keywords: dict[str, Any], stop: ctypes.c_int, cutoff: float
) -> tuple[Network, dict[str, Any]]:
    """Reads x by solve's keywords, and gives the settings that it was read with."""
    settings = _reading_settings(**{name: keywords[name] for name in _OF_READING})
    case, sheets = keywords["case"], _list_sheets(keywords["sheet"])
    places: Any = keywords["places"]
    if case is not None and (case < 1 or not isinstance(x, PATH)):
        raise InputError("case= counts the cases of a file, from 1")

    log = new("log")
    library.boucle_log_set_spelling(log, AS_KEYWORDS)
    if keywords["hours"] is not None and (isinstance(x, PATH) or keywords["hours"] is x):
        settings["with_hours"] = True
    if isinstance(x, PATH):
        settings["sheet"] = sheets
        network = interruptibly(partial(read_network, x, settings, case, log, stop), stop, cutoff)
    else:
        work = partial(convert, x, settings, keywords["weight"], log, stop)
        size = getattr(x, "size", None)
        is_large = isinstance(size, Integral) and int(size) > _LARGE_ARRAY
        network = interruptibly(work, stop, cutoff) if is_large else work()
    network.sheets = sheets
    if isinstance(places, PATH):
        interruptibly(partial(read_places, network, places, stop), stop, cutoff)
    elif is_frame(places) and places.columns.dtype.kind not in "iu":
        error = library.boucle_read_places(frame_reader(places, {}, log, stop), network.handle, log)
        check(error, log, "places")
    elif is_frame(places):
        network.set_places(dict(zip(places.index, places.to_numpy(), strict=True)))
    elif places is not None:
        network.set_places(places)
    if keywords["unit"] is not None:
        unit = str(keywords["unit"]).encode()
        check(library.boucle_network_set_unit(network.handle, unit, log), log)
    return network, settings


def pose(
    x: Any, keywords: dict[str, Any], options: Handle, stop: ctypes.c_int, cutoff: float
) -> Network:
    """Reads x and puts the question, by solve's keywords. Reading past `cutoff` is TimeoutError."""
    network, settings = load(x, keywords, stop, cutoff)
    if _is_file(keywords["stops"]) or is_frame(keywords["stops"]):
        interruptibly(partial(_read_stops, network, keywords["stops"], options, stop), stop, cutoff)
        keywords = keywords | {"stops": None}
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


def warn_of_notes(result: Result, stacklevel: int, prefix: str = "") -> None:
    for note in result.notes:
        if not note.startswith(("saved in ", "proved ", "there is only ", "there are only ")):
            warnings.warn(prefix + note, InputWarning, stacklevel=stacklevel)


def with_defaults(caller: str, keywords: dict[str, Any], refused: Sequence[str]) -> dict[str, Any]:
    """All of solve's keywords, for a function that takes most of them."""
    defaults: dict[str, Any] = cast(Any, solve).__kwdefaults__
    for keyword in keywords:
        if keyword not in defaults or keyword in refused:
            raise TypeError(f"{caller}() takes no {keyword}=")
    return defaults | keywords


class _Solve(Protocol[P]):
    """For type checkers: with best= the answer is a list. P has every keyword of solve."""

    @overload
    def __call__(
        self, x: Any, *, best: int, read: Read | None = None, **keywords: Any
    ) -> list[Result]: ...
    @overload
    def __call__(self, *arguments: P.args, **keywords: P.kwargs) -> Result: ...


def _listed_with_best(function: Callable[P, Any]) -> _Solve[P]:
    return cast("_Solve[P]", function)


@_listed_with_best
def solve(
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
    stops: Path | Iterable[Hashable] | None = None,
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
    progress: Progress | None = None,
    unit: Literal["km", "m", "mi"] | None = None,
    read: Read | None = None,
    weight: str | None = "weight",
    case: int | None = None,
    sheet: str | int | Mapping[str, str | int] | None = None,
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

    x may be
      a path                  CSV, a workbook, TSPLIB, JSON, GPX and more; its content tells which
      arcs                    a list of (from, to, length), with any hashable names
      a matrix                nested lists or NumPy, row to column; inf, nan or None is no arc;
                              or SciPy's, sparse or condensed. Its cities count from 0
      points                  an (n, 2) or (n, 3) array; with read="lat-lon", degrees, giving km
      a dict                  {from: {to: length}}, {(from, to): length}, {name: (x, y)} or
                              {name: {"lat": ..., "lon": ...}}
      a DataFrame             of edges or places, or a labelled matrix
      a networkx graph        with lengths in the attribute `weight`; None counts edges

    The question; by default, a closed tour of all cities
      start, end              the first and the last city; an end makes the tour open
      open                    do not return to the start
      require, forbid         lists of (from, to) that the tour must or must not ride
      skip, only              cities to leave out, or to keep
      revisit                 cities may be passed more than once
      stops                   only these must be visited; implies revisit. A file or a DataFrame
                              may hold places, each of which stands for its nearest city
      before, order           lists of (earlier, later); order may be a file
      hours                   {city: "9:00-12:00" or (opens, closes)}, a file or a DataFrame
      depart, stay            when the tour sets out, and how long a visit lasts
      times, speed            travel times as a network or a column, or km/h; else the lengths
      time_unit               of times that are bare numbers
      goal                    the least "length", or the soonest "finish"
      best                    a count: gives a list of that many results, best first

    The search; by default, until the proof is done
      time_limit, work_limit  seconds, or steps, which stop at the same point on every run
      gap                     stop within this many percent of the bound
      initial                 a tour to start from
      threads, seed           the same values give the same tour
      progress                is called with (seconds, length, bound) up to ten times a second;
                              length and bound are None until known
      stats                   fill the result's stats
      unit                    of the tables and pictures of render(); length stays as it is
      proof                   a file to write a proof to, for verify
      save, parts             a folder for an unfinished run, and its count of parts, for work

    Reading x
      read                    what x is, where it could be two things
      directed, undirected    never take arcs for two-way, or give each its reverse
      missing                 the length that means "no arc"
      places                  coordinates for pictures: {city: (x, y)}, a file or a DataFrame
      columns                 of a table, such as "from=a,to=b,length=km"
      sheet                   of a workbook, by name or from 1; for several files, a dict such as
                              {"input": "Roads", "hours": "Shops"}
      case, separator, decimal, header, exact_names: of a file, where its content does not tell

    "No tour" and "time is up" are results: see Result. Bad input raises InputError, a ValueError.
    Where x is no file, each note of the result also comes as an InputWarning. After Ctrl-C, the
    KeyboardInterrupt has the best answer so far as its attribute `result`.

    >>> solve([(0, 0), (3, 4), (3, 0)]).length
    12
    """
    keywords = dict(locals())
    deadline = time.monotonic() + (inf if time_limit is None else time_limit)
    options = new_options(time_limit=time_limit, work_limit=work_limit, gap=gap)
    set_search(options, seed, threads, stats)
    set_save(options, save, parts)
    set_proof(options, proof)
    _set_best(options, best)
    if progress is not None and goal == "finish":
        raise InputError('progress= tells lengths, and cannot be combined with goal="finish"')
    stop = ctypes.c_int()
    try:
        network = pose(x, keywords, options, stop, deadline + _READING_GRACE)
    except TimeoutError:
        unknown = Result("unknown", "time-limit", case=case or 1)
        return [unknown] if best else unknown
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["result"] = None
        raise
    if time_limit is not None:
        library.boucle_options_set_time_limit(options, max(0, deadline - time.monotonic()))
    answer = partial(_answer, network, options, stop, bool(best))
    if progress is None:
        results: Result | list[Result] = interruptibly(answer, stop)
    else:
        results = interruptibly(answer, stop, inf, _watch(options, network, progress))
    if not isinstance(x, PATH):
        warn_of_notes(results[0] if isinstance(results, list) else results, 3)
    return results
