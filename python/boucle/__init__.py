"""The provably shortest tour through a directed network.

>>> import boucle
>>> boucle.solve([("Lille", "Pau", 2), ("Pau", "Nice", 3), ("Nice", "Lille", 4)]).length
9
"""

from ._library import InputError, InputWarning, library
from ._parts import merge, work
from ._result import Reason, Result
from ._solve import solve
from ._verify import Verdict, verify

__all__ = [
    "InputError", "InputWarning", "Reason", "Result", "Verdict", "merge", "solve", "verify", "work",
]  # fmt: skip
__version__: str = library.boucle_version().decode()
