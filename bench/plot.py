"""Time against size, on logarithmic axes, as SVG."""

import math
from dataclasses import dataclass

from measure import PEER_SECONDS, Outcome

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 760, 400, 64, 24, 44, 48
SIZES = {100: "100", 10**3: "1,000", 10**4: "10,000", 10**5: "100,000", 10**6: "1,000,000"}
TIMES = {1e-5: "10 µs", 1e-4: "0.1 ms", 1e-3: "1 ms", 1e-2: "10 ms", 0.1: "0.1 s", 1: "1 s"}


@dataclass(frozen=True)
class Curve:
    label: str
    colour: str
    dashed: bool
    outcomes: dict[int, Outcome]  # by size


def x_of(size: float) -> float:
    return LEFT + (WIDTH - LEFT - RIGHT - 16) * (math.log10(size) - 2) / 4


def y_of(seconds: float) -> float:
    share = math.log10(PEER_SECONDS / max(seconds, 5e-6)) / math.log10(PEER_SECONDS / 5e-6)
    return TOP + (HEIGHT - TOP - BOTTOM) * share


def text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'


def axes() -> list[str]:
    parts = [text(WIDTH / 2, HEIGHT - 8, "cities")]
    parts.append(text(LEFT, 22, "Time to a proof (a hollow point: none within the limit)", "start"))
    for size, label in SIZES.items():
        parts.append(f'<path d="M{x_of(size):.0f} {TOP}V{HEIGHT - BOTTOM}" stroke="#e4e4e4"/>')
        parts.append(text(x_of(size), HEIGHT - BOTTOM + 18, label))
    for seconds, label in [*TIMES.items(), (10, "10 s"), (PEER_SECONDS, f"{PEER_SECONDS} s")]:
        parts.append(f'<path d="M{LEFT} {y_of(seconds):.0f}H{WIDTH - RIGHT}" stroke="#e4e4e4"/>')
        parts.append(text(LEFT - 8, y_of(seconds) + 4, label, "end"))
    return parts


def draw(curve: Curve, place: int) -> list[str]:
    pen = f'stroke="{curve.colour}" stroke-width="2"'
    line = f'fill="none" {pen}' + (' stroke-dasharray="6 4"' if curve.dashed else "")
    points = [(x_of(size), y_of(at.seconds), at.proved) for size, at in curve.outcomes.items()]
    parts = [f'<path d="M{"L".join(f"{x:.1f} {y:.1f}" for x, y, _ in points)}" {line}/>']
    for x, y, proved in points:
        fill = curve.colour if proved else "#fff"
        parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{fill}" {pen}/>')
    legend = HEIGHT - BOTTOM - 76 + 20 * place
    parts.append(f'<path d="M{WIDTH - 200} {legend}h32" {line}/>')
    return [*parts, text(WIDTH - 160, legend + 4, curve.label, "start")]


def plot(curves: list[Curve]) -> str:
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}"'
        ' font-family="sans-serif" font-size="13" fill="#222">',
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>',
        *axes(),
        *(part for place, curve in enumerate(curves) for part in draw(curve, place)),
        "</svg>\n",
    ]
    return "\n".join(parts)
