"""Uses an installed wheel with nothing but Python. Its argument is the folder of the examples."""

import gzip
import os
import random
import subprocess
import sys
import sysconfig
import zipfile
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise, permutations
from pathlib import Path

import boucle

examples = Path(sys.argv[1])


def random_matrix(seed, size):
    choose = random.Random(seed).randrange
    return [[choose(1, 1000) for _ in range(size)] for _ in range(size)]


def shortest(matrix):
    tours = ((0, *rest, 0) for rest in permutations(range(1, len(matrix))))
    return min(sum(matrix[a][b] for a, b in pairwise(t)) for t in tours)


def command(*arguments):
    program = Path(sys.executable).with_name("boucle")
    return subprocess.check_output([program, "--quiet", *arguments], encoding="utf-8")


# Files, through each of the libraries that read them.
assert [boucle.solve(examples / "sample.in", case=case).length for case in (1, 2)] == [9, 5]
table = "from,to,km\nŒuilly,Évry,1\nÉvry,Sète,2\nSète,Œuilly,4\n"
placemarks = "".join(
    f"<Placemark><name>{name}</name><Point><coordinates>{lon},45</coordinates></Point></Placemark>"
    for lon, name in enumerate(["Œuilly", "Évry", "Sète"])
)
Path("wide.csv").write_text(table, "utf-16")
Path("western.csv").write_text(table, "cp1252")
Path("packed.csv.gz").write_bytes(gzip.compress(table.encode()))
Path("arcs.json").write_text('[["Œuilly","Évry",1],["Évry","Sète",2],["Sète","Œuilly",4]]', "utf-8")
with zipfile.ZipFile("places.kmz", "w", zipfile.ZIP_DEFLATED) as archive:
    kml = f'<?xml version="1.0" encoding="windows-1252"?><kml>{placemarks}</kml>'
    archive.writestr("doc.kml", kml.encode("cp1252"))
for name in "wide.csv", "western.csv", "packed.csv.gz", "arcs.json", "places.kmz":
    assert sorted(boucle.solve(name).tour) == ["Sète", "Évry", "Œuilly"], name
    assert "Œuilly" in command(name), name
assert command(examples / "sample.in").split() == ["9", "5"]

# Matrices, on Python's threads and on the library's.
matrices = [random_matrix(seed, 7) for seed in range(40)]
lengths = [shortest(matrix) for matrix in matrices]
with ThreadPoolExecutor(4) as pool:
    assert [result.length for result in pool.map(boucle.solve, matrices)] == lengths
assert [result.length for result in boucle.solve_many(matrices, threads=4)] == lengths
if sysconfig.get_config_var("Py_GIL_DISABLED"):
    assert not sys._is_gil_enabled()

# A search that takes linear programs, and its proof.
large = [row[:2] for row in random_matrix(0, 80)]  # points
result = boucle.solve(large, read="points", proof="large.proof", stats=True)
assert "pivots: 0" not in result.render("stats")
verdict = boucle.verify(large, "large.proof", read="points")
assert (verdict.status, verdict.length) == ("optimal", result.length)
assert boucle.solve(large, read="points", threads=2).length == result.length

assert Path(boucle.__file__).with_name("licences").joinpath("libcsv", "libcsv.c").exists()
print(
    f"solved with Python {sys.version.split()[0]}{sys.abiflags}", os.confstr("CS_GNU_LIBC_VERSION")
)
