"""Feeds, bookmarks and print links stay with their group, teacher or room, whatever it comes to be called."""

from copy import copy

import pytest

from scheduling.core.check import check
from scheduling.core.timetable import Timetable
from scheduling.models import ChangedRow
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_writer import store_timetable
from scheduling.services.history.undoing import undo_change
from scheduling.services.load.desk.duplicates import merge_rows
from scheduling.services.load.desk.editing import Seen
from scheduling.services.load.desk.kinds import TEACHERS
from scheduling.services.load.groups import save_group
from scheduling.services.load.rooms import save_room
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.publishing import publish
from tests.support.published import events_in, published_in
from tests.support.terms import SMALL_MEETINGS

SAVE = {"group": save_group, "teacher": save_teacher, "room": save_room}


@pytest.fixture
def term(loaded_term):
    published_in(loaded_term, is_public=True)
    return loaded_term


def rename(term, role, old, new):
    SAVE[role](getattr(term, f"{role}s").get(name=old), name=new)


def subjects(response):
    return {event["SUMMARY"].split()[0] for event in events_in(response.content)}


class Follower:
    """Keeps every address that Setka hands out for one name, and those that are typed with the name alone."""

    def __init__(self, client, term, role, name):
        self.client, pages, api = client, f"/terms/{term.pk}/published", f"/api/v1/terms/{term.pk}"
        row = getattr(term, f"{role}s").get(name=name).pk
        listing = client.get(f"{pages}/", {"q": name}).text
        self.page = f"{pages}/{role}/?name={name}&id={row}"
        assert self.page.replace("&", "&amp;") in listing
        self.feeds = [
            client.get(self.page).context["feed"],
            client.post(f"/terms/{term.pk}/feed-links/", {"role": role, "name": name}).context["feed"],
        ]
        version = term.timetables.published().get().pk
        self.prints = [
            f"{pages}/print/?{role}={name}&{role}_id={row}",
            f"/timetables/{version}/print/?{role}={name}",
        ]
        assert self.prints[0].replace("&", "&amp;") in client.get(self.page).text
        self.typed = (
            f"{pages}/{role}/?name={name}",
            f"{api}/calendar.ics?{role}={name}",
            f"{api}/meetings/?{role}={name}",
        )

    def assert_reads(self, name, taught, *, typed=True):
        page, feed, meetings = self.typed
        for address in [self.page, page][: 1 + typed]:
            assert self.client.get(address).context["participant"].name == name
        for address in [*self.feeds, feed][: 2 + typed]:
            assert subjects(self.client.get(address)) == taught
            assert f"X-WR-CALNAME:{name} ·" in self.client.get(address).text
        for address in self.prints:
            assert self.client.get(address, follow=True).context["extract"].title == name
        assert (
            not typed or {each["subject"] for each in self.client.get(meetings).json()["results"]} == taught
        )


@pytest.mark.parametrize(
    ("role", "name", "taught"),
    [
        ("group", "G2", {"Calculus", "History"}),
        ("teacher", "Costa", {"Chemistry"}),
        ("room", "Hall", {"Calculus"}),
    ],
)
def test_links_follow_a_row_through_two_renames_and_back(reader_client, term, role, name, taught):
    first, follower, old = term.timetables.get(), Follower(reader_client, term, role, name), name
    for new in ("Second", "Third"):
        rename(term, role, old, new)
        follower.assert_reads(old, taught)
        assert subjects(reader_client.get(f"/api/v1/terms/{term.pk}/calendar.ics?{role}={new}")) == taught
        published_in(
            term, [each._replace(room=new) if each.room == name else each for each in SMALL_MEETINGS]
        )
        follower.assert_reads(new, taught)
        found = reader_client.get(f"/terms/{term.pk}/published/", {"q": name.lower()}).context["page"]
        assert [each.name for each in found] == [new]
        old = new
    assert f"“{name}” is called “Third”" in reader_client.get(follower.page).text
    assert ">Third</a>" in reader_client.get(f"/terms/{term.pk}/feed-links/").text
    later = Follower(reader_client, term, role, "Third")
    publish(first, user=None, reason="Back to the first.")
    later.assert_reads(name, taught)


def test_swapped_names_do_not_swap_calendars(reader_client, term):
    follower = Follower(reader_client, term, "teacher", "Costa")
    for old, new in [("Costa", "Spare"), ("Adler", "Costa"), ("Spare", "Adler")]:
        rename(term, "teacher", old, new)
    follower.assert_reads("Costa", {"Chemistry"})
    published_in(term)
    follower.assert_reads("Adler", {"Chemistry"}, typed=False)
    assert subjects(reader_client.get(follower.typed[1])) == {"Calculus"}
    assert reader_client.get(follower.page.replace("Costa", "Bose")).context["participant"].name == "Bose"


@pytest.mark.parametrize("keeps_former_names", [True, False])
def test_links_follow_a_merge_and_its_undoing(reader_client, term, keeps_former_names):
    follower = Follower(reader_client, term, "teacher", "Costa")
    rows = [Seen(each.pk, each.version) for each in term.teachers.filter(name__in=["Adler", "Costa"])]
    merge = merge_rows(term, TEACHERS, rows, rows[0].pk)
    if not keeps_former_names:  # As Setka 1.0.0 merged.
        ChangedRow.objects.filter(after__has_key="former_names", change=merge).delete()
        term.teachers.update(former_names=[])
    follower.assert_reads("Costa", {"Chemistry"})
    published_in(term)
    follower.assert_reads("Adler", {"Calculus", "Chemistry"})
    undo_change(merge)
    follower.assert_reads("Adler", {"Calculus", "Chemistry"})
    published_in(term)
    follower.assert_reads("Costa", {"Chemistry"})


def test_a_link_to_a_deleted_row_does_not_open_the_one_that_took_its_name(reader_client, term):
    save_teacher(term.teachers.model(term=term), name="Leaver")
    published_in(term)
    follower = Follower(reader_client, term, "teacher", "Leaver")
    term.teachers.get(name="Leaver").delete()
    rename(term, "teacher", "Costa", "Leaver")
    published_in(term)
    assert [subjects(reader_client.get(address)) for address in follower.feeds] == [set(), set()]


def test_a_rename_during_a_build_does_not_lose_the_row(term):
    as_read, problem, timetable = copy(term), problem_of(term), Timetable(SMALL_MEETINGS)
    rename(term, "teacher", "Costa", "Spare")
    rename(term, "teacher", "Adler", "Costa")
    draft = store_timetable(as_read, problem, timetable, check(problem, timetable))
    assert draft.participants.get(name="Costa").row_id == term.teachers.get(name="Spare").pk


def test_an_old_address_costs_no_more_queries_than_a_new_one(client, term, django_assert_num_queries):
    rename(term, "group", "G2", "G3")
    published_in(term)
    for page in ("terms/{}/published/group/?name=G2", "api/v1/terms/{}/calendar.ics?group=G2"):
        client.get("/" + page.format(term.pk))
        with django_assert_num_queries(1):
            assert client.get("/" + page.format(term.pk)).status_code == 200


def test_a_strangers_link_to_a_version_leads_on_only_while_the_term_is_open(client, registrar_client, term):
    first = term.timetables.get()
    second = published_in(term)
    assert client.get(f"/timetables/{first.pk}/print/", follow=True).context["timetable"] == second
    assert client.get(f"/timetables/{first.pk}/export.csv", follow=True)["Content-Type"].startswith(
        "text/csv"
    )
    assert registrar_client.get(f"/timetables/{first.pk}/print/").context["timetable"] == first
    published_in(term, is_public=False)
    assert client.get(f"/timetables/{first.pk}/print/").url.startswith("/accounts/")
