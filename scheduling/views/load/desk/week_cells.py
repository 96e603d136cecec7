"""What a lesson's count and weeks come to, in words and in hours."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from scheduling.core.term_weeks import EVERY_WEEK, listed_bits, name_weeks, week_numbers
from scheduling.forms.load.desk.fields import name_hours
from scheduling.models import Term
from scheduling.services.load.desk.kinds import Values
from scheduling.services.load.lesson_weeks import Turns, weeks_of_groups
from scheduling.services.load.planned_hours import in_hours, scheduled_meetings


class WeekCells:
    """Gives the text and the style of two cells for each of some lessons."""

    def __init__(self, term: Term, ids: Sequence[int]) -> None:
        self.term, self.turns, self.of_groups = term, Turns(term), weeks_of_groups(term, ids)
        self.whole_term = sum(self.turns.of(EVERY_WEEK).values())

    def of(self, pk: int, lesson: Values) -> list[tuple[str, str]]:
        own = shared = listed_bits(lesson["term_weeks"]) & self.whole_term
        of_groups = {weeks & self.whole_term for weeks in self.of_groups.get(pk, ())}
        for weeks in of_groups:
            shared &= weeks
        turns = self.turns.of(shared, lesson["weeks"])
        words = [self._how_often(lesson["count"], turns)]
        if turns and shared != own:
            words.append(name_weeks(week_numbers(sum(turns.values()))))
        if is_uneven := len(of_groups) > 1:
            words.insert(0, _("groups’ weeks differ"))
        return [
            self._hours(lesson, turns),
            (" · ".join(words), "meets text-warn" if is_uneven else "meets muted"),
        ]

    def _hours(self, lesson: Values, turns: Mapping[int, int]) -> tuple[str, str]:
        if not lesson["active"]:
            return "", "number"
        ends = dict.fromkeys(scheduled_meetings(lesson["count"], turns, lesson["planned"]))
        text = "–".join(name_hours(in_hours(self.term, each, lesson["length"])) for each in ends)
        if lesson["planned"] and [*ends] != [lesson["planned"]]:
            return f"≠ {text}", "number over"
        return text, "number muted"

    def _how_often(self, count: int, turns: Mapping[int, int]) -> str:
        if not turns:
            return _("in no week")
        held = sum(turns.values())
        is_whole, (in_each, spare) = held == self.whole_term, divmod(count, len(turns))
        if spare:
            return _("%(times)d× every %(n)d weeks") % {"times": count, "n": len(turns)}
        if held.bit_count() == 1:
            return _("%(times)d× in week %(n)d") % {"times": in_each, "n": week_numbers(held)[0]}
        words = _("%(times)d× a week") if is_whole else _("%(times)d× in each of %(n)d weeks")
        return words % {"times": in_each, "n": held.bit_count()}
