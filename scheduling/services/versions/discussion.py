"""Which meeting a comment is on, through moves, changes of the load, copies and repairs."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.db.models import Q

from scheduling.core.adjusting.wording import name_slot
from scheduling.core.grid import Cell, Grid
from scheduling.models import Comment, Lesson, Meeting, Timetable
from scheduling.services.bridge.timetable_reader import PLACE, core_meeting
from scheduling.services.versions.grid_links import lesson_url

Kind = Comment.Kind


class Remark(NamedTuple):
    """A comment, with where its meeting was and is."""

    comment: Comment
    url: str = ""
    then: str = ""
    now: str = ""
    """Empty if the meeting has no cell any more."""


def on_meeting(lesson: Lesson, cell: Cell) -> dict[str, Any]:
    """The fields of a comment on the meeting in this cell. Names are kept, since the grid may change."""
    meeting = next((each for each in lesson.meetings.all() if each.cell == cell), None)
    if meeting is None:
        return {}
    grid = lesson.timetable.grid
    time = {
        "cycle": grid.weeks,
        "weeks": [each.week for each in _twins(lesson, meeting)],
        "day": grid.day_names[cell.day],
        "period": grid.period_names[cell.period],
    }
    return {"meeting_number": meeting.number, "meeting_time": time}


def remarks(timetable: Timetable, comments: Iterable[Comment]) -> list[Remark]:
    """Fetch the comments with their lessons and those lessons' meetings."""
    return [_remark(timetable.grid, each) for each in comments]


def carry_comments(timetable: Timetable) -> None:
    """Give a draft what has been said of the version that it was made from, and that it lacks."""
    if (origin := timetable.based_on) is None:
        return
    had = set(timetable.comments.values_list("created_at", "text"))
    said = origin.comments.exclude(Q(kind__in=[Kind.SENT, Kind.PUBLISHED]) | Q(text=""))
    comments = [each for each in said.select_related("lesson") if (each.created_at, each.text) not in had]
    for comment in comments:
        comment.pk, comment.timetable = None, timetable
        comment.written_on = comment.written_on or origin.number
    _attach(timetable, comments)
    Comment.objects.bulk_create(comments)


@contextmanager
def keeping_comments(timetable: Timetable) -> Iterator[None]:
    """For while the draft's lessons are stored anew."""
    on_lessons = timetable.comments.exclude(lesson=None)
    comments = list(on_lessons.select_related("lesson"))
    on_lessons.update(lesson=None)
    yield
    _attach(timetable, comments)
    Comment.objects.bulk_update(comments, ["lesson", "lost_lesson"], batch_size=200)


def _attach(timetable: Timetable, comments: list[Comment]) -> None:
    """Point each at this version's copy of its lesson. Without one, it keeps the lesson's name."""
    keys = {each.lesson.key for each in comments if each.lesson}
    lessons = {each.key: each for each in timetable.lessons.filter(key__in=keys)}
    for comment in comments:
        if old := comment.lesson:
            comment.lesson = lessons.get(old.key)
            comment.lost_lesson = "" if comment.lesson else old.label.in_sentence(old.teachers, old.groups)


def _remark(grid: Grid, comment: Comment) -> Remark:
    then = ""
    if time := comment.meeting_time:
        as_it_was = Grid(time["cycle"], (time["day"],), (time["period"],))
        then = name_slot(as_it_was, [Cell(week, 0, 0) for week in time["weeks"]])
    if (lesson := comment.lesson) is None:
        return Remark(comment, then=then)
    rows = [each for each in lesson.meetings.all() if each.cell]
    if time:
        own = next((each for each in rows if each.number == comment.meeting_number), None)
        rows = _twins(lesson, own) if own else []
    meetings = [core_meeting(lesson.key, *(getattr(each, name) for name in PLACE)) for each in rows]
    now = name_slot(grid, [each.cell for each in meetings]) if time and meetings else ""
    return Remark(
        comment, lesson_url(lesson.timetable_id, lesson.groups, lesson.teachers, meetings), then, now
    )


def _twins(lesson: Lesson, meeting: Meeting) -> list[Meeting]:
    """It, and the lesson's meetings at the same time of other weeks."""
    alike = (
        each for each in lesson.meetings.all() if (each.day, each.period) == (meeting.day, meeting.period)
    )
    return sorted(alike, key=lambda each: each.week or 0)
