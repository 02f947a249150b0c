"""A map can be followed: every stop is numbered and named, and each label shows whose it is."""

import itertools
import json
import math
import random
import re
from xml.etree import ElementTree

import pytest
from support.program import boucle

SVG = "{http://www.w3.org/2000/svg}"


def places(count, spread):
    """Half of them in one cluster."""
    rng = random.Random(count)
    rows = ["name,lat,lon"]
    for i in range(count):
        name = rng.choice(["Ay", "Old Mill", "Saint-Remy-en-Bouzemont-Saint-Genest"])
        size = spread if i % 2 else 3
        rows.append(f"{name} {i},{45 + size * rng.random():.5f},{size * rng.random():.5f}")
    return "\n".join(rows) + "\n"


def drawn(given):
    return ElementTree.fromstring(boucle("--print", "svg", "--gap", "50%", given=given).stdout)


def of_class(root, name, tag):
    return root.findall(f".//*[@class='{name}']/{SVG}{tag}")


def dots(root):
    circles = of_class(root, "start", "circle") + of_class(root, "cities", "circle")
    return [(c[0].text, (float(c.get("cx")), float(c.get("cy")))) for c in circles]


def room(label):
    """By the widths of Helvetica, roughly, and not by the program's own estimate."""
    width = 15 * sum(0.25 if c in " il()tr-" else 0.55 for c in "".join(label.itertext()))
    x, y = float(label.get("x")), float(label.get("y"))
    left = x - width * {None: 0, "middle": 0.5, "end": 1}[label.get("text-anchor")]
    return left, y - 11, left + width, y + 1


def gap(box, at):
    left, top, right, bottom = box
    return math.hypot(max(left - at[0], 0, at[0] - right), max(top - at[1], 0, at[1] - bottom))


@pytest.mark.parametrize("count, spread", [(12, 3), (12, 0), (63, 0.6), (150, 0.1), (500, 1)])
def test_a_map_can_be_followed(count, spread):
    given = places(count, spread)
    root = drawn(given)
    tour = json.loads(boucle("--print", "json", "--gap", "50%", given=given).stdout)["tour"]
    labels = of_class(root, "names", "text")
    said = {"".join(label.itertext()) for label in labels}
    said |= {" ".join(entry.itertext()) for entry in of_class(root, "list", "g")}
    said = {text.replace(" ", "").removesuffix("(start)") for text in said}
    assert said >= {f"{i}{name}".replace(" ", "") for i, name in enumerate(tour, 1)}
    numbers = {label[0].text for label in labels}
    assert len(numbers) == count if count <= 63 else len(numbers) > 30

    left, _, width, _ = map(float, root.get("viewBox").split())
    assert float(root.get("font-size")) * 390 / width >= 10
    detail = root.find(f"{SVG}svg")
    assert detail is not None or count != 63
    if detail is not None:
        root.remove(detail)
        check_labels(detail, tour, 0, float(detail.get("width")))
    check_labels(root, tour, left, left + width)


def check_labels(part, tour, left, right):
    labels, stops = of_class(part, "names", "text"), dict(dots(part))
    for a, b in itertools.combinations(map(room, labels), 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1]
    path = part.find(".//*[@class='leaders']").get("d")
    leaders = [tuple(map(float, re.split("[ L]", line))) for line in path.split("M")[1:]]
    for label in labels:
        box, own = room(label), stops[tour[int(label[0].text) - 1]]
        led = any(line[:2] == own and gap(box, line[2:]) < 5 for line in leaders)
        assert led or all(gap(box, at) > gap(box, own) for at in stops.values() if at is not own)
        assert left < box[0] and box[2] < right


@pytest.mark.parametrize("degrees, unit, metres", [(2, "km", 1000), (0.004, "m", 1)])
def test_the_scale_bar_is_true(degrees, unit, metres):
    root = drawn(f"name,lat,lon\nA,60,0\nB,60,{degrees}\nC,60,{degrees / 2}\n")
    at = dict(dots(root))
    pixels = float(re.search("h([0-9.]+)", of_class(root, "scale", "path")[0].get("d"))[1])
    length, said_unit = of_class(root, "scale", "text")[0].text.split()
    apart = float(length) * metres * math.dist(at["A"], at["B"]) / pixels
    assert said_unit == unit and apart == pytest.approx(degrees * 111195 / 2, rel=0.01)


def test_a_plane_has_no_scale_and_a_roomy_map_no_list():
    root = drawn("name,x,y\nA,0,0\nB,0,9\nC,9,0\n")
    assert not of_class(root, "scale", "text") and not of_class(root, "list", "g")


def test_the_caption_has_the_unit_and_few_decimals():
    given = "name,lat,lon\nA,0,0\nB,0,10\n"
    for unit, length in [("km", "2224 km"), ("mi", "1381.9 mi")]:
        for form in ("svg", "html"):
            text = boucle("--print", form, "--unit", unit, given=given).stdout
            assert text.count(f"optimal: length {length}, a closed tour") == 1


@pytest.mark.parametrize("count", [30, 63])
def test_a_ring_fits_a_phone_and_names_every_stop(count):
    names = [f"Saint-Remy-en-Bouzemont {i}" for i in range(count)]
    arcs = [f"{a},{b},1" for a, b in zip(names, names[1:] + names[:1], strict=True)]
    root = drawn("\n".join(["from,to,km", *arcs]))
    assert root.get("width") == "560" and len(of_class(root, "names", "text")) == count
    said = "|".join("".join(e.itertext()) for e in root.iter()).replace(" ", "")
    assert all(f"{i}{name}".replace(" ", "") in said for i, name in enumerate(names, 1))
