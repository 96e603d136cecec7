"""Fill a published term with later publications and amendments. Django must be set up first."""

import random
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from django.core.exceptions import ValidationError

from scheduling.models import Amendment, Meeting, Term, Timetable
from scheduling.services.bridge.timetable_index import TimetableIndex
from scheduling.services.published.altering.amending import Amending, amendment_for
from scheduling.services.published.altering.frame import altering
from scheduling.services.published.dated.clashes import clashes_of, outcome_of
from scheduling.services.published.dated.planned_dates import planned_dates
from scheduling.services.published.dated.published_term import PublishedTerm, find_published
from scheduling.services.published.publishing import publish
from scheduling.services.versions.drafts import copy_timetable

MOVED_LESSONS = 50


def changed_copy(timetable: Timetable, chance: random.Random) -> Timetable:
    """A draft in which some lessons have gone to other times, at which their people are free."""
    draft = copy_timetable(timetable, user=None)
    index = TimetableIndex(draft)
    short = [each for each in index.meetings if each.lesson.length == 1]
    for meeting in chance.sample(short, MOVED_LESSONS):
        lesson, time = meeting.lesson, (meeting.day, meeting.period)
        people = {
            "group": lesson.groups,
            "teacher": lesson.teachers,
            "room": [meeting.room] * bool(meeting.room),
        }
        theirs = [each for role, names in people.items() for each in index.meetings_of_any({role: names})]
        taken = {(each.day, each.period + n) for each in theirs for n in range(each.lesson.length)}
        if free := sorted(set(product(range(index.grid.days), range(index.grid.periods))) - taken):
            day, period = chance.choice(free)
            for each in index.of_lesson[lesson.key]:
                if (each.day, each.period) == time:
                    each.day, each.period = day, period
                    Meeting.objects.filter(pk=each.pk).update(day=day, period=period)
    return draft


def publish_next(number: int, total: int) -> None:
    """They come at even steps through the term."""
    term = Term.objects.get()
    if term.publications.count() < number:
        first = term.starts_on + (term.ends_on - term.starts_on) * (number - 1) / total
        draft = changed_copy(term.timetables.published().get(), random.Random(number))
        publish(draft, user=None, reason="A benchmark.", in_force_from=first)


def amendings(published: PublishedTerm, chance: random.Random) -> Iterator[Amending]:
    """Each of another meeting: cancelled, moved or with another teacher. Some clash."""
    index = published.index
    teachers = list(index.participants["teacher"])
    for meeting, dates in planned_dates(index, chance.sample(index.meetings, len(index.meetings))):
        ways = [
            {"cancel": True},
            {"to_period": chance.randrange(index.grid.periods)},
            {"teachers": [chance.choice(teachers)]},
        ]
        if dates:
            yield Amending(meeting.identity, chance.choice(dates), reason="A reason.", **chance.choice(ways))


def fitting(published: PublishedTerm) -> Iterator[Amendment]:
    """Those that clash neither with the timetable nor with each other."""
    taken = set()
    for asked in amendings(published, random.Random(1)):
        with suppress(ValidationError):
            row = amendment_for(published, asked)
            supposed = published.supposing([row])
            on, holding = outcome = outcome_of(supposed, row)
            needed = set(product([on], holding.periods, holding.people)) if holding.is_held else set()
            if taken.isdisjoint(needed) and not any(clashes_of(supposed, outcome)):
                taken |= needed
                yield row


def amend_up_to(total: int) -> None:
    term = Term.objects.get()
    rows = list(islice(fitting(find_published(term.pk)), total - term.amendments.count()))
    with altering(term):
        Amendment.objects.bulk_create(rows)
