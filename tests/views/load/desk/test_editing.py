import pytest

from accounts.models import Role
from scheduling.services.bridge.load_reader import problem_of
from tests.support.people import make_user
from tests.support.terms import small_problem, term_with


@pytest.fixture
def colleague(db):
    return make_user("maria", Role.REGISTRAR)


def lesson(term, key):
    return problem_of(term).element[key]


def test_compactness_follows_an_edit(desk):
    answer = desk().edit(desk().row("5"), count="5").json()
    assert "Bose has 9 lessons; the busiest group has 7." in answer["status"]
    assert desk().shown(only="overloaded") == ["3", "5"]


def test_a_known_name_is_found_however_it_is_typed_and_a_new_one_is_announced(desk, loaded_term):
    answer = desk().edit(desk().row("5"), teachers=' adler ,"Smith, J."', groups="g2/x").json()
    assert lesson(loaded_term, "5").teachers == ("Adler", "Smith, J.")
    assert problem_of(loaded_term).group["G2"].parts == ("G2/x",)
    assert answer["news"] == "New in this term: Smith, J., G2/x."
    assert "Adler, &quot;Smith, J.&quot;" in answer["rows"]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"count": "two"}, "Count: Enter a whole number."),
        ({"count": ""}, "Count: This field is required."),
        ({"length": "0"}, "Length: Ensure this value is greater"),
        ({"weeks": "3"}, "Cycle weeks: “3” does not name weeks of the cycle"),
        ({"active": "perhaps"}, "Enter yes or no."),
        ({"subject": "x" * 501}, "too long for a name: the limit is 500 characters"),
    ],
)
def test_a_bad_cell_is_refused_with_its_cause(desk, loaded_term, cells, cause):
    answer = desk().edit(desk().row("1"), teachers="Nobody", **cells)
    assert (answer.status_code, problem_of(loaded_term)) == (422, small_problem())
    assert cause in answer.json()["error"]


@pytest.mark.parametrize(
    "edits",
    [
        "",
        "{}",
        "[1]",
        '[{"cells": {"key": "1"}, "rows": []}]',
        '[{"cells": {"kind": "\\ud800"}, "rows": []}]',
    ],
)
def test_a_garbled_request_is_refused(desk, edits):
    assert desk().post("edit", edits=edits).status_code == 400


def test_a_paste_is_all_or_nothing_and_names_its_bad_row(desk, loaded_term):
    edits = [{"cells": {"subject": "Art", "count": count}, "rows": []} for count in ("", "x")]
    assert desk().post("edit", edits=edits).json()["error"] == "Row 2: Count: Enter a whole number."
    assert loaded_term.elements.count() == 5


def test_many_rows_change_and_change_back_as_one(desk, loaded_term):
    table = desk()
    rows = table.client.get(f"{table.url}matching/", {"kind": "lab"}).json()["rows"]
    table.edit(*rows, teachers="Adler", weeks="2")
    assert {(lesson(loaded_term, key).teachers, lesson(loaded_term, key).weeks) for key in "34"} == {
        (("Adler",), (1,))
    }
    table.post("undo")
    assert problem_of(loaded_term) == small_problem()


def test_a_duplicate_is_the_same_but_for_its_key(desk, loaded_term):
    desk().post("duplicate", rows=[desk().row("1")])
    assert vars(lesson(loaded_term, "6")) == vars(lesson(loaded_term, "1")) | {"id": "6"}


def test_the_second_editor_of_a_cell_is_told_who_entered_what(desk, colleague, loaded_term):
    seen = desk().row("1", count="2")
    desk(user=colleague).edit(seen, count="4")
    answer = desk().edit(seen, count="6")
    assert (answer.status_code, lesson(loaded_term, "1").count) == (409, 4)
    assert "Count: maria entered “4”, and you entered “6”." in answer.json()["conflict"]


def test_two_editors_of_different_cells_both_keep_their_work(desk, colleague, loaded_term):
    seen = desk().row("1", count="2", teachers="Adler")
    desk(user=colleague).edit(seen, count="4")
    desk().edit(seen, teachers="Costa")
    assert (lesson(loaded_term, "1").count, lesson(loaded_term, "1").teachers) == (4, ("Costa",))


def test_a_row_that_changed_unseen_is_neither_overwritten_nor_deleted(desk, colleague):
    seen = desk().row("1")
    desk(user=colleague).edit(seen, count="4")
    assert desk().edit(seen, count="6").status_code == 409
    assert desk().post("delete", rows=[seen]).status_code == 409


def test_the_row_of_another_term_is_out_of_reach(desk):
    other = term_with(small_problem(), "Spring")
    assert desk().edit([other.elements.first().pk, 1], count="6").status_code == 409
    assert problem_of(other) == small_problem()


def test_undo_and_redo_walk_through_ones_own_changes(desk, colleague, loaded_term):
    table, counts = desk(), []
    for count in "34":
        table.edit(table.row("1"), count=count)
    desk(user=colleague).edit(table.row("2"), subject="Algebra")
    for fields in ({}, {}, {}, {"redo": "yes"}, {"redo": "yes"}, {"redo": "yes"}, {}):
        table.post("undo", **fields)
        counts.append(lesson(loaded_term, "1").count)
    assert counts == [3, 2, 2, 3, 4, 4, 3]
    assert lesson(loaded_term, "2").subject == "Algebra"


def test_the_history_says_who_changed_what(desk, colleague, registrar_client, loaded_term):
    desk(user=colleague).edit(desk().row("5"), teachers="Costa")
    page = registrar_client.get(f"/terms/{loaded_term.pk}/history/", {"author": "maria"}).text
    assert "<del>Bose</del> → <ins>Costa</ins>" in page


def test_teachers_groups_and_rooms_are_entered(desk, loaded_term):
    desk("teachers").edit(name="Dale", department="Arts", limit="12", subjects="Art, Music")
    desk("groups").edit(name="Year 1", parts="g1, G2")
    desk("rooms").edit(name="Suite", seats="30", general="n", sets="101, 102; Hall")
    problem = problem_of(loaded_term)
    assert (problem.teacher["Dale"].limit, problem.teacher["Dale"].subjects) == (12, ("Art", "Music"))
    assert problem.smallest_parts["Year 1"] == ("G1/a", "G1/b", "G2")
    assert (problem.room["Suite"].general, problem.room["Suite"].sets) == (False, (("101", "102"), ("Hall",)))
    assert "Name: This field is required" in desk("rooms").edit(seats="3").json()["error"]


def test_deleting_a_teacher_in_use_names_the_lessons(desk):
    teachers = desk("teachers")
    dialog = teachers.post("delete", rows=[teachers.row("Bose")]).json()["dialog"]
    assert "Bose: used by 2 lessons." in dialog
    assert "History seminar (Bose; G2)" in dialog
    assert "?lesson=3&amp;lesson=5" in dialog


def test_a_teacher_who_leaves_leaves_vacancies_and_colleagues_keep_shared_lessons(desk, loaded_term):
    lessons, teachers = desk(), desk("teachers")
    lessons.edit(lessons.row("3"), teachers="Costa, Bose, Adler")
    before = problem_of(loaded_term)

    status = teachers.post("delete", rows=[teachers.row("Bose")], agreed="yes").json()["status"]

    after = problem_of(loaded_term)
    assert "Bose" not in after.teacher
    assert [after.element[key].teachers for key in "35"] == [("Costa", "Adler"), ()]
    assert "1 lesson has no teacher." in status
    teachers.post("undo")
    assert problem_of(loaded_term) == before
