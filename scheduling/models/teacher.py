from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from scheduling.core import limits
from scheduling.models.base import NAME_LENGTH, NamedRow


class Teacher(NamedRow):
    department = models.CharField(_("department"), max_length=NAME_LENGTH, blank=True)
    limit = models.PositiveIntegerField(
        _("most lessons in a cycle"), null=True, blank=True, validators=[MaxValueValidator(limits.MAX_NUMBER)]
    )
    subjects = models.JSONField(_("subjects they can teach"), default=list, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
