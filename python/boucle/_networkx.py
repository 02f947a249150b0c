"""boucle as a method of networkx."""

from collections.abc import Hashable
from typing import Any

from ._library import InputError
from ._solve import solve


def networkx_method(
    graph: Any, weight: str = "weight", source: Hashable | None = None, **keywords: Any
) -> list[Any]:
    """The shortest cycle through all nodes, with the first repeated at the end.

    It is meant for networkx.approximation.traveling_salesman_problem(G, method=networkx_method).
    Other keywords go to solve. Without a tour it raises InputError.
    """
    # networkx puts the lengths of its completed graph in "weight", whatever they were called.
    first = next(iter(graph.edges(data=True)), None)
    if first and weight not in first[2]:
        weight = "weight"
    result = solve(graph, weight=weight, start=source, **keywords)
    if result.tour is None:
        raise InputError(result.reason.message if result.reason else "no tour was found in time")
    return [*result.tour, result.tour[0]]
