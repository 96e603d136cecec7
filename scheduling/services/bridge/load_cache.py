"""A term's problem, remembered by this process until the term changes."""

from threading import Lock
from typing import NamedTuple

from cachetools import LRUCache

from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.models import LessonElement, Term
from scheduling.services.bridge.load_reader import LoadReader, Values
from scheduling.services.transactions.checkpoints import Checkpoint, checkpoint_of, rows_since
from scheduling.services.transactions.lock import read_undisturbed

CACHED_TERMS = 3


class _Known(NamedTuple):
    stamp: str
    checkpoint: Checkpoint | None
    problem: Problem


_known: LRUCache[int, _Known] = LRUCache(CACHED_TERMS)
_lock = Lock()


def cached_problem(term: Term) -> Problem:
    """As `problem_of(term, row_ids=True)`. After an everyday edit, only its lessons are read again."""
    with _lock:
        known = _known.get(term.pk)
    if known and known.stamp == term.stamp:
        return known.problem

    def read() -> tuple[Checkpoint | None, Values]:
        checkpoint = checkpoint_of(term)
        return checkpoint, LoadReader(term).parts(row_ids=True, known=known and _unchanged(term, known))

    checkpoint, parts = read_undisturbed(term, read)
    problem = Problem(**parts)
    with _lock:
        _known[term.pk] = _Known(term.stamp, checkpoint, problem)
    return problem


def _unchanged(term: Term, known: _Known) -> dict[str, Element]:
    """The elements that no later change has touched, by key. A new name may touch any."""
    rows = rows_since(term, known.checkpoint)
    if not rows or any("name" in row.before and "name" in row.after for row in rows):
        return {}
    touched = LessonElement.objects.filter(
        pk__in=[row.row_id for row in rows if row.table == "lessonelement"]
    )
    stale = set(touched.values_list("key", flat=True))
    elements = known.problem.elements + known.problem.inactive_elements
    return {each.id: each for each in elements if each.id not in stale}
