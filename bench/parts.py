#!/usr/bin/env python3
"""Compare one process with a run that is saved and then worked on part by part.

    parts.py PROGRAM FILE [PARTS]

The run is saved after a tenth of the single run's work, or later if too few branches are open then.
"""

import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


def measure(*command: object) -> tuple[dict[str, Any], int, float]:
    """The result, its counted work, and the seconds of processor time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    words = [*map(str, command), "--json", "--stats"]
    result = json.loads(subprocess.run(words, capture_output=True, check=False).stdout)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return result, result["stats"]["work"], seconds


def main() -> None:
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    program, file, count = [*sys.argv[1:], "16"][:3]
    whole, work, seconds = measure(program, file)
    print(f"one process: work {work:.3g}, {seconds:.1f} s", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        for percent in (10, 20, 40, 80):
            folder = Path(scratch, str(percent))
            saving = "--work-limit", work * percent // 100, "--save", folder, "--parts", count
            runs = [measure(program, file, *saving)]
            parts = sorted(folder.glob("part-????"))
            if len(parts) == int(count):
                break
        runs += [measure(program, "work", part) for part in parts]
        runs.append(measure(program, "merge", folder))
    if (runs[-1][0]["status"], runs[-1][0]["length"]) != (whole["status"], whole["length"]):
        sys.exit("the merged answer differs")
    all_work, all_seconds = sum(run[1] for run in runs), sum(run[2] for run in runs)
    print(
        f"saved at {percent}%, {len(parts)} parts: work {all_work:.3g} ({all_work / work:.2f}x), "
        f"{all_seconds:.1f} s ({all_seconds / seconds:.2f}x); "
        f"the largest part has {max(run[1] for run in runs[1:]) / work:.0%} of one process's work"
    )


if __name__ == "__main__":
    main()
