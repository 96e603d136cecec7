"""Retyping a word in all the rows that hold it is a rename, and whatever names the word follows."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.db.models import Max

from scheduling.core.labels import USUAL_KINDS
from scheduling.core.rules import Target
from scheduling.formats.load_table.vocabulary import lesson_kind
from scheduling.models import Group, LessonElement, Room, Teacher, Term
from scheduling.services.load.rows import write_row, write_rows
from scheduling.services.load.rule_mentions import rename_in_filters
from scheduling.services.load.subjects import follow_subject_names
from scheduling.services.transactions.bulk import batches

Holders = dict[str, set[int]]
"""For each word, the ids of the rows that hold it."""

WORDS: dict[type[Any], set[str]] = {
    LessonElement: {"subject", "kind", "tags", "department"},
    Teacher: {"department"},
    Group: {"department"},
    Room: {"kind"},
}
# A scope's department is that of whatever it targets.
_TARGETS: dict[type[Any], list[Target]] = {
    LessonElement: [Target.LESSONS, Target.ROOMS],
    Teacher: [Target.TEACHERS],
    Group: [Target.GROUPS],
}


@contextmanager
def following_words(
    term: Term, model: type[Any], ids: Collection[int], fields: Iterable[str]
) -> Iterator[None]:
    """Put it around an edit of these fields of these rows. The term must be locked.

    Only a word that is new is followed. With one that others hold, a rule would come to cover them too.
    """
    watched = sorted(WORDS.get(model, set()).intersection(fields)) if ids else []
    before = {field: holders(term, model, field, ids) for field in watched}
    last_subject = term.subjects.aggregate(last=Max("pk", default=0))["last"] if "subject" in before else 0
    yield
    for field, old in before.items():
        for word, new in _renamed(term, model, field, old, holders(term, model, field, ids)):
            if field == "subject":
                _rename_subject(term, word, new, last_subject)
            elif model is Room:
                asking = term.elements.filter(room_kind=word).values_list("pk", flat=True)
                write_rows(LessonElement, list(asking), {"room_kind": new})
            elif field == "department":
                rename_in_filters(term, field, {word: new}, _TARGETS[model])
            elif field == "tags":
                rename_in_filters(term, "tag", {word: new})
            elif not {word, new} <= {*USUAL_KINDS}:  # A seminar is no new name for a lab.
                rename_in_filters(term, field, {word: new})


def holders(term: Term, model: type[Any], field: str, ids: Collection[int] | None = None) -> Holders:
    """Among these rows, or among all."""
    rows = model._default_manager.filter(term=term).order_by()
    found: Holders = defaultdict(set)
    for some in [rows] if ids is None else (rows.filter(pk__in=batch) for batch in batches(ids)):
        for pk, value in some.values_list("pk", field):
            for word in filter(None, value if isinstance(value, list) else [value]):
                found[word].add(pk)
    return dict(found)


def _renamed(
    term: Term, model: type[Any], field: str, old: Holders, new: Holders
) -> Iterator[tuple[str, str]]:
    gone: dict[frozenset[int], list[str]] = defaultdict(list)
    come: dict[frozenset[int], list[str]] = defaultdict(list)
    for side, other, words in ((old, new, gone), (new, old, come)):
        for word in side.keys() - other.keys():
            words[frozenset(side[word])].append(word)
    pairs = [(*gone[rows], *come[rows]) for rows in gone if len(gone[rows]) == len(come[rows]) == 1]
    everyone = holders(term, model, field) if pairs else {}
    for word, successor in pairs:
        is_respelt = field == "kind" and lesson_kind(word) == successor
        if word not in everyone and (is_respelt or everyone[successor] == new[successor]):
            yield word, successor


def _rename_subject(term: Term, old: str, new: str, last_subject: int) -> None:
    """The row that the edit has just added for the new name gives way to the old row."""
    added, subject = (term.subjects.filter(name=name).first() for name in (new, old))
    if subject and added and added.pk > last_subject:
        added.delete()
        write_row(subject, {"name": new}, None)
        follow_subject_names(term, {old: new})
