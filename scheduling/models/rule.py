from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from scheduling.models.base import NAME_LENGTH, TermRow


class Rule(TermRow):
    """A must or a wish. It names teachers, groups and rooms as text, which the services keep in step."""

    key = models.CharField(max_length=NAME_LENGTH, blank=True, editable=False)
    kind = models.CharField(_("kind"), max_length=60)
    # The fields of the core's `Scope` that are set. An empty list covers nothing; a missing one, everything.
    scope = models.JSONField(default=dict)
    parameters = models.JSONField(default=dict, blank=True)
    weight = models.FloatField(_("weight"), null=True, blank=True)
    active = models.BooleanField(_("in force"), default=True)
    note = models.TextField(_("note"), blank=True)

    class Meta:
        ordering = ["position", "id"]
        constraints = [models.CheckConstraint(condition=Q(weight__gte=0), name="rule_weight_is_not_negative")]

    def __str__(self) -> str:
        return self.kind

    @property
    def must(self) -> bool:
        return self.weight is None
