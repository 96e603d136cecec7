"""One test for each fault that users of timetable exporters report. The term is in Berlin.

Calculus has a lecture each Monday at 08:30, and a practical on Mondays of odd weeks. Labs are on Tuesdays.
"""

from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta
from io import StringIO
from zoneinfo import ZoneInfo

import pytest
from dateutil.tz import tzical
from django.core.exceptions import ValidationError
from icalendar import Timezone

from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting
from scheduling.formats.ical.zones import zone_lines
from scheduling.services.published.dated.published_term import find_published
from scheduling.services.published.feeds import feed_of
from scheduling.services.published.publishing import publish
from tests.support.published import events_in, occurrences_in, published_in
from tests.support.terms import SMALL_MEETINGS, small_problem, term_with, weekly

AUTUMN = date(2026, 9, 1), date(2026, 12, 27)
MOVED = [*weekly("1", 2, 3, "Hall"), *SMALL_MEETINGS[2:]]


def feed(term, **names):
    return feed_of(find_published(term.pk), names)


def days(term, summary):
    return [f"{each.start:%d %b}" for each in occurrences_in(feed(term, group="G1"), summary)]


def test_odd_weeks_do_not_flip_at_new_year(loaded_term):
    # 2026 has 53 ISO weeks, so weeks 53 and 1 are both odd by number.
    published_in(loaded_term, starts_on=date(2026, 12, 14), ends_on=date(2027, 1, 31))
    assert days(loaded_term, "practical") == ["14 Dec", "28 Dec", "11 Jan", "25 Jan"]


@pytest.mark.parametrize(("first_week", "expected"), [(1, ["14 Sep", "28 Sep"]), (2, ["07 Sep", "21 Sep"])])
def test_a_term_that_starts_mid_week_counts_that_week_as_its_first(loaded_term, first_week, expected):
    published_in(loaded_term, starts_on=date(2026, 9, 1), ends_on=date(2026, 9, 28), first_week=first_week)
    assert days(loaded_term, "practical") == expected
    assert days(loaded_term, "lecture") == ["07 Sep", "14 Sep", "21 Sep", "28 Sep"]
    assert days(loaded_term, "Physics") == ["01 Sep", "08 Sep", "15 Sep", "22 Sep"]


def test_a_holiday_week_keeps_the_parity_of_later_weeks(loaded_term):
    week_off = [f"2026-09-{day}" for day in range(14, 21)]
    published_in(loaded_term, ends_on=date(2026, 10, 18), holidays=week_off)
    assert days(loaded_term, "practical") == ["28 Sep", "12 Oct"]


def test_times_stay_on_the_clock_through_both_daylight_saving_changes(loaded_term):
    published_in(loaded_term, starts_on=date(2026, 10, 19), ends_on=date(2027, 3, 29))
    lectures = occurrences_in(feed(loaded_term, group="G1"), "lecture")
    assert [each.start.date() for each in lectures] == [
        date(2026, 10, 19) + timedelta(7 * n) for n in range(24)
    ]
    assert {(each.start.time(), each.end.time()) for each in lectures} == {(time(8, 30), time(10))}
    assert [each.start.astimezone(UTC).hour for each in lectures] == [6, *[7] * 22, 6]


@pytest.mark.parametrize(
    "zone", ["Europe/Berlin", "America/Santiago", "Australia/Lord_Howe", "Asia/Tomsk", "Europe/Dublin", "UTC"]
)
def test_the_zone_definition_alone_gives_the_right_offsets(loaded_term, zone):
    published_in(loaded_term, time_zone=zone, ends_on=date(2027, 6, 30))
    text = feed(loaded_term, group="G1").decode()
    defined = tzical(StringIO(text[text.index("BEGIN:VTIMEZONE") : text.index("BEGIN:VEVENT")])).get(zone)
    for number in range(300):
        morning = datetime.combine(date(2026, 9, 1) + timedelta(number), time(8, 30))
        assert morning.replace(tzinfo=defined).utcoffset() == ZoneInfo(zone).utcoffset(morning)


def test_no_lesson_falls_on_a_holiday(loaded_term):
    holidays = ["2026-09-07", "2026-10-05", "2026-10-26", "2026-11-16"]  # The first and last Mondays too.
    published_in(loaded_term, ends_on=date(2026, 11, 16), holidays=holidays)
    assert days(loaded_term, "lecture") == [
        "14 Sep",
        "21 Sep",
        "28 Sep",
        "12 Oct",
        "19 Oct",
        "02 Nov",
        "09 Nov",
    ]


@pytest.mark.parametrize("holidays", [[], ["2026-10-04"], ["2030-01-07"]])
def test_there_is_no_exdate_unless_a_lesson_is_missed(loaded_term, holidays):
    published_in(loaded_term, holidays=holidays)
    assert b"EXDATE" not in feed(loaded_term)


def test_uids_do_not_collide_within_a_term_or_between_terms(published):
    twin = term_with(small_problem())
    published_in(twin)
    uids = [event["UID"] for term in (published.term, twin) for event in events_in(feed(term))]
    assert len(set(uids)) == len(uids) == 2 * len(SMALL_MEETINGS)


def test_a_new_version_updates_events_instead_of_doubling_them(published):
    term = published.term
    first = {event["UID"]: event for event in events_in(feed(term))}
    published_in(term, MOVED)
    second = {event["UID"]: event for event in events_in(feed(term))}
    publish(published, user=None, reason="The move was a mistake.", in_force_from=term.starts_on)
    third = {event["UID"]: event for event in events_in(feed(term))}
    assert first.keys() == second.keys() == third.keys()
    assert [first[uid]["SUMMARY"] for uid in first if first[uid].start != second[uid].start] == [
        "Calculus (lecture)"
    ] * 2
    for uid, event in first.items():
        assert event["SEQUENCE"] < second[uid]["SEQUENCE"] < third[uid]["SEQUENCE"]


def test_parallel_subgroups_are_named_and_are_no_clash(published):
    labs = occurrences_in(feed(published.term, group="G1"), "lab")[:2]
    assert labs[0].start == labs[1].start
    assert {(each["SUMMARY"], each["TRANSP"]) for each in labs} == {
        ("Physics (lab) · G1/a", "TRANSPARENT"),
        ("Chemistry (lab) · G1/b", "TRANSPARENT"),
    }


def test_a_subgroup_has_its_own_lessons_and_the_whole_groups_once_each(published):
    events = events_in(feed(published.term, group="G1/a"))
    assert sorted(event["SUMMARY"] for event in events) == [
        *["Calculus (lecture)"] * 2,
        "Calculus (practical)",
        *["Physics (lab)"] * 2,
    ]
    assert {event["TRANSP"] for event in events} == {"OPAQUE"}


def test_a_long_lesson_is_one_event_with_its_room(published):
    lab = occurrences_in(feed(published.term, room="101", teacher="Bose"))[0]
    assert (lab.start.time(), lab.end.time(), lab["LOCATION"]) == (time(8, 30), time(11, 45), "101")


def test_a_period_without_bells_is_an_all_day_event(loaded_term):
    published_in(loaded_term, bells=[], ends_on=date(2026, 10, 12), holidays=["2026-09-28"])
    found = occurrences_in(feed(loaded_term, group="G1"), "Period 2: Calculus")
    assert [each.start for each in found] == [date(2026, 9, 14), date(2026, 10, 12)]


def test_any_subject_stays_text_in_short_lines(db):
    subject = "Сопромат; a, b \\ c\nEND:VEVENT\n" + "я" * 200
    problem = small_problem()
    term = term_with(replace(problem, elements=(replace(problem.elements[1], subject=subject, kind=""),)))
    published_in(term, [Meeting("2", Cell(0, 0, 1), "101")])
    assert [event["SUMMARY"] for event in events_in(feed(term))] == [subject]
    assert all(len(line) <= 75 and line.decode() for line in feed(term).splitlines())


def test_days_are_matched_to_weekdays_by_name(loaded_term):
    published_in(loaded_term, day_names=["Сб", "Вс", "Пн"], ends_on=date(2026, 9, 13))
    assert days(loaded_term, "lecture") == ["05 Sep", "12 Sep"]


def test_days_that_are_no_weekdays_give_no_calendar(loaded_term):
    published_in(loaded_term, day_names=[f"Shift {number}" for number in range(9)])
    with pytest.raises(ValidationError, match="cannot be matched to weekdays"):
        feed(loaded_term)


@pytest.mark.parametrize(
    ("zone", "expected"),
    [
        ("Europe/Berlin", ["STANDARD +1 -1SU 10 03:00", "DAYLIGHT +2 -1SU 3 02:00"]),
        ("Europe/Dublin", ["STANDARD +0 -1SU 10 02:00", "DAYLIGHT +1 -1SU 3 01:00"]),
        ("America/New_York", ["STANDARD -5 1SU 11 02:00", "DAYLIGHT -4 2SU 3 02:00"]),
        ("Australia/Sydney", ["STANDARD +10 1SU 4 03:00", "DAYLIGHT +11 1SU 10 02:00"]),
        ("Asia/Tomsk", ["STANDARD +7 00:00"]),
    ],
)
def test_a_zone_is_the_yearly_rules_that_outlook_reads_with_summer_as_daylight(zone, expected):
    (defined,) = Timezone.from_ical("\r\n".join(zone_lines(ZoneInfo(zone), *AUTUMN)), multiple=True)
    found = []
    for each in defined.subcomponents:
        rule, hours = each.get("RRULE", {}), each["TZOFFSETTO"].td // timedelta(hours=1)
        day = [*rule.get("BYDAY", ()), *map(int, rule.get("BYMONTH", ()))]
        found.append(" ".join(map(str, [each.name, f"{hours:+}", *day, f"{each['DTSTART'].dt:%H:%M}"])))
    assert found == expected


@pytest.mark.parametrize("zone", ["Africa/Casablanca", "Africa/Cairo", "Asia/Almaty", "Asia/Jerusalem"])
def test_a_zone_that_keeps_to_no_yearly_rule_is_right_all_the_same(zone):
    first = date(2023, 9, 1)
    defined = tzical(StringIO("\r\n".join(zone_lines(ZoneInfo(zone), first, first + timedelta(700))))).get()
    for number in range(700):
        morning = datetime.combine(first + timedelta(number), time(8, 30))
        assert morning.replace(tzinfo=defined).utcoffset() == ZoneInfo(zone).utcoffset(morning)
