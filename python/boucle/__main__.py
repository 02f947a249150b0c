"""The boucle command, which is the C program that the package carries."""

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    library = os.environ.get("BOUCLE_LIBRARY")
    program = Path(__file__).with_name("_program.exe" if os.name == "nt" else "_program")
    if library and not program.exists():
        program = Path(library).with_name("boucle")
    for number in signal.SIGPIPE, signal.SIGXFSZ:  # Python ignores these, and exec hands that on
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execv(program, ["boucle", *sys.argv[1:]])
    except OSError as error:
        print(f"boucle: cannot run {program}: {error.strerror}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
