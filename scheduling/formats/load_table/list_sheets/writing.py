"""A problem's teachers, groups and rooms, as lists that read back to the same rows."""

from collections.abc import Iterator

from scheduling.core.problem import Problem
from scheduling.core.term_weeks import name_weeks
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.cells import quote
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.quoting import Quoter
from scheduling.formats.spreadsheet import Value


def list_sheets(problem: Problem) -> Iterator[tuple[str, list[str], list[list[Value]]]]:
    """The name, headings and rows of each list that has any. A translation must be a heading that is read."""
    cell = Quoter(problem).cell

    def exactly(*names: str) -> str:
        return ", ".join(map(quote, names))

    teachers: list[list[Value]] = [
        [
            cell(Field.TEACHER, each.name),
            cell(Field.DEPARTMENT, each.department),
            cell(Field.EMAIL, each.email),
            each.limit,
            cell(Field.TAGS, *each.subjects),
        ]
        for each in problem.teachers
    ]
    groups: list[list[Value]] = [
        [
            cell(Field.GROUPS, each.name),
            cell(Field.DEPARTMENT, each.department),
            each.size or None,
            exactly(*each.parts),
            name_weeks(each.term_weeks, in_words=False),
        ]
        for each in problem.groups
    ]
    rooms: list[list[Value]] = [
        [
            cell(Field.ROOMS, each.name),
            cell(Field.BUILDING, each.building),
            each.seats,
            cell(Field.ROOM_KIND, each.kind),
            _("yes") if each.general else _("no"),
            "; ".join(cell(Field.ROOMS, *choices) for choices in each.sets),
        ]
        for each in problem.rooms
    ]
    sheets = (
        (_("Teachers"), [_("teacher"), _("department"), _("e-mail"), _("limit"), _("can teach")], teachers),
        (_("Groups"), [_("groups"), _("department"), _("size"), _("group parts"), _("term weeks")], groups),
        (
            _("Rooms"),
            [_("rooms"), _("building"), _("seats"), _("room kind"), _("open to all"), _("made of")],
            rooms,
        ),
    )
    return (each for each in sheets if each[2])
