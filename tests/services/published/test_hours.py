"""Hours on real dates. The term begins on Tuesday, 1 September, and a period is two hours.

Bose has G2's seminar on Mondays, and a lab of two periods with G1/a on Tuesdays.
"""

import io
from dataclasses import replace
from datetime import date

import pytest
from openpyxl import load_workbook

from scheduling.services.load.desk.duplicates import merge_rows
from scheduling.services.load.desk.editing import Seen
from scheduling.services.load.desk.kinds import TEACHERS
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.altering.booking import BookingRequest, book
from scheduling.services.published.dated.published_term import find_published
from scheduling.services.published.hours.report import HoursReport, by_department
from scheduling.services.published.publishing import publish
from tests.support.published import published_in
from tests.support.terms import SMALL_MEETINGS, draft_of, small_problem, term_with

SEPTEMBER, OCTOBER = (date(2026, 9, 1), date(2026, 9, 30)), (date(2026, 10, 1), date(2026, 10, 31))


def september(day):
    return date(2026, 9, day)


def report_of(term, role="teacher", between=SEPTEMBER):
    return HoursReport(find_published(term.pk), term, role, between)


def periods_by_name(term, *asked):
    report = report_of(term, *asked)
    assert all(report.line_of(line.name) == line for line in report.lines)
    return {line.name: tuple(line.periods) for line in report.lines}


@pytest.fixture
def busy_term(published, at):
    term = published.term
    at(2026, 9, 20)
    amend(
        term,
        [
            Amending("5:1", september(7), cancel=True),
            Amending("5:0", september(14), teachers=["Costa"], reason="=Swapped"),
            Amending("5:1", september(21), teachers=["Bose", "Adler"]),
            Amending("5:0", september(28), to_date=date(2026, 10, 1), teachers=["Costa"]),
            Amending("3:0", september(1), to_date=september(23)),
        ],
    )
    book(term, BookingRequest("Revision", [september(17)], 0, 2, "Hall", ["Costa"], ["G1/a", "G1/b", "G2"]))
    book(term, BookingRequest("Staff meeting", [september(18)], 0, room="Hall", teachers=["Bose"]))
    return term


def test_each_change_lands_in_its_column_and_a_moved_lesson_counts_where_it_is_held(busy_term):
    # Planned, cancelled, covered by others, covered for others, extra, held, to come.
    assert periods_by_name(busy_term) == {
        "Adler": (6, 0, 0, 0, 1, 3, 4),
        "Bose": (13, 1, 1, 0, 0, 4, 7),
        "Costa": (10, 0, 0, 1, 2, 9, 4),
    }
    october = periods_by_name(busy_term, "teacher", OCTOBER)
    assert (october["Bose"], october["Costa"]) == ((13, 0, 1, 0, 0, 0, 12), (8, 0, 0, 1, 0, 0, 9))
    assert [(line.name, tuple(line.periods)) for line in by_department(report_of(busy_term).lines)] == [
        ("Mathematics", (6, 0, 0, 0, 1, 3, 4)),
        ("Physics", (23, 1, 1, 1, 2, 13, 11)),
    ]


def test_a_group_has_its_streams_once_and_the_lessons_of_each_subgroup(busy_term):
    assert periods_by_name(busy_term, "group") == {
        "G1": (26, 0, 0, 0, 2, 15, 13),
        "G2": (7, 1, 0, 0, 2, 5, 3),
    }
    assert tuple(report_of(busy_term, "group").line_of("G1/b").periods) == (16, 0, 0, 0, 2, 11, 7)


@pytest.mark.parametrize(("hour", "held"), [(7, 0), (12, 2)])
def test_a_lesson_of_today_is_held_once_its_last_bell_has_rung(published, at, hour, held):
    at(2026, 9, 1, hour)
    assert report_of(published.term).line_of("Bose").periods.held == held


def test_each_teacher_of_a_lesson_has_all_its_hours(db, at):
    at(2026, 8, 1)
    problem = small_problem()
    lessons = tuple(replace(each, teachers=("Bose", "Costa")) for each in problem.elements[4:])
    term = published_in(term_with(replace(problem, elements=lessons)), SMALL_MEETINGS[-2:]).term
    amend(term, [Amending("5:0", september(14), teachers=["Bose", "Adler"])])
    assert periods_by_name(term) == {
        "Adler": (0, 0, 0, 1, 0, 0, 1),
        "Bose": (4, 0, 0, 0, 0, 0, 4),
        "Costa": (4, 0, 1, 0, 0, 0, 3),
    }


def publish_from_october(term, meetings=None):
    term.refresh_from_db()
    publish(draft_of(term, meetings), user=None, reason="A test.", in_force_from=OCTOBER[0])


def test_teachers_who_are_renamed_or_have_left_keep_their_past(busy_term):
    before, teachers = periods_by_name(busy_term), busy_term.teachers
    save_teacher(teachers.get(name="Bose"), name="Bose-Ray")
    busy_term.elements.filter(key="4").delete()
    teachers.filter(name="Costa").delete()
    publish_from_october(busy_term, [each for each in SMALL_MEETINGS if each.element != "4"])
    before["Bose-Ray"] = before.pop("Bose")
    assert periods_by_name(busy_term) == before
    assert report_of(busy_term).line_of("Costa").department == "Physics"


def test_merged_teachers_share_one_past(busy_term):
    adler, costa = (busy_term.teachers.get(name=name) for name in ("Adler", "Costa"))
    merge_rows(busy_term, TEACHERS, [Seen(each.pk, each.version) for each in (adler, costa)], adler.pk)
    publish_from_october(busy_term)
    assert periods_by_name(busy_term) == {"Adler": (16, 0, 0, 1, 3, 12, 8), "Bose": (13, 1, 1, 0, 0, 4, 7)}


def test_the_workbook_has_the_hours_of_the_page_on_every_sheet(busy_term, registrar_client):
    asked = {"first": "2026-09-01", "last": "2026-09-30", "name": "Costa"}
    page = registrar_client.get(f"/terms/{busy_term.pk}/hours/", asked)
    assert page.context["total"] == [20, 0, 0, 2, 4, 18, 8]
    file = registrar_client.get(f"/terms/{busy_term.pk}/hours.xlsx", asked)
    *tables, _notes = load_workbook(io.BytesIO(file.content))
    assert [each.title for each in tables] == ["Teachers", "Departments", "By lesson", "By date"]
    for table in tables:
        _head, *rows, _gap, total = (row[-7:] for row in table.values)
        assert list(total) == list(map(sum, zip(*rows, strict=True))) == page.context["total"]
    assert "Costa instead of Bose. =Swapped" in [row[5] for row in tables[-1].values]


def test_the_report_warns_of_lessons_that_an_absence_has_left_unsettled(published):
    term, dates = published.term, {"first_date": september(14), "last_date": OCTOBER[1]}
    term.absences.create(role="teacher", name="Costa", row_id=term.teachers.get(name="Costa").pk, **dates)
    report = report_of(term)
    assert report.doubt_about(report.lines).endswith("Not settled: 3.")
    assert not report.doubt_about(report.lines_with("Bose"))


def test_the_page_names_dates_that_are_the_wrong_way_round(published, registrar_client):
    page = registrar_client.get(f"/terms/{published.term_id}/hours/?first=2026-10-01&last=2026-09-01")
    assert page.status_code == 422
    assert "The last day cannot come before the first." in page.text


def test_the_api_counts_meetings_after_amendments_and_publications(busy_term, registrar_api):
    def hours(**whose):
        rows = registrar_api.get(f"/api/v1/terms/{busy_term.pk}/hours/", whose).json()["results"]
        return [(row["lesson"], row["planned"], row["scheduled"]) for row in rows]

    assert hours(group="G2") == [("1", 17, 16), ("5", 17, 15)]
    assert hours(teacher="Costa") == [("4", 17, 17), ("5", 17, 2)]
    busy_term.elements.filter(key="2").update(planned=9)
    publish_from_october(busy_term, [each for each in SMALL_MEETINGS if each.element != "2"])
    assert hours(teacher="Adler") == [("1", 17, 16), ("2", 9, 2), ("5", 17, 1)]
    assert hours(teacher="Nobody") == []
