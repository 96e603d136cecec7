"""Give a new installation something to look at."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from scheduling.models import Milestone, Term
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.queue.runs import start_build
from scheduling.services.terms.creating import create_term
from scheduling.services.terms.sample_load import sample_problem

BELLS = [
    ["08:30", "10:00"],
    ["10:15", "11:45"],
    ["12:30", "14:00"],
    ["14:15", "15:45"],
    ["16:00", "17:30"],
    ["17:45", "19:15"],
]
SECONDS = 10


@transaction.atomic
def load_sample_once() -> Term | None:
    """Load the sample and queue its build, unless this installation has had it or has terms of its own."""
    _milestone, first_time = Milestone.objects.get_or_create(name="sample")
    if not first_time or Term.objects.exists():
        return None
    today = timezone.localdate()
    monday = today - timedelta(days=today.weekday())
    problem = sample_problem()
    term = create_term(
        _("Sample institute"), starts_on=monday, grid=problem.grid, bells=BELLS, is_sample=True
    )
    store_problem(term, problem)
    start_build(term, seconds=SECONDS)
    return term
