"""Invented exports, each laid out as a different kind of office would."""

import pytest

from tests.formats.load_table.files import WORKBOOKS, as_text, lines_of, load, read, rows_of

SAVES = [*WORKBOOKS, lambda sheets, merges=(): as_text(*sheets.values())]

HOURS_BY_KIND = """\
УТВЕРЖДАЮ;;;;;;;;;;;
Распределение учебной нагрузки преподавателей;;;;;;;;;;;
№ п/п;Наименование дисциплины;Курс;Шифр группы;Кол-во недель;Аудиторные часы;;;Экзамен;Всего часов;\
Лектор;Ф.И.О. преподавателя
;;;;;лекции;практ. занятия;лаб. работы;;;;
1;2;3;4;5;6;7;8;9;10;11;12
Очная форма обучения;;;;;;;;;;;
1.;Физика;1;ЭН-21, 22;18;36;-;;9;45;Образцова А.Б.;
2.;Физика;1;ЭН-21;18;;18;36;;54;;Примеров В.Г.
3.;Руководство ВКР;4;ЭН-51;;;;;;120;;Примеров В.Г.
;Итого по кафедре:;;;;36;18;36;9;219;;
;Зав. кафедрой;;;;;;;;;;Шаблонов Ж.З.
"""

WEEKLY_ENGLISH = """\
School of Invented Studies - teaching allocation;;;;;;;;
Module code;Module title;Activity type;Cohort(s);Instructor(s);Contact hrs/week;Week pattern;Room;Enrolment
MA101;Total Quality Management;LECTURE;BSc1 A, BSc1 B;Sample, J.;2;;Hall 1;80
MA101;Total Quality Management;Tutorials;BSc1 A;TBA;2 h;odd;;40
CH110;Chemistry;Lab session;BSc1 B (subgroup 2);Sample, J. / Dr Mock;4;All;L1, L2;20
CH110;Chemistry;Final exam;BSc1 B;Dr Mock;3;;;40
;Chemistry Total;;;;7;;;
Grand Total;;;;;11;;;
"""

BY_TEACHER = """\
ФИО;Должность;Предмет;Тип занятия;Группы;Часов в неделю
Образцова А.Б.;доцент;Алгебра;лекция;М-1;2
;;;;М-2;
;;;семинар;М-1;4
;;Логика;лекция;М-3;1
Примеров В.Г.;ассистент;Алгебра;семинар;М-2;4
;;Геометрия;семинар;М-3;2
"""

CAPTIONED = """\
Нагрузка на осенний семестр (17 недель)
Преподаватель: Образцова А.Б.
Дисциплина;Вид нагрузки;Группа;Объём, ч
История;Лекционные занятия;И-1 И-2;34
История;Зачёт с оценкой;И-1;6
Всего;;;40

Преподаватель: Примеров В.Г.
Дисциплина;Вид нагрузки;Группа;Объём, ч
Английский язык (1 п/г);Практика;И-1;68
Английский язык;-"-;И-1/2;68
"""


@pytest.mark.parametrize("save", SAVES)
def test_a_column_of_hours_for_each_kind_under_a_two_row_header(save):
    merges = [
        (2, 5, 2, 7),
        *((2, column, 3, column) for column in (0, 1, 2, 3, 4, 8, 9, 10, 11)),
        (5, 0, 5, 11),
    ]
    table = read(save({"A": rows_of(HOURS_BY_KIND)}, merges))

    assert load(table) == [
        "Образцова А.Б. | ЭН-21 + ЭН-22 | Физика | lecture | 2",
        "Примеров В.Г. | ЭН-21 | Физика | practical | 1",
        "Примеров В.Г. | ЭН-21 | Физика | lab | 2",
    ]
    assert list(table.problem.element) == ["1", "2-practical", "2-lab"]
    assert sorted(lines_of(table.skipped, "")) == [6, 9, 10, 11]


@pytest.mark.parametrize("save", SAVES)
def test_an_english_allocation_in_hours_per_week(save):
    table = read(save({"A": rows_of(WEEKLY_ENGLISH)}))

    assert load(table) == [
        "Sample, J. | BSc1 A + BSc1 B | Total Quality Management | lecture | 2",
        " | BSc1 A | Total Quality Management | tutorial | 1",
        "Sample, J. + Dr Mock | BSc1 B/2 | Chemistry | lab | 4",
    ]
    assert [element.weeks for element in table.problem.elements] == [(), (0,), ()]
    assert {room.name: room.general for room in table.problem.rooms} == dict.fromkeys(
        ["Hall 1", "L1", "L2"], False
    )
    assert lines_of(table.skipped, "total") == [7, 8]


@pytest.mark.parametrize("save", SAVES)
def test_cells_merged_down_the_rows_of_each_teacher(save):
    merges = [(1, 0, 4, 0), (1, 1, 4, 1), (1, 2, 3, 2), (1, 3, 2, 3), (1, 5, 2, 5), (5, 0, 6, 0)]
    table = read(save({"A": rows_of(BY_TEACHER)}, merges))

    assert load(table) == [
        "Образцова А.Б. | М-1 + М-2 | Алгебра | lecture | 2",
        "Образцова А.Б. | М-1 | Алгебра | seminar | 4",
        "Образцова А.Б. | М-3 | Логика | lecture | 1",
        "Примеров В.Г. | М-2 | Алгебра | seminar | 4",
        "Примеров В.Г. | М-3 | Геометрия | seminar | 2",
    ]
    assert lines_of(table.warnings, "is a stream") == [2, 3]


@pytest.mark.parametrize("save", SAVES)
def test_a_block_for_each_teacher_with_the_weeks_in_the_title(save):
    assert load(read(save({"A": rows_of(CAPTIONED)}))) == [
        "Образцова А.Б. | И-1 + И-2 | История | lecture | 2",
        "Примеров В.Г. | И-1/1 | Английский язык | practical | 4",
        "Примеров В.Г. | И-1/2 | Английский язык | practical | 4",
    ]


def test_weekly_hours_under_one_heading_with_names_in_two_columns():
    table = read(
        "Surname,First name,Class,Course,Hours per week,,\n"
        ",,,,Lectures,Seminars,Labs\n"
        "Sample,Jo,1A,Optics,2,1,0\n"
        "Sample,Kim,1B,Optics,,,4\n"
    )

    assert load(table) == [
        "Sample Jo | 1A | Optics | lecture | 2",
        "Sample Jo | 1A | Optics | seminar | 1",
        "Sample Kim | 1B | Optics | lab | 4",
    ]


def test_a_western_export_with_surnames_first():
    text = (
        "Lecturer\tStudent group\tCourse name\tType\tTotal hours\tWeeks\n"
        "Müster, Zoë\tG1\tFrançais\tSeminar\t30\t15\n"
        "Exémple, René\tG2\tÉconomie\tlec.\t22,5\t1-15\n"
        "Prueba, Iñigo\tG2\tEspañol\tWorkshop\t60\t15\n"
    )
    table = read(text.encode("cp1252"))

    assert load(table) == [
        "Müster, Zoë | G1 | Français | seminar | 2",
        "Exémple, René | G2 | Économie | lecture | 2",
        "Prueba, Iñigo | G2 | Español | Workshop | 4",
    ]
    assert lines_of(table.warnings, "not a usual kind") == [4]


def test_an_outline_with_each_teacher_on_a_row_above_their_lessons():
    table = read(
        "Teacher;Subject;Group;Lessons per week\n"
        "Sample J.;;;3\n;Optics;G1;2\n;Optics;G2;1\n"
        "Mock K.;;;0,5\n;Logic;G1;0,5\n"
    )

    assert load(table) == [
        "Sample J. | G1 | Optics |  | 4",
        "Sample J. | G2 | Optics |  | 2",
        "Mock K. | G1 | Logic |  | 1",
    ]
