"""Write the weeks that Setka chooses into the load, where every page and version reads them."""

from collections import defaultdict

from django.db.models import QuerySet
from django.utils.translation import gettext_noop

from scheduling.core.week_choice import choose_weeks
from scheduling.models import LessonElement, Term
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.load.rows import write_rows
from scheduling.services.transactions.lock import locked
from scheduling.services.transactions.recording import changing, recording


def shifting_lessons(term: Term) -> QuerySet[LessonElement]:
    return term.elements.exclude(may_shift_within=[])


def settle_shifting_weeks(term: Term) -> None:
    """As one change in the history, if any lesson gains by it."""
    shifting = shifting_lessons(term)
    if not shifting.exists():
        return
    cached_problem(term)  # Reading a large load is slow, and need not hold up other writers.
    with locked(term):
        if not (chosen := choose_weeks(cached_problem(term))):
            return
        alike = defaultdict(list)
        for key, pk in shifting.values_list("key", "pk"):
            if key in chosen:
                alike[chosen[key]].append(pk)
        with recording(term, gettext_noop("Chose the weeks of lessons that may shift")), changing(term):
            for weeks, ids in alike.items():
                write_rows(LessonElement, ids, {"term_weeks": list(weeks)})
