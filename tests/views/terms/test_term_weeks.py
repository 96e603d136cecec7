"""The term has 17 weeks from Tuesday 1 September, and teaches from Monday to Wednesday."""

from dataclasses import replace
from datetime import date

import pytest
from django.utils.html import strip_tags

from scheduling.core.regridding import GridChange
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.lessons import save_element
from scheduling.services.terms.copies import copy_term
from scheduling.services.terms.settings import save_settings
from tests.support.pages import fields_of
from tests.support.terms import SMALL_MEETINGS, draft_of

SATURDAY_FOR_MONDAY = {"date": "2026-11-07", "follows": "2026-11-02"}


@pytest.fixture
def patch(registrar_api, loaded_term):
    def patch(**values):
        answer = registrar_api.patch(f"/api/v1/terms/{loaded_term.pk}/", values, format="json")
        loaded_term.refresh_from_db()
        return answer

    return patch


def give(term, key, **values):
    save_element(term.elements.get(key=key), **values)
    term.refresh_from_db()


def words_at(client, address):
    return " ".join(strip_tags(client.get(address).text).split())


def test_breaks_are_saved_told_copied_and_undone(registrar_client, loaded_term, draft):
    address = f"/terms/{loaded_term.pk}/settings/"
    typed = {
        "weeks_off-date": ["2026-10-14", "2026-10-12"],
        **{f"make_up_days-{name}": [on] for name, on in SATURDAY_FOR_MONDAY.items()},
        "hours_per_period": "1.5",
    }
    page = registrar_client.post(address, fields_of(registrar_client.get(address)) | typed, follow=True)
    assert "2 November 2026 is not a holiday, so its lessons are held both then" in page.text
    assert [week.number for week in page.context["calendar"]][5:8] == [6, None, 7]
    loaded_term.refresh_from_db()
    draft.refresh_from_db()
    copy = copy_term(loaded_term, "Copy", starts_on=date(2026, 10, 19), ends_on=date(2026, 12, 27))
    assert (draft.weeks_off, draft.is_out_of_date) == (["2026-10-12"], False)
    assert (copy.weeks_off, copy.make_up_days, copy.hours_per_period) == ([], [SATURDAY_FOR_MONDAY], 1.5)
    history = registrar_client.get(f"/terms/{loaded_term.pk}/history/").text
    assert "2026-11-07 with the lessons of 2026-11-02" in history

    change = loaded_term.changes.first()
    give(loaded_term, "1", term_weeks=[1, 2])
    revision = loaded_term.revision
    undone = undo_change(change).term
    assert (undone.weeks_off, undone.hours_per_period, undone.revision) == ([], 2, revision + 1)


def test_breaks_that_make_no_sense_are_refused(patch, loaded_term):
    def following(follows):
        return {"make_up_days": [{**SATURDAY_FOR_MONDAY, "follows": follows}]}

    for values, cause in [
        ({"weeks_off": ["2026-08-30"]}, "no week with these dates: 30 August 2026"),
        ({"weeks_off": ["0001-01-01"]}, "no week with these dates"),
        ({"ends_on": "2026-09-03", "weeks_off": ["2026-08-31"]}, "Every week of the term"),
        (following("2027-01-04"), "cannot name these: 4 January 2027"),
        (following("2026-11-05"), "5 November 2026 is not one of the grid’s days"),
        (following("2026-11-07"), "cannot follow itself"),
        ({**following("2026-11-02"), "weeks_off": ["2026-11-04"]}, "2 November 2026 is in a week off"),
        ({"make_up_days": [SATURDAY_FOR_MONDAY] * 2}, "twice"),
        ({"make_up_days": [{"date": "2026-11-07"}]}, "follows"),
    ]:
        answer = patch(**values)
        assert (answer.status_code, cause in answer.text) == (400, True), answer.text
    saved = patch(make_up_days=[SATURDAY_FOR_MONDAY], holidays=["2026-11-02"]).json()
    assert (saved["make_up_days"], saved["warnings"]) == ([SATURDAY_FOR_MONDAY], [])
    assert "7 November 2026 with the lessons of" in patch(ends_on="2026-11-04").json()["warnings"][0]


def test_new_dates_change_a_load_that_lists_weeks(patch, loaded_term):
    give(loaded_term, "1", term_weeks=[16, 17])
    give(loaded_term, "2", term_weeks=[3], weeks=[0])
    draft = draft_of(loaded_term, ())
    assert cached_problem(loaded_term).span.weeks == 17
    assert "no week: Calculus practical (Adler; G1)" in patch(first_week=2).text
    assert "no week: Calculus lecture (Adler; G1, G2)" in patch(ends_on="2026-11-30").text

    [warning] = patch(weeks_off=["2026-10-12"]).json()["warnings"]
    assert warning.endswith("no longer has: Calculus lecture (Adler; G1, G2): 17.")
    problem = cached_problem(loaded_term)
    assert (problem.span.weeks, problem.element["1"].term_weeks, problem.element["1"].count) == (16, (16,), 1)
    assert draft.revision < loaded_term.revision


def test_another_cycle_or_a_shorter_copy_keeps_a_lesson_s_frequency(loaded_term):
    give(loaded_term, "1", term_weeks=[3, 11])
    give(loaded_term, "5", term_weeks=[15, 16, 17])
    grid = loaded_term.grid
    save_settings(loaded_term, GridChange.in_place(grid, replace(grid, weeks=4)))
    assert [each.count for each in problem_of(loaded_term).elements] == [1, 2, 4, 4, 3]
    lost = []
    copy = copy_term(
        loaded_term, "Copy", starts_on=date(2027, 2, 1), ends_on=date(2027, 5, 16), tell=lost.append
    )
    assert (lost[0].items, problem_of(copy).element["5"].count) == (["History seminar (Bose; G2): 16-17"], 1)


def test_a_version_lists_the_lessons_that_holidays_leave_short(patch, registrar_client, loaded_term):
    give(loaded_term, "3", planned=17)
    give(loaded_term, "4", planned=17)
    draft = draft_of(loaded_term, [each for each in SMALL_MEETINGS if each[:2] != ("4", (1, 1, 0))])

    def shown(**address):
        rows = registrar_client.get(f"/timetables/{draft.pk}/hours/", address).context["rows"]
        return [
            (row["lesson"].key, row["planned"], row["scheduled"], row["lost"], row["unplaced"])
            for row in rows
        ]

    assert "1 lesson falls short" in registrar_client.get(loaded_term.get_absolute_url()).text
    patch(holidays=["2026-09-08"])
    assert "2 lessons fall short" in registrar_client.get(loaded_term.get_absolute_url()).text
    assert shown() == [("4", 68, 36, 0, 1), ("3", 68, 64, 4, 0)]
    assert shown(only="lost", q="HISTORY bose") == [("5", 0, 32, 2, 0)]
    patch(make_up_days=[{"date": "2026-09-12", "follows": "2026-09-08"}])
    assert shown() == [("4", 68, 36, 0, 1)]


def test_a_make_up_day_on_a_teaching_day_is_told_wherever_it_takes_lessons(
    patch, registrar_client, loaded_term
):
    draft = draft_of(loaded_term, SMALL_MEETINGS)
    tuesday_for_monday = {"date": "2026-09-08", "follows": "2026-09-07"}
    [warning] = patch(
        holidays=["2026-09-07", "2026-09-21", "2026-09-22"],
        weeks_off=["2026-10-14"],
        make_up_days=[tuesday_for_monday],
    ).json()["warnings"]
    assert warning.startswith("8 September 2026 is a teaching day, and its own lessons give way")

    def words(address):
        return words_at(registrar_client, f"/timetables/{draft.pk}/{address}")

    assert "calendar: 8. Holidays: 22 Sep. Another day’s lessons take its place on 8 Sep." in words(
        "hours/?q=physics"
    )
    assert "Holidays: 21 Sep. The term’s first or last week lacks its day." in words(
        "hours/?q=calculus+lecture"
    )
    made_up = "Make-up days: 8 Sep (lessons as on Monday, 7 Sep)"
    for grid in ("", "group/"):
        assert f"were ordinary. Holidays: 7 Sep. {made_up}." in words(f"{grid}?week=2")
        assert "were ordinary" not in words(f"{grid}?week=3") + words(grid)
    assert f"Weeks off: 12 Oct–18 Oct Holidays: 7 Sep, 21 Sep–22 Sep {made_up}" in words("print/?group=G1")

    both = [tuesday_for_monday, {"date": "2026-09-12", "follows": "2026-09-08"}]
    assert patch(make_up_days=both).json()["warnings"] == []
    assert "take its place" not in words("hours/?q=physics")


def test_a_lesson_that_may_shift_keeps_its_weeks_in_a_shorter_term(patch, registrar_client, loaded_term):
    whole_term = list(range(1, 18))
    give(loaded_term, "2", term_weeks=[15, 17], may_shift_within=whole_term)
    give(loaded_term, "3", term_weeks=[15, 17], may_shift_within=whole_term, weeks=[0])
    give(loaded_term, "5", term_weeks=[13, 15], may_shift_within=whole_term[12:])
    build = registrar_client.get(f"/terms/{loaded_term.pk}/build/").text
    assert "lessons/?lesson=2&amp;lesson=3&amp;lesson=5" in build

    def weeks(term):
        return [problem_of(term).element[key].term_weeks for key in "235"]

    copy = copy_term(loaded_term, "Copy", starts_on=date(2027, 2, 1), ends_on=date(2027, 5, 9))
    moved, cut = patch(ends_on="2026-12-06").json()["warnings"]
    assert "Calculus practical (Adler; G1): 15, 17 → 12, 14" in moved
    assert cut.endswith("History seminar (Bose; G2): 15.")
    assert weeks(loaded_term) == weeks(copy) == [(12, 14), (11, 13), (13,)]
    assert problem_of(loaded_term).element["5"].may_shift_within == (13, 14)
    assert weeks(undo_change(loaded_term.changes.first()).term) == [(15, 17), (15, 17), (13, 15)]


def test_the_overview_tells_of_overloads_outside_the_busiest_turn(registrar_client, loaded_term):
    give(loaded_term, "2", groups=["G1"], teachers=["Bose"])
    for key in "134":
        give(loaded_term, key, term_weeks=[1, 2, 3, 4])
    overview = words_at(registrar_client, loaded_term.get_absolute_url())
    assert "Other term weeks have overloaded teachers: 5-16." in overview
