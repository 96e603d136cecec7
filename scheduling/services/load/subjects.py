"""Add and rename subjects. Lessons, teachers and rules name them as text, and follow."""

from collections.abc import Collection, Mapping
from typing import Any

from django.utils.translation import gettext_noop

from scheduling.models import LessonElement, Subject, Teacher, Term
from scheduling.services.bridge.subject_rows import register_subjects
from scheduling.services.load.rows import write_row, write_rows
from scheduling.services.load.rule_mentions import rename_in_filters
from scheduling.services.transactions.recording import changing


def save_subject(subject: Subject, *, version: int | None = None, **values: Any) -> Subject:
    """Add `Subject(term=term)`, or rename a stored one."""
    term = subject.term
    with changing(term, outdates=bool(subject.pk)) as change:
        old_name = term.subjects.filter(pk=subject.pk).values_list("name", flat=True).first()
        write_row(subject, values, version)
        if old_name and old_name != subject.name:
            follow_subject_names(term, {old_name: subject.name})
            if not change.title:
                change.title = gettext_noop("Renamed subject “%(old)s” to “%(name)s”")
                change.values = {"old": old_name, "name": subject.name}
    return subject


def follow_subject_names(term: Term, names: Mapping[str, str]) -> None:
    lessons = {old: list(term.elements.filter(subject=old).values_list("pk", flat=True)) for old in names}
    for old, ids in lessons.items():
        write_rows(LessonElement, ids, {"subject": names[old]})
    rename_in_teachers(term, names)
    rename_in_filters(term, "subject", names)


def teachers_of(term: Term, subjects: Collection[str]) -> list[Teacher]:
    """Those who list any of these as a subject that they can teach."""
    wanted = set(subjects)
    return [each for each in term.teachers.exclude(subjects=[]) if wanted.intersection(each.subjects)]


def rename_in_teachers(term: Term, names: Mapping[str, str | None]) -> None:
    """Follow new names, and drop those that map to None."""
    for teacher in teachers_of(term, names):
        renamed = dict.fromkeys(names.get(name, name) for name in teacher.subjects)
        write_rows(Teacher, [teacher.pk], {"subjects": list(filter(None, renamed))})


def named_subjects(term: Term) -> set[str]:
    """Those that a lesson, a teacher or a rule names."""
    taught = term.elements.order_by().values_list("subject", flat=True).distinct()
    offered = term.teachers.exclude(subjects=[]).order_by().values_list("subjects", flat=True)
    scopes = term.rules.filter(scope__has_key="subject").values_list("scope", flat=True)
    return {*taught, *(name for each in offered for name in each), *(s["subject"] for s in scopes)} - {""}


def settle_subjects(term: Term, renamed: Mapping[str, str]) -> None:
    """After an undo, which may have `renamed` subjects, or brought back rows that say a former name."""
    stored = dict(term.subjects.values_list("name", "former_names"))
    if lost := sorted(named_subjects(term) - stored.keys()):
        now = {old: name for name, former in stored.items() for old in former} | dict(renamed)
        follow_subject_names(term, {name: now[name] for name in lost if name in now})
        register_subjects(term, (name for name in lost if name not in now))
