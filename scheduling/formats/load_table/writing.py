"""Write a load as a clean table that reads back to the same load, and the empty template."""

import io
from collections.abc import Sequence

from scheduling.core.labels import kind_name
from scheduling.core.load import Element, Group
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import name_weeks
from scheduling.core.text import gettext as _
from scheduling.core.text import gettext_noop
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.groups import implied_groups
from scheduling.formats.load_table.list_sheets.writing import list_sheets
from scheduling.formats.load_table.quoting import Quoter
from scheduling.formats.spreadsheet import Value, add_sheet, csv_bytes, new_workbook

_ALWAYS = (
    Field.ID, Field.TEACHER, Field.GROUPS, Field.SUBGROUP, Field.SUBJECT, Field.KIND, Field.COUNT,
    Field.LENGTH, Field.WEEKS, Field.ROOMS, Field.DEPARTMENT, Field.SIZE,
)  # fmt: skip
_WHERE_USED = (
    Field.WEEK_LIST,
    Field.MAY_SHIFT_WITHIN,
    Field.PLANNED,
    Field.BUILDING,
    Field.ROOM_KIND,
    Field.TAGS,
    Field.SERIES,
    Field.LINK,
    Field.NOTE,
    Field.ACTIVE,
    Field.PARTS,
    Field.CYCLE,
    Field.EXPORT,
)
# A translation must be a heading that the reader knows.
_HEADINGS = {
    Field.ID: gettext_noop("id"),
    Field.TEACHER: gettext_noop("teacher"),
    Field.GROUPS: gettext_noop("groups"),
    Field.SUBGROUP: gettext_noop("subgroup"),
    Field.SUBJECT: gettext_noop("subject"),
    Field.KIND: gettext_noop("kind"),
    Field.COUNT: gettext_noop("count"),
    Field.LENGTH: gettext_noop("length"),
    Field.WEEKS: gettext_noop("weeks"),
    Field.ROOMS: gettext_noop("rooms"),
    Field.DEPARTMENT: gettext_noop("department"),
    Field.SIZE: gettext_noop("size"),
    Field.WEEK_LIST: gettext_noop("term weeks"),
    Field.MAY_SHIFT_WITHIN: gettext_noop("may shift within"),
    Field.PLANNED: gettext_noop("planned meetings"),
    Field.BUILDING: gettext_noop("building"),
    Field.LINK: gettext_noop("link"),
    Field.NOTE: gettext_noop("note for readers"),
    Field.ROOM_KIND: gettext_noop("room kind"),
    Field.TAGS: gettext_noop("tags"),
    Field.SERIES: gettext_noop("series"),
    Field.ACTIVE: gettext_noop("active"),
    Field.PARTS: gettext_noop("group parts"),
    Field.CYCLE: gettext_noop("weeks in cycle"),
    Field.EXPORT: gettext_noop("setka export"),
}
_WIDE = (Field.TEACHER, Field.GROUPS, Field.SUBJECT, Field.DEPARTMENT, Field.PARTS)
_WIDEST = 70
_NUMERIC = (Field.COUNT, Field.LENGTH, Field.SIZE, Field.CYCLE, Field.PLANNED)

Record = dict[Field, Value]


def write_csv(problem: Problem | None = None, mark: str = "") -> bytes:
    """As `write_xlsx`. Programs read it, so it stays English."""
    fields, rows = _table(problem, mark)
    return csv_bytes([[_HEADINGS[field] for field in fields], *rows])


def write_xlsx(problem: Problem | None = None, mark: str = "") -> bytes:
    """The problem's load and lists, or else the empty template. `mark` says what it is an export of."""
    fields, rows = _table(problem, mark)
    target = io.BytesIO()
    with new_workbook(target) as book:
        sheet = add_sheet(book, _("Load"))
        bold = book.add_format({"bold": True, "bottom": 1, "bg_color": "#EEF1F5"})
        text = book.add_format({"num_format": "@"})  # Or Excel makes a date of group 10-1 when it is typed.
        hints = _hints()
        for column, field in enumerate(fields):
            longest = max((len(str(row[column])) for row in rows), default=0)
            width = min(max(28 if field in _WIDE else 12, longest + 2), _WIDEST)
            sheet.set_column(column, column, width, None if field in _NUMERIC else text)
            sheet.write(0, column, _(_HEADINGS[field]), bold)
            if field in hints:
                sheet.data_validation(
                    0, column, 0, column, {"validate": "any", "input_message": hints[field]}
                )
        for index, row in enumerate(rows, 1):
            sheet.write_row(index, 0, list(map(_in_readers_language, fields, row)))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(rows), len(fields) - 1)
        for name, headings, listed in list_sheets(problem) if problem else ():
            sheet = add_sheet(book, name)
            for column, heading in enumerate(headings):
                values = [row[column] for row in listed]
                width = min(max(12, *(len(str(each)) + 2 for each in (heading, *values))), _WIDEST)
                is_text = all(isinstance(each, str) for each in values)
                sheet.set_column(column, column, width, text if is_text else None)
                sheet.write(0, column, heading, bold)
            for index, row in enumerate(listed, 1):
                sheet.write_row(index, 0, row)
            sheet.freeze_panes(1, 0)
    return target.getvalue()


def _in_readers_language(field: Field, value: Value) -> Value:
    if field is Field.KIND and isinstance(value, str):
        return kind_name(value)
    return _("no") if field is Field.ACTIVE and value else value


def _hints() -> dict[Field, str]:
    return {
        Field.ID: _("Optional. It lets a corrected file update the same lesson."),
        Field.TEACHER: _("Part several teachers with commas. Leave it empty for a vacancy."),
        Field.GROUPS: _("Part the groups of a stream with commas."),
        Field.SUBGROUP: _("Optional: 1 or 2, if only a part of the group attends."),
        Field.KIND: _("Lecture, practical, lab, seminar, or a kind of your own."),
        Field.COUNT: _(
            "Meetings in the whole cycle. In a cycle of two weeks, 2 is weekly and 1 is fortnightly."
        ),
        Field.LENGTH: _("Optional: the periods that one meeting takes."),
        Field.WEEKS: _("Optional: odd, even, or the numbers of the cycle's weeks."),
        Field.WEEK_LIST: _("Optional: the weeks of the term, such as 1-8, 10, odd 11-17."),
        Field.ROOMS: _("Optional: the rooms that it may use, parted with commas."),
        Field.SIZE: _("Optional: the number of students."),
        Field.CYCLE: _("The cycle that the counts and weeks are for. New rows may leave it empty."),
        Field.EXPORT: _(
            "It lets an import tell your corrections from later edits. New rows may leave it empty."
        ),
    }


def _table(problem: Problem | None, mark: str) -> tuple[list[Field], list[list[Value]]]:
    records: list[Record] = []
    if problem:
        # On every row, so that they outlast sorting, deleting rows and saving in another format.
        records = [each | {Field.CYCLE: problem.grid.weeks, Field.EXPORT: mark} for each in _records(problem)]
    fields = [*_ALWAYS, *(field for field in _WHERE_USED if any(record.get(field) for record in records))]
    return fields, [[record.get(field) for field in fields] for record in records]


def _records(problem: Problem) -> list[Record]:
    quoter = Quoter(problem)
    records: list[Record] = []
    attendance = []
    for element in problem.elements + problem.inactive_elements:
        groups, subgroup = _as_subgroup(element, problem)
        size = element.size if element.size is not None else problem.size_of(element) or None
        attendance.append(([(group, subgroup) for group in groups], size))
        buildings = {problem.room[name].building for name in element.rooms}
        records.append(
            {
                Field.ID: quoter.cell(Field.ID, element.id),
                Field.TEACHER: quoter.cell(Field.TEACHER, *element.teachers),
                Field.GROUPS: quoter.cell(Field.GROUPS, *groups),
                Field.SUBGROUP: quoter.cell(Field.SUBGROUP, subgroup),
                Field.SUBJECT: quoter.cell(Field.SUBJECT, element.subject) or '""',
                Field.KIND: quoter.cell(Field.KIND, element.kind),
                Field.COUNT: element.count,
                Field.LENGTH: element.length,
                Field.WEEKS: ", ".join(str(week + 1) for week in element.weeks),
                Field.ROOMS: quoter.cell(Field.ROOMS, *element.rooms),
                Field.DEPARTMENT: quoter.cell(Field.DEPARTMENT, element.department),
                Field.SIZE: size,
                Field.ROOM_KIND: quoter.cell(Field.ROOM_KIND, element.room_kind),
                Field.TAGS: quoter.cell(Field.TAGS, *element.tags),
                Field.SERIES: quoter.cell(Field.SERIES, element.series),
                Field.WEEK_LIST: name_weeks(element.term_weeks, in_words=False),
                Field.MAY_SHIFT_WITHIN: name_weeks(element.may_shift_within, in_words=False),
                Field.PLANNED: element.planned,
                Field.BUILDING: quoter.cell(Field.BUILDING, *buildings) if len(buildings) == 1 else "",
                Field.LINK: quoter.cell(Field.LINK, element.link),
                Field.NOTE: quoter.cell(Field.NOTE, element.note),
                Field.ACTIVE: "" if element.id in problem.element else "no",
            }
        )
    implied = implied_groups(attendance)
    return records + [
        _declaration(group, quoter) for group in problem.groups if implied.get(group.name) != group
    ]


def _declaration(group: Group, quoter: Quoter) -> Record:
    """A row for what the lessons do not tell about a group."""
    return {
        Field.GROUPS: quoter.cell(Field.GROUPS, group.name),
        Field.DEPARTMENT: quoter.cell(Field.DEPARTMENT, group.department),
        Field.SIZE: group.size or None,
        Field.WEEK_LIST: name_weeks(group.term_weeks, in_words=False),
        Field.PARTS: quoter.cell(Field.GROUPS, *group.parts) or '""',
    }


def _as_subgroup(element: Element, problem: Problem) -> tuple[Sequence[str], str]:
    """The element's groups as whole groups and one subgroup, where they can be written so."""
    splits = [name.rpartition("/") for name in element.groups]
    labels = {label for _group, _slash, label in splits}
    if (
        len(labels) == 1
        and "" not in labels
        and all(
            group in problem.group and name in problem.group[group].parts
            for name, (group, _slash, _label) in zip(element.groups, splits, strict=True)
        )
    ):
        return [group for group, _slash, _label in splits], labels.pop()
    return element.groups, ""
