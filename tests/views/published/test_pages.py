import re
from html import unescape
from io import BytesIO

import pytest
from openpyxl import load_workbook

from scheduling.models import Term
from scheduling.services.load.teachers import save_teacher
from tests.support.published import published_in
from tests.support.terms import SMALL_MEETINGS, draft_of, weekly


def week_of(client, term, role="group", **query):
    return client.get(f"/terms/{term.pk}/published/{role}/", {"name": "G1", **query})


def agenda(response):
    return {
        str(day.on or day.name): [str(item.holding.lesson) for slot in day.slots for item in slot.items]
        for day in response.context["days"]
    }


def test_a_group_opens_on_this_week_in_the_terms_own_zone(client, loaded_term, at):
    published_in(loaded_term, is_public=True)
    at(2026, 9, 13, 22, 30)  # Already Monday in Berlin.
    response = week_of(client, loaded_term)
    assert agenda(response) == {
        "2026-09-14": ["Calculus", "Calculus"],
        "2026-09-15": ["Physics", "Chemistry"],
        "2026-09-16": [],
    }
    assert all(words in response.text for words in ("This week", "Odd week", "Today", "14 September"))


def test_the_lesson_under_way_is_marked(client, loaded_term, at):
    published_in(loaded_term, is_public=True)
    at(2026, 9, 14, 8, 30)
    assert [slot.is_now for slot in week_of(client, loaded_term).context["days"][0].slots] == [False, True]


def test_holidays_and_days_before_the_term_are_empty(reader_client, loaded_term):
    published_in(loaded_term, holidays=["2026-09-01"])
    response = week_of(reader_client, loaded_term, date="2026-09-02")
    assert not any(agenda(response).values())
    assert response.text.index("Outside the term") < response.text.index("Holiday")


@pytest.mark.parametrize(
    ("asked", "monday"), [("0001-01-01", "2026-08-31"), ("9999-12-31", "2026-12-21"), ("soon", "2026-12-21")]
)
def test_a_date_outside_the_term_gives_its_nearest_week(client, loaded_term, at, asked, monday):
    published_in(loaded_term, is_public=True)
    at(2027, 3, 1)
    assert next(iter(agenda(week_of(client, loaded_term, date=asked)))) == monday


@pytest.mark.parametrize(
    ("role", "name", "lessons"),
    [("group", "G1/b", ["Chemistry"]), ("teacher", "Bose", ["Physics"]), ("room", "102", ["Chemistry"])],
)
def test_a_subgroup_teacher_or_room_has_only_its_own(reader_client, published, role, name, lessons):
    response = week_of(reader_client, published.term, role, name=name, date="2026-09-08")
    assert agenda(response)["2026-09-08"] == lessons


def test_a_grid_without_weekdays_shows_its_whole_cycle(reader_client, loaded_term):
    published_in(loaded_term, day_names=[f"Shift {number}" for number in range(9)])
    response = week_of(reader_client, loaded_term)
    assert len(agenda(response)) == 18
    assert "Add to a calendar" not in response.text


@pytest.mark.parametrize(
    ("query", "names"), [("g1", ["G1", "G1/a", "G1/b"]), ("G-1 b", ["G1/b"]), ("ÁDL", ["Adler"]), ("zz", [])]
)
def test_search_ignores_case_accents_and_punctuation(reader_client, published, query, names):
    response = reader_client.get(f"/terms/{published.term_id}/published/", {"q": query})
    assert [member.name for member in response.context["page"]] == names


def test_an_unknown_name_leads_to_the_search(reader_client, published):
    response = week_of(reader_client, published.term, "teacher", name="Adle")
    assert response.status_code == 404
    assert [member.name for member in response.context["page"]] == ["Adler"]


def test_only_publishing_changes_what_readers_see(reader_client, published):
    term, moved = published.term, [*weekly("1", 2, 0, "Hall"), *SMALL_MEETINGS[2:]]
    save_teacher(term.teachers.get(name="Adler"), name="Zeller")
    draft_of(term, moved)
    response = week_of(reader_client, term, date="2026-09-07")
    assert agenda(response)["2026-09-09"] == []
    assert "Zeller" not in response.text
    published_in(term, moved)
    assert agenda(week_of(reader_client, term, date="2026-09-07"))["2026-09-09"] == ["Calculus"]


def test_closing_a_term_shuts_strangers_out_at_once(client, loaded_term):
    published_in(loaded_term, is_public=True)
    assert week_of(client, loaded_term).status_code == 200
    assert "Autumn" in client.get("/published/").text
    Term.objects.update(is_public=False)
    assert week_of(client, loaded_term).url.startswith("/accounts/")
    assert "Autumn" not in client.get("/published/").text


@pytest.mark.parametrize("is_public", [True, False])
def test_the_front_page_leads_a_stranger_to_what_is_open(client, loaded_term, is_public):
    published_in(loaded_term, is_public=is_public)
    assert ('href="/published/"' in client.get("/", follow=True).text) == is_public


def test_a_page_that_was_read_before_costs_one_query(client, loaded_term, django_assert_num_queries):
    published_in(loaded_term, is_public=True)
    week_of(client, loaded_term)
    with django_assert_num_queries(1):
        week_of(client, loaded_term, name="G2")


def test_the_office_is_told_when_nothing_is_published(registrar_client, reader_client, draft):
    assert "Nothing is published yet" in registrar_client.get(f"/terms/{draft.term_id}/published/").text
    assert reader_client.get(f"/terms/{draft.term_id}/published/").status_code == 404


def test_the_print_layout_has_a_sheet_for_each_department(reader_client, published):
    address = f"/timetables/{published.pk}/print/"
    sheets = reader_client.get(address).context["sheets"]
    assert [[column.title for column in sheet.columns] for _, sheet, _weeks in sheets] == [["G2"], ["G1"]]
    assert "Calculus" not in reader_client.get(address, {"teacher": "Bose"}).text
    assert reader_client.get(address, {"group": "G9"}).status_code == 404


@pytest.mark.parametrize(
    ("tab", "department", "columns"),
    [
        ("teachers/", "", ["Adler", "Bose", "Costa"]),
        ("teachers/", "Physics", ["Bose", "Costa"]),
        ("", "Physics", ["G1", "G2"]),
    ],
)
def test_the_export_menu_gives_the_sheet_on_the_screen(registrar_client, draft, tab, department, columns):
    page = registrar_client.get(f"/timetables/{draft.pk}/{tab}", {"department": department})
    printing, workbook = map(unescape, re.findall(r'href="([^"]+/(?:print/|export.xlsx)[^"]*)"', page.text))
    sheets = registrar_client.get(printing).context["sheets"]
    assert [column.title for _, sheet, _weeks in sheets for column in sheet.columns] == columns
    book = load_workbook(BytesIO(registrar_client.get(workbook).content))
    assert [cell.value for sheet in book for cell in sheet[2][1:] if cell.value] == columns
    assert {sheet["A2"].value for sheet in book} == {"Teachers" if tab else "Groups"}


@pytest.mark.parametrize(
    ("stored", "language", "shown"),
    [
        (["Monday", "Tuesday", "Short day"], "ru", ["Понедельник", "Вторник", "Short day"]),
        (["Понедельник", "Вторник", "Среда"], "en", ["Monday", "Tuesday", "Wednesday"]),
        (["Mon", "Tue", "Wed"], "ru", ["Mon", "Tue", "Wed"]),
        (["Понедељак", "Уторак", "Среда"], "en", ["Понедељак", "Уторак", "Среда"]),
    ],
)
def test_the_usual_day_names_follow_the_reader_but_not_in_the_api(
    reader_client, loaded_term, stored, language, shown
):
    version = published_in(loaded_term, day_names=stored)
    reader_client.cookies["django_language"] = language
    assert [day.name for day in week_of(reader_client, loaded_term).context["days"]] == shown
    for page in ("group/?name=G1", "print/?group=G1"):
        text = reader_client.get(f"/timetables/{version.pk}/{page}").text
        assert all(name in text for name in shown)
    listed = reader_client.get(f"/api/v1/terms/{loaded_term.pk}/meetings/").json()["results"]
    assert {each["day_name"] for each in listed} == set(stored[:2])
