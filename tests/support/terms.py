"""Terms and timetables to test with. None of them needs the search."""

from dataclasses import replace
from datetime import date

import pytest

from scheduling.core import timetable as core
from scheduling.core.check import check
from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import DEFAULT_RULES
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.bridge.timetable_writer import store_timetable
from scheduling.services.published.publishing import put_in_force
from scheduling.services.terms.creating import create_term
from tests.support.replaying import made_or_replayed


def small_problem():
    """A stream lecture, a fortnightly practical, two parallel long labs and a weekly seminar."""
    return Problem(
        Grid.of(2, 3, 4),
        elements=(
            Element("1", ("Adler",), ("G1", "G2"), "Calculus", "lecture", count=2),
            Element("2", ("Adler",), ("G1",), "Calculus", "practical"),
            Element("3", ("Bose",), ("G1/a",), "Physics", "lab", count=2, length=2),
            Element("4", ("Costa",), ("G1/b",), "Chemistry", "lab", count=2, length=2),
            Element("5", ("Bose",), ("G2",), "History", "seminar", count=2),
        ),
        teachers=(Teacher("Adler", "Mathematics"), Teacher("Bose", "Physics"), Teacher("Costa", "Physics")),
        groups=(
            Group("G1", 20, "Mathematics", ("G1/a", "G1/b")),
            Group("G1/a", 10),
            Group("G1/b", 10),
            Group("G2", 20),
        ),
        rooms=(Room("Hall", seats=60), Room("101", seats=25), Room("102", seats=25)),
        rules=DEFAULT_RULES,
    )


def weekly(key, day, period, room=""):
    return [core.Meeting(key, Cell(week, day, period), room) for week in (0, 1)]


SMALL_MEETINGS = (
    *weekly("1", 0, 0, "Hall"),
    core.Meeting("2", Cell(0, 0, 1), "101"),
    *weekly("3", 1, 0, "101"),
    *weekly("4", 1, 0, "102"),
    *weekly("5", 0, 2, "102"),
)


def term_with(problem=None, name="Autumn"):
    term = create_term(
        name, starts_on=date(2026, 9, 1), ends_on=date(2026, 12, 27), time_zone="Europe/Berlin"
    )
    if problem:
        store_problem(term, problem)
    return term


def small_term():
    return term_with(small_problem())


def draft_of(term, meetings=None, **fields):
    problem, timetable = (
        problem_of(term),
        core.Timetable(tuple(SMALL_MEETINGS if meetings is None else meetings)),
    )
    return store_timetable(term, problem, timetable, check(problem, timetable), **fields)


def publish(timetable):
    put_in_force(timetable, timetable.starts_on)
    return timetable


@pytest.fixture
def term(db):
    return made_or_replayed(term_with)


@pytest.fixture
def loaded_term(db):
    return made_or_replayed(small_term)


@pytest.fixture
def draft(loaded_term):
    return draft_of(loaded_term)


def term_weeks_draft():
    """On Monday, three lessons of G1 share the first cell in different weeks, and one follows a window."""
    lessons = (
        Element("1", ("Adler",), ("G1", "G2"), "Botany", "lecture", count=2, term_weeks=tuple(range(1, 9))),
        Element("2", ("Bose",), ("G1/a",), "Optics", "lab", length=2, term_weeks=(10, 12, 14)),
        Element("3", ("Costa",), ("G1/b",), "Acids", "lab", term_weeks=(9, 11), note="Coats <b>on</b>"),
        Element("4", ("Costa",), ("G1",), "History", count=2, link="https://meet.example/a-b?c=1"),
    )
    meetings = [
        *weekly("1", 0, 0, "Hall"),
        core.Meeting("2", Cell(1, 0, 0), "101"),
        core.Meeting("3", Cell(0, 0, 0), "101"),
        *weekly("4", 0, 2, "102"),
    ]
    return draft_of(term_with(replace(small_problem(), elements=lessons)), meetings)
