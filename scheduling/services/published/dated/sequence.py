"""The number by which a calendar app knows that events have changed. It ignores those with a lower one."""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Max

from scheduling.models import Term

TICK = timedelta(seconds=0.25)
# The largest integer of iCalendar, which a term reaches after 17 years.
HIGHEST = 2**31 - 1


class FeedSequence(NamedTuple):
    number: int
    raised_at: datetime


def sequence_of(term: Term) -> FeedSequence:
    """It goes by the clock, since any count would fall when a backup is restored.

    Each announcement raises it, and so does a restore, which is known by its applying the migrations anew.
    """
    migrations = MigrationRecorder.Migration.objects.filter(app=Term._meta.app_label)
    migrated = migrations.aggregate(last=Max("applied"))["last"]
    number, at = term.announcements.values_list("sequence", "at").last() or (0, migrated)
    if migrated >= at:
        return FeedSequence(raised(term, number, migrated), migrated)
    return FeedSequence(number, at)


def raised(term: Term, number: int, moment: datetime) -> int:
    return min(max(number + 1, (moment - term.created_at) // TICK), HIGHEST)
