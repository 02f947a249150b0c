"""Run by Python for Windows, on a console. It ends by searching until Ctrl-C is typed."""

import sys
from pathlib import Path

import boucle

result = boucle.solve("дорога.csv", start="東京", proof="証明.gz")
assert (result.length, result.tour[:2]) == (4, ["東京", "القاهرة"])
assert boucle.verify(Path("дорога.csv").absolute(), "証明.gz", start="東京")
assert "Αθήνα 🚲" in result.render("svg")

rings = [[(0, 1, 2**40), (1, 2, i), (2, 0, 0)] for i in range(20)]
assert [r.length - 2**40 for r in boucle.solve_many(rings, threads=3)] == list(range(20))

boucle.solve(Path("examples", "tour-de-france.csv"), work_limit=0, save="работа")
boucle.work(Path("работа", "part-0001"))
assert boucle.merge("работа").length == 4664.5

# As a spreadsheet does, Python holds a file so that nobody may replace it.
with open("証明.gz", "rb"):
    try:
        boucle.solve("examples/tour-de-france.csv", proof="証明.gz")
    except OSError as error:
        assert "cannot write" in str(error)
assert boucle.verify("дорога.csv", "証明.gz", start="東京") and not list(Path().glob(".boucle*"))

try:
    boucle.solve(sys.argv[1], case=2, progress=lambda _, length, __: length and print("searching"))
except KeyboardInterrupt as stop:
    print("interrupted", len(stop.result.tour))
