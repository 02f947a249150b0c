"""Builds the C library and program into the Python package. pyproject.toml holds the rest."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildLibrary(build_ext):
    def build_extensions(self) -> None:
        if not shutil.which("cmake"):
            raise SystemExit("boucle needs CMake to build; docs/install.md lists all that it needs")
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        library, program = (Path(self.get_ext_fullpath(e.name)) for e in self.extensions)
        library.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as build:
            off = [f"-DBOUCLE_{part}=OFF" for part in ("QUICK_START", "TESTS", "INSTALL")]
            subprocess.run(["cmake", "-S", str(ROOT), "-B", build, *off], check=True)
            subprocess.run(
                ["cmake", "--build", build, "-j", jobs, "-t", "boucle_shared", "boucle"], check=True
            )
            shutil.copy(next(p for p in Path(build).glob("libboucle.*") if p.is_symlink()), library)
            shutil.copy(Path(build, "boucle"), program)


setup(
    version=re.findall(r'BOUCLE_VERSION "(.*)"', (ROOT / "include/boucle.h").read_text())[0],
    # ctypes loads it, so one wheel serves every Python from 3.10 on.
    # The program goes as an extension too, so that an editable install also puts it in place.
    ext_modules=[
        Extension(f"boucle.{name}", [], py_limited_api=True) for name in ("_libboucle", "_program")
    ],
    options={"bdist_wheel": {"py_limited_api": "cp310"}, "build": {"build_base": "build/python"}},
    cmdclass={"build_ext": BuildLibrary},
)
