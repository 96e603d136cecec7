"""The geometry of the SVG charts. Numbers leave as text, so that no locale gives them a decimal comma."""

from collections.abc import Sequence
from heapq import nlargest
from math import log1p
from typing import NamedTuple

from scheduling.core.analysis import Analysis

MOST_BARS = 20
CURVE_WIDTH = 600
CURVE_HEIGHT = 140


class Bar(NamedTuple):
    name: str
    load: int
    overloaded: bool
    width: str


class LoadChart(NamedTuple):
    bars: list[Bar]
    limit: str
    """Where the busiest group's load lies, as a percentage."""
    others: int


class WeekBar(NamedTuple):
    week: int
    load: int
    is_busiest: bool
    """Whether it is in the busiest turn of the cycle."""
    height: str


class Curve(NamedTuple):
    points: str
    area: str
    highest: float
    lowest: float
    seconds: float


def load_chart(analysis: Analysis) -> LoadChart:
    scale = 97 / max(analysis.lower_bound, 1)
    busiest = nlargest(MOST_BARS, analysis.teacher_loads.items(), key=lambda each: each[1])
    bars = [Bar(name, load, load > analysis.a_max, f"{load * scale:.1f}%") for name, load in busiest]
    return LoadChart(bars, f"{analysis.a_max * scale:.1f}%", len(analysis.teacher_loads) - len(bars))


def week_chart(analysis: Analysis) -> list[WeekBar]:
    scale = 100 / max((*analysis.week_loads, 1))
    return [
        WeekBar(week, load, week in analysis.term_weeks, f"{load * scale:.1f}%")
        for week, load in enumerate(analysis.week_loads, 1)
    ]


def cost_curve(curve: Sequence[Sequence[float]], seconds: float) -> Curve | None:
    """The cost falls by orders of magnitude at first, so it is drawn on a logarithmic scale."""
    if not curve:
        return None
    # While few lessons are placed the cost is low and means nothing, so the curve begins at its peak.
    curve = curve[max(range(len(curve)), key=lambda index: curve[index][2]) :]
    costs = [cost for _, _, cost in curve]
    seconds = max(seconds, curve[-1][0], 0.1)
    low, high = log1p(min(costs)), log1p(max(costs))
    xs = [f"{at / seconds * CURVE_WIDTH:.1f}" for at, _, _ in curve]
    ys = [f"{CURVE_HEIGHT * (0.9 - 0.85 * (log1p(cost) - low) / (high - low or 1)):.1f}" for cost in costs]
    points = " ".join(f"{x},{y}" for x, y in zip(xs, ys, strict=True))
    area = f"{xs[0]},{CURVE_HEIGHT} {points} {xs[-1]},{CURVE_HEIGHT}"
    return Curve(points, area, max(costs), min(costs), seconds)
