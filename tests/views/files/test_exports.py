import re
from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.fet_cl import ask_fet
from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting
from scheduling.formats.fet import read_as_fet_does
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.files.exports import export_fet, unseen_by_fet
from scheduling.services.files.imports import import_file
from scheduling.services.files.planning import plan_import
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.deleting import delete_row
from scheduling.services.terms.sample_load import sample_problem
from tests.support import needs
from tests.support.pages import queries_for
from tests.support.terms import draft_of, publish, small_problem, term_with


@pytest.mark.parametrize("ending", ["xlsx", "csv"])
def test_an_export_imports_back_to_the_same_load(head_client, draft, ending):
    answer = head_client.get(f"/terms/{draft.term_id}/export/term.{ending}")
    assert answer["Content-Disposition"] == f'attachment; filename="autumn.{ending}"'
    for term in (draft.term, other := term_with(name="Other")):
        import_file(term, f"a.{ending}", answer.content)

    assert not draft.is_out_of_date
    assert problem_of(other).elements == small_problem().elements
    assert problem_of(other).group == small_problem().group


def test_the_template_takes_rows_and_imports(registrar_client, term):
    template = registrar_client.get("/load-template.csv").content
    import_file(term, "a.csv", template + b",Adler,G1,,Optics,lab,2\n")

    assert problem_of(term).elements[0].label == "Optics lab (Adler; G1)"


def test_fet_opens_the_export_and_accepts_its_locked_timetable(registrar_client, draft):
    needs.fet()
    answer = ask_fet(registrar_client.get(f"/terms/{draft.term_id}/export/term.fet").content)

    assert answer.cost is not None, answer.said


def test_the_timetable_is_locked_unless_none_is_chosen(registrar_client, draft):
    address = f"/terms/{draft.term_id}/export/term.fet"
    lock = b"<ConstraintActivityPreferredStartingTime>"

    assert registrar_client.get(address).content.count(lock) == 9
    assert registrar_client.get(address + "?timetable=").content.count(lock) == 0
    assert registrar_client.get(address + "?timetable=7").status_code == 404


def test_meetings_of_a_deleted_lesson_are_not_locked_and_that_is_said(draft):
    delete_row(draft.term.elements.get(key="5"))
    file = export_fet(draft.term, draft)

    assert file.losses[0].startswith("2 meetings of the timetable no longer fit")
    assert len(read_as_fet_does(file.name, file.data).elements) == 7


def test_the_page_lists_what_fet_cannot_express(registrar_client, loaded_term):
    answer = registrar_client.get(f"/terms/{loaded_term.pk}/export/", headers={"HX-Target": "fet-losses"})

    assert "FET has no departments" in answer.text


def test_the_page_writes_no_file_and_reads_no_meeting(registrar_client, draft):
    with CaptureQueriesContext(connection) as queries:
        answer = registrar_client.get(f"/terms/{draft.term_id}/export/", headers={"HX-Target": "fet-losses"})

    assert "What FET will not see" in answer.text
    assert not [each for each in queries if "scheduling_meeting" in each["sql"]]


@pytest.mark.django_db
def test_the_sample_comes_back_from_its_fet_file_as_it_left():
    term = term_with(sample_problem())
    term.bells = bells = [[f"{hour}:05", f"{hour}:50"] for hour in range(10, 16)]
    term.save()
    before, file = problem_of(term), export_fet(term, None)

    for each in (term, term_with(name="With other periods")):
        assert import_file(each, file.name, file.data).warnings == ()
        each.refresh_from_db()
        assert (problem_of(each), each.bells) == (before, bells)
    assert unseen_by_fet(term, None) == file.losses
    # At this rate the 56,000 meetings of 2,000 groups stay within the limit on a file.
    assert len(file.data) < 850 * sum(each.count for each in before.elements)


@pytest.mark.django_db
def test_a_pin_that_was_unlocked_in_fet_is_released():
    term = term_with(replace(small_problem(), pins=(Meeting("5", Cell(0, 0, 0)),)))
    unlocked = re.sub(rb"<ConstraintActivityPreferredStartingTime>.*", b"", export_fet(term, None).data)

    import_file(term, "a.fet", unlocked)

    assert problem_of(term) == replace(small_problem(), pins=())


def test_queries_do_not_grow_with_the_versions(registrar_client, draft):
    address = f"/terms/{draft.term_id}/export/"
    few = queries_for(registrar_client, address)
    draft_of(draft.term), draft_of(draft.term)

    assert queries_for(registrar_client, address) == few


def test_a_versions_own_menu_leads_staff_to_its_fet_file(registrar_client, reader_client, draft):
    link = f"/terms/{draft.term_id}/export/?timetable={publish(draft).number}"

    assert link in registrar_client.get(draft.get_absolute_url()).text
    assert link not in reader_client.get(draft.get_absolute_url(), follow=True).text


def test_a_reader_gets_no_export(reader_client, loaded_term):
    assert reader_client.get(f"/terms/{loaded_term.pk}/export/term.csv").status_code == 403


def test_a_fet_file_that_differs_only_in_its_bells_brings_them_until_it_is_undone(draft):
    term, other = draft.term, term_with(small_problem(), name="Other")
    old, other.bells = term.bells, [[f"{hour}:05", f"{hour}:50"] for hour in range(10, 10 + len(term.bells))]
    other.save()
    data = export_fet(other, None).data
    plan = plan_import(term, "a.fet", data)
    assert (plan.is_news, plan.changes_bells, plan.before) == (True, True, plan.after)

    import_file(term, "a.fet", data)
    for each in (term, draft):
        each.refresh_from_db()
        assert each.bells == other.bells
    assert not draft.is_out_of_date

    undo_change(term.changes.first())
    for each in (term, draft):
        each.refresh_from_db()
        assert each.bells == old
