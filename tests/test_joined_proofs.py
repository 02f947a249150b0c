"""A proof across the parts of a saved run."""

import random
import subprocess
from pathlib import Path

import families
import pytest
from support.program import PROGRAM, ROOT, answer, boucle, write


def network(kind):
    rng = random.Random(2)
    if kind == "two-way":
        return write("network.in", families.contest_text([families.network("towns", 400, rng)]))
    if kind == "directed":
        count, arcs = families.network("towns", 150, rng)
        arcs = [*arcs]
        arcs += [(arcs[0][0], arcs[far][0], 10**6) for far in (20, 40, 60)]
        return write("network.in", families.contest_text([(count, arcs)]))
    lines = (f"{i + 1} {100 * (i % 7)} {150 * (i // 7)}\n" for i in range(35))
    head = "TYPE: TSP\nDIMENSION: 35\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    return write("network.tsp", head + "".join(lines))


def verdict(proof):
    checker = Path(PROGRAM).with_name("boucle-verify")
    return subprocess.run([checker, proof], capture_output=True, text=True, check=True).stdout


def save_branched(kind, *options):
    """Gives the shortest length, and the parts."""
    whole = answer(network(kind), "--stats", *options)
    limit = whole["stats"]["work"] * 3 // 4
    boucle(network(kind), "--work-limit", limit, "--save", "run", "--parts", 4, *options, status=3)
    return whole["length"], sorted(Path("run").glob("part-????"))


def assert_joined(folder, shortest):
    merged = boucle("merge", folder, "--proof", "whole.proof")
    assert "anew" not in merged.stderr
    assert verdict("whole.proof") == f"valid: the shortest tour has length {shortest}\n"


@pytest.mark.parametrize("kind", ["two-way", "directed", "symmetric"])
def test_merge_joins_the_proofs_of_the_parts(kind):
    shortest, parts = save_branched(kind, "--proof", "first.proof")
    assert len(parts) > 1 and " from " in verdict("first.proof")
    boucle("work", parts[0], "--work-limit", 300000, status=3)
    boucle("work", parts[1])
    boucle("merge", "run", "--proof", "half.proof", "--save", "again", status=3)
    assert verdict("half.proof").startswith("valid")
    for folder in ("run", "again"):
        for part in Path(folder).glob("part-????"):
            boucle("work", part)
        assert_joined(folder, shortest)


@pytest.mark.parametrize("damaged", [False, True])
def test_what_the_parts_lack_is_searched_for_anew(damaged):
    shortest, parts = save_branched("two-way", *["--proof=first.proof"] * damaged)
    for part in parts:
        boucle("work", part)
    for piece in Path("run").glob("proof-*"):
        piece.write_text(piece.read_text()[:-30])
    merged = boucle("merge", "run", "--proof", "whole.proof")
    assert "anew" in merged.stderr and ("damaged" in merged.stderr) == damaged
    assert verdict("whole.proof") == f"valid: the shortest tour has length {shortest}\n"


def test_pieces_of_version_1_still_join():
    assert_joined(ROOT / "tests/saved/version-1/pieces", 147468)
