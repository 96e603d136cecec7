"""The term has 17 weeks. Lesson 1 is a weekly stream of G1 and G2, 2 is fortnightly, and 3 is of G1/a."""

from dataclasses import replace
from operator import attrgetter

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from scheduling.core.analysis import analyse
from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting
from scheduling.forms.load.desk.fields import TermWeeksField
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.workload import workload_of
from tests.support.terms import small_problem

EVEN = tuple(range(2, 17, 2))


def counts(term):
    return [each.count for each in problem_of(term).elements]


def meaning(table, key):
    """Its term weeks, its planned and scheduled hours, and how often it meets."""
    [row] = table.client.get(table.url, {"lesson": key}).context["rows"]
    return [cell.text for cell in row.cells[7:11]]


def test_a_lesson_meets_as_often_in_a_week_whatever_its_weeks(desk, loaded_term):
    pins = (Meeting("1", Cell(0, 0, 0)), Meeting("1", Cell(1, 0, 0)))
    store_problem(loaded_term, replace(small_problem(), pins=pins))
    table = desk()
    answer = table.edit(table.row("1"), table.row("2"), term_weeks="even")
    assert "Deleted along with it: 1 pin." in answer.json()["news"]
    assert (counts(loaded_term), problem_of(loaded_term).pins) == ([1, 1, 2, 2, 2], pins[1:])
    assert meaning(table, "1") == ["even 2-16", "", "16", "1× in each of 8 weeks"]
    assert (table.shown(week="3"), table.shown(only="some-weeks")) == (["3", "4", "5"], ["1", "2"])

    table.edit(table.row("1"), term_weeks="")
    table.edit(table.row("5"), term_weeks="odd", count="2")
    table.edit(subject="Art", term_weeks="1-8")
    table.edit(subject="Art", term_weeks="3,11")
    table.edit(subject="Art", term_weeks="odd", per_week="1")
    assert counts(loaded_term) == [2, 1, 2, 2, 2, 2, 1, 1]


def test_a_group_s_weeks_reach_its_parts_and_streams(desk, loaded_term):
    groups, lessons = desk("groups"), desk()
    news = groups.edit(groups.row("G1"), term_weeks="even").json()["news"]
    assert "only in those that its groups share: Calculus lecture (Adler; G1, G2)." in news
    assert (counts(loaded_term), lessons.shown(only="uneven")) == ([1, 1, 1, 1, 2], ["1"])
    assert meaning(lessons, "1")[3] == "groups’ weeks differ · 1× in each of 8 weeks · even 2-16"

    change = loaded_term.changes.first()
    lessons.edit(lessons.row("5"), groups="G1/b")
    assert counts(loaded_term)[4] == 1
    undo_change(change)
    assert counts(loaded_term) == [2, 1, 2, 2, 2]


def test_no_route_leaves_a_lesson_without_a_week(desk, loaded_term):
    groups, lessons = desk("groups"), desk()
    groups.edit(groups.row("G1"), term_weeks="1-4")
    groups.edit(groups.row("G1"), term_weeks="1-8")
    widening = loaded_term.changes.first()
    lessons.edit(lessons.row("5"), term_weeks="11, 13")
    before, history = problem_of(loaded_term), "History seminar (Bose; G"
    merged = {"rows": [groups.row("G1"), groups.row("G2")], "keep": str(groups.row("G2")[0])}
    for answer, named in [
        (lessons.edit(lessons.row("5"), term_weeks="16-18"), "(Bose; G2): Week 18 is outside the term"),
        (lessons.edit(lessons.row("3"), term_weeks="9-12"), "no week: Physics lab (Bose; G1/a)."),
        (lessons.edit(lessons.row("5"), weeks="2"), "falls on one of its weeks of the cycle"),
        (lessons.edit(lessons.row("5"), groups="G1/a"), history),
        (lessons.edit(subject="Art", groups="G1/a/x", term_weeks="12"), "no week: Art (G1/a/x)."),
        (groups.edit(groups.row("G2"), term_weeks="1-8"), history),
        (groups.edit(groups.row("G1"), parts="G1/a, G1/b, G2"), history),
        (groups.edit(groups.row("G2"), name="G1/c"), history),
        (groups.post("merge", **merged), history),
    ]:
        assert (answer.status_code, named in answer.json()["error"]) == (422, True), answer.json()
    assert problem_of(loaded_term) == before
    lessons.edit(lessons.row("3"), term_weeks="7-8")
    with pytest.raises(ValidationError, match=r"cannot be undone.*no week: Physics lab"):
        undo_change(widening)


def test_planned_hours_fit_the_lesson_each_time(desk, loaded_term):
    table = desk()
    for cells, shown in [
        ({"planned_hours": "18"}, ["odd 1-17", "18", "18", "1× in each of 9 weeks"]),
        ({"planned_hours": "31,5"}, ["1-16", "32", "32", "1× in each of 16 weeks"]),
        ({"length": "2"}, ["1-16", "32", "32", "1× every 2 weeks"]),
        ({"term_weeks": "1-8"}, ["1-8", "32", "≠ 16", "1× every 2 weeks"]),
    ]:
        table.edit(table.row("5"), **cells)
        assert meaning(table, "5") == shown
    assert table.shown(only="off-plan") == ["5"]
    table.edit(table.row("5"), planned_hours="32")
    assert meaning(table, "5") == ["1-8", "32", "32", "1× in each of 8 weeks"]
    assert (
        "more meetings than the cycle has" in table.edit(table.row("5"), planned_hours="900").json()["error"]
    )
    table.edit(table.row("5"), planned_hours="", note="<b>Bring</b> coats", link="javascript:x")
    assert (problem_of(loaded_term).element["5"].planned, table.shown(q="COATS")) == (None, ["5"])
    assert meaning(table, "2") == ["", "", "16–18", "1× every 2 weeks"]


def test_the_api_has_the_same_fields_and_refusals(registrar_api, loaded_term):
    def send(rows, **values):
        first = getattr(loaded_term, rows).first()
        return registrar_api.patch(
            f"/api/v1/terms/{loaded_term.pk}/{rows}/{first.pk}/", values, format="json"
        )

    lesson = send("elements", term_weeks=[11, 3, 3], link="https://example.org/a", note="Online").json()
    assert [lesson[name] for name in ("term_weeks", "count", "note")] == [[3, 11], 1, "Online"]
    assert "G1: term weeks run from 1 to 17" in send("groups", term_weeks=[0, 18]).text
    assert "no week: Calculus lecture" in send("groups", term_weeks=[4]).text
    lesson = send("elements", term_weeks=[], planned=8).json()
    assert (lesson["count"], lesson["planned"], lesson["term_weeks"]) == (1, 8, list(range(1, 17)))


def test_weeks_are_read_back_in_russian():
    field = TermWeeksField()
    with translation.override("ru"):
        assert field.clean(field.prepare_value([1, *EVEN[1:]])) == [1, *EVEN[1:]]


def test_the_workload_follows_edits_of_weeks_as_the_analysis_does(desk, loaded_term):
    table = desk()
    for key, cells in [
        ("3", {"term_weeks": "9-12"}),
        ("1", {"term_weeks": "1-4", "teachers": "Dale"}),
        ("4", {"term_weeks": "9-10", "groups": "G2"}),
        ("2", {"active": "no"}),
    ]:
        table.edit(table.row(key), **cells)
        loaded_term.refresh_from_db()
        figures = attrgetter("group_loads", "teacher_loads", "term_weeks")
        assert figures(workload_of(loaded_term)) == figures(analyse(problem_of(loaded_term)))
    assert (workload_of(loaded_term).term_weeks, workload_of(loaded_term).teacher_peaks["Dale"]) == (
        (9, 10),
        2,
    )
