"""What the migrations make of a release's rows, beyond keeping them."""

from dataclasses import replace

from scheduling.models import Timetable
from scheduling.services.bridge.load_reader import problem_of
from setka.backup.restoring import restore_file
from tests.compatibility.snapshots import RELEASES, STORED


def test_a_timetable_that_is_up_to_date_gets_the_whole_of_its_load(transactional_db):
    restore_file(RELEASES[0] / STORED)
    current = [each for each in Timetable.objects.all() if not each.is_out_of_date]
    assert current
    for timetable in current:
        load = replace(problem_of(timetable.term), rules=(), pins=(), inactive_elements=(), name="")
        assert problem_of(timetable) == load
