import pytest

from scheduling.core.grid import Cell
from scheduling.core.rules import Scope
from scheduling.core.rules.scope import Target
from scheduling.core.rules.when import Closed
from scheduling.formats.load_table import Category, NamePair
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.rule_rows import add_rule
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.duplicates import likely_duplicates, merge_rows
from scheduling.services.load.desk.editing import Seen
from scheduling.services.load.desk.kinds import TEACHERS
from scheduling.services.load.groups import save_group
from scheduling.services.load.teachers import save_teacher
from tests.services.files.corrections import LOAD, bring, plan

FULL_NAME = LOAD.replace("Adler A.", "Adler Anna")


@pytest.fixture
def imported(term):
    bring(term)
    return term


def close(term, target=Target.TEACHERS, **scope):
    add_rule(term, Closed(scope=Scope(target, **scope), cells=frozenset([Cell(0, 0, 0)])))


def answered(term, text):
    """Each doubtful pair as one name, with the file's spelling."""
    return bring(term, text, merges=tuple(pair.turned for pair in plan(term, text).doubtful))


def test_the_files_spelling_renames_the_row_so_that_its_rules_follow(imported):
    close(imported, teachers=("Adler A.",), subject="Law")
    close(imported, Target.GROUPS, groups=("G1/a",))
    before, adler, part = problem_of(imported), imported.teachers.first(), imported.groups.get(name="G1/a")
    corrected = FULL_NAME.replace("G1", "G-1").replace("Law", "Jurisprudence")

    assert answered(imported, corrected)[:4] == (0, 0, 0, 4)
    assert imported.teachers.get(name="Adler Anna") == adler
    assert imported.groups.get(name="G-1/a") == part
    assert [rule.scope for rule in problem_of(imported).rules[-2:]] == [
        Scope(Target.TEACHERS, teachers=("Adler Anna",), subject="Jurisprudence"),
        Scope(Target.GROUPS, groups=("G-1/a",)),
    ]
    for text in (LOAD, corrected):
        assert (plan(imported, text).after, plan(imported, text).doubtful) == (problem_of(imported), [])
    undo_change(imported.changes.first())
    assert problem_of(imported) == before
    assert len(plan(imported, corrected).doubtful) == 3


def test_two_of_the_terms_teachers_can_become_the_files_one(term):
    bring(term, LOAD + "A. Adler,G2,,Art,lab,2,25")
    close(term, teachers=("A. Adler",))
    save_teacher(term.teachers.get(name="A. Adler"), limit=6)
    answered(term, FULL_NAME + "Adler Anna,G2,,Art,lab,2,25")
    problem = problem_of(term)

    assert [each.limit for each in problem.teachers if "Adler" in each.name] == [6]
    assert problem.rules[-1].scope.teachers == ("Adler Anna",)
    assert sorted(term.teachers.get(name="Adler Anna").former_names) == ["A. Adler", "Adler A."]


def test_one_name_is_remembered_for_rows_and_for_words_even_if_nothing_changes(term):
    rows = "teacher,groups,subject,count,department\n{},G1,Art,2,{}"
    bring(term, rows.format("Adler A.", "Physics"))
    slips = rows.format("Adler Anna", "Physcs")
    bring(term, slips, merges=tuple(plan(term, slips).doubtful))
    again = plan(term, slips + "\nadler anna,G2,Law,2,Physcs")

    assert (again.doubtful, len(again.remembered)) == ([], 2)
    assert (again.after.elements[1].teachers, again.after.elements[1].department) == (
        ("Adler A.",),
        "Physics",
    )


def test_different_people_are_not_asked_about_again(imported):
    both = LOAD + "Adlar A.,G2,,Art,lab,2,25"
    bring(imported, both, apart=tuple(plan(imported, both).doubtful))
    assert likely_duplicates(imported, TEACHERS) == []
    bring(imported)

    assert not imported.teachers.filter(name="Adlar A.").exists()
    assert plan(imported, both).doubtful == []


def test_renames_and_merges_by_hand_hold_for_new_lessons_too(imported):
    save_group(imported.groups.get(name="G1/b"), name="English")
    save_group(imported.groups.get(name="G1"), name="G5")
    rows = list(imported.teachers.exclude(name="Bose B."))
    merge_rows(imported, TEACHERS, [Seen(each.pk, each.version) for each in rows], rows[0].pk)

    assert bring(imported, LOAD + "Costa C.,G1,b,Art,lab,2,10")[:4] == (1, 0, 0, 4)
    problem = problem_of(imported)
    assert (problem.elements[-1].teachers, problem.elements[-1].groups) == (("Adler A.",), ("English",))
    assert list(problem.group) == ["G5", "G5/a", "English", "G2"]


def test_a_former_name_can_be_said_to_be_someone_else_after_all(imported):
    save_teacher(imported.teachers.get(name="Costa C."), name="Dahl D.", limit=4)
    pair = NamePair(Category.TEACHER, "Costa C.", "Dahl D.")
    assert plan(imported).remembered == [pair]
    bring(imported, apart=(pair,))

    assert problem_of(imported).element["4"].teachers == ("Costa C.",)
    assert imported.teachers.get(name="Dahl D.").former_names == []
