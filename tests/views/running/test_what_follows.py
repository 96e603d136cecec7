"""What a registrar does after a change: a second language, a rename, another publication."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from scheduling.services.published.absences.entering import AbsenceRequest, enter_absence
from scheduling.services.published.absences.open_list import count_open
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.publishing import publish
from scheduling.services.transactions.recording import changing
from tests.support.absences import MEETINGS, department_term
from tests.support.people import client_of, make_user
from tests.support.terms import draft_of, weekly

MONDAY, TUESDAY = date(2026, 9, 14), date(2026, 9, 15)


@pytest.fixture
def term(db, at):
    at(2026, 9, 13, 12)
    return department_term()


@pytest.fixture
def office(term):
    yield client_of(make_user("registrar", "registrar"))
    translation.deactivate()


def accept_all(office, term, route, language="en"):
    asked = {"headers": {"Accept-Language": language}}
    lessons = office.get(f"/terms/{term.pk}/{route}", **asked).context["lessons"]
    best = [each.best_ticket for each in lessons]
    office.post(f"/terms/{term.pk}/open/settle/", {"all": 1, "best": best}, **asked)


@pytest.mark.parametrize("accepted_in", ["en", "ru"])
def test_a_proposals_reason_is_in_the_readers_language(office, term, accepted_in):
    absence = enter_absence(term, AbsenceRequest(MONDAY, MONDAY, "Adler"))
    accept_all(office, term, f"absences/{absence.pk}/", accepted_in)
    with translation.override("ru"):
        words = {
            "en": "The teacher is unavailable.",
            "ru": translation.gettext("The teacher is unavailable."),
        }
    for route in (f"published/group/?name=G1&date={MONDAY}", "published/changes/", "amendments/"):
        for language in words:
            page = office.get(f"/terms/{term.pk}/{route}", headers={"Accept-Language": language}).text
            assert [each for each in words if words[each] in page] == [language]


def test_a_lesson_that_is_made_up_still_says_why_it_was_cancelled(office, term):
    amend(term, [Amending("1:0", MONDAY, cancel=True, reason="Snow")])
    accept_all(office, term, "open/?part=owed")
    days = office.get(f"/terms/{term.pk}/published/changes/?date={MONDAY}").context["days"]
    reasons = [line[0].reason for day in days for line in day.lines]
    assert reasons == ["Snow", "It makes up a cancelled lesson."]


def test_a_colleague_who_is_proposed_again_is_said_to_be(office, term):
    absence = enter_absence(term, AbsenceRequest(MONDAY, date(2026, 9, 22), "Adler"))
    page = office.get(f"/terms/{term.pk}/absences/{absence.pk}/").text
    assert "Has had no cover this term. Is also proposed for 1 period above." in page


def test_publishing_warns_of_the_lessons_that_would_fall_in_an_absence(office, term):
    absence = enter_absence(term, AbsenceRequest(TUESDAY, TUESDAY, "Adler"))
    accept_all(office, term, f"absences/{absence.pk}/")
    meetings = [each for each in MEETINGS if each.element not in ("2", "3")]
    draft = draft_of(term, [*meetings, *weekly("2", 1, 3, "101"), *weekly("3", 2, 2, "101")])

    def page(first):
        return office.get(f"/timetables/{draft.pk}/publish/", {"in_force_from": first})

    assert page("2026-09-16").context["outlook"].in_absences == []
    assert "<li>Adler: 1 lesson</li>" in page(MONDAY).text
    publish(draft, user=None, reason="A test.", in_force_from=MONDAY)
    assert count_open(term) == (1, 0, 1)
    assert "Taught by " in office.get(f"/terms/{term.pk}/open/?part=set_aside").text


def test_a_version_that_comes_back_later_is_in_force_only_until_the_one_between(term):
    first = term.timetables.get()
    publish(draft_of(term, MEETINGS), user=None, reason="A test.", in_force_from=date(2026, 9, 21))
    publish(term.timetables.get(pk=first.pk), user=None, reason="A test.", in_force_from=date(2026, 10, 5))
    assert term.timetables.get(pk=first.pk).standing.label == "In force until 20 Sep"


def test_a_part_of_a_name_is_answered_with_the_whole(term):
    with pytest.raises(ValidationError, match=r"nothing called “adl”\. Similar names: Adler\."):
        enter_absence(term, AbsenceRequest(MONDAY, MONDAY, "adl"))


def test_a_months_hours_are_found_by_a_new_name_and_the_file_says_whose_they_are(office, term):
    with changing(term):
        teacher = term.teachers.get(name="Adler")
        teacher.name = "Young"
        teacher.save()
    page = office.get(f"/terms/{term.pk}/hours/", {"q": "young"})
    assert [line.name for line, _hours in page.context["rows"]] == ["Adler"]
    october = "?q=young&first=2026-10-01&last=2026-10-31"
    assert f'<a href="{october.replace("&", "&amp;")}">October</a>' in page.text
    file = office.get(f"/terms/{term.pk}/hours.xlsx{october}&name=Young")
    assert "hours adler 2026-10-01 2026-10-31.xlsx" in file["Content-Disposition"]
