"""Python's objects get the guards of files, and messages name Python's keywords."""

import json
import re

import boucle
import numpy
import pytest
from support.program import FRANCE, refusal, write

pytestmark = pytest.mark.filterwarnings("error::boucle.InputWarning")
FULL = numpy.array([[0, 3, 4, 5], [3, 0, 6, 7], [4, 6, 0, 9], [5, 7, 9, 0]])
RING = numpy.roll(numpy.eye(4, dtype=int), 1, axis=1) * 5


def warned(x, cause, **keywords):
    with pytest.warns(boucle.InputWarning, match=cause) as caught:
        result = boucle.solve(x, **keywords)
    assert [str(warning.message) for warning in caught] == result.notes
    assert json.loads(result.render("json"))["notes"] == result.notes
    assert len(caught) == 1 and caught[0].filename == __file__
    return result


@pytest.mark.parametrize("kind", [int, float])
@pytest.mark.parametrize(
    ("matrix", "cause", "as_given", "advice", "as_meant"),
    [
        (numpy.triu(FULL), "below the diagonal.*missing=0 with undirected=True", 5,
         {"missing": 0, "undirected": True}, 22),
        (numpy.tril(FULL), "above the diagonal", 5, {"missing": 0, "undirected": True}, 22),
        (numpy.where(RING, RING, -1), "only negative.*missing=-1", -4, {"missing": -1}, 20),
        (RING, "rides a length of 0.*missing=0", 0, {"missing": 0}, 20),
        (numpy.where(FULL > 4, 9999, FULL), "missing=9999", 20005, {"missing": 9999}, None),
    ],
)  # fmt: skip
def test_a_doubtful_matrix_is_solved_with_a_warning(
    kind, matrix, cause, as_given, advice, as_meant
):
    matrix = matrix.astype(kind)
    assert warned(matrix, cause).length == as_given
    assert boucle.solve(matrix, missing="none").length == as_given
    assert boucle.solve(matrix, **advice).length == as_meant


def test_minus_one_among_arcs():
    assert warned([("a", "b", -1), ("b", "a", 2.5)], "missing=-1").length == 1.5
    assert boucle.solve([("a", "b", -1), ("b", "a", -2)]).notes == []


@pytest.mark.parametrize("names", [["Lille", "Pau", "Nice", "Dax"], range(4), "abc"])
def test_points_are_not_silently_taken_for_arcs(names):
    rows = [(name, 43.5 + i, 2.25 * i) for i, name in enumerate(names)]
    assert warned(rows, "look like points").status == "infeasible"
    assert boucle.solve(rows, read="arcs").notes == []


def test_ordinary_objects_and_files_get_no_warning():
    for x in FULL, FULL / 7, [(0, 1, 0), (1, 2, 0), (2, 3, 5), (3, 0, 1)], [[0]]:
        assert boucle.solve(x).notes == []
    assert boucle.solve(write("m.csv", "\n".join(",".join(map(str, r)) for r in RING))).notes


def message(x, **keywords):
    try:
        result = boucle.solve(x, **keywords)
    except boucle.InputError as error:
        return str(error)
    return " ".join([*result.notes, result.reason.message if result.reason else ""])


@pytest.mark.parametrize(
    ("x", "keywords", "part"),
    [
        (FULL, {"start": 1, "skip": [1]}, "start= needs city 1, which skip= drops"),
        (FULL, {"require": [(0, 1)], "revisit": True}, "combined with revisit=True"),
        (FULL, {"require": [(0, 1), (0, 2), (0, 3)]}, "require= asks"),
        (FULL, {"forbid": [(0, 1), (0, 2), (0, 3)]}, "given forbid="),
        (FULL, {"initial": [0, 1, 2, 3], "forbid": [(0, 1)]}, "forbid= rules out"),
        (FULL, {"only": []}, "only= names no city"),
        (FRANCE, {"header": "maybe"}, "header= takes yes or no"),
        (FRANCE, {"columns": "1,2,99"}, "columns= names"),
        ("from,to,km\nA,B,-1\nB,A,2\n", {}, 'missing=-1 if it does, or missing="none"'),
        ("from,to,km\nA,B,1\nB,A,2\nb,C,1\nC,A,1\n", {}, "exact_names=True"),
        ("from,to,km\nA,B,1\nB,C,2\nA,C,1\n", {}, "undirected=True"),
    ],
)  # fmt: skip
def test_messages_name_keywords(x, keywords, part):
    text = message(write("t.csv", x) if isinstance(x, str) and "\n" in x else x, **keywords)
    assert part in text and not re.search("--[a-z]", text)


def test_users_text_is_never_respelled():
    arcs = [("--skip", "b", 1), ("b", "--skip", 1)]
    assert "start= needs --skip, which skip=" in message(arcs, start="--skip", skip=["--skip"])
    write("t.csv", "from,to,km\nA,B,1\nB,A,2\nA,C,1\nC,B,1\nB,C,--no way\n")
    assert 'missing="--no way"' in message("t.csv")
    assert "--missing '--no way'" in refusal("t.csv")
