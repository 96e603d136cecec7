from django.conf import settings
from django.db import models
from django.urls import reverse

from scheduling.models.change import Change
from scheduling.models.saved_mapping import SavedMapping
from scheduling.models.term import Term


class Upload(models.Model):
    """A file that waits while its preview is read. Once it is imported, only the report is kept."""

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="uploads")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+")
    name = models.CharField(max_length=255)
    data = models.BinaryField()
    # The fields of `ImportChoices`. Those of its mapping are one document, under "mapping".
    choices = models.JSONField(default=dict)
    # The one that its choices began from and, once it is imported, the one that they were saved as.
    saved_mapping = models.ForeignKey(SavedMapping, null=True, on_delete=models.SET_NULL, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    # The fields of `services.imports.Imported`. Null until the file is imported.
    report = models.JSONField(null=True)
    # Null too if the import changed nothing.
    change = models.OneToOneField(Change, null=True, on_delete=models.SET_NULL, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("upload-preview", args=[self.term_id, self.pk])
