"""An installation with a row of every model and a rule of every kind, made as the product makes them."""

from datetime import date
from random import Random

from django.apps import apps
from django.utils import timezone

from accounts.keys import digest_of
from accounts.models import Department, Role
from accounts.services.links import issue_link
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.grid import Cell
from scheduling.core.options import Method
from scheduling.core.regridding import GridChange
from scheduling.core.timetable import Meeting
from scheduling.formats.load_table import TableMapping, write_csv
from scheduling.models import Milestone, Run, Worker
from scheduling.services.files.imports import import_file
from scheduling.services.files.mappings import save_mapping
from scheduling.services.files.uploads import keep_upload
from scheduling.services.jobs import dispatch
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.load.lessons import save_element
from scheduling.services.published import feed_links, publishing
from scheduling.services.published.absences.entering import AbsenceRequest, enter_absence
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.altering.booking import BookingRequest, book
from scheduling.services.terms.settings import save_settings
from scheduling.services.transactions.authors import acting_as
from scheduling.services.versions import reviews
from scheduling.services.versions.adjusting.moves import adjust
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.pins import set_pinned
from setka.backup.tables import APPS
from tests.core.rules.samples import random_timetable
from tests.support.people import make_user
from tests.support.rules import one_of_each_kind
from tests.support.terms import draft_of, small_problem, term_with

TOKEN = "setka_for_tests"
AWKWARD_TEXT = 'Ёж, "=1+1"; <b>\\n\n\u2028 𝛑'


def stored_models():
    models = apps.get_models(include_auto_created=True)
    return [model for model in models if model._meta.app_label in APPS]


def all_rows():
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in stored_models()}


def store_everything():
    registrar = make_user("registrar", Role.REGISTRAR, name="Регистратор")
    with acting_as(registrar):
        _store_a_published_term(registrar)
        _store_every_kind_of_rule()
    issue_link(make_user("reader"))
    Milestone.objects.create(name="sample")
    Worker.objects.create(name="host:1", seen_at=timezone.now())
    registrar.tokens.create(name="portal", prefix=TOKEN[:10], digest=digest_of(TOKEN))
    empty = [label for label, rows in all_rows().items() if not rows]
    assert not empty, f"{__file__} must store a row of {empty}."


def _store_a_published_term(registrar):
    term = term_with(small_problem())
    import_file(term, "load.csv", write_csv(small_problem()))
    save_element(term.elements.get(key="1"), rooms=["Hall"])
    save_element(term.elements.get(key="5"), planned=16, link="https://example.org/", note=AWKWARD_TEXT)
    breaks = {"weeks_off": ["2026-12-21"], "make_up_days": [{"date": "2026-12-19", "follows": "2026-12-14"}]}
    save_settings(term, GridChange.in_place(term.grid, term.grid), hours_per_period=1.5, **breaks)
    delete_row(save_element(term.elements.model(term=term), groups=["G2"], subject="Latin"))
    options = {"seconds": 1, "method": Method.NAATS}
    dispatch.execute_run(Run.objects.create(term=term, options=options, created_by=registrar).pk)

    keep_upload(term, registrar, "load.csv", "teacher;groups\nЁж;G1".encode("cp1251"))
    save_mapping("Нагрузка", TableMapping(hours_per_period=1.5), None)

    published, department = draft_of(term), Department.objects.get(name="Mathematics")
    head = make_user("head", Role.HEAD, departments=[department])
    reviews.send_for_review(published, user=registrar)
    reviews.add_comment(published, user=head, text=AWKWARD_TEXT, lesson=published.lessons.first())
    reviews.answer_review(published, department, user=head, approve=True)
    publishing.publish(published, user=registrar)
    amend(term, [Amending("5:0", date(2026, 9, 14), to_period=3, room="Hall", reason=AWKWARD_TEXT)])
    book(term, BookingRequest("Open day", [date(2026, 9, 5)], 0, room="Hall", teachers=["Bose"]))
    enter_absence(term, AbsenceRequest(date(2026, 9, 21), date(2026, 9, 23), "Bose", periods=[2], note="Flu"))
    feed_links.issue_link(term.pk, published.participants.get(name="G2"), registrar)

    draft = draft_of(term)
    set_pinned(draft, LessonAt("5", Cell(0, 0, 2)), pinned=True, user=registrar)
    shift = Shift("2", (Meeting("2", Cell(0, 0, 1), "101"),), (Meeting("2", Cell(0, 2, 0), "101"),))
    adjust(draft, [shift], user=registrar)


def _store_every_kind_of_rule():
    chance = Random(1)
    problem = one_of_each_kind(chance)
    draft_of(term_with(problem, "Rules"), random_timetable(chance, problem).meetings)
