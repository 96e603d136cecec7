"""Add and change teachers."""

from typing import Any

from scheduling.models import Teacher
from scheduling.services.bridge.subject_rows import register_subjects
from scheduling.services.load.rows import write_row
from scheduling.services.transactions.recording import changing


def save_teacher(teacher: Teacher, *, version: int | None = None, **values: Any) -> Teacher:
    """Add `Teacher(term=term)`, or change a stored one. Rules follow a new name."""
    with changing(teacher.term):
        write_row(teacher, values, version)
        register_subjects(teacher.term, teacher.subjects)
    return teacher
