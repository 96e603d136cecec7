"""Who is away, and which room is closed, when. It is read afresh, and never kept with what readers get."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from scheduling.models import Absence
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.dated.holdings import Occurrence, people_at
from scheduling.services.published.dated.names import Who
from scheduling.services.published.dated.published_term import PublishedTerm


class Away:
    """A term's absences, by today's names."""

    def __init__(self, published: PublishedTerm, rows: Iterable[Absence] | None = None) -> None:
        self._published = published
        self.rows = list(Absence.objects.filter(term=published.term_id) if rows is None else rows)
        self._of: dict[Who, list[Absence]] = defaultdict(list)
        for row in self.rows:
            for who in self.everyone(row):
                self._of[who].append(row)

    def who(self, absence: Absence) -> Who:
        return absence.role, self._published.names.now(absence.role, absence.name, absence.row_id)

    def everyone(self, absence: Absence) -> list[Who]:
        """Two teachers or rooms that were merged after the publication are away together."""
        role, name = self.who(absence)
        return [(role, each) for each in self._published.names.merged_with(role).get(name, [name])]

    def during(self, who: Who, on: date, periods: range) -> Iterator[Absence]:
        for each in self._of.get(who, ()):
            if each.first_date <= on <= each.last_date:
                ids = self._published.succession.nearest(on).index.period_ids[periods.start : periods.stop]
                if not each.periods or not set(each.periods).isdisjoint(ids):
                    yield each

    def hitting(self, occurrence: Occurrence) -> list[Absence]:
        """Those that keep it from being held as it stands."""
        on, holding = occurrence
        people = people_at(holding, self._published.names) if holding.is_held and self.rows else ()
        return [each for who in sorted(people) for each in self.during(who, on, holding.periods)]

    def newly_hitting(self, now: Occurrence | None, then: Occurrence) -> list[Absence]:
        """A lesson that keeps its time may be settled in steps: first its teacher, say, and then its room."""
        stays = now and (now.on, now.holding.period) == (then.on, then.holding.period)
        already = self.hitting(now) if now and stays else []
        return [each for each in self.hitting(then) if each not in already]

    def all_day(self, who: Who, on: date) -> bool:
        return any(e.first_date <= on <= e.last_date and not e.periods for e in self._of.get(who, ()))

    def sentence(self, absence: Absence, on: date) -> str:
        """Without the cause."""
        values = {"name": self.who(absence)[1], "date": formatted(on, "j E")}
        if absence.role == Role.ROOM:
            return _("Room %(name)s is closed on %(date)s.") % values
        return _("%(name)s is away on %(date)s.") % values
