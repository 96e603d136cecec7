"""What several models share: a version against stale edits, and names that sort naturally."""

import re
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.models.write_hooks import JournalledQuerySet

# Even at four bytes a letter, a name this long fits in a PostgreSQL index.
NAME_LENGTH = 500


def natural_key(name: str) -> str:
    """A key by which plain ordering puts G2 before G10, whatever the letter case."""
    plain = name.casefold().replace("ё", "е")
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(10), plain)[:NAME_LENGTH]


class Versioned(models.Model):
    """Each change raises the version, so an edit made from an older one can be refused."""

    version = models.PositiveIntegerField(default=1, editable=False)

    class Meta:
        abstract = True


class TermRow(Versioned):
    """A piece of a term's load."""

    term = models.ForeignKey("scheduling.Term", on_delete=models.CASCADE, related_name="%(class)ss")
    # The order of entry. The 1974 procedure and seeded searches depend on it.
    position = models.PositiveIntegerField(default=0, editable=False)

    objects = JournalledQuerySet.as_manager()

    class Meta:
        abstract = True


class NamedRow(TermRow):
    name = models.CharField(_("name"), max_length=NAME_LENGTH)
    sort_key = models.CharField(max_length=NAME_LENGTH, editable=False)
    # What it was called before, and the rows that were merged into it. Old files and links still say these.
    former_names = models.JSONField(default=list, blank=True, editable=False)

    class Meta:
        abstract = True
        ordering = ["sort_key", "name"]
        constraints = [models.UniqueConstraint(fields=["term", "name"], name="%(class)s_name_is_unique")]
        indexes = [models.Index(fields=["term", "sort_key"], name="%(class)s_by_name")]

    def __str__(self) -> str:
        return self.name

    def save(self, **options: Any) -> None:
        self.sort_key = natural_key(self.name)
        super().save(**options)

    def remember_names(self, *names: str) -> None:
        known = dict.fromkeys([*self.former_names, *names])
        self.former_names = [name for name in known if name != self.name]


class Link(models.Model):
    """One entry of an ordered list, such as a lesson's teachers."""

    position = models.PositiveIntegerField(default=0)

    class Meta:
        abstract = True
        ordering = ["position"]
