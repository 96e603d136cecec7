"""Look-ups in a load's analysis. A template's own dot would take a teacher called "items" for a method."""

from collections.abc import Mapping

from django import template

from scheduling.core.analysis import Analysis

register = template.Library()


@register.filter
def busiest_teacher(analysis: Analysis) -> str:
    return next(iter(analysis.overloaded), "")


@register.filter
def figure_of(figures: Mapping[str, int], name: str) -> int | str:
    return figures.get(name, "")
