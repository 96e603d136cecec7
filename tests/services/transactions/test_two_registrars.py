"""Two people act at the same moment, each on a connection of their own. CI runs this on PostgreSQL too."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from accounts.models import Role
from scheduling.services.published.altering import frame
from tests.support.people import api_of, make_user
from tests.support.published import published_in
from tests.support.terms import small_term


@pytest.mark.django_db(transaction=True)
def test_of_two_who_book_one_room_at_once_one_wins_and_the_other_is_told(monkeypatch):
    term, together, locked = published_in(small_term()).term, Barrier(2, timeout=60), frame.locked
    clients = {name: api_of(make_user(name, Role.REGISTRAR)) for name in ("Chess", "Choir")}

    def locked_together(term):
        together.wait()
        return locked(term)

    def attempt(subject):
        body = {"subject": subject, "date": "2026-09-16", "period": 2, "room": "Hall"}
        try:
            return clients[subject].post(f"/api/v1/terms/{term.pk}/bookings/", body, format="json")
        finally:
            connection.close()

    monkeypatch.setattr(frame, "locked", locked_together)
    with ThreadPoolExecutor(2) as pool:
        won, lost = sorted(pool.map(attempt, clients), key=lambda answer: answer.status_code)
    booking = term.bookings.get()
    assert (won.status_code, won.json()) == (201, {"id": booking.pk})
    assert (lost.status_code, lost.json()["code"]) == (409, "clash")
    assert "Hall would have both" in lost.text
    assert lost.text.count(booking.subject) == 1
    assert term.announcements.filter(kind="booking").count() == 1
