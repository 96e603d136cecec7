"""The list of what is open, and the deletion of an absence."""

from datetime import date

import pytest

from scheduling.models import Amendment, Booking
from scheduling.services.history.undoing import undo_change
from scheduling.services.published.absences.entering import AbsenceRequest, enter_absence
from scheduling.services.published.absences.open_list import count_open
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.altering.booking import BookingRequest, book
from scheduling.services.published.publishing import publish
from tests.support.absences import MEETINGS, department_term
from tests.support.people import client_of, make_user
from tests.support.terms import draft_of, weekly

MONDAY, TUESDAY = date(2026, 9, 14), date(2026, 9, 15)


class OpenList:
    def __init__(self):
        self.term, self.client = department_term(), client_of(make_user("registrar", "registrar"))

    def page(self, part):
        return self.client.get(f"/terms/{self.term.pk}/open/", {"part": part})

    def press(self, route="open/settle/", **button):
        """What the next page says."""
        answer = self.client.post(f"/terms/{self.term.pk}/{route}", button, follow=True)
        return " ".join(map(str, answer.context["messages"]))


@pytest.fixture
def office(db, at):
    at(2026, 9, 13, 12)
    return OpenList()


def test_a_cancelled_lesson_is_owed_until_it_is_written_off(office):
    (row,) = amend(office.term, [Amending("1:0", MONDAY, cancel=True)])
    enter_absence(office.term, AbsenceRequest(TUESDAY, TUESDAY, room="102"))
    assert count_open(office.term) == (1, 1, 0)
    assert "Room 102 is closed on 15 September." in office.page("hit").text
    assert office.press(write_off=row.pk) == ""
    assert count_open(office.term) == (1, 0, 0)
    assert office.press(write_off=row.pk) == "That lesson is no longer owed."
    undo_change(office.term.changes.first())
    assert count_open(office.term) == (1, 1, 0)


def test_a_lesson_is_made_up_by_its_own_teacher_though_it_had_cover(office):
    amend(office.term, [Amending("1:0", MONDAY, teachers=["Bose"]), Amending("1:0", MONDAY, cancel=True)])
    office.press(proposal=office.page("owed").context["lessons"][0].best_ticket)
    last = Amendment.objects.last()
    assert (last.to_date, last.to_period, last.teachers[0][1]) == (TUESDAY, "2", "Adler")


def test_a_proposal_whose_colleague_has_been_taken_since_is_refused(office):
    absence = enter_absence(office.term, AbsenceRequest(MONDAY, MONDAY, "Adler"))
    lessons = office.client.get(f"/terms/{office.term.pk}/absences/{absence.pk}/").context["lessons"]
    book(office.term, BookingRequest("Council", [MONDAY], 1, teachers=["Costa"]))
    said = office.press(all=1, best=[each.best_ticket for each in lessons])
    assert said.endswith("since the proposals were made. Costa: busy with Council (Costa).")
    assert not Amendment.objects.exists()
    assert office.press(proposal="nonsense") == "This proposal cannot be read. Choose it again."


def test_what_a_publication_set_aside_is_rebooked_put_back_or_dismissed(office):
    (booking,) = book(office.term, BookingRequest("Open day", [TUESDAY], 3, room="102"))
    lost, blocked = amend(
        office.term,
        [Amending("2:0", MONDAY, cancel=True), Amending("3:0", TUESDAY, to_period=3, room="Hall")],
    )
    moved = [*weekly("5", 1, 3, "102"), *weekly("2", 2, 3, "101")]
    meetings = [*(each for each in MEETINGS if each.element not in ("2", "5")), *moved]
    publish(draft_of(office.term, meetings), user=None, reason="A test.", in_force_from=MONDAY)
    assert count_open(office.term) == (0, 0, 3)
    assert "The lesson is no longer held on that date." in office.page("set_aside").text

    (offered,) = (offered[0] for _each, offered in office.page("set_aside").context["rows"] if offered)
    office.press(proposal=offered.best_ticket)
    rebooked = Booking.objects.get(pk=booking.pk)
    assert (rebooked.is_set_aside, rebooked.rooms[0][1], rebooked.reason) == (False, "101", "")

    assert "G1 would have both" in office.press(put_back=f"amendment-{blocked.pk}")
    amend(office.term, [Amending("5:0", TUESDAY, to_period=2)])
    assert office.press(put_back=f"amendment-{blocked.pk}") == ""
    assert office.press(dismiss=f"amendment-{lost.pk}") == ""
    assert count_open(office.term) == (0, 0, 0)
    assert not Amendment.objects.get(pk=blocked.pk).is_set_aside


def test_deleting_an_absence_puts_back_only_the_lessons_that_are_still_to_come(office, at):
    absence = enter_absence(office.term, AbsenceRequest(MONDAY, TUESDAY, "Adler"))
    held, _ahead = amend(
        office.term, [Amending("1:0", MONDAY, teachers=["Bose"]), Amending("3:0", TUESDAY, cancel=True)]
    )
    at(2026, 9, 14, 20)
    office.press(f"absences/{absence.pk}/delete/", with_amendments=1)
    assert (list(Amendment.objects.all()), office.term.absences.count()) == ([held], 0)
    undo_change(office.term.changes.first())
    assert count_open(office.term) == (1, 1, 0)
