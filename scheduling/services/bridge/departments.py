"""A load names departments as text. These keep that text and the departments that have heads in step."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import F
from django.db.models.signals import pre_save
from django.dispatch import receiver

from accounts.models import Department
from scheduling.models import Lesson, Participant, Term, Timetable
from scheduling.services.transactions.recording import changing

LONGEST_NAME = 200


def register_departments(names: Iterable[str]) -> None:
    """Make the departments that a load names available for giving them heads."""
    usable = sorted(name for name in set(names) if 0 < len(name) <= LONGEST_NAME)
    Department.objects.bulk_create([Department(name=name) for name in usable], ignore_conflicts=True)


@receiver(pre_save, sender=Department)
def follow_rename(instance: Department, raw: bool, **_: Any) -> None:
    old = Department.objects.filter(pk=instance.pk).values_list("name", flat=True).first()
    if raw or old in (None, instance.name):
        return
    with transaction.atomic():
        for term in Term.objects.all():
            with changing(term, outdates=False):
                for rows in (term.teachers, term.groups, term.elements):
                    rows.filter(department=old).update(department=instance.name, version=F("version") + 1)
                # A draft is still to be reviewed under the department's name. What is published stays.
                drafts = Timetable.objects.unpublished().filter(term=term)
                people = Participant.objects.exclude(role=Participant.Role.ROOM)
                for copies in (people, Lesson.objects.all()):
                    copies.filter(timetable__in=drafts, department=old).update(department=instance.name)
                for rule in term.rules.filter(scope__department=old):
                    rule.scope["department"] = instance.name
                    rule.version += 1
                    rule.save()
