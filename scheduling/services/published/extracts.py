"""The part of a timetable that is printed or exported: one participant, a department, or all of it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduling.models import Participant, Timetable
from scheduling.services.published.sheets.columns import department_names, participants_of
from scheduling.services.published.sheets.layout import faculty_sheet, week_sheet
from scheduling.services.published.sheets.pagination import pages_of, stream_mates
from scheduling.services.published.sheets.shapes import Sheet
from scheduling.services.published.sheets.widths import fits_across

Role = Participant.Role
PARTS = (*Role.values, "department", "sheet")
COLUMNS_ON_PAPER = 6
TEACHERS_SHEET = "teachers"


class UnknownNameError(LookupError):
    def __init__(self, name: str) -> None:
        super().__init__(_("This timetable has nothing called “%(name)s”.") % {"name": name})


class Extract(NamedTuple):
    timetable: Timetable
    title: str
    """Empty for the whole timetable."""
    columns: Sequence[Participant]
    is_wall: bool

    def heading(self, columns: Sequence[Participant]) -> str:
        """Of the page or worksheet that holds these columns."""
        name = self.title or columns[0].department
        if self.is_wall and columns[0].role == Role.TEACHER:
            return " · ".join(filter(None, [_("Teachers"), name]))
        return name or _("Timetable")

    def sheet(self, columns: Sequence[Participant]) -> Sheet:
        if self.is_wall:
            return faculty_sheet(self.timetable, columns, for_paper=True)
        return week_sheet(self.timetable, columns[0], for_paper=True)

    def readable_sheets(self, columns: Sequence[Participant]) -> list[Sheet]:
        """One batch on paper. Long words get more sheets, with fewer columns each, and not smaller type."""
        sheets, most = [self.sheet(columns)], len(columns)
        while most > 1 and not all(map(fits_across, sheets)):
            most = max(len(sheet.columns) for sheet in sheets) - 1 or 1
            sheets = list(map(self.sheet, pages_of(columns, stream_mates(self.timetable, columns), most)))
        return sheets

    def batches(self, most: int) -> list[Sequence[Participant]]:
        """Its columns in batches that fit a page, department by department."""
        departments: dict[str, list[Participant]] = {}
        for column in self.columns:
            departments.setdefault(self.title or column.department, []).append(column)
        mates = stream_mates(self.timetable, self.columns) if len(self.columns) > most else set()
        return [page for _name, own in sorted(departments.items()) for page in pages_of(own, mates, most)]


def extract_of(timetable: Timetable, asked: Mapping[str, str]) -> Extract:
    """`asked` may name a `group`, `teacher`, `room` or `department`; the first of these counts.

    A wall sheet has the groups that the grid shows, or with `sheet=teachers` its teachers.
    """
    for role in Role.values:
        if name := asked.get(role):
            if participant := timetable.participants.filter(role=role, name=name).first():
                return Extract(timetable, name, [participant], is_wall=False)
            raise UnknownNameError(name)
    department = asked.get("department", "")
    if department and department not in department_names(timetable):
        raise UnknownNameError(department)
    groups = (
        []
        if asked.get("sheet") == TEACHERS_SHEET
        else list(participants_of(timetable, Role.GROUP, department))
    )
    # A load without groups still has a sheet worth hanging up: that of its teachers.
    found = groups or list(participants_of(timetable, Role.TEACHER, department))
    return Extract(timetable, department, found, is_wall=True)
