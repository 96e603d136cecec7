"""The published meetings of a group, teacher or room as an iCalendar feed."""

from collections.abc import Mapping
from functools import cache
from uuid import uuid5
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduling.core.load import kind_name
from scheduling.formats.ical import Event, write_calendar
from scheduling.services.published.editions import Edition, Role
from scheduling.services.published.publications import Publication
from scheduling.services.published.records import Held, Member

MEDIA_TYPE = "text/calendar"
NO_DATES = gettext_lazy(
    "The days of this timetable cannot be matched to weekdays, so it has no dates and no calendar. "
    "The timetable office can rename them after weekdays and publish it again."
)


def calendar_of(publication: Publication, names: Mapping[str, str]) -> bytes:
    """`names` filters as in `Edition.meetings_of`."""
    edition, timetable = publication.edition, publication.edition.timetable
    if edition.dates is None:
        raise ValidationError(NO_DATES, code="no_dates")
    group = edition.members[Role.GROUP].get(names.get(Role.GROUP, ""))
    kind_of = cache(kind_name)  # Translating it for each meeting would be much of the work.
    return write_calendar(
        " · ".join([*names.values(), publication.term_name]),
        (
            _event(edition, meeting, group, kind_of(meeting.lesson.kind))
            for meeting in edition.meetings_of(names)
        ),
        edition.dates,
        ZoneInfo(timetable.time_zone),
        timetable.published_at or timetable.created_at,
        edition.sequence,
    )


def _event(edition: Edition, meeting: Held, group: Member | None, kind: str) -> Event:
    lesson, hours = meeting.lesson, edition.hours(meeting)
    summary = f"{lesson} ({kind})" if lesson.subject and kind else str(lesson)
    subgroups = edition.subgroups_at(meeting, group) if group else []
    if subgroups:
        summary += " · " + ", ".join(subgroups)
    if hours is None:
        period = edition.periods[meeting.period].name
        summary = _("Period %(period)s: %(lesson)s") % {"period": period, "lesson": summary}
    return Event(
        uid=str(uuid5(edition.term_uid, meeting.identity)),
        week=meeting.week,
        day=meeting.day,
        hours=hours,
        summary=summary,
        location=", ".join(meeting.rooms),
        description="\n".join(", ".join(names) for names in (lesson.teachers, lesson.groups) if names),
        busy=bool(hours) and not subgroups,
    )
