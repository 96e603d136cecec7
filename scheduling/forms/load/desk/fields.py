"""Fields whose value is one line of text in a cell. `prepare_value` writes what `clean` reads.

They read it with the code that reads a load table, so a cell means the same typed, pasted and imported.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.labels import kind_name
from scheduling.core.term_weeks import name_weeks
from scheduling.formats.load_table import cells, lists
from scheduling.formats.load_table.entries import usual_kind
from scheduling.formats.load_table.groups import full_name
from scheduling.formats.term_dates import TermWeek
from scheduling.formats.week_lists import read_term_weeks
from scheduling.models.base import NAME_LENGTH

MOST_NAMES = 1_000
Reader = Callable[[str], Sequence[str]]


@contextmanager
def as_validation() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise forms.ValidationError(error.cause) from None


def read_groups(text: str) -> list[str]:
    return [full_name(*group) for group in lists.parse_groups(text)]


def _read_one(text: str) -> list[str]:
    return [cells.parse_name(text)]


@lru_cache(maxsize=20_000)
def _written(read: Reader, *names: str) -> str:
    """In quotation marks where the reader would otherwise change them."""

    def reads_as(text: str, *wanted: str) -> bool:
        try:
            return tuple(read(text)) == wanted
        except InputError:
            return False

    parted = set() if read is _read_one else set(',;"')
    text = ", ".join(n if parted.isdisjoint(n) and reads_as(n, n) else cells.quote(n) for n in names)
    return text if reads_as(text, *names) else ", ".join(map(cells.quote, names))


class TextField(forms.CharField):
    def __init__(self, *, required: bool = False) -> None:
        super().__init__(max_length=NAME_LENGTH, required=required)

    def prepare_value(self, value: Any) -> str:
        return _written(_read_one, value)

    def to_python(self, value: Any) -> str:
        with as_validation():
            return cells.parse_name(super().to_python(value) or "")


class KindField(TextField):
    """A usual kind of lesson is shown and typed in the editor's language, and stored under one name."""

    def prepare_value(self, value: Any) -> str:
        return super().prepare_value(kind_name(value))

    def to_python(self, value: Any) -> str:
        return usual_kind(super().to_python(value))


class NumberField(forms.IntegerField):
    def to_python(self, value: Any) -> int | None:
        text = value.strip()
        if cells.is_number(text) and not text.startswith(("-", "−")):
            text = f"{cells.parse_number(text):.9f}"
        return super().to_python("" if cells.is_nothing(text) else text)


class HoursField(forms.FloatField):
    def __init__(self) -> None:
        super().__init__(required=False, min_value=0.1, max_value=limits.MAX_NUMBER)

    def prepare_value(self, value: Any) -> str:
        return name_hours(value)

    def to_python(self, value: Any) -> Any:
        with as_validation():
            return None if cells.is_nothing(value.strip()) else cells.parse_number(value.strip())


def name_hours(hours: float) -> str:
    return f"{hours:.2f}".rstrip("0").rstrip(".")


class LineField(forms.CharField):
    """Free text, which is kept as it was typed."""

    def __init__(self, max_length: int) -> None:
        super().__init__(max_length=max_length, required=False)


class NamesField(forms.CharField):
    """Names separated by commas or semicolons. One that holds either goes in double quotes."""

    def __init__(self, read: Reader = lists.parse_list, **options: Any) -> None:
        self.read = read
        super().__init__(**{"required": False, **options})

    def prepare_value(self, value: Any) -> Any:
        return _written(self.read, *value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[Any]:
        with as_validation():
            names = list(dict.fromkeys(self.read(super().clean(value))))
        if len(names) > MOST_NAMES:
            raise forms.ValidationError(_("A list has at most %(most)d names.") % {"most": MOST_NAMES})
        return names


class SetsField(NamesField):
    """Lists of names separated by semicolons: "101, 102; Hall"."""

    def prepare_value(self, value: Any) -> Any:
        return "; ".join(map(super().prepare_value, value))

    def clean(self, value: Any) -> list[Any]:
        return list(filter(None, map(super().clean, re.findall(rf"(?:{cells.QUOTED}|[^;])+", value))))


class WeeksField(forms.Field):
    """Shown from 1 and stored from 0. What "odd" means depends on the weeks in the `cycle`."""

    def __init__(self, cycle: int = limits.MAX_WEEKS) -> None:
        self.cycle = cycle
        super().__init__()

    def prepare_value(self, value: Any) -> str:
        return ", ".join(str(week + 1) for week in value)

    def clean(self, value: Any) -> list[int]:
        try:
            return list(cells.parse_weeks(value.strip(), self.cycle))
        except InputError as error:
            advice = _("Weeks of the term, such as 1-8, go in the column “Term weeks”.")
            raise forms.ValidationError(f"{error.cause} {advice}") from None


class TermWeeksField(forms.Field):
    """Without the term's `weeks`, it reads only what it has written itself."""

    def __init__(self, weeks: Sequence[TermWeek] = ()) -> None:
        self.weeks = weeks
        super().__init__()

    def prepare_value(self, value: Any) -> str:
        return name_weeks(value)

    def clean(self, value: Any) -> list[int]:
        with as_validation():
            return list(read_term_weeks(value, self.weeks))


class YesNoField(forms.Field):
    """It also takes the start of either word, which is all that a typist needs."""

    def prepare_value(self, value: Any) -> str:
        return _("yes") if value else _("no")

    def clean(self, value: Any) -> bool:
        typed = value.strip().casefold()
        word = next((each for each in (_("yes"), _("no"), "yes", "no") if each.startswith(typed)), typed)
        try:
            return cells.parse_flag(word)
        except InputError:
            raise forms.ValidationError(_("Enter yes or no.")) from None
