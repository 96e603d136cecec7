"""What becomes of the term weeks that a load lists, when its term gets shorter."""

from collections import defaultdict
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from scheduling.core.regridding import Consequence
from scheduling.core.term_weeks import name_weeks
from scheduling.models import Group, LessonElement, Term
from scheduling.services.bridge.calendars import span_of
from scheduling.services.load.frequency import name_rows, row_labels
from scheduling.services.load.rows import write_rows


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
