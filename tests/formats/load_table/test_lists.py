"""Lists of rooms, teachers and groups, alone and beside a load."""

import io

import pytest
from openpyxl import Workbook

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.term_weeks import TermSpan
from scheduling.formats.load_table import (
    Choices,
    SheetMapping,
    TableError,
    TableMapping,
    read_load_table,
    read_mapping,
    write_mapping,
    write_xlsx,
)
from scheduling.formats.load_table.mapping import SHEET_NAME, JoinColumns


def workbook(**sheets):
    book, target = Workbook(), io.BytesIO()
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split("|"))
    book.save(target)
    return target.getvalue()


def read(text, **choices):
    return read_load_table(
        text.encode() if isinstance(text, str) else text, Grid.of(), choices=Choices(**choices)
    )


@pytest.mark.parametrize(
    "header",
    [
        "Room;Building;Seats;Kind",
        "Name;Block;Seating capacity;Type",
        "room_id;building;capacity;room_type",
        "Аудитория;Корпус;Кол-во мест;Тип",
        "Аудиторія;Корпус;Кількість місць;Тип",
        "Raum;Gebäude;Plätze;Raumtyp",
        "Salle;Bâtiment;Capacité;Type",
        "Aula;Edificio;Capacidad;Tipo",
        "Sala;Prédio;Capacidade;Tipo",
        "Aula;Edificio;Posti;Tipo",
        "Sala;Clădire;Locuri;Tip",
        "Sala;Budynek;Liczba miejsc;Rodzaj",
        "Derslik;Bina;Kapasite;Tür",
        "القاعة;المبنى;السعة;النوع",
        "Αίθουσα;Κτίριο;Θέσεις;Τύπος",
        "Lokaal;Gebouw;Capaciteit;Soort",
        "Nama Ruang;Gedung;Kapasitas;Jenis",
        "Terem;Épület;Férőhely;Típus",
    ],
)
def test_a_list_of_rooms_is_known_by_its_headings(header):
    table = read(f"Our rooms\n\n{header}\n101;Main;30;classroom\nHall;;;\nTotal;;30;\n")

    assert table.problem.rooms == (Room("101", "Main", 30, "classroom"), Room("Hall"))
    assert not table.warnings


@pytest.mark.parametrize(
    "header",
    [
        "Teacher;Department;E-mail;Limit",
        "Name;Dept;Email address;Max load",
        "ФИО;Кафедра;Эл. почта;Лимит",
        "Dozent;Lehrstuhl;E-Mail;Obergrenze",
        "Nombre;Departamento;Correo electrónico;Límite",
    ],
)
def test_a_list_of_teachers_has_one_in_each_row(header):
    table = read(f"{header}\nSmith, John;Maths;Jo <jo@example.org>;20\nBose B.;;;0\n")

    assert table.problem.teachers == (
        Teacher("Smith, John", "Maths", 20, email="jo@example.org"),
        Teacher("Bose B.", limit=0),
    )


def test_a_limit_in_hours_is_converted_or_asked_about():
    assert read("teacher,max hours per week\nA,18\n").problem.teacher["A"].limit == 18
    assert read("teacher,max lessons per week\nA,6\n").problem.teacher["A"].limit == 12
    vague = "teacher,max hours\nA,160\n"
    assert [each.key for each in read(vague).doubts] == ["limit-B"]
    assert read(vague, answers={"limit-B": "hours"}).problem.teacher["A"].limit == 10


def test_parts_are_a_number_or_labels_or_groups():
    table = read("group;size;subgroups;weeks\nG1;24;2;1-8\nG2;20;a, b;\nYear 1;;G1, G2;\nG2/a;9;;1-16\n")

    assert {
        each.name: (each.size, each.parts) for each in table.problem.groups if each.size or each.parts
    } == {
        "G1": (24, ("G1/1", "G1/2")),
        "G2": (20, ("G2/a", "G2/b")),
        "Year 1": (0, ("G1", "G2")),
        "G2/a": (9, ()),
    }
    assert table.problem.group["G1"].term_weeks == tuple(range(1, 9))


def test_a_building_is_filled_down_and_a_section_heading_is_pointed_out():
    text = "room,building,seats\nGround floor,,\n1,Main,20\n2,,30\n"

    table = read(text, sheets={"": SheetMapping(fill_down={1: True})})

    assert table.problem.room["2"] == Room("2", "Main", 30)
    assert table.messages[0].startswith("Line 2: The row has only a name")
    with pytest.raises(TableError, match="The list has no rows"):
        read("room,seats\n")


def test_every_bad_cell_is_listed():
    with pytest.raises(TableError) as refusal:
        read("teacher,email,limit\nA,a@b,2\nB,b@example.org,many\n")
    assert [(each.place.line, each.column) for each in refusal.value.findings.bad_cells] == [(2, 1), (3, 2)]
    with pytest.raises(TableError, match="“101” is on line 2 already"):
        read("room,seats\n101,30\n101,40\n")


def test_lists_and_a_load_share_their_names():
    problem = read(
        workbook(
            Load="teacher|groups|subject|count|room|building\nSmith, John|g1|Art|2|101|B",
            Rooms="Name|Building|Seats\n101|A|20\n101|B|40",
            Staff="Name|E-mail\nSmith, John|jo@example.org\nIdle I.|",
            Groups="Name|Size\nG1|25",
        )
    ).problem

    (lesson,) = problem.elements
    assert (lesson.teachers, lesson.groups, lesson.rooms) == (("Smith, John",), ("G1",), ("101 (B)",))
    assert set(problem.rooms) == {Room("101 (A)", "A", 20), Room("101 (B)", "B", 40)}
    assert (list(problem.teacher), problem.size_of(lesson)) == (["Smith, John", "Idle I."], 25)


@pytest.mark.parametrize(
    "text", ["teacher,hours\nA,100\n", "teacher,group,size,what\nA,G1,20,Art\n", "a,b\n1,2\n"]
)
def test_half_a_load_is_no_list(text):
    with pytest.raises(TableError):
        read(text)


def test_a_mapping_says_what_a_sheet_lists():
    step = JoinColumns(sources=(SHEET_NAME,), into="building")
    sheet = SheetMapping(holds="rooms", header_line=0, columns={0: "rooms", 1: "seats"}, steps=(step,))
    mapping = read_mapping(write_mapping(TableMapping(sheets={"North": sheet})))

    assert read(workbook(North="1|20\n2|30"), sheets=mapping.sheets).problem.rooms == (
        Room("1", "North", 20),
        Room("2", "North", 30),
    )


@pytest.mark.parametrize("elements", [(), (Element("1", ("A",), ("G1/x",), "Art", rooms=("Both",)),)])
def test_the_exported_workbook_has_it_all(elements):
    problem = Problem(
        Grid.of(),
        elements,
        (Teacher("A", "Arts", 0, ("Art, modern", "Law"), "a@example.org"), Teacher("Total"), Teacher("B, C")),
        (Group("G1", 20, "Arts", ("G1/x", "2"), (3,)), Group("G1/x", 8), Group("2"), Group("G1/apart")),
        (Room("1.0", "A", 0, "lab", general=False), Room("=x; y"), Room("Both", sets=(("1.0",), ("=x; y",)))),
        span=TermSpan(3),
    )

    back = read(write_xlsx(problem)).problem

    assert (back.teacher, back.group, back.room) == (problem.teacher, problem.group, problem.room)
    assert back.elements == elements
