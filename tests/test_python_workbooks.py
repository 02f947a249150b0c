"""sheet= in Python."""

import boucle
import pytest
from support.program import ROOT

TRIP = ROOT / "tests/data/workbooks/libreoffice.xlsx"
TOUR = ["Lille", "Reims", "Évry & Co", "Le Mans"]


def test_the_input_s_sheet():
    assert boucle.solve(TRIP, sheet="Roads").tour == boucle.solve(TRIP, sheet=2).tour == TOUR
    with pytest.raises(boucle.InputError, match=r"several sheets .* choose one with sheet="):
        boucle.solve(TRIP)
    with pytest.raises(boucle.InputError, match="keys of sheet="):
        boucle.solve(TRIP, sheet={"huors": 4})


def test_the_other_files_sheets():
    sheet = {"input": "Roads", "order": "Pairs", "places": "Towns", "tour": "Driven", "times": 2}
    ordered = boucle.solve(TRIP, sheet=sheet, order=TRIP, places=TRIP, undirected=True)
    assert ordered.tour == [TOUR[0], *TOUR[:0:-1]]
    assert boucle.solve(TRIP, sheet=sheet, stops=TRIP).tour == ["Lille", "Reims", "Le Mans"]
    assert boucle.check(TRIP, TRIP, sheet=sheet).length == 10.334
    for times in ("duration", TRIP):
        with pytest.raises(boucle.InputError, match=r'sheet "Pairs"'):
            boucle.solve(TRIP, sheet={**sheet, "hours": "Pairs"}, hours=TRIP, times=times)
    assert boucle.solve(TRIP, sheet="Roads", hours=TRIP, times="duration").tour == TOUR
    with pytest.raises(boucle.InputError, match=r'sheet=\{"order": NAME\}'):
        boucle.solve([(0, 1, 1), (1, 0, 1)], order=TRIP)
