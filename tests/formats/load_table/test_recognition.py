"""Tables in the shapes that offices have, read with no help."""

import tomllib
from importlib.resources import files

import pytest

from scheduling.formats.load_table import SheetMapping, TableMapping, glossary, write_csv
from scheduling.formats.load_table.cells import parse_whole
from scheduling.formats.load_table.mapping import JoinColumns
from scheduling.formats.weekdays import LANGUAGES
from tests.formats.load_table.files import CLEAN, as_xlsx, lines_of, load, read, refusal, rows_of

# Groups, subject, teacher, and hours a week.
HEADERS = {
    "en": "Class_ID;Subject_ID;Faculty_ID;Hours per week",
    "ru": "Группа;Предмет;Преподаватель;Часов в неделю",
    "uk": "Група;Назва дисципліни;ПІБ викладача;Годин на тиждень",
    "de": "Klasse;Fach;Dozent/in;Wochenstunden",
    "fr": "Classe;Matiere;Nom de l'enseignant;Heures par semaine",
    "es": "Grupo;Asignatura;Nombre del docente;Horas semanales",
    "pt": "Turma;Nome da Disciplina;Professor;Carga horária semanal",
    "it": "CLASSE;MAT_NOME;DOCENTE;Ore settimanali",
    "ro": "Grupa;Disciplina;Cadru didactic;Ore pe săptămână",
    "pl": "Grupa;Przedmiot;Prowadzący;Liczba godzin w tygodniu",
    "tr": "ŞUBE;DERS ADI;ÖĞRETİM ÜYESİ;Haftalık saat",
    "ar": "الشعبة;اسم المادة;اسم المدرس;عدد الساعات الأسبوعية",
    "el": "Τμήμα;Μάθημα;Διδάσκων;Ώρες ανά εβδομάδα",
    "nl": "Klas;Vak;Docent;Uren per week",
    "id": "Kelas;Mata_Kuliah;Dosen Pengampu;SKS",
    "hu": "Osztály;Tantárgy;Tanár neve;Heti óraszám",
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_headings_are_known_in_each_language_of_the_weekdays(language):
    assert load(read(f"{HEADERS[language]}\nK1;Botany;Quill;4")) == ["Quill | K1 | Botany |  | 4"]


def test_a_language_gives_each_word_one_meaning():
    source = tomllib.loads((files(glossary.__package__) / "glossary.toml").read_text("utf-8"))
    for entries in source.values():
        forms = [form for each in entries.values() if isinstance(each, str) for form in each.split(", ")]
        assert len(set(forms)) == len(forms)


def test_a_word_is_read_in_the_language_of_its_header():
    portuguese = read("Turma,Disciplina,Aulas,Professor\nK1,X,3,A")
    spanish = read("Grupo,Asignatura,Aulas,Profesor,Horas semanales\nK1,X,3,A,2")

    assert [(each.count, each.rooms) for each in portuguese.problem.elements] == [(6, ())]
    assert [(each.count, each.rooms) for each in spanish.problem.elements] == [(2, ("3",))]


def test_one_foreign_word_changes_nothing_in_a_whole_english_table():
    assert not read("teacher;groups;subject;count;Sala\nA;G1;X;1;7").problem.rooms


TABLES = {
    "foreign kinds, exams and totals": (
        (
            "Група;Дисципліна;Вид заняття;Годин;Тижнів;Викладач\n"
            "K1;X;Практичне;32;16;A\nK1;X;Іспит;32;16;A\n;Всього;;64;;"
        ),
        ["A | K1 | X | practical | 2"],
    ),
    "a type that is no kind of lesson": (
        "Kelas;Mata Kuliah;Jenis;SKS;Dosen\nK1;X;wajib;2;A",
        ["A | K1 | X |  | 2"],
    ),
    "numbered columns with gaps": (
        "Дисциплина,Корпус,Группа,Недель,Часов,Преподаватель\n4,,8,10,12,24\nX,,K1,17,34,A",
        ["A | K1 | X |  | 2"],
    ),
    "a group in three columns": (
        (
            "Предмет,Пар в неделю,Специальность,Курс,Гр.,Преподаватель\n"
            'X,1,БИО,1,1,A\nY,1,ФИЗ,1,1,B\nZ,1,ФИЗ,2,"1,2",B'
        ),
        ["A | БИО-1-1 | X |  | 2", "B | ФИЗ-1-1 | Y |  | 2", "B | ФИЗ-2-1 + ФИЗ-2-2 | Z |  | 2"],
    ),
    "a programme that was merged down": (
        "Programme,Class,Course,Lessons per week,Instructor\nBio,1A,X,1,A\n,1B,X,1,A\nLaw,1A,Y,1,B",
        ["A | Bio-1A | X |  | 2", "A | Bio-1B | X |  | 2", "B | Law-1A | Y |  | 2"],
    ),
    "numbers of groups with a point, and a word among them": (
        "Programme,Group,Course,Count,Instructor\nBio,1.0,X,1,A\nLaw,1.0,Y,1,B\nLaw,2.0,Y,1,B\nLaw,all,Z,1,B",
        ["A | Bio-1 | X |  | 1", "B | Law-1 | Y |  | 1", "B | Law-2 | Y |  | 1", "B | Law-all | Z |  | 1"],
    ),
    "a class and a section": (
        "Class,Section,Subject,Teacher,Periods\n10,A,X,A,4\n9,A,X,A,3",
        ["A | 10-A | X |  | 8", "A | 9-A | X |  | 6"],
    ),
    "a school's class in several departments": (
        "Department,Class,Subject,Teacher,Lessons per week\nArts,5A,X,A,1\nMaths,5A,Y,B,1",
        ["A | 5A | X |  | 2", "B | 5A | Y |  | 2"],
    ),
    "a named group in several programmes": (
        "Programme,Group,Subject,Teacher,Lessons per week\nArts,BT-11,X,A,1\nMaths,BT-11,Y,B,1",
        ["A | BT-11 | X |  | 2", "B | BT-11 | Y |  | 2"],
    ),
    "departments and semesters, with L, T and P": (
        "Dept,Semester,Course Code,Course Name,L,T,P,C,Faculty\nCS,1,C1,X,3,1,0,4,A\nCS,3,C2,Y,0,0,2,1,B",
        ["A | CS-1 | X | lecture | 6", "A | CS-1 | X | tutorial | 2", "B | CS-3 | Y | lab | 4"],
    ),
    "hours in one cell, in the heading's order": (
        "Batch,Course,L-P-T,Instructor\nK1,X,3-2-0,A",
        ["A | K1 | X | lecture | 6", "A | K1 | X | lab | 4"],
    ),
    "a teacher for each kind": (
        (
            "Course,Program1,Program2,Lecture Hours Per Week,Lab Hours Per Week,"
            "Lecture Instructors,Lab Instructors\nX,K1,K2,2,2,A,B"
        ),
        ["A | K1 + K2 | X | lecture | 2", "B | K1 + K2 | X | lab | 2"],
    ),
    "the teacher in the title and the groups in the subject": (
        (
            "Кафедра ботаники Преподаватель Лесков А.А. доцент,,\n"
            '"Предмет, группа",Лек,Прак\n'
            '"Ботаника БТ-11,БТ-12(17)",34,0'
        ),
        ["Лесков А.А. | БТ-11 + БТ-12 | Ботаника | lecture | 2"],
    ),
    "a kind and a subgroup in the subject": (
        "Groupe;Matière;Heures par semaine;Enseignant\nK1;X (CM);2;A\nK1;X (TD) Gr 1;2;A\nK1;X (TD) Gr 2;2;B",
        ["A | K1 | X | lecture | 2", "A | K1/1 | X | practical | 2", "B | K1/2 | X | practical | 2"],
    ),
    "a matrix of hours": (
        "Subject,Teacher,5A,5B,Total\nX,A,4,,4\nY,B,1,2,3",
        ["A | 5A | X |  | 8", "B | 5A | Y |  | 2", "B | 5B | Y |  | 4"],
    ),
    "a matrix of teachers": (
        "Subject,Lessons per week,5A,5B\nX,1,Quill,Marsh",
        ["Quill | 5A | X |  | 2", "Marsh | 5B | X |  | 2"],
    ),
    "no header": (
        "Лесков А.А.;Ботаника;БТ-11;лек;2\nРечная Б.Б.;Оптика;БТ-11;пр;4\nЛесков А.А.;Ботаника;БТ-12;лаб;2",
        [
            "Лесков А.А. | БТ-11 | Ботаника | lecture | 2",
            "Речная Б.Б. | БТ-11 | Оптика | practical | 4",
            "Лесков А.А. | БТ-12 | Ботаника | lab | 2",
        ],
    ),
    "a faculty that is a school": (
        "Faculty,Staff,Group,Subject,Count\nFaculty of Arts,A,K1,X,1",
        ["A | K1 | X |  | 1"],
    ),
    "a name beside the subject's code": (
        "discipline_id,name,teacher_last_name,teacher_first_name,group,count\nC1,Botany,Quill,Ann,K1,1",
        ["Quill Ann | K1 | Botany |  | 1"],
    ),
    "an id that is the subject's": (
        (
            "id,periodo,aulas,professor,nome,curso\n7,p1,1,A,Botânica,si\n"
            "7,p1,1,B,Botânica,lcc\n8,p3,1,B,Óptica,si"
        ),
        ["A | si-p1 | Botânica |  | 2", "B | lcc-p1 | Botânica |  | 2", "B | si-p3 | Óptica |  | 2"],
    ),
    "FET's activities": (
        "Students Sets,Subject,Teachers,Total Duration,Split Duration\nK1+K2,X,Quill[1]+Reed[2],2,1+1",
        ["Quill[1] + Reed[2] | K1 + K2 | X |  | 4"],
    ),
    "an hourly fund": (
        CLEAN + "почасовой фонд;K1;X;lab;1\nNA;K1;Y;lab;1",
        [" | K1 | X | lab | 1", " | K1 | Y | lab | 1"],
    ),
    "initials that spell no vacancy": (
        CLEAN + "NA;K1;X;lab;1\nKT;K1;Y;lab;1",
        ["NA | K1 | X | lab | 1", "KT | K1 | Y | lab | 1"],
    ),
}


@pytest.mark.parametrize("shape", TABLES)
def test_a_shape_is_read_with_no_help(shape):
    text, lessons = TABLES[shape]

    assert load(read(text)) == lessons


def test_what_is_proposed_is_shown_and_can_be_undone():
    text = "Programme,Class,Course,Count,Instructor\nBio,1A,X,1,A\nLaw,1A,Y,1,B"

    assert read(text).sheets[0].mapping.steps == (JoinColumns(sources=(0, 1)),)
    assert list(read(text, sheets={"": SheetMapping(steps=())}).problem.group) == ["1A"]


@pytest.mark.parametrize("shape", TABLES)
def test_the_proposed_mapping_reads_the_same_when_it_is_stated(shape):
    text, lessons = TABLES[shape]

    assert load(read(text, sheets={"": read(text).sheets[0].mapping})) == lessons


def test_a_sheet_that_takes_guessing_is_not_read_beside_a_plain_load():
    sheets = {"Load": rows_of(CLEAN + "A;5A;X;lab;2"), "Summary": rows_of("Subject;Teacher;5A;5B\nX;A;1;")}

    assert load(read(as_xlsx(sheets))) == ["A | 5A | X | lab | 2"]


def test_lengths_in_minutes_become_periods():
    table = read("Classe;Materia;Docente;Durata;Lezioni a settimana\n1A;X;A;0h50;2\n1A;Y;A;1h40;1")

    assert [each.length for each in table.problem.elements] == [1, 2]


def test_weeks_and_streams_are_found_under_single_letters():
    rows = [
        f"{name};БТ-1{group};17;Лек;34;Лесков А.А.;{at}" for at, name in enumerate("XYZ", 7) for group in "12"
    ]
    table = read("\n".join(["Дисциплина;Г;Н;Т;Ч;Преподаватель;П", *rows, "X;БТ-11;17;Пр;34;Лесков А.А.;"]))

    assert [(each.groups, each.count) for each in table.problem.elements] == [
        *[(("БТ-11", "БТ-12"), 2)] * 3,
        (("БТ-11",), 2),
    ]


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("Осень-1;{}\n;Весна-2\n1;A;K1;X;lab;1\n2;A;K1;Y;lab;1", {"semester": "1"}),
        ("Курс и семестр;{}\n2/3;A;K1;X;lab;1\n1/2;A;K1;Y;lab;1", {"semester": "2/3"}),
        ("Sem;{}\nIII;A;K1;X;lab;1\nII;A;K1;Y;lab;1", {"semester": "III"}),
        ("When;{}\nFall;A;K1;X;lab;1\nSpring;A;K1;Y;lab;1", {"semester": "Fall"}),
        ("{}\n1 семестр\nA;K1;X;lab;1\n2 семестр\nA;K1;Y;lab;1", {"semester": "1 семестр"}),
        (
            (
                "teacher;groups;subject;kind;Недель;1 семестр;2 семестр;Всего часов\n"
                "A;K1;X;lab;16;16;;16\nA;K1;Y;lab;16;;16;16"
            ),
            {"semester-columns": "1"},
        ),
    ],
)
def test_two_semesters_are_refused_until_one_is_chosen(text, answer):
    text = text.format(CLEAN.strip())

    assert [doubt.key for doubt in refusal(text).findings.doubts if doubt.refuses] == list(answer)
    assert load(read(text, answers=answer)) == ["A | K1 | X | lab | 1"]


def teachers(*cells, **options):
    rows = "".join(f'"{cell}";G{at};X;lab;1\n' for at, cell in enumerate(cells))
    return [each.teachers for each in read(CLEAN + rows, **options).problem.elements]


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("Ayu Contoh, S.Pd., M.Pd.", ("Ayu Contoh, S.Pd., M.Pd.",)),
        ("Ayu Contoh, S.E., CRA, Budi Misal, M.Kom", ("Ayu Contoh, S.E., CRA", "Budi Misal, M.Kom")),
        ("A.Kumar, S.Rao", ("A.Kumar", "S.Rao")),
        ("KTR, MBA", ("KTR", "MBA")),
        ("Quill/Marsh", ("Quill", "Marsh")),
        ("P5/EE7", ("P5", "EE7")),
        ("Quill/TBA", ("Quill",)),
        ("Ravi s/o Kumar", ("Ravi s/o Kumar",)),
        ("Лесков А.А. Речная Б.Б.", ("Лесков А.А.", "Речная Б.Б.")),
        ("Ortega y Muestra", ("Ortega y Muestra",)),
        ("Anna\nAdler", ("Anna Adler",)),
    ],
)
def test_a_cell_of_teachers(cell, names):
    assert teachers(cell) == [names]


def test_the_rest_of_the_column_tells_teams_from_names():
    assert teachers("Quill y Marsh", "Quill", "Marsh")[0] == ("Quill", "Marsh")
    assert teachers("Quill\nMarsh", "Reed", "Stone")[0] == ("Quill", "Marsh")


@pytest.mark.parametrize(
    ("cell", "groups"),
    [
        ("CS-11–CS-13", ("CS-11", "CS-12", "CS-13")),
        ("CS-08..10", ("CS-08", "CS-09", "CS-10")),
        ("1A-1C", ("1A", "1B", "1C")),
        ("CS-11/CS-12", ("CS-11", "CS-12")),
        ("CS-20-1, 2", ("CS-20-1", "CS-20-2")),
        ("1223 e 1222", ("1223", "1222")),
        ("CS-11-13", ("CS-11-13",)),
        ("2021–2025", ("2021–2025",)),
        ("K1–K900", ("K1–K900",)),
    ],
)
def test_a_cell_of_groups(cell, groups):
    assert read(f"{CLEAN}A;{cell};X;lab;1").problem.elements[0].groups == groups


def test_an_export_keeps_names_that_would_be_parted_or_taken_for_a_vacancy():
    names = ['""Quill/Marsh""', '""Quill y Marsh""', "Quill", "Marsh", '""почасовой фонд""']
    rows = "".join(f'"{name}";"""K1-K3""";X{at};lab;1\n' for at, name in enumerate(names))
    problem = read(CLEAN + rows).problem

    assert len(problem.teachers) == 5
    assert read(write_csv(problem)).problem.elements == problem.elements


SUBGROUPS = "Teacher;Group;Subject;Kind;Count;Number of subgroups;Students\n"


def test_a_lesson_is_held_for_each_of_its_subgroups():
    table = read(SUBGROUPS + "A;K1;X;lecture;2;1;25\nB;K1;X;practical;2;2;25")

    assert load(table)[1:] == ["B | K1/1 | X | practical | 2", "B | K1/2 | X | practical | 2"]
    assert [group.size for group in table.problem.groups] == [25, 13, 13]


def test_a_number_that_lectures_have_too_splits_only_labs():
    table = read(SUBGROUPS + "A;K1;X;lecture;2;2;\nA;K1;X;practical;2;2;\nA;K1;X;lab;2;2;")

    assert [each.groups for each in table.problem.elements] == [("K1",), ("K1",), ("K1/1",), ("K1/2",)]
    assert lines_of(table.warnings, "Only labs") == [3]


def test_empty_lecture_hours_below_a_lecture_are_its_stream():
    table = read(
        "Subject;Group;Weeks in term;Lectures;Labs;Teacher\n"
        "X;K1;15;30;30;A\nX;K2;15;;30;A\nX;K3;15;;;A\nX;K4;15;0;30;A\nY;K2;15;;30;A"
    )

    assert load(table) == [
        "A | K1 + K2 + K3 | X | lecture | 2",
        "A | K1 | X | lab | 2",
        "A | K2 | X | lab | 2",
        "A | K4 | X | lab | 2",
        "A | K2 | Y | lab | 2",
    ]
    assert lines_of(table.warnings, "is a stream") == [2, 3, 4]


@pytest.mark.parametrize(
    ("above", "below", "cells"),
    [
        ("Дисциплина;Группа;;Преподаватель;", ";Направление;Номер;;", "Botany;BIO;11;Quill;"),
        ("Subject;Group;;Teacher;", ";Programme;Year;;", "Botany;BIO;11;Quill;"),
        ("Subject;Group;;Teacher;", ";Label;Intake;;", "Botany;BIO-11;2025;Quill;"),
        ("Subject;;Group;Teacher;", "Wording;Block;;Chief;Post", "Botany;B1;BIO-11;Quill;reader"),
    ],
)
def test_a_heading_of_names_may_be_merged_over_unknown_ones(above, below, cells):
    table = read(f"{above};Hours per week;\n{below};Lectures;Labs\n{cells};2;4")

    assert load(table) == ["Quill | BIO-11 | Botany | lecture | 2", "Quill | BIO-11 | Botany | lab | 4"]


def test_a_header_that_was_chosen_by_its_lower_row_is_found_whole_in_the_next_file():
    text = "Subject;Group;Teacher;Hours per week;\n;Xa;;Lectures;Labs\nBotany;K1;Quill;2;4"
    chosen = SheetMapping(header_line=2, columns={1: "groups"})
    first = read(text, sheets={"": chosen})
    saved = TableMapping(sheets={"": first.sheets[0].mapping})

    assert load(read(f"Next year\n{text}", sheets=saved.sheets)) == load(first)
    assert [each.kind for each in first.problem.elements] == ["lecture", "lab"]


@pytest.mark.parametrize(("title", "count"), [("Hours per week", 4), ("Часов в неделю", 4), ("Autumn", 8)])
def test_the_title_says_whether_a_matrix_holds_hours(title, count):
    table = read(f"{title}\nSubject;Teacher;BIO-11;BIO-12\nBotany;Quill;4;4")

    assert [each.count for each in table.problem.elements] == [count, count]


@pytest.mark.parametrize(("headings", "cells"), [("day;day_name", "2;Tuesday"), ("Day;Weekday", "15;Tue")])
def test_of_two_columns_of_days_that_of_weekdays_is_read(headings, cells):
    table = read(f"{headings};period;subject;teachers;groups\n{cells};1;Botany;Quill;K1")

    assert [each.meaning for each in table.sheets[0].columns[:2]] == ["", "day"]


def test_the_number_of_a_day_is_not_taken_for_a_semester():
    rows = (f"{at % 2 + 1};{('Mon', 'Tue')[at % 2]};{at // 2 + 1};Botany {at};Quill;K1" for at in range(10))

    assert not read("\n".join(["day;day_name;period;subject;teachers;groups", *rows])).doubts


@pytest.mark.parametrize("text", ["25 мест", "25 seats", "25 человек"])
def test_a_number_of_seats_or_people_may_have_its_unit(text):
    assert parse_whole(text, 0, 100) == 25
