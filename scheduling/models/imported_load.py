from django.db import models
from django.db.models import Count

from scheduling.models.change import Change
from scheduling.models.term import Term


class ImportedLoadQuerySet(models.QuerySet["ImportedLoad"]):
    def in_force(self) -> "ImportedLoadQuerySet":
        """Without those whose import is undone. An undo and its redo cancel out."""
        return self.alias(undone=Count("change__reversals") % 2).filter(undone=0).order_by("-id")


class ImportedLoad(models.Model):
    """What an imported file said. The next file is compared with it, to tell corrections from hand edits."""

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="imported_loads")
    # It stands or falls with this import. Null in a term that has had none of its own, such as a copy.
    change = models.ForeignKey(Change, null=True, on_delete=models.CASCADE, related_name="+")
    # The mark of the term's own export that the file was made from. Empty for a file from outside.
    export = models.CharField(max_length=40, blank=True)
    brings_own_rules = models.BooleanField(default=False)
    # As `LoadState.packed` writes it.
    content = models.BinaryField()
    # What its lists of teachers, groups and rooms stated: {list: {name: {field: value}}}.
    lists = models.JSONField(default=dict)
    # All the answers so far to "Are these one name?", each as [category, spelling, name].
    # A teacher, group, room or subject keeps its own other spellings, as former names.
    same_names = models.JSONField(default=list)
    different_names = models.JSONField(default=list)

    objects = ImportedLoadQuerySet.as_manager()

    def __str__(self) -> str:
        return f"#{self.pk}"
