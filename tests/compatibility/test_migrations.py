"""What the migrations make of a release's rows, beyond keeping them."""

import re
from dataclasses import replace
from importlib import import_module
from unittest.mock import Mock

import pytest
from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import connection
from django.utils import timezone

from scheduling.core.grid import Cell, Grid
from scheduling.core.load import Element, Group
from scheduling.core.problem import Problem
from scheduling.core.timetable import Meeting
from scheduling.models import Term, Timetable
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_writer import store_problem
from scheduling.services.files.imports import import_file
from scheduling.services.files.uploads import keep_upload, plan_upload
from scheduling.services.history.undoing import undo_change
from scheduling.services.history.wording import headline
from scheduling.services.load.subjects import named_subjects
from scheduling.services.published.publishing import publish
from setka.backup.restoring import restore_file
from tests.compatibility.snapshots import RELEASES, STORED
from tests.services.load.test_subgroups import SLASHED_FET
from tests.support.needs import REPOSITORY
from tests.support.terms import draft_of, term_with


def test_a_timetable_that_is_up_to_date_gets_the_whole_of_its_load_and_each_subject_a_row(transactional_db):
    restore_file(RELEASES[0] / STORED)
    current = [each for each in Timetable.objects.all() if not each.is_out_of_date]
    assert current
    for timetable in current:
        load = replace(problem_of(timetable.term), rules=(), pins=(), inactive_elements=(), name="")
        assert problem_of(timetable) == load
    for term in Term.objects.all():
        assert {each.name for each in term.subjects.all()} == named_subjects(term) != set()


def link_subgroups():
    import_module("scheduling.migrations.0005_link_subgroups").link(apps, Mock(connection=connection))


def test_a_subgroup_that_was_left_apart_is_linked_and_what_books_it_twice_is_not_complete(registrar):
    lessons = (Element("1", groups=("G1/a",), length=2), Element("2", groups=("G1",)))
    term = term_with(Problem(Grid.of(), lessons, groups=(Group("G1/a"), Group("G1"))))
    twice, sound = (
        draft_of(term, [Meeting("1", Cell(0, 0, 0)), Meeting("2", Cell(0, 0, at))]) for at in (1, 2)
    )
    assert twice.complete

    link_subgroups()

    assert problem_of(term).group["G1"].parts == ("G1/a",)
    twice, sound = Timetable.objects.filter(pk__in=[twice.pk, sound.pk]).order_by("pk")
    assert (twice.complete, twice.has_clash, twice.is_out_of_date, sound.complete) == (
        False,
        True,
        True,
        True,
    )
    with pytest.raises(ValidationError, match="with a clash cannot be published"):
        publish(twice, user=registrar, reason="Urgent")
    assert headline(term.changes.first()).startswith("Made subgroups such as G1/a parts")
    undo_change(term.changes.first())
    assert problem_of(term).group["G1"].parts == ()


def test_the_groups_of_a_fet_file_are_left_apart_and_those_typed_after_it_are_not(term):
    import_file(term, "school.fet", SLASHED_FET)
    problem = problem_of(term)
    store_problem(term, replace(problem, groups=(*problem.groups, Group("G1/a"), Group("G1"))))
    link_subgroups()
    assert [problem_of(term).group[name].parts for name in ("Z", "G1")] == [(), ("G1/a",)]


def test_a_stored_term_goes_on_from_its_highest_version_number_even_if_that_was_deleted(draft):
    draft.term.runs.create(state="done", finished_at=timezone.now())
    Term.objects.update(last_number=0)

    import_module("scheduling.migrations.0008_version_numbers_and_comments").count_versions(
        apps, Mock(connection=connection)
    )

    assert Term.objects.get().last_number == 2


def test_no_migration_imports_code_that_may_change():
    live = re.compile(
        r"^\s*(?:from|import) (?:accounts|config|setka|scheduling(?!\.migrations))\b.*", re.MULTILINE
    )

    assert [
        line for path in REPOSITORY.glob("*/migrations/*.py") for line in live.findall(path.read_text())
    ] == []


def test_a_file_that_was_waiting_is_still_read_as_was_chosen(registrar, term):
    upload = keep_upload(term, registrar, "a.csv", b"A,G1,X,3")
    columns = dict(zip("0123", ["teacher", "groups", "subject", "hours_per_week"], strict=True))
    sheet = {"read": None, "header_line": 0, "columns": columns, "fill_down": {}}
    settings = {"encoding": "", "hours_per_period": 1, "term_weeks": None, "semester": "", "merges": []}
    term.uploads.update(choices={"sheets": {"": sheet}, **settings})
    (name,) = (each.stem for each in (REPOSITORY / "scheduling/migrations").glob("*_saved_mappings.py"))
    import_module(f"scheduling.migrations.{name}").gather_mappings(apps, Mock(connection=connection))
    upload.refresh_from_db()

    assert [(each.label, each.count) for each in plan_upload(upload).after.elements] == [("X (A; G1)", 6)]
