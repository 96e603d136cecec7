"""Adjusting a draft in tests: through the services, and with the pointer in Chromium."""

from scheduling.core.grid import Cell
from scheduling.services.bridge.timetable_reader import core_timetable
from scheduling.services.versions.adjusting.moves import adjust
from scheduling.services.versions.adjusting.opening import LessonAt
from scheduling.services.versions.adjusting.picking import pick_up

# Lessons of the small timetable with their cells, and a cell that is free for both.
LECTURE, HISTORY = ("1", Cell(0, 0, 0)), ("5", Cell(0, 0, 2))
WEDNESDAY = Cell(0, 2, 0)


def cells_of(timetable, key):
    return sorted(each.cell for each in core_timetable(timetable).meetings if each.element == key)


def offer(timetable, key, cell, to):
    """How the cell `to` stands for a lesson that is picked up in `cell`, or in the tray."""
    return next(each for each in pick_up(timetable, LessonAt(key, cell)).offers if to in each.slot)


def move(timetable, user, key, cell, to, **options):
    return adjust(timetable, offer(timetable, key, cell, to).shifts, user=user, **options)


def lesson(page, name):
    return page.locator(".sheet").get_by_role("button", name=name)


def target(page, name):
    return page.locator(".targets").get_by_role("button", name=f"{name}:")


def drag(page, entry, place):
    entry.hover()
    box = entry.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2 + 12, box["y"] + box["height"] / 2)
    page.locator(".targets").wait_for(state="attached")
    place.evaluate("place => place.scrollIntoView({block: 'center'})")
    place.hover()
    page.mouse.up()
