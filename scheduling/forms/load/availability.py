from collections.abc import Collection

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from scheduling.core.grid import Cell, Grid
from scheduling.forms.fields.painting import Brushes, PaintedField
from scheduling.services.load.availability import Availability, Mark

BRUSHES: Brushes = {Mark.CLOSED: _("Closed"), Mark.AVOID: _("Avoid"), Mark.PREFER: _("Prefer")}


class AvailabilityForm(forms.Form):
    stamp = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: QueryDict | None, grid: Grid, now: Availability, shut: Collection[Cell]) -> None:
        super().__init__(data, initial={"stamp": now.stamp, "cells": now.marks})
        self.fields["cells"] = PaintedField(grid, BRUSHES, shut, label=_("Cells"), required=False)
