"""One change of several lessons. On Monday, 14 September, G1 has a stream's lecture and a practical."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from scheduling.services.history.undoing import undo_change
from scheduling.services.history.wording import headline
from scheduling.services.load.desk.duplicates import merge_rows
from scheduling.services.load.desk.editing import Seen
from scheduling.services.load.desk.kinds import ROOMS
from scheduling.services.published.altering.amending import Amending, amend, find_occurrence, take_back
from scheduling.services.published.daily.batches import BatchRequest, amend_batch
from scheduling.services.published.daily.choosing import SeenOccurrence
from scheduling.services.published.dated.published_term import find_published


def september(day):
    return date(2026, 9, day)


@pytest.fixture
def term(published):
    return published.term


def seen(term, day, *meetings):
    published = find_published(term.pk)
    return [SeenOccurrence.of(find_occurrence(published, each, september(day))[1]) for each in meetings]


def test_a_run_names_the_dates_that_clash_and_skips_them_only_when_asked(term):
    amend(term, [Amending("1:1", september(21), to_date=september(23), to_period=1)])
    asked = BatchRequest(seen(term, 14, "5:0"), september(28), to_date=september(16), to_period=1)
    batch = amend_batch(term, asked)
    assert [each.now.on for each in batch.refused] == [september(21)]
    assert batch.refused[0].refusals[0].startswith("On 23 September, period 2, G2 would have both")
    assert term.amendments.count() == 1
    change = amend_batch(term, asked, batch.digest)
    assert [row.to_date.day for row in term.amendments.all()] == [23, 16, 30]
    with translation.override("ru"):
        assert "с 14 сентября по 28 сентября" in headline(change)


def test_a_confirmation_holds_only_for_what_was_shown(term):
    asked = BatchRequest(seen(term, 14, "5:0"), september(21), to_date=september(17), to_period=0)
    shown = amend_batch(term, asked)
    amend(term, [Amending("1:1", september(21), to_date=september(24))])
    assert len(amend_batch(term, asked, shown.digest).refused) == 1


def test_a_run_may_move_into_its_own_later_cells_unless_one_has_to_stay(term):
    last = date(2026, 12, 21)
    asked = BatchRequest(seen(term, 14, "5:0"), last, to_date=september(21))
    assert amend_batch(term, asked).possible == []
    amend(term, [Amending("5:0", last, cancel=True)])
    assert amend_batch(term, asked).counts == {"amendment": {"added": 14}}


def test_of_two_parallel_lessons_sent_to_one_room_the_first_goes(term):
    batch = amend_batch(term, BatchRequest(seen(term, 15, "3:0", "4:0"), room="Hall"))
    assert [[each.asked.meeting for each in items] for items in (batch.possible, batch.refused)] == [
        ["3:0"],
        ["4:0"],
    ]


def test_a_day_moves_whole_and_cannot_be_taken_back_twice(term):
    change = amend_batch(term, BatchRequest(seen(term, 14, "1:0", "2:0"), to_date=september(16)))
    assert headline(change).endswith("Calculus practical (Adler; G1) from 14 September to 16 September")
    ids = list(term.amendments.values_list("pk", flat=True))
    take_back(term, ids[:1])
    with pytest.raises(ValidationError, match="in the meantime"):
        take_back(term, ids)
    assert term.amendments.count() == 1


def test_a_lesson_that_was_moved_to_a_sunday_is_cancelled_and_that_is_undone(term):
    amend(term, [Amending("5:0", september(14), to_date=september(20))])
    stamp = term.stamp
    undo_change(amend_batch(term, BatchRequest(seen(term, 20, "5:0"), cancel=True)))
    term.refresh_from_db()
    assert (term.amendments.get().to_date, term.stamp) == (september(20), stamp)


def test_rooms_that_were_merged_after_the_publication_are_one(term):
    rooms = list(term.rooms.filter(name__in=["101", "102"]))
    merge_rows(term, ROOMS, [Seen(each.pk, each.version) for each in rooms], rooms[0].pk)
    batch = amend_batch(term, BatchRequest(seen(term, 14, "5:0"), to_date=september(14), to_period=1))
    assert "102 would have both" in batch.refused[0].refusals[0]


def test_the_api_makes_what_the_page_would_ask_about_and_warns(term, registrar_api):
    body = {"meeting": "1:0", "date": "2026-09-14", "to_date": "2026-09-20", "room": "101"}
    answer = registrar_api.post(f"/api/v1/terms/{term.pk}/amendments/", body, format="json")
    day, seats = answer.json()["warnings"]
    assert (answer.status_code, day) == (201, "20 September is not a day of lessons.")
    assert seats == "101 has too few seats."
