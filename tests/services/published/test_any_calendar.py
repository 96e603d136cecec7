"""Whatever the calendar, every way of reading gives the dates that counting the weeks by hand gives."""

import subprocess
from datetime import date, timedelta

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Teacher
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.publishing import publish
from tests.support import needs
from tests.support.published import published_in
from tests.support.readers import by_api, by_feed, by_pages, dates_between, feed_of
from tests.support.terms import SMALL_MEETINGS, draft_of, term_with, weekly

DAYS = 5
WEEKS = st.frozensets(st.integers(1, 8))


@st.composite
def calendars(draw):
    """Each has a change of clocks, in autumn or in spring, whatever its zone."""
    first = draw(st.sampled_from([date(2026, 9, 28), date(2027, 2, 22)])) + timedelta(draw(st.integers(0, 6)))
    last = first + timedelta(draw(st.integers(49, 62)))
    some_date, cycle = st.sampled_from(dates_between(first, last)), draw(st.sampled_from([1, 2, 2, 4]))
    return cycle, {
        "starts_on": first,
        "ends_on": last,
        "first_week": draw(st.integers(1, cycle)),
        "time_zone": draw(st.sampled_from(["Europe/Berlin", "America/New_York", "Australia/Sydney"])),
        "holidays": draw(st.lists(some_date.map(str), max_size=4, unique=True)),
        "weeks_off": draw(st.lists(some_date.map(str), max_size=2)),
        "make_up_days": [
            {"date": str(on), "follows": str(follows)}
            for on, follows in draw(st.dictionaries(some_date, some_date, max_size=3)).items()
        ],
    }


def counted_by_hand(calendar):
    """For each date with lessons, the term week and the weekday whose lessons they are."""
    off = {date.fromisoformat(on).isocalendar()[:2] for on in calendar["weeks_off"]}
    numbers, usual = {}, {}
    for on in dates_between(calendar["starts_on"], calendar["ends_on"]):
        if (week := on.isocalendar()[:2]) not in off:
            usual[str(on)] = numbers.setdefault(week, len(numbers) + 1), on.weekday()
    taught = {on: day for on, day in usual.items() if on not in calendar["holidays"]}
    taught |= {each["date"]: usual.get(each["follows"]) for each in calendar["make_up_days"]}
    return {on: day for on, day in taught.items() if day}


@settings(max_examples=15, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(calendars(), WEEKS, st.lists(WEEKS, min_size=DAYS, max_size=DAYS))
def test_the_api_the_pages_and_the_feed_have_exactly_the_listed_weeks(db, drawn, of_group, of_lessons):
    cycle, calendar = drawn
    lessons = tuple(
        Element(str(day), ("T",), ("G",), f"S{day}", count=cycle, term_weeks=tuple(sorted(weeks)))
        for day, weeks in enumerate(of_lessons)
    )
    group = Group("G", term_weeks=tuple(sorted(of_group)))
    meetings = [Meeting(str(day), Cell(week, day, 0)) for day in range(DAYS) for week in range(cycle)]
    expected = sorted(
        (on, "08:30", f"S{day}")
        for on, (week, day) in counted_by_hand(calendar).items()
        if day < DAYS and all(week in listed for listed in (of_group, of_lessons[day]) if listed)
    )
    with transaction.atomic():
        term = term_with(Problem(Grid.of(cycle, DAYS, 2), lessons, (Teacher("T"),), (group,)))
        published_in(term, meetings, is_public=True, bells=[["08:30", "10:00"]], **calendar)
        for read in (by_api, by_feed, by_pages):
            assert read(term, "group", "G") == expected, read.__name__
        transaction.set_rollback(True)


@pytest.fixture
def khal(tmp_path):
    program = needs.program("khal", package="khal")
    (tmp_path / "calendar").mkdir()
    (tmp_path / "config").write_text(
        f"[calendars]\n[[setka]]\npath = {tmp_path}/calendar\n[sqlite]\npath = {tmp_path}/db\n"
        "[locale]\nlocal_timezone = Europe/Berlin\ndefault_timezone = Europe/Berlin\ntimeformat = %H:%M\n"
        "dateformat = %Y-%m-%d\nlongdateformat = %Y-%m-%d\n"
        "datetimeformat = %Y-%m-%d %H:%M\nlongdatetimeformat = %Y-%m-%d %H:%M\n"
    )

    def run(*words):
        command = [program, "--config", tmp_path / "config", *words]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    return run


def test_a_real_calendar_client_shows_the_same_days(loaded_term, khal, tmp_path):
    term, saturday = loaded_term, {"date": "2026-10-10", "follows": "2026-10-12"}
    published_in(term, is_public=True, weeks_off=["2026-09-30"], make_up_days=[saturday])
    moved = [*(each for each in SMALL_MEETINGS if each.element != "5"), *weekly("5", 2, 1, "102")]
    publish(draft_of(term, moved), user=None, reason="A test.", in_force_from=date(2026, 11, 2))
    amend(term, [Amending("5:0", date(2026, 9, 14), to_date=date(2026, 9, 24), to_period=0)])
    amend(term, [Amending("1:1", date(2026, 9, 7), cancel=True)])
    (tmp_path / "feed.ics").write_bytes(feed_of(term, "group", "G2"))
    khal("import", "--batch", tmp_path / "feed.ics")
    form = ["--format", "{start-date} {start-time} {title}", "--day-format", ""]
    shown = [tuple(line.split()[:3]) for line in khal("list", *form, "2026-08-01", "200d").splitlines()]
    assert sorted(shown) == by_api(term, "group", "G2")
    assert ("2026-09-24", "08:30", "History") in shown
