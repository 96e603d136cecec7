"""The number by which a calendar app knows that events have changed. It ignores those with a lower one."""

from datetime import datetime, timedelta
from typing import NamedTuple

from django.db.migrations.recorder import MigrationRecorder

from scheduling.models import Comment, Term

TICK = timedelta(seconds=0.25)
# The largest integer of iCalendar, which a term reaches after 17 years.
HIGHEST = 2**31 - 1


class FeedSequence(NamedTuple):
    number: int
    raised_at: datetime


def sequence_of(term: Term) -> FeedSequence:
    """It goes by the clock, since any count would fall when a backup is restored.

    Each publication raises it, and so does a restore, which is known by its applying the migrations anew.
    """
    published = Comment.objects.filter(kind=Comment.Kind.PUBLISHED, timetable__term=term)
    migrated = MigrationRecorder.Migration.objects.filter(app=Term._meta.app_label)
    moments = sorted(
        [*published.values_list("created_at", flat=True), max(migrated.values_list("applied", flat=True))]
    )
    number = 0
    for moment in moments:
        number = max(number + 1, (moment - term.created_at) // TICK)
    return FeedSequence(min(number, HIGHEST), moments[-1])
