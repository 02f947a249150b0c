"""Markdown for the figures, and putting it into a page."""

import math
import re
from collections.abc import Iterable, Sequence

from measure import Change, Outcome, geometric_mean


def rounded(value: float) -> str:
    """Two significant digits."""
    digits = 1 - math.floor(math.log10(value)) if value > 0 else 0
    return f"{round(value, digits):,.{max(digits, 0)}f}"


def duration(seconds: float) -> str:
    return f"{rounded(seconds)} s" if seconds >= 0.9995 else f"{rounded(1000 * seconds)} ms"


def outcome_text(outcome: Outcome | None) -> str:
    if outcome is None:
        return "not run"
    if outcome.proved:
        return duration(outcome.seconds)
    return "no answer" if outcome.length is None else f"gap {rounded(outcome.gap)}%"


def outcomes_text(outcomes: Sequence[Outcome | None]) -> str:
    texts = [*map(outcome_text, outcomes)]
    return texts[0] if len({*texts}) == 1 else ", ".join(texts)


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def changes_text(sections: dict[str, list[Change]]) -> str:
    """Times as multiples of the baseline's. Where a build ran to the limit, both outcomes."""

    def ratio(change: Change) -> float:
        return change.now.seconds / change.before.seconds

    timed, stopped = [], []
    for name, changes in sections.items():
        finished = []
        for c in changes:
            if c.now.stopped or c.before.stopped:
                stopped.append([c.task, outcome_text(c.now), outcome_text(c.before)])
            else:
                finished.append(c)
        if finished:
            worst = max(finished, key=ratio)
            ratios = f"{geometric_mean(map(ratio, finished)):.2f}", f"{ratio(worst):.2f}"
            times = f"{duration(worst.now.seconds)} against {duration(worst.before.seconds)}"
            timed.append([name, str(len(finished)), *ratios, f"{worst.task}: {times}"])
    text = table(("section", "tasks", "times the baseline's time", "at worst", "on"), timed)
    if stopped:
        text += "\n" + table(("stopped, so not counted", "now", "baseline"), stopped)
    return text


def replace_section(page: str, name: str, text: str) -> str:
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    return pattern.sub(lambda found: found[1] + text + found[2], page)
