"""Every test runs in a scratch folder that holds a copy of examples/."""

import random
import shutil

import families
import pytest
from support.program import ROOT


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def hard(tmp_path_factory):
    """A contest file: a triangle of length 3, a case far too hard to prove, and the triangle."""
    triangle = 3, [(0, 1, 1), (1, 2, 1), (2, 0, 1)]
    path = tmp_path_factory.mktemp("hard") / "hard.in"
    cases = [triangle, families.network("roads", 800, random.Random(1)), triangle]
    path.write_text(families.contest_text(cases))
    return path
