"""The boucle command, which is the C program that the package carries."""

import ctypes
import os
import signal
import subprocess
import sys
from pathlib import Path

if sys.platform == "win32":
    SUFFIX = ".exe"

    def become(program: Path) -> None:
        """Windows has no exec, so this waits. Ctrl-C reaches both, and is for the program."""
        for number in signal.SIGINT, signal.SIGBREAK:
            signal.signal(number, lambda *_: None)
        sys.exit(ctypes.c_int32(subprocess.call([program, *sys.argv[1:]])).value)

else:
    SUFFIX = ""

    def become(program: Path) -> None:
        for number in signal.SIGPIPE, signal.SIGXFSZ:  # Python ignores these; exec hands that on
            signal.signal(number, signal.SIG_DFL)
        os.execv(program, ["boucle", *sys.argv[1:]])


def main() -> None:
    library = os.environ.get("BOUCLE_LIBRARY")
    program = Path(__file__).with_name(f"_program{SUFFIX}")
    if library and not program.exists():
        program = Path(library).with_name(f"boucle{SUFFIX}")
    try:
        become(program)
    except OSError as error:
        print(f"boucle: cannot run {program}: {error.strerror}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
