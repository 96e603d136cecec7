"""Search, filter and sort a table."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from scheduling.forms.load.desk.tables import DeskTable
from scheduling.models import Term
from scheduling.models.base import natural_key
from scheduling.services.bridge.calendars import calendar_of
from scheduling.services.load.desk.finding import Query
from scheduling.services.load.desk.kinds import LESSONS
from scheduling.services.load.desk.names import known_values
from scheduling.services.load.workload import workload_of

MOST_WORDS = 12


class TableFilter(forms.Form):
    """An address is never refused: what makes no sense in it is left out."""

    def __init__(self, data: QueryDict, term: Term, table: DeskTable) -> None:
        super().__init__(data)
        self.address, self.term, self.table = data, term, table
        self.is_lessons = table.kind is LESSONS
        self.chosen_by = "lesson" if self.is_lessons else "name"
        self.weeks = {str(week.number): week.number for week in calendar_of(term).weeks if self.is_lessons}

    def query(self) -> Query:
        given = {name: str(value) for name, value in self.address.items()}
        texts = [*self.table.filters, *(("teacher", "group", "room", "subject") if self.is_lessons else ())]
        sorts = [*self.table.column, "key" if self.is_lessons else "load"]
        return Query(
            q=" ".join(given.get("q", "").split()[:MOST_WORDS]),
            chosen=self.address.getlist(self.chosen_by),
            week=self.weeks.get(given.get("week", ""), 0),
            only=given["only"] if given.get("only") in self.table.only else "",
            sort=given["sort"] if given.get("sort", "").removeprefix("-") in sorts else "",
            **{name: given.get(name, "") for name in texts},
        )

    def menus(self) -> list[forms.BoundField]:
        """Those that have something to choose from."""
        choices = {"only": [("", _("All rows")), *self.table.only.items()]}
        for name, everything in self.table.filters.items():
            values = known_values(self.term, self.table.kind, name) | {self.address.get(name, "")}
            shown = self.table.column[name].text
            choices[name] = [
                ("", everything),
                *((v, shown(v)) for v in sorted(values - {""}, key=natural_key)),
            ]
        if self.is_lessons and (self.query().week or workload_of(self.term).term_weeks):
            weeks = ((text, _("Term week %(n)d") % {"n": number}) for text, number in self.weeks.items())
            choices["week"] = [("", _("The whole term")), *weeks]
        labels = {"only": _("Show"), "week": _("Term week")}
        for name, options in choices.items():
            if len(options) > 1:
                label = labels.get(name) or self.table.column[name].label
                self.fields[name] = forms.ChoiceField(
                    choices=options, required=False, widget=forms.Select({"aria-label": label})
                )
        self.data = {name: getattr(self.query(), name) or "" for name in self.fields}
        return list(self)

    def chips(self) -> list[tuple[str, str]]:
        """The filters that links set: the words for each, and the address without it."""
        query = self.query()
        labels = {
            self.chosen_by: query.chosen and _("Chosen rows only"),
            "teacher": query.teacher and _("Teacher %(name)s") % {"name": query.teacher},
            "group": query.group and _("Group %(name)s") % {"name": query.group},
            "room": query.room and _("Room %(name)s") % {"name": query.room},
            "subject": query.subject and _("Subject %(name)s") % {"name": query.subject},
        }
        return [(str(label), self.address_with(name, "")) for name, label in labels.items() if label]

    def address_with(self, name: str, value: str) -> str:
        """Of the first page."""
        address = self.address.copy()
        for each in (name, "page"):
            address.pop(each, None)
        if value:
            address[name] = value
        return f"?{address.urlencode()}"
