"""An office renames, merges, deletes, imports, regrids, undoes, builds and publishes, in any order.

SETKA_TEST_OFFICES sets how many offices try it, for a longer run than the usual one.
"""

import os
from collections import Counter
from contextlib import suppress

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.test import Client
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from accounts.models import Role
from scheduling.core.analysis import analyse
from scheduling.core.errors import InputError
from scheduling.core.grid import Cell, Grid
from scheduling.core.regridding import GridChange
from scheduling.core.rules import Scope, Target
from scheduling.core.rules.when import Closed
from scheduling.models import LessonElement
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.files.imports import import_file
from scheduling.services.history.undoing import undo_change
from scheduling.services.jobs.dispatch import execute_run
from scheduling.services.load.desk.deleting import delete_many
from scheduling.services.load.desk.duplicates import merge_rows
from scheduling.services.load.desk.editing import Edit, Seen, apply_edits
from scheduling.services.load.desk.kinds import GROUPS, LESSONS, ROOMS, SUBJECTS, TEACHERS
from scheduling.services.load.lessons import save_element
from scheduling.services.load.workload import workload_of
from scheduling.services.published.feed_links import issue_link
from scheduling.services.published.publishing import publish
from scheduling.services.queue.runs import start_build
from scheduling.services.terms.creating import create_term
from scheduling.services.terms.settings import StrandingError, save_settings
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.pins import set_pinned
from scheduling.services.versions.drafts import copy_timetable, delete_draft
from tests.support.people import make_user
from tests.support.published import events_in

NAMES = {
    "teacher": ["Adler", "Bose", "Costa", "Dahl"],
    "group": ["G1", "G1/a", "G1/b", "G2", "G2/a", "G3", "G3/a"],
    "subject": ["Algebra", "Botany", "Drawing"],
    "room": ["Hall", "Lab", "Studio"],
}
NAMED_KINDS = st.sampled_from([GROUPS, GROUPS, TEACHERS, SUBJECTS, ROOMS])
LESSONS_ASKED = st.tuples(*map(st.sampled_from, NAMES.values()), st.integers(1, 2))
FILES = st.lists(LESSONS_ASKED, min_size=2, max_size=5, unique_by=lambda row: row[:3])
WHICH = st.integers(0, 11)
STEPS = []


def one_of(rows, which):
    rows = list(rows)
    if not rows:
        raise ValidationError("There is none.")
    return rows[which % len(rows)]


def seen(row):
    return Seen(row.pk, row.version)


def step(**arguments):
    """Hypothesis would switch most separate rules off in each run, and here their mixture is the point."""

    def register(function):
        STEPS.append(st.tuples(st.just(function.__name__), st.fixed_dictionaries(arguments)))
        return function

    return register


def students_of(name, parts):
    """Worked out apart from Setka: a group has its listed parts, and whatever is named as its subgroup."""
    inner = {*parts[name], *(other for other in parts if other.startswith(f"{name}/"))}
    return {name}.union(*(students_of(each, parts) for each in inner))


class Office(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.everything = transaction.atomic()
        self.everything.__enter__()
        self.user = make_user("registrar", Role.REGISTRAR)
        self.term = create_term("Autumn", grid=Grid.of(1, 3, 3))
        self.feeds = []

    def teardown(self):
        transaction.set_rollback(True)
        self.everything.__exit__(None, None, None)

    @initialize(rows=FILES)
    def begin(self, rows):
        self.import_again(rows=rows)
        self.build(repair=False)

    @step(rows=FILES)
    def import_again(self, rows):
        lines = ["teacher,groups,subject,rooms,count", *(",".join(map(str, row)) for row in rows)]
        import_file(self.term, "load.csv", "\n".join(lines).encode())

    @step(lesson=LESSONS_ASKED)
    def type_a_lesson(self, lesson):
        teacher, group, subject, _room, count = lesson
        save_element(
            LessonElement(term=self.term), teachers=[teacher], groups=[group], subject=subject, count=count
        )

    @step(kind=NAMED_KINDS, which=WHICH, name=WHICH)
    def rename(self, kind, which, name):
        edit = Edit({"name": one_of(NAMES[kind.table], name)}, [seen(one_of(kind.rows(self.term), which))])
        apply_edits(self.term, kind, [edit])

    @step(kind=NAMED_KINDS, kept=WHICH, other=WHICH)
    def merge(self, kind, kept, other):
        kept = one_of(kind.rows(self.term), kept)
        other = one_of(kind.rows(self.term).exclude(pk=kept.pk), other)
        merge_rows(self.term, kind, [seen(kept), seen(other)], kept.pk)

    @step(kind=NAMED_KINDS | st.just(LESSONS), which=WHICH)
    def delete(self, kind, which):
        delete_many(self.term, kind, [seen(one_of(kind.rows(self.term), which))], agreed=True)

    @step(kind=st.sampled_from([TEACHERS, GROUPS, SUBJECTS, LESSONS]), which=WHICH)
    def add_a_rule(self, kind, which):
        row = one_of(kind.rows(self.term), which)
        if kind in (TEACHERS, GROUPS):
            scope = Scope(Target(kind.listed_in), **{kind.listed_in: (row.name,)})
        else:
            scope = Scope(subject=row.name) if kind is SUBJECTS else Scope(elements=(row.key,))
        add_rule(self.term, Closed(scope=scope, cells=frozenset({Cell(0, 1, 1)})))

    @step(weeks=st.integers(1, 2), days=st.integers(2, 4), periods=st.integers(2, 4))
    def regrid(self, weeks, days, periods):
        old, new = self.term.grid, Grid.of(weeks, days, periods)
        kept = ({at: at for at in range(min(sizes))} for sizes in ((old.days, days), (old.periods, periods)))
        change = GridChange(old, new, *kept)
        try:
            save_settings(self.term, change, bells=[])
        except StrandingError as question:
            save_settings(self.term, change, bells=[], accepted=question.seal)

    @step(which=st.integers(0, 3))
    def undo(self, which):
        undo_change(one_of(self.term.changes.filter(undone_by=None), which))

    @step(repair=st.booleans())
    def build(self, repair):
        earlier = self.term.timetables.first() if repair else None
        run = start_build(self.term, seconds=0.2, first=True, earlier=earlier)
        execute_run(run.pk)
        self.term.runs.unfinished().delete()  # The explanation of an incomplete one.
        assert self.term.runs.get(pk=run.pk).error == ""

    @step(which=WHICH)
    def pin(self, which):
        draft = one_of(self.term.timetables.unpublished(), 0)
        meeting = one_of(draft.meetings.placed().order_by("lesson__key", "number"), which)
        set_pinned(draft, LessonAt(meeting.lesson.key, meeting.cell), pinned=True, user=self.user)

    @step(which=WHICH)
    def bring_up_to_date(self, which):
        copy_timetable(one_of(self.term.timetables.all(), which), user=self.user)

    @step(which=WHICH)
    def delete_a_draft(self, which):
        delete_draft(one_of(self.term.timetables.unpublished(), which))

    @step(which=WHICH)
    def publish_and_subscribe(self, which):
        version = publish(one_of(self.term.timetables.all(), 0), user=self.user, reason="A test.")
        self.feeds.append(issue_link(self.term.pk, one_of(version.participants.all(), which), self.user))

    @rule(asked=st.one_of(STEPS))
    def work(self, asked):
        with suppress(ValidationError, InputError):  # Setka may refuse, as long as it says why.
            getattr(self, asked[0])(**asked[1])
        self.term.refresh_from_db()

    @invariant()
    def nothing_points_at_nothing(self):
        connection.check_constraints()
        problem = problem_of(self.term, row_ids=True)  # It refuses a lesson or a pin that does.
        subjects = {"", *self.term.subjects.values_list("name", flat=True)}
        assert {each.subject for each in problem.elements} <= subjects
        known = {"teachers": problem.teacher, "groups": problem.group, "elements": problem.element}
        for each in problem.rules:
            assert (each.scope.subject or "") in subjects
            assert all(set(getattr(each.scope, name) or ()) <= known[name].keys() for name in known)
            assert all(cell in problem.grid for cell in getattr(each, "cells", ()))
        assert cached_problem(self.term) == problem
        assert workload_of(self.term).group_loads == analyse(problem).group_loads

    @invariant()
    def a_feed_follows_its_row(self):
        for link, key in self.feeds[-2:]:
            published = self.term.timetables.published().get()
            own = published.participants.filter(role=link.role, row_id=link.row_id).first()
            if own and published.meetings.placed().filter(lesson__participants=own).exists():
                assert events_in(Client().get(f"/feeds/{key}.ics").content), link

    @invariant()
    def nothing_complete_books_a_student_twice(self):
        for version in self.term.timetables.filter(complete=True):
            load = problem_of(version if version.is_out_of_date else self.term)
            parts = {group.name: group.parts for group in load.groups}
            booked = Counter(
                (student, meeting.cell._replace(period=meeting.period + step))
                for meeting in version.meetings.placed().select_related("lesson")
                for student in set().union(
                    *(students_of(name, parts) for name in load.element[meeting.lesson.key].groups)
                )
                for step in range(meeting.lesson.length)
            )
            assert set(booked.values()) <= {1}, version


def test_in_any_order_nothing_points_at_nothing_and_no_student_is_booked_twice(db):
    offices = int(os.environ.get("SETKA_TEST_OFFICES", "8"))
    limits = settings(
        max_examples=offices,
        stateful_step_count=25,
        deadline=None,
        phases=[Phase.generate],  # Shrinking would repeat the builds for minutes.
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(1)(Office), settings=limits)


def test_none_of_those_steps_is_always_refused(db):
    office = Office()
    office.begin([("Adler", "G1/a", "Algebra", "Hall", 1), ("Bose", "G2", "Botany", "Lab", 2)])
    office.pin(0)
    office.publish_and_subscribe(0)
    office.type_a_lesson(("Costa", "G1", "Drawing", "", 1))
    office.add_a_rule(SUBJECTS, 0)
    office.rename(GROUPS, 0, 5)
    office.merge(SUBJECTS, 1, 0)
    office.undo(0)
    office.delete(TEACHERS, 0)
    office.regrid(2, 4, 4)
    office.bring_up_to_date(0)
    office.delete_a_draft(0)
    office.build(repair=True)
    office.nothing_points_at_nothing()
    office.nothing_complete_books_a_student_twice()
    assert office.term.timetables.first().complete
    office.teardown()
