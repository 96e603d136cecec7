import pytest

from scheduling.formats.load_table.doubts import plain_pairs
from tests.formats.load_table.files import CLEAN, read


def teachers(*names, **options):
    return read(CLEAN + "".join(f"{name};G{at};X;lab;1\n" for at, name in enumerate(names)), **options)


def groups(*names, **options):
    return read(CLEAN + "".join(f"T{at};{name};X;lab;1\n" for at, name in enumerate(names)), **options)


@pytest.mark.parametrize(
    "spelling",
    ["ОБРАЗЦОВА А.Б.", "Образцова А Б", "Образцова АБ", "ОбразцоваА.Б", "Oбpaзцoвa A.Б.", "Образцова, А.Б."],
)
def test_a_teacher_spelt_another_way_is_one_teacher(spelling):
    table = teachers("Образцова А.Б.", spelling)

    assert list(table.problem.teacher) == ["Образцова А.Б."]
    assert table.merged == (("teacher", spelling, "Образцова А.Б."),)


@pytest.mark.parametrize("spelling", ["ам-11", "AM-11", "АМ - 11", "АМ–11"])
def test_a_group_takes_its_commonest_spelling(spelling):
    assert list(groups(spelling, "АМ-11", "АМ-11").problem.group) == ["АМ-11"]


@pytest.mark.parametrize("names", [("G1-11", "G11-1"), ("G1 11", "G11 1"), ("1.01", "101"), ("G1", "G2")])
def test_different_groups_are_neither_merged_nor_doubted(names):
    table = groups(*names)

    assert (tuple(table.problem.group), table.merged, table.doubtful) == (names, (), ())


@pytest.mark.parametrize(
    "names", [("Примеров А.Б.", "Примеров В.Г."), ("Teacher A", "Teacher B"), ("T 1", "T 2")]
)
def test_namesakes_are_neither_merged_nor_doubted(names):
    table = teachers(*names)

    assert (tuple(table.problem.teacher), table.merged, table.doubtful) == (names, (), ())


def test_the_last_letter_of_a_surname_is_not_an_initial():
    assert len(teachers("Примеров А.Б.", "Примерова Б.").problem.teachers) == 2


@pytest.mark.parametrize(
    "spelling",
    ["Образцова Анна Борисовна", "Обрасцова А.Б.", "А.Б. Образцова", "доц. Образцова А.Б.", "Образцова"],
)
def test_a_doubtful_pair_is_merged_only_when_chosen(spelling):
    names = (spelling, "Образцова А.Б.", "Образцова А.Б.")
    offered = teachers(*names)
    chosen = teachers(*names, merges=offered.doubtful)

    assert len(offered.problem.teachers) == 2
    assert offered.doubtful == (("teacher", spelling, "Образцова А.Б."),)
    assert (list(chosen.problem.teacher), chosen.doubtful) == (["Образцова А.Б."], ())


def test_a_missing_hyphen_is_doubtful():
    assert groups("ГФ-11", "ГФ11").doubtful == (("group", "ГФ11", "ГФ-11"),)


def test_a_name_that_the_term_has_wins():
    known = teachers("Образцова А.Б.", "Примеров В.Г.").problem
    table = teachers("образцова а б", "образцова а б", "Примерав В.Г.", known=known)

    assert list(table.problem.teacher) == ["Образцова А.Б.", "Примерав В.Г."]
    assert table.doubtful == (("teacher", "Примерав В.Г.", "Примеров В.Г."),)


def test_alike_names_that_the_term_keeps_apart_stay_apart():
    known = groups('"""1a"""', '"""1A"""').problem

    assert list(groups("1a", "1A", known=known).problem.group) == ["1a", "1A"]


def test_a_subgroup_of_a_group_that_only_the_term_has_is_its_part():
    assert groups("g1/2", known=groups("G1").problem).problem.group["G1"].parts == ("G1/2",)


@pytest.mark.parametrize(
    "names",
    [
        ("Петров А.Б.", "Петрова А.Б."),
        ("Петров", "Петрова"),
        ("Kowalski J.", "Kowalska J."),
        ("Eriksen P.", "Erikson P."),
        ("Петров Александр", "Петров Александра"),
        ("Петров А.", "Петров А.Б."),
        ("Петров А.", "Петров Антон", "Петров Андрей"),
        ("Петров", "Петров А.Б.", "Петров В.Г."),
    ],
)
def test_people_who_may_be_two_are_asked_about_one_by_one(names):
    doubtful = teachers(*names).doubtful

    assert doubtful
    assert not plain_pairs(doubtful)


@pytest.mark.parametrize("spelling", ["Образцова Анна Борисовна", "А.Б. Образцова", "доц. Образцова А.Б."])
def test_another_form_of_the_same_name_is_plain(spelling):
    assert len(plain_pairs(teachers(spelling, "Образцова А.Б.").doubtful)) == 1


def test_subjects_that_differ_in_a_letter_are_not_plain():
    table = read(CLEAN + "A;G-1;Microeconomics;lab;1\nA;G1;Macroeconomics;lab;1")

    assert [pair.category for pair in table.doubtful] == ["group", "subject"]
    assert plain_pairs(table.doubtful) == {table.doubtful[0]}
