"""Names that look like markup, formulas or headers, followed through every linked page and every export."""

import csv
import io
import re
from dataclasses import replace
from html import unescape
from urllib.parse import parse_qs, urlencode, urljoin, urlsplit
from xml.etree import ElementTree as ET
from zipfile import ZipFile

import pytest
from django.urls import resolve
from icalendar import Calendar

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES
from scheduling.core.timetable import Meeting
from scheduling.services.published import publishing
from scheduling.services.versions import reviews
from tests.support.terms import draft_of, term_with

PLANTED = "<planted>"
TEACHER, GROUP, ROOM, SUBJECT, UNIT, TERM = (
    f"={word}(\"'>{PLANTED}%s{{{{7}}}}\r\nX-PLANTED:1" for word in ("T", "G", "R", "S", "U", "N")
)


@pytest.fixture
def published(registrar):
    problem = Problem(
        Grid.of(1, 2, 2),
        (Element("1", (TEACHER,), (GROUP,), SUBJECT, SUBJECT, tags=(SUBJECT,), count=2, department=UNIT),),
        (Teacher(TEACHER, UNIT),),
        (Group(GROUP, 5, UNIT),),
        (Room(ROOM, UNIT),),
        tuple(replace(rule, note=SUBJECT) for rule in DEFAULT_RULES),
    )
    term = term_with(problem, TERM)
    timetable = draft_of(term, [Meeting("1", Cell(0, 0, 0), ROOM)], name=TERM)
    reviews.add_comment(timetable, user=registrar, text=SUBJECT)
    publishing.publish(timetable, user=registrar, reason=SUBJECT)
    draft_of(term, [Meeting("1", Cell(0, 1, 1), ROOM)])
    return timetable


def crawl(client, *starts):
    """Follows links, to one page for each view and set of parameters."""
    waiting, seen = list(starts), set()
    while waiting:
        address = waiting.pop()
        parts = urlsplit(address)
        if parts.netloc or parts.path.startswith("/static/"):
            continue
        kind = resolve(parts.path).route, frozenset(parse_qs(parts.query))
        if kind not in seen:
            seen.add(kind)
            yield address, (response := client.get(address))
            if "html" in response.get("Content-Type", ""):
                links = re.findall(r'(?:href|hx-get)="([^"#]+)', response.text)
                waiting += (urljoin(address, unescape(link)) for link in links)


def test_no_page_turns_a_name_into_markup_or_runs_an_inline_script(registrar_client, published):
    pages = dict(
        crawl(registrar_client, "/", published.term.get_absolute_url(), published.get_absolute_url())
    )
    assert len(pages) > 30
    assert not {address: page.status_code for address, page in pages.items() if page.status_code >= 500}
    texts = {address: page.text for address, page in pages.items() if "html" in page.get("Content-Type", "")}
    unsafe = re.compile(rf"{PLANTED}|<script(?![^>]*(src=|application/json))|<\w[^<>]* (on\w+|style)=")
    assert not {address: found[0] for address, text in texts.items() if (found := unsafe.search(text))}


def download(api, path):
    response = api.get(f"/api/v1/{path}")
    assert response.status_code == 200
    assert not re.search(r"[\r\n<>]", response.get("Content-Disposition", ""))
    return response.getvalue()


@pytest.mark.parametrize("path", ["terms/{0.term_id}/load", "timetables/{0.pk}/export"])
def test_no_spreadsheet_turns_a_name_into_a_formula(registrar_api, published, path):
    table = download(registrar_api, f"{path.format(published)}.csv").decode("utf-8-sig")
    assert PLANTED in table
    for separator in ",;":
        rows = csv.reader(io.StringIO(table, newline=""), delimiter=separator)
        assert not [cell for row in rows for cell in row if cell.startswith("=")]
    with ZipFile(io.BytesIO(download(registrar_api, f"{path.format(published)}.xlsx"))) as workbook:
        parts = [ET.fromstring(workbook.read(name)) for name in workbook.namelist() if name.endswith(".xml")]
    assert not [tag for part in parts for tag in part.iter() if tag.tag.endswith(("}f", "planted"))]


def test_a_calendar_gains_no_property_from_a_name(registrar_api, published):
    data = download(registrar_api, f"terms/{published.term_id}/calendar.ics?{urlencode({'group': GROUP})}")
    assert not re.search(rb"[\r\n]X-PLANTED", data)
    assert PLANTED in Calendar.from_ical(data).events[0]["SUMMARY"]


def test_a_fet_file_gains_no_element_from_a_name(registrar_api, published):
    root = ET.fromstring(download(registrar_api, f"terms/{published.term_id}/term.fet"))
    assert root.find(".//planted") is None
    assert PLANTED in root.findtext("Teachers_List/Teacher/Name")
