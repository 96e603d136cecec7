from django.db import models
from django.utils.translation import gettext_lazy as _

MAPPING_NAME_LENGTH = 200


class SavedMapping(models.Model):
    """How one shape of file is read. All terms share it, since next term's file has the same shape."""

    name = models.CharField(_("name"), max_length=MAPPING_NAME_LENGTH, unique=True)
    # As `load_table.mapping.document` writes it.
    content = models.JSONField()
    saved_at = models.DateTimeField()

    class Meta:
        ordering = ["-saved_at", "-id"]

    def __str__(self) -> str:
        return self.name
