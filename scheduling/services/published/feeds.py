"""The published meetings of a group, teacher or room as an iCalendar feed."""

from collections.abc import Mapping
from uuid import uuid5
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.utils.translation import get_language, gettext_lazy
from django.utils.translation import gettext as _

from scheduling.formats.ical import Event, write_calendar
from scheduling.models import Participant
from scheduling.services.bridge.timetable_index import Role, TimetableIndex
from scheduling.services.published.addresses import addresses_in
from scheduling.services.published.labels import label_in
from scheduling.services.published.occurrences import Occurrences, occurrences
from scheduling.services.published.publications import Publication

MEDIA_TYPE = "text/calendar"
NO_DATES = gettext_lazy(
    "The days of this timetable cannot be matched to weekdays, so it has no dates and no calendar. "
    "The timetable office can rename them after weekdays and publish it again."
)


def calendar_of(publication: Publication, asked: Mapping[str, str]) -> bytes:
    """In the active language. `asked` may hold the address of a group, a teacher and a room."""
    index, timetable = publication.index, publication.index.timetable
    if index.dates is None:
        raise ValidationError(NO_DATES, code="no_dates")
    addresses, language = addresses_in(asked), get_language()
    found = {each.role: publication.find(each) for each in addresses}
    held = occurrences(index, publication.meetings_of(addresses))
    return write_calendar(
        " · ".join([*((found[each.role] or each).name for each in addresses), publication.term_name]),
        (_event(index, each, found.get(Role.GROUP), language) for each in held),
        index.dates,
        ZoneInfo(timetable.time_zone),
        publication.sequence.raised_at,
        publication.sequence.number,
    )


def _event(
    index: TimetableIndex, held: Occurrences, group: Participant | None, language: str | None
) -> Event:
    meeting, lesson = held.meeting, held.meeting.lesson
    summary, hours = label_in(language, lesson).title, index.hours(meeting)
    subgroups = index.subgroups_at(meeting, group) if group else []
    if subgroups:
        summary += " · " + ", ".join(subgroups)
    if hours is None:
        period = index.periods[meeting.period or 0].name
        summary = _("Period %(period)s: %(lesson)s") % {"period": period, "lesson": summary}
    return Event(
        uid=str(uuid5(index.timetable.term.uid, meeting.identity)),
        dates=held.dates,
        hours=hours,
        summary=summary,
        location=", ".join(meeting.rooms),
        description="\n".join(", ".join(names) for names in (lesson.teachers, lesson.groups) if names),
        busy=bool(hours) and not subgroups,
    )
