"""Tell which of a term's lessons each row of a file is."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import count, product

from scheduling.core.load import Element
from scheduling.core.pairing import paired
from scheduling.services.bridge.load_writer import LessonState, highest_key

Likeness = Callable[[Element], Hashable]
Lessons = Mapping[str, LessonState]

# Ever looser senses in which a row of the file is a lesson that the term has already.
LIKENESSES: tuple[Likeness, ...] = (
    lambda e: (e.id, e.teachers, e.groups, e.subject, e.kind, _timing(e), e.rooms),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind, _timing(e), e.rooms),
    lambda e: (e.id, e.teachers, e.groups, e.subject, e.kind, _timing(e)),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind, _timing(e)),
    lambda e: (frozenset(e.teachers), frozenset(e.groups), e.subject, e.kind),
    lambda e: e.subject and (frozenset(e.groups), e.subject, e.kind),
    lambda e: not e.id.isdecimal() and e.id,  # A number may be only the row's place in the file.
)
# A number in an id column is trusted, unless nothing else is left of the lesson that had it.
BY_OWN_ID: tuple[Likeness, ...] = (
    lambda e: e.subject and (e.id, e.subject),
    lambda e: e.groups and (e.id, frozenset(e.groups)),
    lambda e: e.teachers and (e.id, frozenset(e.teachers)),
)


def keys_for(
    file: Lessons, base: Lessons, term: Lessons, last_key: int, *, has_ids: bool, is_export: bool
) -> dict[str, str]:
    """For each id in the file, the key of the lesson that it is, or a key that was never given out.

    A row is compared with each lesson as the last file had it, and then as the term has it.
    """
    by_id = BY_OWN_ID if has_ids else ()
    likenesses = (*by_id, *LIKENESSES) if is_export else (*LIKENESSES, *by_id)
    likenesses += (_by_renamed_subject(file.values(), [*base.values(), *term.values()]),)
    matched: dict[str, str] = {}
    for like, side in product(likenesses, (base, term)):
        if rows := [each for own, (each, _active) in file.items() if own not in matched]:
            taken = set(matched.values())
            free = [each for key, (each, _active) in side.items() if key not in taken]
            pairs = paired([((like(each) or None for each in rows), (like(each) or None for each in free))])
            matched |= {rows[row].id: free[lesson].id for row, lesson in pairs.items()}
    used = base.keys() | term.keys()
    fresh = map(str, count(highest_key([*used, *file], last_key) + 1))

    def unused(own: str) -> str:
        return next(fresh) if own in used or 0 < highest_key([own], 0) <= last_key else own

    return {own: matched[own] if own in matched else unused(own) for own in file}


def _timing(lesson: Element) -> Hashable:
    return lesson.count, lesson.length, lesson.weeks, lesson.term_weeks


def _by_renamed_subject(rows: Iterable[LessonState], lessons: Iterable[LessonState]) -> Likeness:
    """All is the same but the subject: the old one has left the file, and the new one is new to the term."""
    lasting = {each.element.subject for each in rows} & {each.element.subject for each in lessons}
    return lambda e: (
        e.subject not in lasting
        and e.teachers
        and e.groups
        and (frozenset(e.teachers), frozenset(e.groups), e.kind)
    )
