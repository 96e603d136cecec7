"""An office publishes, withdraws, amends, books and undoes, in a seeded random order.

SETKA_TEST_OFFICES sets how many offices try it, for a longer run than the usual one.
"""

import os
from collections import Counter
from datetime import date, timedelta
from random import Random

import pytest
from django.core.exceptions import ValidationError

from scheduling.services.history.undoing import undo_change
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.altering.booking import BookingRequest, book
from scheduling.services.published.altering.frame import remove_alterations
from scheduling.services.published.dated import published_term
from scheduling.services.published.hours.lessons import term_hours
from scheduling.services.published.hours.report import HoursReport, total_of
from scheduling.services.published.publishing import publish, withdraw
from tests.support.published import published_in
from tests.support.readers import by_api, by_feed, by_pages, dates_between, rows_of
from tests.support.terms import SMALL_MEETINGS, draft_of

FIRST, LAST = date(2026, 9, 1), date(2026, 9, 27)
STEPS = 70
STUDENTS = {"G1": ["G1/a", "G1/b"], "G1/a": ["G1/a"], "G1/b": ["G1/b"], "G2": ["G2"]}
TEACHERS, ROOMS = ["Adler", "Bose", "Costa"], ["Hall", "101", "102"]
PEOPLE = {"group": list(STUDENTS), "teacher": TEACHERS, "room": ROOMS}


class Office:
    def __init__(self, term, seed):
        self.term, self.chance = term, Random(seed)
        self.rows = rows_of(term)

    def some_date(self):
        return self.chance.choice(dates_between(FIRST, LAST))

    def publish(self):
        days, first = self.chance.sample(range(3), 3), self.some_date()
        meetings = [
            each._replace(cell=each.cell._replace(day=days[each.cell.day])) for each in SMALL_MEETINGS
        ]
        past = self.untouched_before(first)
        publish(draft_of(self.term, meetings), user=None, reason="A test.", in_force_from=first)
        after = rows_of(self.term)
        assert all(row in after for row in past)

    def untouched_before(self, first):
        return [row for row in self.rows if row["date"] < str(first) and row["status"] == "planned"]

    def withdraw(self):
        withdraw(self.chance.choice(list(self.term.publications.all())), user=None)

    def amend(self):
        row = self.chance.choice([row for row in self.rows if row["meeting"]])
        on = date.fromisoformat(row["date"])
        change = self.chance.choice(
            [
                {"cancel": True},
                {"to_period": self.chance.randrange(4)},
                {
                    "to_date": on + timedelta(self.chance.randint(-7, 7)),
                    "to_period": self.chance.randrange(3),
                },
                {"room": self.chance.choice(ROOMS)},
                {"teachers": [self.chance.choice(TEACHERS)]},
            ]
        )
        amend(self.term, [Amending(row["meeting"], on, **change)])

    def book(self):
        who = {"room": self.chance.choice(ROOMS), "groups": self.chance.sample(list(STUDENTS), 1)}
        who["teachers"] = self.chance.sample(TEACHERS, self.chance.randrange(2))
        book(self.term, BookingRequest("Event", [self.some_date()], self.chance.randrange(3), 2, **who))

    def remove(self):
        if rows := [*self.term.amendments.all(), *self.term.bookings.all()]:
            remove_alterations(self.term, [self.chance.choice(rows)])

    def undo(self):
        changes = self.term.changes.filter(counts__has_any_keys=["amendment", "booking"], undone_by=None)
        if changes:
            undo_change(self.chance.choice(list(changes[:6])))

    def nobody_is_in_two_places(self):
        taken = Counter(
            (row["date"], period, who)
            for row in self.rows
            if row["status"] != "cancelled"
            for period in range(row["period"], row["period"] + row["length"])
            for who in (*row["teachers"], row["room"], *(s for name in row["groups"] for s in STUDENTS[name]))
        )
        assert max(taken.values()) == 1

    def all_ways_of_reading_agree(self):
        role = self.chance.choice(list(PEOPLE))
        asked = self.term, role, self.chance.choice(PEOPLE[role])
        assert by_api(*asked) == by_feed(*asked) == by_pages(*asked)

    def the_hours_agree_with_the_occurrences(self):
        between = tuple(sorted([self.some_date(), self.some_date()]))
        for role in ("teacher", "group"):
            report = HoursReport(published_term.find_published(self.term.pk), self.term, role, between)
            lines, name = {line.name: line for line in report.lines}, self.chance.choice(PEOPLE[role])
            rows = [row for row in rows_of(self.term, **{role: name}) if row["status"] != "cancelled"]
            within = [
                row for row in rows if str(between[0]) <= row["date"] <= str(between[1]) and row["groups"]
            ]
            line = report.line_of(name)
            planned, cancelled, covered_by, covered_for, extra, held, to_come = line.periods
            taught = sum(row["length"] for row in within)
            assert planned - cancelled - covered_by + covered_for + extra == held + to_come == taught
            assert line.periods == total_of(each.periods for each in report.lessons_of(name))
            assert "/" in name or line.periods == (lines[name].periods if name in lines else total_of([]))
            by_lesson = {
                each.lesson.key: each.scheduled for each in term_hours(report.published, {role: name})
            }
            assert Counter(by_lesson) == Counter(row["lesson"] for row in rows if row["lesson"])

    def a_new_process_sees_the_same(self):
        published_term._known.clear()
        assert rows_of(self.term) == self.rows


@pytest.mark.parametrize("seed", range(int(os.environ.get("SETKA_TEST_OFFICES", "2"))))
def test_nobody_is_ever_in_two_places_and_all_readers_agree(loaded_term, at, seed):
    at(2026, 9, 1)
    published_in(loaded_term, is_public=True, ends_on=LAST)
    office, done = Office(loaded_term, seed), Counter()
    steps = {"publish": 2, "withdraw": 1, "amend": 9, "book": 3, "remove": 2, "undo": 3}
    for number, step in enumerate(office.chance.choices(list(steps), steps.values(), k=STEPS)):
        try:
            getattr(office, step)()
        except ValidationError:
            assert rows_of(loaded_term) == office.rows
            continue
        done[step] += 1
        office.rows = rows_of(loaded_term)
        office.nobody_is_in_two_places()
        if number % 4 == 0:
            office.all_ways_of_reading_agree()
        if number % 6 == 0:
            office.the_hours_agree_with_the_occurrences()
        if number % 9 == 0:
            office.a_new_process_sees_the_same()
    assert done["amend"] > 5
    assert done["publish"]
