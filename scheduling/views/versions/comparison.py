"""Two versions side by side, and who is affected by which moves."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.access import needs
from accounts.policy import Right
from scheduling.core.adjusting.wording import name_place
from scheduling.core.comparison import LessonDifference
from scheduling.core.load import Element
from scheduling.core.term_weeks import name_weeks
from scheduling.models import Timetable
from scheduling.models.timetable import with_standings
from scheduling.services.versions.comparison import (
    compare_versions,
    figures_side_by_side,
    natural_baseline,
)
from scheduling.services.versions.grid_links import lesson_url
from scheduling.views.common import find_term, page_of, term_page

SIDES = {
    "groups": gettext_lazy("Groups"),
    "teachers": gettext_lazy("Teachers"),
    "rooms": gettext_lazy("Rooms"),
    "departments": gettext_lazy("Departments"),
}
ROWS_ON_A_PAGE = 150


class MoveLine(NamedTuple):
    lesson: str
    before: str
    after: str
    url: str


@needs(Right.SEE_DRAFTS)
def compare(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    versions = with_standings(term.timetables.all())
    after = _chosen(request, "after", versions) or next(iter(versions), None)
    before = _chosen(request, "before", versions) or (after and natural_baseline(after))
    if not (before and after):
        return term_page(request, term, "versions", "versions/compare.html")
    difference = compare_versions(before, after)
    side = request.GET["by"] if request.GET.get("by") in SIDES else "groups"
    search = request.GET.get("q", "").strip().casefold()
    affected = getattr(difference, side).items()
    rows = [(name, each) for name, changes in affected if search in name.casefold() for each in changes]
    page = page_of(request, rows, ROWS_ON_A_PAGE)
    return term_page(
        request,
        term,
        "versions",
        "versions/compare.html",
        versions=versions,
        before=before,
        after=after,
        figures=figures_side_by_side(before, after),
        difference=difference,
        calendars_differ=before.calendar_values() != after.calendar_values(),
        side=side,
        sides=[(name, title, len(getattr(difference, name))) for name, title in SIDES.items()],
        page=page,
        moves=[
            {"who": name, "move": move}
            for name, each in page
            for move in _moves(each, before, after, difference.earlier)
        ],
    )


def _chosen(request: HttpRequest, parameter: str, versions: list[Timetable]) -> Timetable | None:
    asked = request.GET.get(parameter)
    found = next((each for each in versions if str(each.pk) == asked), None)
    if asked and not found:
        raise Http404
    return found


def _moves(
    change: LessonDifference, before: Timetable, after: Timetable, earlier: Mapping[str, Element]
) -> Iterator[MoveLine]:
    """A move leads to its new cell or, if it has none, to its old one."""
    label = change.versions[-1].label
    if change.before and change.after and change.is_rewritten:
        url = lesson_url(after.pk, change.after.groups, change.after.teachers)
        yield MoveLine(label, *_before_and_after(change.before, change.after), url)
    for _key, old, new in change.shifts:
        shown, lesson = (
            (after, change.versions[-1]) if new else (before, earlier.get(change.key, change.versions[0]))
        )
        yield MoveLine(
            label,
            name_place(before.grid, old) if old else _("not held"),
            name_place(after.grid, new) if new else _("not held"),
            lesson_url(shown.pk, lesson.groups, lesson.teachers, new or old),
        )


def _before_and_after(before: Element, after: Element) -> tuple[str, str]:
    """What a lesson was and what it is, with its term weeks if they have changed."""
    if before.term_weeks == after.term_weeks:
        return before.label, after.label
    was, now = (
        _("%(lesson)s, term weeks: %(weeks)s") % {"lesson": each.label, "weeks": name_weeks(each.term_weeks)}
        if each.term_weeks
        else _("%(lesson)s, all term") % {"lesson": each.label}
        for each in (before, after)
    )
    return was, now
