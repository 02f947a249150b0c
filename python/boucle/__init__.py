"""The provably shortest tour through a directed network.

>>> import boucle
>>> boucle.solve([("Lille", "Pau", 2), ("Pau", "Nice", 3), ("Nice", "Lille", 4)]).length
9

solve            the shortest tour through a file, arcs, a matrix, points, a DataFrame or a graph
solve_many       the same for many networks, on threads
check, verify    judge a tour, or a proof file
work, merge      go on with a run that solve saved
networkx_method  for networkx's traveling_salesman_problem

help(boucle.solve) has every keyword, and help(boucle.Result) what comes back.
"""

from ._library import InputError, InputWarning, library
from ._many import solve_many
from ._networkx import networkx_method
from ._parts import merge, work
from ._result import Reason, Result
from ._solve import solve
from ._verify import Verdict, check, verify

__all__ = [
    "InputError", "InputWarning", "Reason", "Result", "Verdict", "check", "merge",
    "networkx_method", "solve", "solve_many", "verify", "work",
]  # fmt: skip
__version__: str = library.boucle_version().decode()
