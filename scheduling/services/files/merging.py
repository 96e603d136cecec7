"""Bring a file into a term's load: what the file has changed since the last one, and nothing else."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple, TypeVar

from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.plans import once_in_each
from scheduling.core.regridding import GridChange, carry_rule, in_other_cycle
from scheduling.core.rules import Rule
from scheduling.core.timetable import Meeting
from scheduling.formats.load_table.fields import AMOUNTS, Field
from scheduling.formats.load_table.list_rows import ListOf, Lists
from scheduling.services.bridge.load_state import LoadState
from scheduling.services.bridge.load_writer import LessonState
from scheduling.services.bridge.renumbering import guess_moves
from scheduling.services.files.hand_edits import HandEdit, RowMerger, Side, differing, values_of, with_values
from scheduling.services.files.matching import keys_for
from scheduling.services.files.merging_rules import fitting_pins, merged_rules, with_keys

Named = TypeVar("Named", Teacher, Group, Room)

# These columns are named as the element's fields are.
DETAILS = (
    Field.ROOMS,
    Field.ROOM_KIND,
    Field.TAGS,
    Field.SERIES,
    Field.DEPARTMENT,
    Field.SIZE,
    Field.LINK,
    Field.NOTE,
    Field.MAY_SHIFT_WITHIN,
)
OPTIONAL = (*DETAILS, Field.LENGTH, Field.WEEKS, Field.ACTIVE)
# These may each come from several columns.
STATED_BY = {
    "term_weeks": (Field.WEEK_LIST, Field.TERM_WEEKS, Field.HOURS),
    "planned": (Field.PLANNED, Field.HOURS),
}


class Incoming(NamedTuple):
    """A file, with the term's spellings."""

    load: LoadState
    columns: Collection[str] = ()
    brings_own_rules: bool = False
    is_export: bool = False
    listed: Lists = {}
    """The rows that any list has named. They outlast their lessons."""


class Merged(NamedTuple):
    load: LoadState
    baseline: LoadState
    """What the next file is to be compared with."""
    keys: Mapping[str, str]
    """For each id in the file, the lesson's key in the term."""
    edits: Sequence[HandEdit] = ()


def merge_load(
    term: LoadState, file: Incoming, base: LoadState | None, last_key: int, answers: Mapping[str, Side]
) -> Merged:
    """Without a `base` nothing is known to be a hand edit, so the file has its way in all that it states."""
    if file.brings_own_rules and not (base and base.grid.weeks == term.grid.weeks == file.load.grid.weeks):
        return Merged(file.load, file.load, {key: key for key in file.load.lessons})
    return _Merger(term, file, base, answers).merge(last_key)


class _Merger:
    def __init__(
        self, term: LoadState, file: Incoming, base: LoadState | None, answers: Mapping[str, Side]
    ) -> None:
        self.term, self.incoming, self.file, self.is_whole = term, file, file.load, file.brings_own_rules
        self.has_base = base is not None
        self.base = (
            _in_cycle_of(file, base) if base else LoadState(term.grid, term.lessons, groups=term.groups)
        )
        self.unstated = set() if self.is_whole else _unstated(file.columns)
        self.rows = RowMerger(answers)

    def merge(self, last_key: int) -> Merged:
        has_ids, is_export = self.is_whole or Field.ID in self.incoming.columns, self.incoming.is_export
        keys = keys_for(
            self.file.lessons,
            self.base.lessons,
            self.term.lessons,
            last_key,
            has_ids=has_ids,
            is_export=is_export,
        )
        lessons, said = self._lessons(keys)
        load, baseline = replace(self.term, lessons=lessons), LoadState(self.file.grid, said)
        if self.is_whole:
            baseline = replace(baseline, rules=tuple(with_keys(rule, keys) for rule in self.file.rules))
            pins = tuple(pin._replace(element=keys[pin.element]) for pin in self.file.pins)
            load = replace(self._with_grid_and_rules(load, baseline.rules, pins), name=self.file.name)
        same_keys = {key: key for key in lessons}
        rules = tuple(with_keys(rule, same_keys) for rule in load.rules)
        load = replace(load, rules=rules, pins=tuple(fitting_pins(load.pins, lessons)))
        teachers, said_teachers = self._teachers(load)
        groups, said_groups = self._groups(load)
        rooms, said_rooms = self._rooms(load)
        return Merged(
            replace(load, teachers=teachers, groups=groups, rooms=rooms),
            replace(baseline, teachers=said_teachers, groups=said_groups, rooms=said_rooms),
            keys,
            self.rows.edits,
        )

    def _lessons(self, keys: Mapping[str, str]) -> tuple[dict[str, LessonState], dict[str, LessonState]]:
        """The term's lessons, and the baseline's. The file's come first, in its order."""
        outcomes = {}
        for own, row in self.file.lessons.items():
            key = keys[own]
            outcomes[key] = self._from_file(key, row if key == own else with_values(row, {"id": key}))
        reordered = [key for key in outcomes if key in self.base.lessons] != [
            key for key in self.base.lessons if key in outcomes
        ]
        for key, row in self.term.lessons.items():
            if key not in outcomes:
                outcomes[key] = self._not_in_file(row, self.base.lessons.get(key))
        lessons = {key: row for key, (row, _said) in outcomes.items() if row}
        if not reordered and lessons.keys() == self.term.lessons.keys():
            # A new order alone would put the term's timetables out of date.
            lessons = {key: lessons[key] for key in self.term.lessons}
        return lessons, {key: said for key, (_row, said) in outcomes.items() if said}

    def _from_file(self, key: str, row: LessonState) -> tuple[LessonState | None, LessonState | None]:
        base, ours = self.base.lessons.get(key), self.term.lessons.get(key)
        earlier = base or ours
        theirs = self._completed(row, earlier) if earlier else row
        if ours:
            merged, unsettled = self.rows.merge(base, ours, theirs, self.unstated)
            said = theirs if base and self.has_base else row
            return merged, None if unsettled is None else with_values(said, unsettled)
        if not base:
            return row, row
        is_corrected = bool(differing(values_of(base), values_of(theirs)))
        answer = self.rows.note_presence(theirs, in_term=False, is_disputed=is_corrected)
        return theirs if answer is Side.FILE else None, theirs if answer else base

    def _not_in_file(
        self, ours: LessonState, base: LessonState | None
    ) -> tuple[LessonState | None, LessonState | None]:
        if not base:
            self.rows.note_presence(ours, in_term=True, is_disputed=False)
            return ours, None
        # Neither a detail that the file never had, nor taking it out of the timetable, is a wish to keep it.
        if ours.active and differing(values_of(base), values_of(ours)) - self.unstated:
            answer = self.rows.note_presence(ours, in_term=True, is_disputed=True)
            return None if answer is Side.FILE else ours, None if answer else base
        return None, None

    def _completed(self, row: LessonState, earlier: LessonState) -> LessonState:
        """With what the file has no column for as it was."""
        if self.is_whole or row == earlier:
            return row
        new, old = row.element, earlier.element
        kept = {
            name.value: getattr(new, name) or getattr(old, name) for name in DETAILS if name in self.unstated
        }
        if old.size == self._size_in_file(new):
            kept["size"] = old.size
        # The office may have joined the file's single periods into longer lessons, or chosen their weeks.
        if Field.LENGTH in self.unstated and new.count in (old.count, old.periods):
            kept |= {"count": old.count, "length": old.length}
        if Field.WEEKS in self.unstated and kept.get("count", new.count) == old.count:
            kept["weeks"] = old.weeks
        # Weeks that miss a week of the cycle go with their count. A plan goes with both.
        is_as_often = kept.get("count", new.count) == old.count
        fills_cycle = (
            once_in_each(old.term_weeks, self.term.span, self.term.grid.weeks) == self.term.grid.weeks
        )
        if (
            "term_weeks" in self.unstated
            and not new.term_weeks
            and (is_as_often or (fills_cycle and not old.planned))
        ):
            kept["term_weeks"] = old.term_weeks
        if (
            "planned" in self.unstated
            and is_as_often
            and kept.get("term_weeks", new.term_weeks) == old.term_weeks
        ):
            kept["planned"] = old.planned
        return LessonState(
            replace(new, **kept), earlier.active if Field.ACTIVE in self.unstated else row.active
        )

    def _size_in_file(self, lesson: Element) -> int:
        return (
            sum(self.file.groups[name].size for name in lesson.groups) if lesson.size is None else lesson.size
        )

    def _with_grid_and_rules(
        self, load: LoadState, rules: Sequence[Rule], pins: Sequence[Meeting]
    ) -> LoadState:
        """Rules name cells, so those of each side are first carried over to the grid that stays."""
        grid = self.term.grid if self.file.grid == self.base.grid else self.file.grid
        changes = [
            GridChange(each.grid, grid, *guess_moves(each.grid, grid))
            for each in (self.base, self.term, self.file)
        ]
        sides = (
            own if change.old == grid else [carry_rule(rule, change).rule for rule in own]
            for own, change in zip((self.base.rules, self.term.rules, rules), changes, strict=True)
        )
        if grid != self.file.grid:
            pins = [pin._replace(cell=cell) for pin in pins for cell in changes[-1].cells(pin.cell)]
        return replace(load, grid=grid, rules=merged_rules(*sides), pins=tuple(pins))

    def _teachers(self, load: LoadState) -> tuple[dict[str, Teacher], dict[str, Teacher]]:
        """Those who leave the load are dropped, unless the office has entered something about them."""
        theirs, needed = dict(self.file.teachers), _named_by_lessons(load, "teachers")
        if self.is_whole:
            leaving = set(self.base.teachers)
        else:
            ours = self.term.teachers
            busy = _named_by_lessons(self.term, "teachers")
            leaving = {name for name in busy if ours[name] == Teacher(name, ours[name].department)}
            leaving -= self.incoming.listed.get(ListOf.TEACHERS, {}).keys()
            # A table only hints at a department, which is no reason to doubt one that the term had first.
            for name, new in self.file.teachers.items():
                if old := self.base.teachers.get(name):
                    theirs[name] = replace(old, department=new.department or old.department)
                elif name in ours:
                    theirs[name] = ours[name]
        leaving -= _named_by_rules(load, "teachers")
        merged, said = self._named(self.base.teachers, self.term.teachers, theirs, leaving, needed)
        if self.is_whole:
            return merged, said
        wanted = needed | self.term.teachers.keys()
        first_seen = {name: new for name, new in self.file.teachers.items() if name not in self.base.teachers}
        return {name: each for name, each in merged.items() if name in wanted}, said | first_seen

    def _groups(self, load: LoadState) -> tuple[dict[str, Group], dict[str, Group]]:
        needed = _named_by_lessons(load, "groups")
        staying = needed | _named_by_rules(load, "groups") | self.file.groups.keys()
        theirs = {name: self._completed_group(each) for name, each in self.file.groups.items()}
        if not self.is_whole:
            listed = self.incoming.listed.get(ListOf.GROUPS, {})
            staying |= {*listed, *(part for each in listed.values() for part in each.get("parts") or ())}
        leaving = self.base.groups.keys() - staying if self.is_whole else self._groups_that_leave(staying)
        merged, said = self._named(self.base.groups, self.term.groups, theirs, leaving, needed)
        for name, group in merged.items():
            if not all(part in merged for part in group.parts):
                merged[name] = replace(group, parts=tuple(part for part in group.parts if part in merged))
        return merged, said if self.has_base else dict(self.file.groups)

    def _completed_group(self, new: Group) -> Group:
        if self.is_whole or not (old := self.base.groups.get(new.name)):
            return new
        # The file speaks for the subgroups that it names. Those of a split with no lessons yet stay parts.
        own = (
            part for part in old.parts if not (part in self.file.groups and part.startswith(f"{new.name}/"))
        )
        parts = tuple(dict.fromkeys([*new.parts, *own]))
        return Group(
            new.name,
            new.size or old.size,
            new.department or old.department,
            parts,
            new.term_weeks or old.term_weeks,
        )

    def _groups_that_leave(self, staying: set[str]) -> set[str]:
        """Those whose lessons have all gone, and the wholes of nothing else."""
        groups, idle = self.term.groups, _named_by_lessons(self.term, "groups") - staying

        def leaves(name: str) -> bool:
            return all(map(leaves, groups[name].parts)) if groups[name].parts else name in idle

        return {name for name in groups if name not in staying and leaves(name)}

    def _rooms(self, load: LoadState) -> tuple[dict[str, Room], dict[str, Room]]:
        needed = _named_by_lessons(load, "rooms") | {name for pin in load.pins for name in pin.rooms_taken}
        if not self.is_whole:
            return self._rooms_of_table(needed)
        leaving = self.base.rooms.keys() - self.file.rooms.keys() - needed - _named_by_rules(load, "rooms")
        lasting = (
            each
            for side in (self.term, self.file)
            for each in side.rooms.values()
            if each.name not in leaving
        )
        needed |= {name for room in lasting for choices in room.sets for name in choices}
        return self._named(self.base.rooms, self.term.rooms, self.file.rooms, leaving, needed)

    def _rooms_of_table(self, needed: set[str]) -> tuple[dict[str, Room], dict[str, Room]]:
        """A table names rooms, and at most gives their buildings. So the baseline has only those."""
        rooms, said = dict(self.term.rooms), dict(self.base.rooms)
        for name in dict.fromkeys((*self.file.rooms, *sorted(needed))):
            stated = Room(
                name, self.file.rooms[name].building if name in self.file.rooms else "", general=False
            )
            if name not in rooms and name in needed:
                rooms[name] = said[name] = stated
            elif name in rooms and stated.building:
                ours, old = rooms[name], self.base.rooms.get(name) if self.has_base else rooms[name]
                base = old and replace(ours, building=old.building)
                rooms[name], unsettled = self.rows.merge(base, ours, replace(ours, building=stated.building))
                if unsettled is not None:
                    said[name] = with_values(stated, unsettled)
        return rooms, said

    def _named(
        self,
        base: Mapping[str, Named],
        ours: Mapping[str, Named],
        theirs: Mapping[str, Named],
        leaving: Collection[str],
        needed: Collection[str],
    ) -> tuple[dict[str, Named], dict[str, Named]]:
        """The term's rows, in their order, and the baseline's. A deleted one returns only if `needed`."""
        merged, said = {}, dict(theirs)
        for name, row in ours.items():
            if name in theirs:
                unstated = (
                    () if self.is_whole else [each for each, value in vars(theirs[name]).items() if not value]
                )
                merged[name], unsettled = self.rows.merge(base.get(name), row, theirs[name], unstated)
                if unsettled is None:
                    del said[name]
                elif unsettled:
                    said[name] = with_values(theirs[name], unsettled)
            elif name in needed or name not in leaving:
                merged[name] = row
        absent = (name for name in {**theirs, **base} if name not in ours)
        added = (name for name in absent if name in needed or name not in base)
        return merged | {name: theirs.get(name) or base[name] for name in added}, said


def _unstated(columns: Collection[str]) -> set[str]:
    """The fields of a lesson on which a table with these columns is silent."""
    fields = {each.partition(":")[0] for each in columns}
    silent = {name for name, stating in STATED_BY.items() if fields.isdisjoint(stating)}
    return silent | ({each.value for each in OPTIONAL} - fields)


def _in_cycle_of(file: Incoming, base: LoadState) -> LoadState:
    """The term's cycle may have changed since. A bare count is still the number that the file has."""
    old, new = base.grid.weeks, file.load.grid.weeks
    if old == new:
        return base
    converts = Field.CYCLE in file.columns or any(each.startswith(AMOUNTS[1:]) for each in file.columns)
    lessons = {}
    for key, row in base.lessons.items():
        exact, weeks = in_other_cycle(row.element.count, row.element.weeks, old, new)
        if listed := row.element.term_weeks:
            before, after = (once_in_each(listed, file.load.span, cycle) for cycle in (old, new))
            exact = row.element.count * after / before
        lessons[key] = with_values(row, {"weeks": weeks} | ({"count": ceil(exact)} if converts else {}))
    return replace(base, lessons=lessons)


def _named_by_lessons(load: LoadState, listed_in: str) -> set[str]:
    return {name for each in load.lessons.values() for name in getattr(each.element, listed_in)}


def _named_by_rules(load: LoadState, listed_in: str) -> set[str]:
    return {name for rule in load.rules for name in getattr(rule.scope, listed_in) or ()}
