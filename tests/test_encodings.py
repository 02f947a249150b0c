"""Every character of each encoding, against Python's codecs."""

from pathlib import Path

import pytest
from support.program import answer, refusal

LETTERS_1252 = bytes(range(0x80, 0x100)).decode("cp1252", "ignore").replace("\xa0", "")


def ring(names):
    pairs = zip(names, names[1:] + names[:1], strict=True)
    return "from,to,km\n" + "".join(f"{a},{b},1\n" for a, b in pairs)


def gpx(names, declared):
    points = "".join(f'<wpt lat="{i}" lon="1"><name>{n}</name></wpt>' for i, n in enumerate(names))
    return f'<?xml version="1.0" encoding="{declared}"?><gpx>{points}</gpx>'


def file_of(content):
    Path("input").write_bytes(content)
    return "input"


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_wide_characters_across_many_buffers(codec):
    names = [f"é東{'🚲' * 40}\U0010fffd{i}" for i in range(1500)]
    assert answer(file_of(("\ufeff" + ring(names)).encode(codec)))["tour"] == names


@pytest.mark.parametrize(
    ("codec", "tail", "fault"),
    [
        ("utf-16-le", b"\x00\xd8a\x00", "damaged"),
        ("utf-16-be", b"\xdc\x00\xdc\x00", "damaged"),
        ("utf-16-le", b"\x00\xd8", "cut-off"),
        ("utf-32-le", b"\x00\x00\x11\x00", "damaged"),
        ("utf-32-be", b"\x00\x00\xd8\x00", "damaged"),
    ],
)
def test_what_is_no_character_is_refused(codec, tail, fault):
    assert fault in refusal(file_of(("\ufeff" + ring(["a", "b"])).encode(codec) + tail))


def test_windows_1252_in_a_table_and_in_xml():
    names = [f"a{LETTERS_1252[i::3]}z" for i in range(3)]
    for text in ring(names), gpx(names, "Windows-1252"):
        assert sorted(answer(file_of(text.encode("cp1252")))["tour"]) == sorted(names)


def test_an_unknown_encoding_is_named():
    said = refusal(file_of(gpx("éab", "x-martian").encode("latin1")))
    assert "input:1: " in said and "x-martian; save the file as UTF-8" in said
