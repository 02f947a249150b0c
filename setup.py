"""Builds the C library and program into the Python package. pyproject.toml holds the rest.

tools/pack-wheel sets BOUCLE_BUILT to a finished CMake build, and BOUCLE_PLATFORM to its tag.
"""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent
PLATFORM = os.environ.get("BOUCLE_PLATFORM", "")
WINDOWS = PLATFORM.startswith("win") if PLATFORM else os.name == "nt"
SUFFIXES = {"_libboucle": ".dll" if WINDOWS else ".so", "_program": ".exe" if WINDOWS else ""}


def run(*command: str | Path) -> None:
    if subprocess.run(command).returncode:
        raise SystemExit("boucle could not be built, for the reason above")


def compile_in(build: Path) -> Path:
    if not shutil.which("cmake"):
        raise SystemExit("boucle needs CMake to build; docs/install.md lists all that it needs")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    off = [f"-DBOUCLE_{part}=OFF" for part in ("QUICK_START", "TESTS", "INSTALL")]
    configure = ["cmake", "-S", ROOT, "-B", build, *off]
    tried = subprocess.run(configure, stderr=subprocess.PIPE, text=True, errors="replace")
    if "boucle needs" in tried.stderr:  # from cmake/system.cmake
        print("The system lacks a library, so boucle compiles its own copies of all.", flush=True)
        sources = Path(os.environ.get("BOUCLE_SOURCES") or build / "sources").resolve()
        if shutil.which("apt-get"):  # or else CMake downloads them
            subprocess.run(["sh", ROOT / "tools/sources", sources])
        configure += ["-DBOUCLE_BUNDLED=ON", f"-DBOUCLE_SOURCES={sources}"]
    run(*configure)
    run("cmake", "--build", build, "-j", jobs, "-t", "boucle_shared", "boucle")
    return build


class BuildLibrary(build_ext):
    def get_ext_filename(self, name: str) -> str:
        parts = name.split(".")
        return os.path.join(*parts) + SUFFIXES[parts[-1]]

    def build_extensions(self) -> None:
        built = Path(os.environ.get("BOUCLE_BUILT") or compile_in(Path(self.build_temp)))
        library, program = (Path(self.get_ext_fullpath(e.name)) for e in self.extensions)
        library.parent.mkdir(parents=True, exist_ok=True)
        (shared,) = (p for kind in ("so", "dylib", "dll") for p in built.glob(f"*boucle.{kind}"))
        shutil.copy(shared, library)
        shutil.copy(built / f"boucle{program.suffix}", program)
        if (built / "licences").exists():
            shutil.copytree(built / "licences", library.with_name("licences"), dirs_exist_ok=True)


class BuildWheel(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        # ctypes loads the library, so one wheel serves every Python, free-threaded or not.
        return "py3", "none", PLATFORM or super().get_tag()[2]


# A fresh folder, so that nothing of another build gets into the wheel.
with tempfile.TemporaryDirectory() as scratch:
    setup(
        version=re.findall(r'BOUCLE_VERSION "(.*)"', (ROOT / "include/boucle.h").read_text())[0],
        # They go as extensions, so that an editable install also puts them in place.
        ext_modules=[Extension(f"boucle.{name}", []) for name in SUFFIXES],
        options={"build": {"build_base": scratch}},
        cmdclass={"build_ext": BuildLibrary, "bdist_wheel": BuildWheel},
    )
