"""Narrow a term's history."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from scheduling.models import Change, ChangedRow, Term

SUBJECTS = {
    "": _("Everything"),
    "lessonelement": _("Lessons"),
    "teacher": _("Teachers"),
    "group": _("Groups"),
    "room": _("Rooms"),
    "subject": _("Subjects"),
    "rule": _("Rules"),
    "pin": _("Pins"),
    "amendment": _("Amendments"),
    "term": _("Settings"),
}


class HistoryFilter(forms.Form):
    author = forms.ChoiceField(required=False)
    table = forms.ChoiceField(choices=SUBJECTS, required=False)
    row = forms.IntegerField(required=False, min_value=1, max_value=2**62)

    def __init__(self, data: Any, *, term: Term) -> None:
        super().__init__(data)
        authors = (
            term.changes.exclude(author="").order_by("author").values_list("author", "author").distinct()
        )
        self.fields["author"] = forms.ChoiceField(choices=[("", _("Everyone")), *authors], required=False)
        for name, label in (("author", _("Who")), ("table", _("What"))):
            self.fields[name].widget.attrs.update({"aria-label": label, "data-autosubmit": True})

    def narrow(self, changes: QuerySet[Change]) -> QuerySet[Change]:
        """A filter that makes no sense is left out."""
        self.is_valid()
        author, table, row = map(self.cleaned_data.get, ("author", "table", "row"))
        if author:
            changes = changes.filter(author=author)
        if table:
            changes = changes.filter(counts__has_key=table)
        if table and row:
            touched = ChangedRow.objects.filter(table=table, row_id=row).exclude(
                action=ChangedRow.Action.MOVED
            )
            changes = changes.filter(pk__in=touched.values("change"))
        return changes
