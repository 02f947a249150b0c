"""tools/sources, with a stand-in for apt-get."""

import os
import subprocess
from pathlib import Path

from support.program import ROOT

NAMES = {"cadical", "clp", "coinutils", "expat", "json-c", "libcsv", "utf8proc", "zlib"}
# Its first site is not Debian's. Its mirror has only the makers' archives, and none of $LACKING.
APT_GET = """#!/bin/sh
for word; do case $word in Dir::Etc::sourcelist=*) list=${word#*=} ;; esac; done
case "$*" in
indextargets*) printf '%s\\n' file:/vendor file:/debian ;;
*update) grep -q file:/debian "$list" ;;
*--tar-only*) echo archive >"${word}_1.orig.tar.gz" && [ "$word" != "$LACKING" ] ;;
*) exit 100 ;;
esac
"""


def fill(lacking=""):
    Path("apt-get").write_text(APT_GET)
    Path("apt-get").chmod(0o755)
    env = {**os.environ, "PATH": f"{Path.cwd()}:{os.environ['PATH']}", "LACKING": lacking}
    command = [ROOT / "tools/sources", "folder"]
    run = subprocess.run(command, env=env, capture_output=True, text=True, check=True)
    return {p.name.split("_")[0] for p in Path("folder").glob("*.orig.tar.gz")}, run.stderr


def test_only_the_makers_archives_are_needed():
    assert fill()[0] == NAMES
    assert fill() == (NAMES, "")


def test_a_missing_archive_is_left_to_the_build():
    fetched, said = fill(lacking="clp")
    assert fetched == NAMES - {"clp"}
    assert "did not give clp" in said


def test_a_broken_download_is_no_archive():
    Path("folder").mkdir()
    Path("folder/zlib-1.2.13.tar.gz.part").touch()
    assert fill()[0] == NAMES
