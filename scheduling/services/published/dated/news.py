"""What has changed about an occurrence, in words for its readers."""

from collections.abc import Sequence

from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from scheduling.services.published.dated.holdings import Holding, Occurrence
from scheduling.services.published.labels import clock_times


def news_of(holding: Holding) -> str:
    """Without the office's reason. Empty for one that is as planned."""
    if not holding.alterations:
        return ""
    if holding.became:
        return _where_it_went(holding, holding.became)
    if not holding.is_held:
        return _("Cancelled.")
    if holding.was:
        return _what_it_was(holding, holding.was)
    return _("Extra lesson.") if holding.lesson.groups else _("Booked.")


def named_time(occurrence: Occurrence) -> str:
    """Such as "Thu, 8 Oct, 10:10"."""
    on, holding = occurrence
    period = _("period %(name)s") % {"name": holding.version.periods[holding.period].name}
    return f"{formatted(on, 'D')}, {formatted(on, _('j M'))}, {clock_times(holding.hours)[0] or period}"


def who_and_where(teachers: Sequence[str], rooms: Sequence[str]) -> list[str]:
    both = (_("Taught by %(names)s."), teachers), (_("Held in %(names)s."), rooms)
    return [words % {"names": ", ".join(names)} for words, names in both if names]


def _where_it_went(usual: Holding, held: Occurrence) -> str:
    said = [_("Moved to %(time)s.") % {"time": named_time(held)}] if held.is_moved else []
    teachers = held.holding.teachers if list(held.holding.teachers) != list(usual.teachers) else ()
    rooms = held.holding.rooms if list(held.holding.rooms) != list(usual.rooms) else ()
    return " ".join([*said, *who_and_where(teachers, rooms)])


def _what_it_was(held: Holding, usual: Occurrence) -> str:
    on = next((each.to_date for each in reversed(held.amendments) if each.to_date), usual.on)
    said = [_("Moved from %(time)s.") % {"time": named_time(usual)}] if Occurrence(on, held).is_moved else []
    for now, was in ((held.teachers, usual.holding.teachers), (held.rooms, usual.holding.rooms)):
        if was and list(now) != list(was):
            words = _("%(new)s instead of %(old)s.") % {"new": ", ".join(now), "old": ", ".join(was)}
            said.append(words)
    return " ".join(said) or _("Changed.")
