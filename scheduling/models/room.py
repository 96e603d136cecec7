from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.models.base import NAME_LENGTH, NamedRow


class Room(NamedRow):
    building = models.CharField(_("building"), max_length=NAME_LENGTH, blank=True)
    seats = models.PositiveIntegerField(
        _("seats"), null=True, blank=True, validators=[MaxValueValidator(limits.MAX_NUMBER)]
    )
    kind = models.CharField(_("kind"), max_length=NAME_LENGTH, blank=True)
    general = models.BooleanField(_("offered to every lesson"), default=True)
    # Lists of real rooms' names. A room that has any is virtual: it takes one room from each list.
    sets = models.JSONField(default=list, blank=True)
