"""Bring a file into a term."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from scheduling.core.problem import Problem
from scheduling.models import Change, ImportedLoad, Term, Timetable
from scheduling.services.bridge.draft_upkeep import redate_drafts
from scheduling.services.bridge.load_state import LoadState
from scheduling.services.bridge.load_writer import lessons_by_id, store_problem
from scheduling.services.files.name_answers import NameMemory, rename_rows
from scheduling.services.files.past_imports import (
    IMPORTED,
    IMPORTED_EXPORT,
    IMPORTED_LISTS,
    ONLY_LISTS,
    baseline_of,
    keep_baseline,
    listed_before,
)
from scheduling.services.files.planning import ImportChoices, ImportPlan, plan_import
from scheduling.services.files.present import store_draft
from scheduling.services.files.preview import edit_warnings
from scheduling.services.transactions.lock import locked
from scheduling.services.transactions.recording import mark_changed, recording


class Imported(NamedTuple):
    """How many lesson elements an import added, changed, removed and left as they were."""

    added: int
    changed: int
    removed: int
    unchanged: int
    warnings: Sequence[str]
    timetable: int | None = None
    """The id of the version that holds the file's present timetable."""
    lists: Mapping[str, Mapping[str, int]] | None = None
    """For each list in the file, how many of its rows were added, changed and unchanged."""


class Stored(NamedTuple):
    change: Change
    timetable: Timetable | None


def summary_of(plan: ImportPlan, timetable: Timetable | None = None) -> Imported:
    old, new = lessons_by_id(plan.before), lessons_by_id(plan.after)
    both = old.keys() & new.keys()
    changed = sum(old[key] != new[key] for key in both)
    added, removed = len(new) - len(both), len(old) - len(both)
    told = plan.reading.table.remembered if plan.reading.table else ()
    sentence = _("“%(spelling)s” is read as “%(name)s”.")
    respelt = (sentence % pair._asdict() for pair in plan.remembered if pair not in told)
    warnings = (*edit_warnings(plan), *respelt, *plan.reading.warnings)
    return Imported(
        added,
        changed,
        removed,
        len(both) - changed,
        warnings,
        timetable.pk if timetable else None,
        _list_counts(plan),
    )


def _list_counts(plan: ImportPlan) -> dict[str, dict[str, int]] | None:
    counts = {}
    for of, names in plan.listed.items():
        old, new = (getattr(LoadState.of(each), of) for each in (plan.before, plan.after))
        added = sum(name in new and name not in old for name in names)
        changed = sum(name in old and old[name] != new[name] for name in names)
        counts[of.value] = {"added": added, "changed": changed, "unchanged": len(names) - added - changed}
    return counts or None


def store_plan(term: Term, plan: ImportPlan) -> Stored:
    """All or nothing. The caller holds the term's lock, and has found that the plan's stamp is the term's."""
    record = ImportedLoad(
        export=plan.export,
        brings_own_rules=plan.reading.brings_own_rules,
        content=plan.packed_baseline,
        lists=plan.listed,
    )
    title = {"": IMPORTED, ONLY_LISTS: IMPORTED_LISTS}.get(plan.export, IMPORTED_EXPORT)
    with transaction.atomic():
        with recording(term, title, name=plan.name) as change:
            rename_rows(term, plan.renames)
            store_problem(term, plan.after, before=None if any(plan.renames.values()) else plan.before)
            _store_bells(term, plan.reading.bells)
            plan.memory.store(term, record)
        keep_baseline(term, record, change if change.pk else None)
        draft = store_draft(term, plan.after, plan.draft, plan.name) if plan.draft else None
    return Stored(change, draft)


def _store_bells(term: Term, bells: Sequence[list[str]]) -> None:
    if bells and list(bells) != term.bells:
        term.bells = list(bells)
        term.version += 1
        mark_changed(term, outdates=False)
        redate_drafts(term)


def import_file(
    term: Term, name: str, data: bytes, *, overwrite: bool = False, choices: ImportChoices | None = None
) -> Imported:
    """Import at once, with no preview. In a dispute the hand edit stays, with a warning."""
    choices = replace(choices or ImportChoices(), overwrite=overwrite)
    plan = plan_import(term, name, data, choices)  # Reading takes seconds, in which others may still write.
    with locked(term):
        if term.stamp != plan.stamp:
            plan = plan_import(term, name, data, choices)
        stored = store_plan(term, plan)
    return summary_of(plan, stored.timetable)


def copy_past_imports(source: Term, problem: Problem, copy: Term) -> None:
    """Let a copy meet its first file as the source, which holds `problem`, would."""
    record = ImportedLoad(content=LoadState(problem.grid).packed())
    if stored := source.imported_loads.in_force().filter(export="").first():
        record.content, record.brings_own_rules = stored.content, stored.brings_own_rules
    elif baseline := baseline_of(source, LoadState.of(problem)):
        record.content, record.brings_own_rules = baseline.load.packed(), baseline.brings_own_rules
    record.lists = listed_before(source, LoadState.of(problem))
    NameMemory.of(source).store(copy, record)
    keep_baseline(copy, record, None)
    # The baseline may hold the keys of lessons that have been deleted.
    copy.last_key = max(copy.last_key, source.last_key)
    copy.save(update_fields=["last_key"])
