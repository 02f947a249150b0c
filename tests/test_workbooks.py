"""Workbooks: those that real programs wrote (data/workbooks/make.py), and odd or harmful ones."""

import gzip
import shutil
import zipfile
from pathlib import Path

import pytest
from support.program import ROOT, answer, boucle, refusal

TOUR = ["Lille", "Reims", "Évry & Co", "Le Mans"]
trips = pytest.mark.parametrize("trip", ["libreoffice.xlsx", "libreoffice.ods"])


@pytest.fixture(autouse=True)
def workbooks(scratch):
    shutil.copytree(ROOT / "tests/data/workbooks", ".", dirs_exist_ok=True)


def archive(name, parts, zip64=False):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as packed:
        for part, text in parts.items():
            with packed.open(part, "w", force_zip64=zip64) as member:
                member.write(text.encode())
    return name


def xlsx(rows, formats=(), prolog="", zip64=False):
    """Cells are given as XML, or else as text. Style N has the Nth format."""
    cells = "".join(
        "<row>"
        + "".join(c if c[0] == "<" else f'<c t="inlineStr"><is><t>{c}</t></is></c>' for c in row)
        + "</row>"
        for row in rows
    )
    codes = "".join(
        f'<numFmt numFmtId="{164 + i}" formatCode="{f}"/>' for i, f in enumerate(formats)
    )
    styles = "".join(f'<xf numFmtId="{164 + i}"/>' for i in range(len(formats)))
    parts = {
        "xl/workbook.xml": '<workbook><sheet name="S" r:id="a"/></workbook>',
        "xl/_rels/workbook.xml.rels": '<r><Relationship Id="a" Type="/worksheet" Target="/s.xml"/>'
        '<Relationship Id="b" Type="/styles" Target="styles.xml"/></r>',
        "xl/styles.xml": f"<s><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs></s>",
        "s.xml": f"{prolog}<worksheet>{cells}</worksheet>",
    }
    return archive("made.xlsx", parts, zip64)


def number(value, style=9):
    return f'<c s="{style}"><v>{value}</v></c>'


def there_and_back(there, back):
    return [["from", "to", "length"], ["A", "B", there], ["B", "A", back]]


def ods(rows):
    text = f'<d><body><spreadsheet><table name="S">{rows}</table></spreadsheet></body></d>'
    return archive("made.ods", {"content.xml": text})


def ods_row(*cells, repeats=1):
    text = "".join(c if c[0] == "<" else f"<table-cell><p>{c}</p></table-cell>" for c in cells)
    return f'<table-row number-rows-repeated="{repeats}">{text}</table-row>'


def length(*arguments):
    return boucle(*arguments, "--print", "length").stdout.strip()


@pytest.mark.parametrize("name", ["pandas.xlsx", "pandas.ods"])
def test_one_sheet_needs_no_option(name):
    result = answer(name)
    assert (result["length"], result["tour"]) == (10.334, TOUR)
    assert length(name, "--read", "workbook") == length(name, "--decimal", "comma") == "10.334"
    Path("packed").write_bytes(gzip.compress(Path(name).read_bytes()))
    for given in (name, "packed"):
        with open(given, "rb") as stream:
            assert answer(given=None, stdin=stream)["tour"] == TOUR


@pytest.mark.parametrize(
    "name", ["xlsxwriter.xlsx", "xlsxwriter-inline.xlsx", "libreoffice-matrix.ods"]
)
def test_the_only_visible_table_is_read(name):
    result = answer(name)
    assert (result["length"], result["tour"]) == (1205.5, ["Le Mans", "B", "C"])
    assert 'the sheet "Matrix" was read' in boucle(name).stderr
    assert length(name, "--sheet", "Old") == "10.334"


@trips
def test_several_tables_need_a_choice(trip):
    assert '"Roads", "Towns", "Hours"; choose one with --sheet' in refusal(trip)
    assert 'no sheet "8"; the workbook has "Read me", "Roads"' in refusal(trip, "--sheet", 8)
    for sheet in ("Roads", "roads", 2, "input=2"):
        assert answer(trip, "--sheet", sheet)["tour"] == TOUR
    assert answer("info", trip, "--sheet", "Towns")["format"] == "points"


@trips
def test_every_file_may_be_a_sheet(trip):
    roads = [trip, "--sheet", "Roads", "--start", "Lille"]
    timed = boucle(*roads, "--hours", trip, "--times", "duration").stdout
    assert "leaves at 8:00 and is back at 15:35" in timed
    placed = boucle(*roads, "--places", trip, "--sheet", "places=Towns", "--print", "geojson")
    assert "50.63" in placed.stdout
    ordered = answer(*roads, "--undirected", "--order", trip, "--sheet", "order=Pairs")
    assert ordered["tour"] == [TOUR[0], *TOUR[:0:-1]]
    assert answer(*roads, "--stops", trip)["tour"] == ["Lille", "Reims", "Le Mans"]
    assert answer(*roads, "--stops", trip, "--sheet", "stops=Towns")["tour"] == TOUR
    assert length(*roads, "--only", trip, "--sheet", "only=Stops") == "14.1"
    assert length(*roads, "--initial", trip, "--sheet", "initial=Driven") == "10.334"
    assert "valid: length 10.334" in boucle("check", *roads, trip, "--sheet", "tour=Driven").stdout
    timed = answer(*roads, "--times", "pandas.ods", "--time-unit", "h", "--goal", "finish")
    assert timed["tour"] == TOUR


def test_a_table_of_stages_is_a_tour():
    stages = xlsx([["stage", "from", "to"], *(["1", a, b] for a, b in ("AB", "BA"))])
    checked = boucle("check", "-", stages, given="from,to,km\nA,B,1\nB,A,2\n")
    assert "valid: length 3" in checked.stdout


def test_errors_name_sheet_and_row():
    rows = [*there_and_back(number(1), number(2)), [], ["A", "C", '<c t="e"><v>#REF!</v></c>']]
    message = refusal(xlsx(rows))
    assert 'made.xlsx:5: sheet "S", row 5: ' in message and "#REF!" in message
    stops = boucle("pandas.ods", "--stops", xlsx([["Lille"], ["Riems"]]), status=2).stderr
    assert 'sheet "S", row 2: unknown city "Riems"' in stops
    failed = (
        '<table-cell office:value-type="float" value="0" calcext:value-type="error">'
        "<p>#DIV/0!</p></table-cell>"
    )
    rows = [*there_and_back("1", "2"), ["A", "C", failed]]
    assert "#DIV/0!" in refusal(ods("".join(ods_row(*row) for row in rows)))


def test_formulas_that_were_never_computed():
    assert "row 4: the formula in column 3 has no" in refusal("openpyxl.xlsx", "--sheet", "Roads")
    assert "no stored value" in refusal("xlsxwriter.xlsx", "--sheet", "Uncomputed")
    assert length(xlsx(there_and_back("<c><f>1-1</f><v>0</v></c>", number(2)))) == "2"


@pytest.mark.parametrize(
    "there, back, code, expected",
    [
        ("4.0999999999999996", "0.30000000000000004", "General", "4.4"),
        ("1.234", "1.5E+3", "#,##0", "1501.234"),
        ("1E-3", "2", "0.0 &quot;hours&quot;", "2.001"),
        ("1.5", "2", "[Red]0.0\\ \\k\\m", "3.5"),
        ("6.25E-2", "1.0416666666666667", "[h]:mm", "26:30"),
        ("0.0625", "3.4722222222222222E-4", "h:mm:ss", "1:30:30"),
        ("3.472222222222222E-3", "3.4722222222222222E-4", "mm:ss", "0:05:30"),
    ],
)
def test_numbers_and_durations(there, back, code, expected):
    book = xlsx(there_and_back(number(there, 0), number(back, 0)), [code])
    assert f"length {expected}," in boucle(book).stdout


def test_dates_are_no_numbers():
    rows = [["from", "to", "km"], ["A", number(45487, 0), "1"], [number(45487, 0), "A", "2"]]
    assert answer(xlsx(rows, ["d/m/yyyy"]))["tour"] == ["A", "2024-07-14"]


def test_zip64_and_a_cell_in_the_last_row():
    rows = there_and_back(number(1), number(2))
    assert length(xlsx(rows, zip64=True)) == "3"
    blank = '<table-cell number-columns-repeated="16384"/>'
    text = ods_row("from", "to", "km") + ods_row("A", "B", "1", blank)
    assert length(ods(text + ods_row(blank, repeats=1048573) + ods_row("B", "A", "2"))) == "3"


def test_harmful_files_are_refused():
    assert "zip bomb" in refusal(archive("bomb.ods", {"content.xml": " " * 50_000_000}))
    assert "entities" in refusal(xlsx([["&a;"]], prolog='<!DOCTYPE w [<!ENTITY a "b">]>'))
    assert "nested" in refusal(xlsx([["<a>" * 100_000]]))
    wide = '<table-cell number-columns-repeated="16000"><p>1</p></table-cell>'
    assert "proportion" in refusal(ods(ods_row(wide, repeats=1_000_000)))
    assert "proportion" in refusal(
        ods(ods_row('<table-cell><p><s c="9999999"/></p></table-cell>') * 99)
    )
    assert "out of place" in refusal(xlsx([['<c r="ZZZZZZ1"><v>1</v></c>']]))


def test_other_and_damaged_files_are_named():
    whole = Path("pandas.xlsx").read_bytes()
    sheet = whole.index(b"xl/worksheets/sheet1.xml") + 60
    for data, cause in [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old Excel workbook (.xls)"),
        (whole[:-100], "cut off"),
        (whole[:sheet] + b"damage" + whole[sheet + 6 :], "damaged"),
    ]:
        Path("file").write_bytes(data)
        assert cause in refusal("file")
    assert ".xlsb" in refusal(archive("a.xlsb", {"xl/workbook.bin": ""}))
    assert "unpack it" in refusal(archive("a.zip", {"roads.csv": "A,B,1"}))
    assert "is empty" in refusal(xlsx([]))
    assert "no .xlsx or .ods" in refusal("examples/towns.csv", "--read", "workbook")
