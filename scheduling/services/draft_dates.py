"""Drafts follow the term's dates and bells. A published timetable keeps those that it was published with."""

from scheduling.models import Term, Timetable

DATES = ("starts_on", "ends_on", "time_zone", "holidays")


def redate_drafts(term: Term) -> None:
    drafts = term.timetables.filter(state__in=[Timetable.State.DRAFT, Timetable.State.IN_REVIEW])
    drafts.update(**{name: getattr(term, name) for name in DATES})
    drafts.filter(weeks=term.weeks).update(first_week=term.first_week)
    drafts.filter(period_names=term.period_names).update(bells=term.bells)


def published_with_other_dates(term: Term) -> Timetable | None:
    published = term.timetables.published().first()
    names = (*DATES, "first_week", "bells")
    differs = published and any(getattr(published, name) != getattr(term, name) for name in names)
    return published if differs else None
