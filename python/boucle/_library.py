"""boucle.h through ctypes, which releases the GIL during every call."""

import ctypes
import os
import weakref
from collections.abc import Iterable
from ctypes import c_bool, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any, Literal, get_args

NO_ARC = NO_TOUR = 2**63 - 1
NO_BOUND = -(2**63)
NO_MEMORY, WRITE_FAILED, INTERNAL = 1, 7, 9
MAX_PARTS = 9999
DIRECTED, UNDIRECTED = 1, 2
PLANE, GLOBE = 0, 1
AS_KEYWORDS = 1
Form = Literal[
    "length", "text", "json", "csv", "tsplib", "svg", "geojson", "status", "stats", "gpx", "kml",
    "html", "sol",
]  # fmt: skip
FORMS = get_args(Form)
GOALS = ("length", "finish")

WRITE_FUNCTION = ctypes.CFUNCTYPE(c_bool, c_void_p, c_void_p, c_size_t)
PROGRESS_FUNCTION = ctypes.CFUNCTYPE(None, c_void_p, c_double, c_int64, c_int64)

_ERROR, _POINTER = c_int, c_void_p
_ARCS = (_ERROR, c_int32, c_size_t, *[_POINTER] * 5)
_MATRIX = (_ERROR, c_int32, _POINTER, _POINTER, _POINTER)
_LIST = (_ERROR, _POINTER, _POINTER, c_size_t)
_CITIES = (ctypes.POINTER(c_int32), _POINTER, _POINTER)

# Each function's result, then its arguments.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "error_text": (c_char_p, c_int),
    "log_new": (_ERROR, _POINTER),
    "log_free": (None, _POINTER),
    "log_clear": (None, _POINTER),
    "log_set_spelling": (None, _POINTER, c_int),
    "log_add_note": (_ERROR, _POINTER, c_char_p),
    "log_message": (c_char_p, _POINTER),
    "log_line": (c_int64, _POINTER),
    "network_free": (None, _POINTER),
    "network_from_arcs": _ARCS,
    "network_from_real_arcs": _ARCS,
    "network_from_matrix": _MATRIX,
    "network_from_real_matrix": _MATRIX,
    "network_from_buffer": (_ERROR, c_int32, c_size_t, _POINTER, _POINTER, c_int, *[_POINTER] * 5),
    "network_from_points": (_ERROR, c_int32, c_int, *[_POINTER] * 5),
    "network_decimals": (c_int, _POINTER),
    "network_format": (c_char_p, _POINTER),
    "network_trust_lengths": (None, _POINTER),
    "network_set_direction": (_ERROR, _POINTER, c_int),
    "network_set_unit": (_ERROR, _POINTER, c_char_p, _POINTER),
    "network_set_names": (_ERROR, _POINTER, _POINTER),
    "network_set_places": (_ERROR, _POINTER, c_int, _POINTER, _POINTER),
    "network_city_count": (c_int32, _POINTER),
    "network_city_name": (c_char_p, _POINTER, c_int32),
    "network_first_number": (c_int32, _POINTER),
    "network_find_city": (_ERROR, _POINTER, c_char_p, _POINTER, _POINTER),
    "options_new": (_ERROR, _POINTER),
    "options_free": (None, _POINTER),
    "options_set_start": (None, _POINTER, c_int32),
    "options_set_end": (None, _POINTER, c_int32),
    "options_set_open": (None, _POINTER, c_bool),
    "options_set_revisit": (None, _POINTER, c_bool),
    "options_require_arc": (_ERROR, _POINTER, c_int32, c_int32),
    "options_forbid_arc": (_ERROR, _POINTER, c_int32, c_int32),
    "options_add_before": (_ERROR, _POINTER, c_int32, c_int32),
    "options_set_goal": (None, _POINTER, c_int),
    "options_skip_city": (_ERROR, _POINTER, c_int32),
    "options_set_only": _LIST,
    "options_set_stops": _LIST,
    "options_set_initial": _LIST,
    "options_set_time_limit": (_ERROR, _POINTER, c_double),
    "options_set_threads": (_ERROR, _POINTER, c_int32),
    "processor_count": (c_int32,),
    "options_set_seed": (None, _POINTER, ctypes.c_uint64),
    "options_set_best": (_ERROR, _POINTER, c_int32),
    "result_next": (c_void_p, _POINTER),
    "options_set_stats": (None, _POINTER, c_bool),
    "options_set_work_limit": (_ERROR, _POINTER, c_int64),
    "options_set_gap": (_ERROR, _POINTER, c_double),
    "options_set_cancel": (None, _POINTER, _POINTER, _POINTER),
    "solve": (_ERROR, *[_POINTER] * 4),
    "check": (_ERROR, _POINTER, _POINTER, _POINTER, c_size_t, _POINTER, _POINTER),
    "options_set_progress": (None, _POINTER, PROGRESS_FUNCTION, _POINTER),
    "batch_new": (_ERROR, c_int32, _POINTER),
    "batch_free": (None, _POINTER),
    "batch_add": (_ERROR, *[_POINTER] * 4),
    "batch_is_full": (c_bool, _POINTER),
    "batch_wait": (c_bool, _POINTER, c_double),
    "batch_take": (_ERROR, _POINTER, _POINTER),
    "read_tour": (_ERROR, *[_POINTER] * 5),
    "read_stops": (_ERROR, *[_POINTER] * 5),
    "cities_free": (None, _POINTER),
    "options_set_save": (_ERROR, _POINTER, c_char_p, c_int32),
    "options_set_proof": (_ERROR, _POINTER, c_char_p),
    "verify": (_ERROR, *[_POINTER] * 5),
    "work": (_ERROR, c_char_p, *[_POINTER] * 4),
    "merge": (_ERROR, c_char_p, *[_POINTER] * 4),
    "result_save_error": (_ERROR, _POINTER),
    "result_free": (None, _POINTER),
    "result_tour": _CITIES,
    "result_route": _CITIES,
    "result_reason_cities": _CITIES,
    "reader_from_path": (_ERROR, c_char_p, _POINTER, _POINTER),
    "reader_from_memory": (_ERROR, c_char_p, c_size_t, _POINTER),
    "reader_free": (None, _POINTER),
    "reader_set": (_ERROR, _POINTER, c_char_p, c_char_p, _POINTER),
    "reader_set_cancel": (None, _POINTER, _POINTER, _POINTER),
    "reader_case_count": (c_int64, _POINTER),
    "read_network": (_ERROR, *[_POINTER] * 3),
    "read_places": (_ERROR, *[_POINTER] * 3),
    "read_order": (_ERROR, *[_POINTER] * 4),
    "read_hours": (_ERROR, *[_POINTER] * 5),
    "write_result": (_ERROR, _POINTER, _POINTER, c_int, WRITE_FUNCTION, _POINTER, _POINTER),
}


def _load() -> ctypes.CDLL:
    packed = "_libboucle.dll" if os.name == "nt" else "_libboucle.so"
    path = os.environ.get("BOUCLE_LIBRARY") or Path(__file__).with_name(packed)
    try:
        loaded = ctypes.CDLL(str(path))
    except OSError as error:
        raise ImportError(f"boucle cannot load its C library: {error}") from error
    for name, (result, *arguments) in _SIGNATURES.items():
        function = getattr(loaded, f"boucle_{name}")
        function.restype, function.argtypes = result, arguments
    return loaded


library = _load()


class Timing(ctypes.Structure):
    """boucle_timing."""

    _fields_ = (
        *((name, c_char_p) for name in ("depart", "stay", "speed", "time_unit")),
        ("times", c_void_p),
    )


class InputError(ValueError):
    """A malformed or ambiguous network, an unknown city, or options that cannot be met."""


class InputWarning(UserWarning):
    """An array or a list was solved as it stands, but may have been meant otherwise."""


class Handle:
    """A boucle_KIND pointer, which is freed with this object. A call fills it through `out`."""

    def __init__(self, kind: str) -> None:
        self._as_parameter_ = c_void_p()
        self.out = ctypes.byref(self._as_parameter_)
        free = weakref.finalize(self, getattr(library, f"boucle_{kind}_free"), self._as_parameter_)
        free.atexit = False  # another thread may still be solving then


class Borrowed(Handle):
    """A pointer that lives as long as its owner."""

    def __init__(self, address: int, owner: Handle) -> None:
        self._as_parameter_ = c_void_p(address)
        self.owner = owner


def check(error: int, log: Handle | None = None, source: str = "") -> None:
    """Raises what a boucle_error stands for. `source` is the file or keyword that it is about."""
    if not error:
        return
    text = library.boucle_log_message(log) or library.boucle_error_text(error)
    line = library.boucle_log_line(log)
    place = f"{source}:{line}: " if line else f"{source}: "
    kind = {NO_MEMORY: MemoryError, WRITE_FAILED: OSError, INTERNAL: RuntimeError}
    raise kind.get(error, InputError)((place if source else "") + text.decode(errors="replace"))


def new(kind: str) -> Handle:
    handle = Handle(kind)
    check(getattr(library, f"boucle_{kind}_new")(handle.out))
    return handle


def c_array(item_type: Any, items: Iterable[Any]) -> Any:
    listed = list(items)
    result = (item_type * len(listed))()
    result[:] = listed
    return result


def c_text(value: object) -> bytes:
    return str(value).replace("\0", "\\x00").encode(errors="backslashreplace")
