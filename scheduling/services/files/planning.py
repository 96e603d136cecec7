"""Work out what a file would make of a term, without changing anything."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from scheduling.core.bells import times_in
from scheduling.core.errors import InputError
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.formats.load_table import Category, Choices, NamePair, TermFacts
from scheduling.formats.load_table.list_rows import ListOf, Lists
from scheduling.formats.load_table.names import names_in
from scheduling.formats.load_table.report import Place
from scheduling.formats.load_table.subgroups import linked_across
from scheduling.formats.reading import Reading, read_problem
from scheduling.models import Term
from scheduling.services.bridge.calendars import calendar_of
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.load_state import LoadState
from scheduling.services.files.hand_edits import HandEdit, Side
from scheduling.services.files.merging import Incoming, Merged, merge_load
from scheduling.services.files.merging_lists import merge_lists, without_listed
from scheduling.services.files.merging_rules import with_pins_of
from scheduling.services.files.name_answers import NameMemory, new_names, pairs_of, with_subgroups_renamed
from scheduling.services.files.past_imports import (
    ONLY_LISTS,
    WHOLE_TERM,
    baseline_of,
    listed_before,
    own_export,
)
from scheduling.services.files.present import PlannedDraft, on_grown_grid, plan_draft
from scheduling.services.files.respelling import NewNames, respelt, respelt_lists


@dataclass(frozen=True, kw_only=True)
class ImportChoices(Choices):
    """How the file is read, and how it meets what was edited by hand."""

    overwrite: bool = False
    """Whether the file has its way in all that it states."""
    sides: Mapping[str, Side] = field(default_factory=dict)
    """By the id of a disputed `HandEdit`, whose value stays."""
    remember: bool = True
    """Whether the mapping is saved when the file is imported."""
    save_as: str = ""


@dataclass(frozen=True, kw_only=True)
class ImportPlan:
    name: str
    reading: Reading
    stamp: str
    """The term's, when it was read."""
    renames: NewNames
    """The term's names that give way to the file's spelling."""
    before: Problem
    """The term with those renames made."""
    after: Problem
    merged: Merged
    packed_baseline: bytes
    """Made beforehand, so that it holds up no other writer."""
    listed: Lists
    """What the next lists are to be compared with."""
    export: str
    """The file's mark, if it is the term's own export."""
    remembered: Sequence[NamePair]
    """The former names that the file uses."""
    doubtful: Sequence[NamePair]
    memory: NameMemory
    """What the term will know of names afterwards."""
    changes_bells: bool
    draft: PlannedDraft | None
    """Made of the file's present timetable, if it has one."""
    is_news: bool
    """Whether there is anything to change or to remember."""

    @property
    def places(self) -> Mapping[str, Place]:
        """For each key of a lesson in a load table, its row."""
        table = self.reading.table
        return {key: table.places[own] for own, key in self.merged.keys.items()} if table else {}

    @property
    def disputes(self) -> list[HandEdit]:
        return [each for each in self.merged.edits if each.is_disputed]

    @property
    def kept_edits(self) -> list[HandEdit]:
        return [each for each in self.merged.edits if not each.is_disputed]


def plan_import(term: Term, name: str, data: bytes, choices: ImportChoices | None = None) -> ImportPlan:
    """A FET or ITC file brings the grid and rules too; any other file, only the load."""
    choices = choices or ImportChoices()
    before, memory = problem_of(term), NameMemory.of(term)
    former = memory.without(choices.apart).former_names
    dates = calendar_of(term)
    facts = TermFacts(
        span=dates.span,
        calendar=dates.weeks,
        make_up_days=dates.make_up_days,
        bells=term.bells,
        hours_per_period=term.hours_per_period,
        former_names=former,
        apart=memory.different,
    )
    reading = read_problem(name, data, grid=before.grid, choices=choices, known=before, facts=facts)
    table, now = reading.table, LoadState.of(before)

    # A table's reader has seen to all but the whole names of subgroups.
    unread = _former_names_in(reading.problem, former) if any(former.values()) else []
    turned_back = [pair.turned for pair in unread if pair.turned in choices.merges]
    renames = with_subgroups_renamed([*(table.renamed if table else ()), *turned_back], before.group)
    export = own_export(term, table.export) if table else ""
    only_lists = bool(table and table.has_only_lists)
    lists = respelt_lists(respelt_lists(table.lists, new_names(unread)), renames) if table else {}
    listed = respelt_lists(respelt_lists(listed_before(term, now, export if lists else ""), former), renames)
    load = LoadState.of(table.load if table else reading.problem)
    load = respelt(respelt(load, new_names(unread)), renames)
    file = Incoming(
        load if export else without_listed(load, lists),
        table.fields if table else (),
        reading.brings_own_rules,
        is_export=bool(export),
        listed={} if export else {of: {**listed.get(of, {}), **lists.get(of, {})} for of in ListOf},
    )
    # A whole term corrects no earlier file, and must not become what the next file is compared with.
    base = None if reading.is_whole_term else _base_for(term, now, file, export, memory)
    base = base and respelt(base, renames)
    if any(renames.values()):
        now = respelt(now, renames)
        before = now.problem()

    if only_lists:
        merged = Merged(now, LoadState(now.grid), {})
    else:
        file = file._replace(load=_with_addresses(file.load, now)) if file.brings_own_rules else file
        merged = merge_load(now, file, None if choices.overwrite else base, term.last_key, choices.sides)
    named = {*merged.load.rooms} - {*now.rooms} | {
        name for name, room in (base.rooms if base else {}).items() if now.rooms.get(name) == room
    }
    of_lists = merge_lists(merged.load, lists, {} if choices.overwrite else listed, choices.sides, named)
    edits = {each.id: each for each in (*merged.edits, *of_lists.edits)}
    merged = merged._replace(load=of_lists.load, edits=list(edits.values()))
    after = linked_across(before, reading.problem, merged.load.problem())
    if reading.brings_own_rules and not reading.is_whole_term:
        after = with_pins_of(before, after)
    draft = None
    if table:
        after = on_grown_grid(after, table.problem.grid)
        _require_weeks(before, after, {key: table.places[own] for own, key in merged.keys.items()})
    if table and table.slots:
        draft = plan_draft(term, after, table.slots, merged.keys, is_new_load=before != after)
    new_bells = bool(reading.bells) and list(reading.bells) != term.bells
    has_times = reading.bells or times_in(after.grid.period_names)
    if after.grid.period_names != before.grid.period_names and not has_times:
        made_up = _("The file gives no bell times, so Setka makes them up. Correct them in Settings.")
        reading = reading._replace(warnings=(made_up, *reading.warnings))
    if lists and any(each.general for each in after.rooms) and not any(each.general for each in before.rooms):
        offered = _("The listed rooms are offered to every lesson, so each lesson will now be given a room.")
        reading = reading._replace(warnings=(*reading.warnings, offered))
    answered = {pair.unordered for pair in (*memory.different, *choices.apart)}
    renamed = (pair for pair in _renamed_subjects(now, merged.load) if pair.unordered not in answered)
    has_answers = bool(choices.merges or choices.apart) or any(each.is_disputed for each in merged.edits)
    return ImportPlan(
        name=name,
        reading=reading,
        stamp=term.stamp,
        renames=renames,
        before=before,
        after=after,
        merged=merged,
        export=WHOLE_TERM if reading.is_whole_term else ONLY_LISTS if only_lists else export,
        listed=of_lists.said,
        packed_baseline=merged.baseline.packed(),
        remembered=[*(table.remembered if table else ()), *unread],
        doubtful=[*table.doubtful, *renamed] if table else (),
        memory=memory.after(choices, renames),
        changes_bells=new_bells,
        draft=draft,
        is_news=before != after
        or new_bells
        or (draft is not None and not draft.same_as)
        or has_answers
        or (base is not None and not only_lists and _differs(base, merged.baseline)),
    )


def _require_weeks(before: Problem, after: Problem, places: Mapping[str, Place]) -> None:
    """The reader has seen to the file's own weeks. Those that were set by hand may not go with them."""

    def never_held(problem: Problem) -> list[Element]:
        lessons = problem.elements if problem.lists_term_weeks else ()
        return [
            each
            for each in lessons
            if not any(problem.held_in(each.id, week) for week in problem.weeks_of(each))
        ]

    if lost := never_held(after):
        already = {each.id for each in never_held(before)}
        for lesson in (each for each in lost if each.id not in already):
            cause = _("With the weeks that were set by hand, %(lesson)s would be left with no week.")
            if lesson.id not in places:
                cause = _("With these weeks for its groups, %(lesson)s would be left with no week.")
            cause %= {"lesson": lesson.label}
            raise places[lesson.id].error(cause) if lesson.id in places else InputError(cause)


def _with_addresses(load: LoadState, term: LoadState) -> LoadState:
    """A FET or ITC file has none, and so takes none away."""
    had = {name: each.email for name, each in term.teachers.items()}
    teachers = {name: replace(each, email=had.get(name, "")) for name, each in load.teachers.items()}
    return replace(load, teachers=teachers)


def _former_names_in(problem: Problem, former: NewNames) -> list[NamePair]:
    used = {category: set(names) for category, names in names_in(problem).items()}
    return [pair for pair in pairs_of(former) if pair.spelling in used[pair.category]]


def _base_for(
    term: Term, now: LoadState, file: Incoming, export: str, memory: NameMemory
) -> LoadState | None:
    baseline = baseline_of(term, now, export)
    if not baseline or (file.brings_own_rules and not baseline.brings_own_rules):
        return None
    if baseline.load.lessons.keys().isdisjoint(now.lessons):
        return None  # Whoever has deleted all of a file's lessons is starting again.
    return respelt(baseline.load, memory.former_names)


def _differs(base: LoadState, other: LoadState) -> bool:
    return (base.lessons, base.groups) != (other.lessons, other.groups)


def _renamed_subjects(before: LoadState, after: LoadState) -> list[NamePair]:
    """Each new subject that has taken all that is left of an old one's lessons, and that old one."""
    became = defaultdict(set)
    for key in before.lessons.keys() & after.lessons.keys():
        became[before.lessons[key].element.subject].add(after.lessons[key].element.subject)
    old, new = ({each.element.subject for each in side.lessons.values()} | {""} for side in (before, after))
    pairs = (
        NamePair(Category.SUBJECT, min(names), name) for name, names in became.items() if len(names) == 1
    )
    return sorted(pair for pair in pairs if pair.name not in new and pair.spelling not in old)
