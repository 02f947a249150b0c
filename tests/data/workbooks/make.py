"""Writes the workbooks in this folder. Needs LibreOffice, openpyxl, XlsxWriter, pandas, odfpy."""

import subprocess
import tempfile
from datetime import date, time, timedelta
from pathlib import Path

import openpyxl
import pandas
import xlsxwriter
from openpyxl.comments import Comment

HERE = Path(__file__).parent
ROADS = [
    ("Lille", "Reims", 4.1),
    ("Lille", "Évry & Co", 9),
    ("Reims", "Évry & Co", 1.234),
    ("Reims", "Le Mans", 7),
    ("Évry & Co", "Le Mans", 2),
    ("Le Mans", "Lille", 3),
]
SHEETS = {
    "Read me": [["Summer trip"], ["Updated", date(2024, 7, 14)]],
    "Roads": [
        ["Roads of the summer trip"],
        [],
        ["from", "to", "km", "duration"],
        *([a, b, f"={km}*2/2", timedelta(minutes=90)] for a, b, km in ROADS),
    ],
    "Towns": [
        ["name", "lat", "lon"],
        ["Lille", 50.63, 3.06],
        ["Reims", 49.26, 4.03],
        ["Évry & Co", 48.63, 2.44],
        ["Le Mans", 48.0, 0.2],
    ],
    "Hours": [
        ["name", "opens", "closes", "stay"],
        ["Lille", time(8), timedelta(hours=25)],
        ["Reims", time(10, 20), time(12), timedelta(minutes=45)],
    ],
    "Pairs": [["before", "after"], ["Le Mans", "Reims"]],
    "Stops": [[None, "Lille"], [None, "Reims"], [None, "Le Mans"]],
    "Driven": [["Lille"], ["Reims"], ["Évry & Co"], ["Le Mans"]],
}


def write_trip(path: Path) -> None:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in SHEETS.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book["Roads"].merge_cells("A1:D1")
    book["Roads"].merge_cells("A4:A5")
    book["Roads"]["B4"].comment = Comment("by the old road", "")
    book.save(path)


def write_matrix(path: Path, inline: bool) -> None:
    with xlsxwriter.Workbook(path, {"constant_memory": inline}) as book:
        hidden, sheet = book.add_worksheet("Old"), book.add_worksheet("Matrix")
        sheet.activate()
        hidden.hide()
        for row, cells in enumerate([("from", "to", "km"), *ROADS]):
            hidden.write_row(row, 0, cells)
        sheet.write_row("C2", ["Le Mans", "B", "C"])
        sheet.write_rich_string("B3", "Le ", book.add_format({"bold": True}), "Mans")
        sheet.write_row("C3", [0, 1200.5, 9000], book.add_format({"num_format": '#,##0 "km"'}))
        sheet.write_row("B4", ["B", 9000, 0, 2])
        sheet.write_row("B5", ["C", 3, 9000, 0])
        sums = book.add_worksheet("Uncomputed")
        sums.write_row("A1", ["Twice the last", "=Matrix!C5*2"])


def main() -> None:
    write_trip(HERE / "openpyxl.xlsx")
    write_matrix(HERE / "xlsxwriter.xlsx", inline=False)
    write_matrix(HERE / "xlsxwriter-inline.xlsx", inline=True)
    roads = pandas.DataFrame(ROADS, columns=["from", "to", "km"])
    roads.to_excel(HERE / "pandas.xlsx", engine="openpyxl")
    roads.to_excel(HERE / "pandas.ods")
    with tempfile.TemporaryDirectory() as folder:
        office = ["soffice", f"-env:UserInstallation=file://{folder}", "--convert-to"]
        for source, kind, name in [
            ("openpyxl", "xlsx", "libreoffice"),
            ("openpyxl", "ods", "libreoffice"),
            ("xlsxwriter", "ods", "libreoffice-matrix"),
        ]:
            subprocess.run([*office, kind, "--outdir", folder, HERE / f"{source}.xlsx"], check=True)
            (HERE / f"{name}.{kind}").write_bytes(Path(folder, f"{source}.{kind}").read_bytes())


if __name__ == "__main__":
    main()
