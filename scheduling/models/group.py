from django.core.validators import MaxValueValidator
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.models.base import NAME_LENGTH, Link, NamedRow


class Group(NamedRow):
    """A year, group or subgroup. A part may belong to several wholes."""

    size = models.PositiveIntegerField(
        _("students"), default=0, validators=[MaxValueValidator(limits.MAX_NUMBER)]
    )
    department = models.CharField(_("department"), max_length=NAME_LENGTH, blank=True)
    # Counted from 1. Empty means all.
    term_weeks = models.JSONField(_("term weeks"), default=list, blank=True)
    parts: "models.ManyToManyField[Group, GroupPart]" = models.ManyToManyField(
        "self",
        through="GroupPart",
        through_fields=("whole", "part"),
        symmetrical=False,
        related_name="wholes",
    )


class GroupPart(Link):
    whole = models.ForeignKey(Group, on_delete=models.CASCADE, related_name="part_links")
    part = models.ForeignKey(Group, on_delete=models.CASCADE, related_name="whole_links")

    class Meta(Link.Meta):
        constraints = [
            models.CheckConstraint(condition=~Q(whole=F("part")), name="group_is_not_its_own_part")
        ]
