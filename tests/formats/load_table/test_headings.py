import pytest

from scheduling.formats.load_table.headings import recognise

HEADINGS = {
    "teacher": "ФИО преподавателя|Преподаватель (ФИО)|Препода-\nватель|Ф.И.О.|TeacherName"
    "|teacher_name|Teacher(s)"
    "|Name of instructor|Преподаватель, должность|Ведущий преподаватель|Фамилия, имя, отчество преподавателя",
    "groups": "Учебная группа|Группа(ы)|№ группы|Student Groups|Group code|Группа/поток"
    "|Поток / группа|Гpуппa",
    "subject": "Название предмета|Дисциплина (модуль)|Course Name|Subject / Предмет"
    "|Наименование учебной дисциплины",
    "kind": "Вид учебной работы|Type of class|Lesson type|Форма занятия|Виды учебных занятий|Kind of lesson",
    "count": "Кол-во занятий|Number of lessons|Lessons per cycle|Пар за 2 недели|Count",
    "per_week": "Пар в неделю|Sessions/week|Times a week|Занятий в неделю",
    "hours": "Часы|Кол-во часов|Часов в семестре|Hours per term|Semester hours|Нагрузка, час.|Часов за сем.",
    "hours_per_week": "Часов в неделю|ч/нед|Weekly hours|Hours/Week|hours_per_week"
    "|Недельная нагрузка|Hrs per wk",
    "hours:lecture": "Лек.|Лекции, ч|Lecture hours|Часы лекций",
    "hours:lab": "Лабораторные работы|Лаб|Labs",
    "term_weeks": "Недель|Число недель|No. of weeks|Weeks in term|Учебных недель|Кол-во нед.",
    "size": "Кол-во студ.|Number of students|Class size|Контингент, чел.|Students",
    "stream": "№ потока|Поток|Stream no.|Stream ID",
    "number": "№|№ п/п|No.|#",
    "": "Курс|Код дисциплины|Кол-во групп|Должность преподавателя|Форма контроля|Credit hours"
    "|Часы СРС|Notes|Email",
}


@pytest.mark.parametrize("meaning", HEADINGS)
def test_the_usual_headings_are_recognised(meaning):
    found = {
        text: str(match.meaning) if (match := recognise(text)) else ""
        for text in HEADINGS[meaning].split("|")
    }

    assert found == dict.fromkeys(found, meaning)
