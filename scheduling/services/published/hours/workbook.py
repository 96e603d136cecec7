"""The hours report as a workbook, in which the figures are numbers."""

import io
from collections.abc import Iterable, Sequence
from datetime import date

from django.utils.text import slugify
from django.utils.translation import gettext as _
from xlsxwriter import Workbook

from scheduling.formats.spreadsheet import add_sheet, new_workbook
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.files.exports import TABLE_FORMATS, Export
from scheduling.services.published.altering.frame import named_date
from scheduling.services.published.dated.news import news_of
from scheduling.services.published.hours.report import (
    HoursReport,
    Periods,
    ReportLine,
    by_department,
    total_of,
)
from scheduling.services.published.hours.wording import COLUMNS, HOW_IT_COUNTS

Row = tuple[Sequence[str | date], Periods]
WIDEST_TEXT, FIGURE_WIDTH, NOTES_WIDTH = 60, 12, 130


def export_hours(
    report: HoursReport, lines: Sequence[ReportLine], *, about: str = "", with_dates: bool = False
) -> Export:
    """Each sheet has the same totals. `about` is whose lines they are, if not everyone's."""
    is_teachers, target = report.role == Role.TEACHER, io.BytesIO()
    who = _("Teacher") if is_teachers else _("Group")
    with new_workbook(target) as book:

        def table(title: str, headings: list[str], rows: Iterable[Row]) -> None:
            _write_table(book, report, title, headings, list(rows))

        people = (((line.name, line.department), line.periods) for line in lines)
        table(_("Teachers") if is_teachers else _("Groups"), [who, _("Department")], people)
        if is_teachers:
            departments = (([line.name or _("No department")], line.periods) for line in by_department(lines))
            table(_("Departments"), [_("Department")], departments)
        lessons = (
            ((line.name, *lesson.label, ", ".join(lesson.groups)), periods)
            for line in lines
            for lesson, periods in line.lessons
        )
        table(_("By lesson"), [who, _("Subject"), _("Kind"), _("Groups")], lessons)
        if with_dates:
            headings = [who, _("Date"), _("Period"), _("Lesson"), _("Groups"), _("Note")]
            table(_("By date"), headings, (row for line in lines for row in _dated_rows(report, line.name)))
        _write_notes(book, report, report.doubt_about(lines))
    first, last = report.between
    whose = slugify(about, allow_unicode=True)[:80]
    name = " ".join(filter(None, ["hours", whose, f"{first} {last}.xlsx"]))
    return Export(name, TABLE_FORMATS["xlsx"][0], target.getvalue())


def _dated_rows(report: HoursReport, name: str) -> Iterable[Row]:
    for (on, holding), _share, periods in report.lessons_of(name):
        lesson, period = holding.lesson, holding.version.periods[holding.period].name
        note = f"{news_of(holding)} {holding.reason}".strip()
        yield (name, on, period, lesson.label.title, ", ".join(lesson.groups), note), periods


def _write_table(
    book: Workbook, report: HoursReport, title: str, headings: list[str], rows: list[Row]
) -> None:
    sheet, texts = add_sheet(book, title), len(headings)
    bold, day = book.add_format({"bold": True}), book.add_format({"num_format": 14, "align": "left"})
    head = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1})
    headings = [*headings, *(str(COLUMNS[name]) for name in report.columns)]
    sheet.write_row(0, 0, headings, head)
    for number, (cells, periods) in enumerate(rows, 1):
        for column, cell in enumerate(cells):
            sheet.write(number, column, cell, day if isinstance(cell, date) else None)
        sheet.write_row(number, texts, report.hours(periods))
    # The empty row above it keeps the total out of sorting and filtering.
    sheet.write(len(rows) + 2, 0, _("Total"), bold)
    sheet.write_row(len(rows) + 2, texts, report.hours(total_of(periods for _cells, periods in rows)), bold)
    for column in range(texts):
        longest = max(
            len(str(each)) for each in (headings[column], *(cells[column] for cells, _periods in rows))
        )
        sheet.set_column(column, column, min(longest + 4, WIDEST_TEXT))
    sheet.set_column(texts, len(headings) - 1, FIGURE_WIDTH)
    sheet.autofilter(0, 0, len(rows), len(headings) - 1)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _write_notes(book: Workbook, report: HoursReport, doubt: str) -> None:
    sheet, (first, last) = add_sheet(book, _("How hours are counted")), report.between
    values = {
        "first": named_date(first),
        "last": named_date(last),
        "today": named_date(report.published.today),
        "n": f"{report.term.hours_per_period:g}",
    }
    scope = _("From %(first)s to %(last)s, as of %(today)s. Hours in a period: %(n)s.") % values
    sheet.set_column(0, 0, NOTES_WIDTH)
    sheet.write_column(0, 0, [report.term.name, scope, doubt, "", *map(str, HOW_IT_COUNTS)])
