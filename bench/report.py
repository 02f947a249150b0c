"""Markdown for the figures, and putting it into a page."""

import math
import re
from collections.abc import Iterable, Sequence

from measure import Outcome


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


def goals(*reached: tuple[str, str, bool]) -> str:
    """Each is a goal, the figure measured, and whether that meets it."""
    rows = [(goal, figure, "yes" if met else "**no**") for goal, figure, met in reached]
    return "\n" + table(("goal", "measured", "met"), rows)


def replace_section(page: str, name: str, text: str) -> str:
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    return pattern.sub(lambda found: found[1] + text + found[2], page)
