"""Join the rows of a stream, one for each group, into one lesson."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import and_

from scheduling.core.limits import MAX_NOTE_LENGTH
from scheduling.core.term_weeks import listed_bits, name_weeks, week_numbers
from scheduling.core.text import gettext as _
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.report import Notes


def join_streams(entries: Sequence[LessonEntry], warnings: Notes, *, own_ids: bool) -> list[LessonEntry]:
    """Each stream stands where its first row did, and has that row's id."""
    lessons: list[list[LessonEntry]] = []
    streams: dict[tuple[object, ...], list[LessonEntry]] = {}
    teachers = _teachers_of_streams(entries, warnings)
    times: Counter[tuple[object, ...]] = Counter()
    latest: dict[str, list[LessonEntry]] = {}
    for entry in entries:
        rows = []
        if entry.stream:
            course = (entry.stream, entry.subject, entry.kind)
            key = (course, entry.teachers or teachers.get(course), entry.weeks, entry.slots)
            times[key, entry.groups] += 1  # A group that comes again starts a second lesson.
            rows = streams.setdefault((key, times[key, entry.groups]), [])
        elif entry.shares_amount and _continues(latest.get(entry.kind), entry, warnings, own_ids=own_ids):
            rows = latest[entry.kind]
        if not rows:
            lessons.append(rows)
        rows.append(entry)
        latest[entry.kind] = rows
    return [rows[0] if len(rows) == 1 else _joined(rows, warnings) for rows in lessons]


def _teachers_of_streams(
    entries: Sequence[LessonEntry], warnings: Notes
) -> dict[tuple[str, ...], tuple[str, ...]]:
    """The teachers of each stream whose rows agree on them. Its rows without a teacher are theirs too."""
    found: dict[tuple[str, ...], dict[tuple[str, ...], LessonEntry]] = defaultdict(dict)
    for entry in entries:
        if entry.stream and entry.teachers:
            found[entry.stream, entry.subject, entry.kind].setdefault(entry.teachers, entry)
    for (stream, *_course), teams in found.items():
        if len(teams) > 1:
            text = _("Stream %(stream)s has different teachers, so each has a lesson of their own.")
            warnings.add(text % {"stream": stream}, *(entry.place for entry in teams.values()))
    return {course: next(iter(teams)) for course, teams in found.items() if len(teams) == 1}


def _continues(rows: list[LessonEntry] | None, entry: LessonEntry, warnings: Notes, *, own_ids: bool) -> bool:
    """Whether hours that are merged over several rows are those of one lesson, and not of each."""
    if not rows or (rows[0].subject, _amount(rows[0])) != (entry.subject, _amount(entry)):
        return False
    if own_ids and rows[0].id == entry.id:
        return True
    if own_ids or rows[0].teachers != entry.teachers or rows[-1].groups == entry.groups:
        return False
    if entry.kind == "lecture":
        warnings.add(
            _("These groups share one cell of hours, so their lecture is a stream."),
            rows[0].place,
            entry.place,
        )
        return True
    text = _(
        "These groups share one cell of hours, but each gets its own lesson. A stream number joins them."
    )
    warnings.add(text, rows[0].place, entry.place)
    return False


def _joined(rows: list[LessonEntry], warnings: Notes) -> LessonEntry:
    stated = [row for row in rows if row.count] or rows
    for row in stated:
        if (_amount(row), row.length) != (_amount(stated[0]), stated[0].length):
            cause = _("This row of stream %(stream)s has other hours than line %(line)s. They must agree.")
            raise row.place.error(cause % {"stream": row.stream, "line": stated[0].place})
    if rows[0].place.sheet != rows[-1].place.sheet:
        text = _("Stream %(stream)s joins rows of different sheets.") % {"stream": rows[0].stream}
        warnings.add(text, *(row.place for row in rows))
    return together(replace(stated[0], term_weeks=_shared_weeks(rows, warnings)), rows)


def _amount(entry: LessonEntry) -> int | None:
    return entry.planned if entry.follows_plan else entry.count


def _shared_weeks(rows: Sequence[LessonEntry], warnings: Notes) -> tuple[int, ...]:
    lists = {row.term_weeks for row in rows if row.count or row.term_weeks}
    if len(lists) < 2:
        return next(iter(lists), ())
    shared = week_numbers(reduce(and_, map(listed_bits, lists)))
    if not shared:
        raise rows[-1].place.error(_("The rows of this stream share no week, so it would never be held."))
    text = _("The groups of this stream have different weeks, so it is held only in %(weeks)s.")
    warnings.add(text % {"weeks": name_weeks(shared)}, *(row.place for row in rows))
    return shared


def together(timing: LessonEntry, rows: Sequence[LessonEntry]) -> LessonEntry:
    """One lesson for all the rows' people, held as `timing` says."""
    if len(rows) == 1:
        return timing
    sizes = {row.groups: row.size for row in rows}.values()
    return replace(
        timing,
        link=next((row.link for row in rows if row.link), ""),
        note="; ".join(dict.fromkeys(row.note for row in rows if row.note))[:MAX_NOTE_LENGTH],
        id=rows[0].id,
        place=rows[0].place,
        teachers=tuple(dict.fromkeys(name for row in rows for name in row.teachers)),
        groups=tuple(dict.fromkeys(group for row in rows for group in row.groups)),
        rooms=tuple(dict.fromkeys(name for row in rows for name in row.rooms)),
        tags=tuple(dict.fromkeys(name for row in rows for name in row.tags)),
        size=None if None in sizes else sum(filter(None, sizes)),
    )
