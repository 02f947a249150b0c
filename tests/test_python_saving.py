"""Saved runs from Python."""

import random

import boucle
import families
import pytest
from support.program import write


def test_save_work_and_merge():
    write("towns.in", families.contest_text([families.network("towns", 260, random.Random(2))]))
    whole = boucle.solve("towns.in", stats=True)
    stopped = boucle.solve("towns.in", work_limit=whole.stats["work"] // 2, save="run", parts=3)
    assert stopped.stopped == "work-limit"
    assert boucle.merge("run", save="again", parts=2).stopped == "open-parts"
    assert boucle.work("again/part-0001", work_limit=0).stopped == "work-limit"
    assert [boucle.work(f"again/part-000{k}", threads=2).stopped for k in (1, 2)] == [None, None]
    merged = boucle.merge("again")
    assert (merged.status, merged.length) == ("optimal", whole.length)
    with pytest.raises(boucle.InputError, match="parts="):
        boucle.solve("towns.in", parts=2)


def test_proof_and_verify():
    arcs = [("a", "b", 1.5), ("b", "c", 2), ("c", "a", 4), ("b", "a", 1)]
    assert boucle.solve(arcs, end="c", proof="p.gz").length == 3.5
    assert boucle.verify(arcs, "p.gz", end="c") == boucle.Verdict(True, "optimal", 3.5, 3.5)
    assert not boucle.verify(arcs, "p.gz")
    with pytest.raises(TypeError, match="gap="):
        boucle.verify(arcs, "p.gz", gap=1)
    with pytest.raises(OSError, match="cannot write") as failure:
        boucle.solve(arcs, proof="/dev/full")
    assert vars(failure.value)["result"].length == 7.5
