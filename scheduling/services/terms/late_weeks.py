"""What becomes of the term weeks that a load lists, when its term gets shorter."""

from collections import defaultdict
from functools import reduce
from operator import and_
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.core.regridding import Consequence
from scheduling.core.term_weeks import name_weeks, term_week_bits
from scheduling.models import Group, LessonElement, Term
from scheduling.services.bridge.calendars import span_of
from scheduling.services.load.frequency import name_rows, row_labels
from scheduling.services.load.lesson_weeks import weeks_of_groups
from scheduling.services.load.rows import write_rows
from scheduling.services.load.week_choice import shifting_lessons


def shift_late_weeks(term: Term) -> list[Consequence]:
    """A lesson that may shift moves just early enough to keep all its weeks. Its range ends with the term."""
    last, lessons = span_of(term).weeks, shifting_lessons(term).order_by("pk")
    pinned, of_groups = set(term.pins.values_list("element", flat=True)), weeks_of_groups(term)
    moved, alike = {}, defaultdict(list)
    for pk, weeks, within, cycle_weeks in lessons.values_list(
        "pk", "term_weeks", "may_shift_within", "weeks"
    ):
        rest = [week for week in within if week <= last]
        if weeks and max(weeks) > last and pk not in pinned:
            allowed = reduce(and_, of_groups.get(pk, ()), term_week_bits(rest))
            # One that is kept to some weeks of the cycle must fall on them as it does now.
            step = term.weeks if cycle_weeks else 1
            earlier = ([week - by for week in weeks] for by in range(step, min(weeks), step))
            if found := next((each for each in earlier if not term_week_bits(each) & ~allowed), None):
                moved[pk] = f"{name_weeks(weeks)} → {name_weeks(found)}"
                alike["term_weeks", tuple(found)].append(pk)
        if rest != within:
            alike["may_shift_within", tuple(rest)].append(pk)
    for (field, listed), ids in alike.items():
        write_rows(LessonElement, ids, {field: list(listed)})
    if not moved:
        return []
    lines = zip(row_labels(term, "lessonelement", moved), moved.values(), strict=True)
    title = _("These lessons may shift, and move to earlier weeks")
    return [Consequence(title, [f"{label}: {weeks}" for label, weeks in lines])]


def drop_late_weeks(term: Term) -> list[Consequence]:
    """Take out of each list the weeks that the term no longer has, and say whose they were."""
    last = span_of(term).weeks
    titles: dict[type[Any], str] = {
        LessonElement: _("These lessons lose the weeks shown, which the term no longer has"),
        Group: _("These groups lose the weeks shown, which the term no longer has"),
    }
    found = []
    for model, title in titles.items():
        table, listing = str(model._meta.model_name), model.objects.filter(term=term).exclude(term_weeks=[])
        late, by_rest = {}, defaultdict(list)
        for pk, weeks in listing.order_by("pk").values_list("pk", "term_weeks"):
            if max(weeks) > last:
                late[pk] = name_weeks(week for week in weeks if week > last)
                by_rest[tuple(week for week in weeks if week <= last)].append(pk)
        # An empty list would mean every week.
        if emptied := by_rest.get(()):
            message = _("The term would end with week %(last)d, before any week of these: %(rows)s.")
            raise ValidationError(message % {"last": last, "rows": name_rows(term, table, emptied)})
        for rest, ids in by_rest.items():
            write_rows(model, ids, {"term_weeks": list(rest)})
        if late:
            lines = zip(row_labels(term, table, late), late.values(), strict=True)
            found.append(Consequence(title, [f"{label}: {weeks}" for label, weeks in lines]))
    return found
