"""Those who subscribed under an earlier release keep their calendars, through a restore and a rename."""

from scheduling.models import FeedLink, Participant
from scheduling.services.load.groups import save_group
from scheduling.services.published.dated.published_term import find_published
from scheduling.services.published.feed_links import address_of
from scheduling.services.published.feeds import feed_of
from setka.backup.restoring import restore_file
from tests.compatibility.snapshots import RELEASES, STORED
from tests.support.published import events_in, published_in


def sequence_served():
    link = FeedLink.objects.get()
    events = events_in(feed_of(find_published(link.term_id), address_of(link).query))
    assert {event["SUMMARY"] for event in events} == {"Calculus (lecture)", "History (seminar)"}
    return events[0]["SEQUENCE"]


def test_a_stored_link_follows_a_rename_and_a_restore_does_not_lower_its_sequence(transactional_db):
    restore_file(RELEASES[0] / STORED)
    assert not Participant.objects.filter(row_id=None)
    served, term = [1, sequence_served()], FeedLink.objects.get().term  # Setka 1.0.0 counted publications.
    for old, new in [("G2", "G3"), ("G3", "G4")]:
        save_group(term.groups.get(name=old), name=new)
        published_in(term)
        served.append(sequence_served())
    restore_file(RELEASES[0] / STORED)
    served.append(sequence_served())
    published_in(term)
    served.append(sequence_served())
    assert served == sorted(set(served))
