"""People who work on one term at once. Each runs in a process of its own, through `setka shell`."""

import json
import time
from pathlib import Path
from random import Random

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.models import User
from scheduling.core.adjusting.pieces import Shift
from scheduling.core.grid import Cell
from scheduling.models import Term, Timetable
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.files.imports import import_file
from scheduling.services.load.teachers import save_teacher
from scheduling.services.published.publishing import publish
from scheduling.services.versions.adjusting.moves import adjust
from scheduling.services.versions.drafts import copy_timetable
from scheduling.services.versions.verdicts import first_clash
from tests.faults.site import load_table
from tests.support.waiting import wait_for

DEEDS = 5
TEACHER = "T0"


def load_of(edition):
    return load_table() + "".join(f"\n{TEACHER},G{n},Edition {edition},lab,1" for n in range(3))


def meetings_of(timetable):
    return sorted(map(repr, core_timetable(timetable).meetings))


def do_import(term, user, chance):
    import_file(term, "load.csv", load_of(chance.randrange(1000)).encode())


def do_edit(term, user, chance):
    """Counts up, so that an edit that overwrote another would show."""
    teacher = term.teachers.get(name=TEACHER)
    save_teacher(teacher, version=teacher.version, limit=(teacher.limit or 1000) + 1)


def do_move(term, user, chance):
    draft = _draft(term, user)
    meetings = core_timetable(draft).meetings
    chosen = chance.choice(meetings)
    twins = tuple(each for each in meetings if (each[0], each.cell[1:]) == (chosen[0], chosen.cell[1:]))
    day, period = chance.randrange(2), term.grid.periods - 1  # Few cells, so that movers compete for them.
    moved = tuple(each._replace(cell=Cell(each.cell.week, day, period)) for each in twins)
    adjust(draft, [Shift(chosen.element, twins, moved)], user=user)


def do_publish(term, user, chance):
    draft = _draft(term, user)
    with transaction.atomic():
        publish(draft, user=user, reason="The term begins.")
        return draft.pk, meetings_of(draft)


def _draft(term, user):
    latest = term.timetables.first()
    usable = latest.state == Timetable.State.DRAFT and not latest.is_out_of_date
    return latest if usable else copy_timetable(latest, user=user)


def all_are_ready(folder, cast):
    return len(list(Path(folder).glob("ready-*"))) == cast


def act(deed, number, cast, folder):
    """Waits for the rest of the cast, then prints what its deeds returned. A refusal is no fault."""
    Path(folder, f"ready-{number}").touch()
    wait_for(lambda: all_are_ready(folder, cast), 200)
    chance, user, done = Random(number), User.objects.get(username="registrar"), []
    while len(done) < DEEDS:
        time.sleep(chance.random() / 10)
        try:
            done.append(globals()[f"do_{deed}"](Term.objects.get(), user, chance))
        except ValidationError:
            continue
    print(json.dumps(done))  # noqa: T201


def outcome():
    term = Term.objects.get()
    versions = term.timetables.all()
    return {
        "edits": term.teachers.get(name=TEACHER).limit - 1000,
        "editions": list(term.elements.filter(kind="lab").values_list("subject", flat=True)),
        "published": versions.published().count(),
        "clashes": [clash for each in versions if (clash := first_clash(each))],
        "miscounted": [each.pk for each in versions if each.placed != each.meetings.placed().count()],
        "meetings": {each.pk: meetings_of(each) for each in versions},
    }
