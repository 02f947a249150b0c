"""best= from Python."""

import gc

import boucle
import pytest

SQUARE = [("a", "b", 1), ("b", "c", 1), ("c", "d", 1), ("d", "a", 1), ("a", "c", 2), ("b", "d", 3)]


@pytest.mark.filterwarnings("error")
def test_a_result_for_each_tour():
    results = boucle.solve(SQUARE, undirected=True, best=5)
    assert [(r.rank, r.length, r.proved) for r in results] == [(1, 4, 3), (2, 7, 3), (3, 7, 3)]
    last = results[-1]
    del results
    gc.collect()
    assert last.render().startswith("rank 3: proved: length 7")
    assert [r.status for r in boucle.solve(SQUARE[:3], best=2)] == ["infeasible"]


def test_refusals():
    with pytest.raises(boucle.InputError, match="best="):
        boucle.solve(SQUARE, best=0)
    with pytest.raises(boucle.InputError, match=r"proof=.*best="):
        boucle.solve(SQUARE, best=2, proof="proof")
