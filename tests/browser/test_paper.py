"""Sheets as Chromium prints them."""

import re

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.services.bridge.timetable_index import TimetableIndex
from tests.support.browser import screenshot
from tests.support.pdfs import pages_of
from tests.support.published import published_in
from tests.support.terms import term_with

SPILLING = """() => [...document.querySelectorAll(".paper, .paper :is(td, th)")]
    .filter((each) => each.scrollWidth > each.clientWidth + 1 || each.offsetWidth > 277 / 25.4 * 96).length"""
TYPE_SIZES = "(all) => all.map((each) => parseFloat(getComputedStyle(each).fontSize) * 0.75)"
PARTED_NAMES = """() => [...document.querySelectorAll(".paper-lesson p > span")]
    .filter((each) => /^\\S+ \\S\\.\\S\\.$/.test(each.textContent))
    .filter((each) => each.offsetHeight > 1.5 * parseFloat(getComputedStyle(each).fontSize)).length"""


def printed(page, timetable, query, name):
    page.goto(f"/terms/{timetable.term_id}/published/print/?{query}")
    assert not page.evaluate(SPILLING)
    return pages_of(page.pdf(prefer_css_page_size=True), name)


def words(*texts):
    return set(re.split(r"[\s,]+", " ".join(texts))) - {""}


def test_long_names_are_printed_whole_and_readable(browse, long_names):
    page, index = browse(), TimetableIndex(long_names)
    for name, query, asked in [
        ("wall", "", {}),
        ("teacher", "teacher=Петров А.А.", {"teacher": "Петров А.А."}),
        ("group", "group=ЭЭ-21", {"group": "ЭЭ-21"}),
    ]:
        pages = printed(page, long_names, query, name)
        text = " ".join(pages)
        assert len(pages) == (page.locator(".paper").count() if name == "wall" else 1)
        assert not page.evaluate(PARTED_NAMES)
        lanes = page.locator(".free-lane").evaluate_all("(all) => all.map((each) => each.offsetWidth)")
        assert all(width >= 40 for width in lanes)
        if name == "wall":
            assert min(page.locator(".paper-lesson :is(b, p)").evaluate_all(TYPE_SIZES)) >= 9
            for sheet, on_page in zip(page.locator(".paper").all(), pages, strict=True):
                assert sheet.locator("th.day").count() > 1
                assert words(*sheet.locator("thead th").all_inner_texts(), "Odd") <= words(on_page)
        meetings = index.meetings_of(asked)
        for each in meetings:
            groups = each.lesson.groups if name == "teacher" else []
            assert words(each.lesson.subject, *each.lesson.teachers, *groups, each.room) <= words(text)
        used = {index.periods[each.period + at] for each in meetings for at in range(each.lesson.length)}
        assert set(re.findall(r"\d\d:\d\d–\d\d:\d\d", text)) == {
            f"{starts:%H:%M}–{ends:%H:%M}" for _, starts, ends in used
        }
        assert "Odd weeks: 1 Sep–5 Sep, 14 Sep–19 Sep, 28 Sep–3 Oct," in text
        assert "Even weeks: 7 Sep–12 Sep," in text
    screenshot(page, "print-layout")


def test_a_sheet_that_must_run_on_repeats_its_headings(browse):
    grid, teachers = Grid.of(2, 6, 10), tuple(f"Konstantinopolsky-Zaporozhsky {n}" for n in range(5))
    lessons = tuple(Element(str(n), teachers, ("G1",), f"Subject {n}") for n in range(grid.size))
    problem = Problem(grid, lessons, tuple(map(Teacher, teachers)), (Group("G1"),))
    meetings = [Meeting(str(n), Cell(*cell)) for n, cell in enumerate(grid.cells())]
    pages = printed(browse(), published_in(term_with(problem), meetings, is_public=True), "group=G1", "long")
    assert len(pages) > 1
    assert all({"G1", "Monday", "Saturday", "odd", "even", "weeks:"} <= words(text) for text in pages)
    assert "".join(pages).count("Konstantinopolsky-Zaporozhsky") == 5 * grid.size
