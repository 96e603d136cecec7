"""Save rows in each way that people do, and read them back. All names in these tests are invented."""

import csv
import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import pytest
import xlsxwriter
import xlwt

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.formats.load_table import Choices, read_load_table

DATA = Path(__file__).parents[2] / "data"
CLEAN = "teacher;groups;subject;kind;count\n"


def read(source, known=None, grid=None, **choices):
    data = source.encode() if isinstance(source, str) else source
    return read_load_table(data, grid or Grid.of(), choices=Choices(**choices), known=known)


def refusal(source, **choices):
    with pytest.raises(InputError) as caught:
        read(source, **choices)
    return caught.value


def load(table):
    """Each lesson as "teachers | groups | subject | kind | count"."""
    return [
        f"{' + '.join(e.teachers)} | {' + '.join(e.groups)} | {e.subject} | {e.kind} | {e.count}"
        for e in table.problem.elements
    ]


def lines_of(notes, words):
    return [place.line for note in notes if words in note.text for place in note.places]


def rows_of(text):
    return list(csv.reader(io.StringIO(text), delimiter=";"))


def typed(text):
    """As a spreadsheet stores what is typed."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return text


def as_text(rows, separator=";", encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


# Each writer takes {sheet name: rows}, and merged ranges of the first sheet as (top, left, bottom, right).


def as_xlsx(sheets, merges=(), hidden=(), convert=typed):
    target = io.BytesIO()
    with xlsxwriter.Workbook(target, {"in_memory": True, "default_date_format": "d mmm"}) as book:
        for number, (name, rows) in enumerate(sheets.items()):
            sheet = book.add_worksheet(name)
            for merge in merges if number == 0 else ():
                sheet.merge_range(*merge, "")
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, map(convert, row))
            if name in hidden:
                sheet.hide()
    return target.getvalue()


def as_xls(sheets, merges=()):
    book, target = xlwt.Workbook(), io.BytesIO()
    for number, (name, rows) in enumerate(sheets.items()):
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for top, left, bottom, right in merges if number == 0 else ():
            sheet.merge(top, bottom, left, right)
        for index, row in enumerate(rows):
            for column, text in enumerate(row):
                sheet.write(index, column, typed(text))
    book.save(target)
    return target.getvalue()


def as_ods(sheets, merges=()):
    def cell(row, column, text, merges):
        span = ""
        for top, left, bottom, right in merges:
            if (row, column) == (top, left):
                span = f' table:number-rows-spanned="{bottom - top + 1}"'
                span += f' table:number-columns-spanned="{right - left + 1}"'
            elif top <= row <= bottom and left <= column <= right:
                return "<table:covered-table-cell/>"
        kind = '"string"' if isinstance(typed(text), str) else f'"float" office:value="{typed(text)}"'
        shown = f"<text:p>{escape(text)}</text:p>"
        return f"<table:table-cell office:value-type={kind}{span}>{shown}</table:table-cell>"

    body = ""
    for number, (name, rows) in enumerate(sheets.items()):
        body += f"<table:table table:name={quoteattr(name)}>"
        for index, row in enumerate(rows):
            cells = (cell(index, at, text, () if number else merges) for at, text in enumerate(row or [""]))
            body += f"<table:table-row>{''.join(cells)}</table:table-row>"
        body += "</table:table>"
    return ods_of(body)


def ods_of(tables):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
        }
    )


def as_html(sheets, merges=()):
    """What some planning systems save under the name .xls."""

    def cell(row, column, text):
        for top, left, bottom, right in merges:
            if (row, column) == (top, left):
                return f"<td rowspan={bottom - top + 1} colspan={right - left + 1}>{escape(text)}</td>"
            if top <= row <= bottom and left <= column <= right:
                return ""
        return f"<td><font>{escape(text) or '&nbsp;'}</font>"

    (rows,) = sheets.values()
    body = "\n".join(
        f"<tr>{''.join(cell(i, *each) for each in enumerate(row))}</tr>" for i, row in enumerate(rows)
    )
    return f"<html><head><style>td {{}}</style></head><body><table>{body}</table></body></html>".encode()


def zipped(parts):
    target = io.BytesIO()
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return target.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


WORKBOOKS = [as_xlsx, as_xls, as_ods, as_html]


WALL = [
    ["Расписание занятий"],
    ["Дни", "Пара", "БТ-11", "", "БТ-12"],
    ["Понедельник", "1", "Ботаника (лек.)\nдоц. Орлова А.Б.\nауд. 214"],
    [],
    ["", "2", "пр. Оптика, 305, Ершов В.Г."],
    ["", "", "Латынь Зуева Д.Е. 12а"],
    ["Вторник", "1", "", "Химия, лаб., Ершов В.Г., Б-7"],
    [],
    ["", "2", "", "", "1-4 н. История Зуева Д.Е."],
    [],
    ["", "", "Декан ________"],
]
WALL_MERGES = [
    *((1, 2, 1, 3), (2, 0, 5, 0), (6, 0, 9, 0), *((row, 1, row + 1, 1) for row in (2, 4, 6, 8))),
    *((2, 2, 3, 4), (4, 2, 4, 3), (5, 2, 5, 3), (6, 3, 9, 3), (8, 4, 9, 4)),
]
# A wall grid that raises no question.
WEEK_ROWS = [
    ["Day", "Time", "Week", "CS-1", "CS-2"],
    ["Monday", "9:00-10:30", "odd", *["Logic (lecture), Dr Ames, Room 101"] * 2],
    ["", "", "even", "Art, lab, B. Bell, subgroup 1", "Law, weeks 2, 6"],
    ["Tuesday", "10:40-12:10", "odd", "Law", "Art"],
    ["", "", "even", "Law", "Art"],
]
