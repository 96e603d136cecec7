"""Looking for a room, booking it, and finding bookings again."""

from datetime import date
from hashlib import sha256
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from scheduling.core import limits
from scheduling.forms.fields.picking import PickedField
from scheduling.forms.terms.new_term import DateInput
from scheduling.models.base import NAME_LENGTH, natural_key
from scheduling.models.lesson_fields import NOTE_LENGTH
from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.altering.booking import BookingRequest
from scheduling.services.published.bookings.free_rooms import RoomSearch, real_rooms
from scheduling.services.published.bookings.repeating import repeated
from scheduling.services.published.dated.in_force import Dates
from scheduling.services.published.dated.published_term import PublishedTerm
from scheduling.services.published.labels import bells_of
from scheduling.services.published.openings.load_today import load_today

REPEATS = [(0, _("Once")), (1, _("Every week")), (2, _("Every other week"))]


class BookedTimeForm(forms.Form):
    date = forms.DateField(label=_("Date"), widget=DateInput)
    period = forms.TypedChoiceField(label=_("Period"), coerce=int)
    length = forms.IntegerField(label=_("Length in periods"), min_value=1, max_value=limits.MAX_PERIODS)
    every = forms.TypedChoiceField(label=_("Repeat"), choices=REPEATS, coerce=int)
    until = forms.DateField(label=_("Repeat until"), widget=DateInput, required=False)

    def __init__(self, published: PublishedTerm, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.published = published
        try:
            on = self.fields["date"].clean(self["date"].value())
        except forms.ValidationError:
            on = published.today
        periods = enumerate(published.succession.nearest(on).timetable.periods, 1)
        self.offer(
            "period", [(number, f"{each.name} · {bells_of(each)}".strip(" ·")) for number, each in periods]
        )

    def offer(self, name: str, choices: list[tuple[Any, Any]]) -> None:
        field: Any = self.fields[name]
        field.choices = choices

    def clean(self) -> dict[str, Any]:
        asked = self.cleaned_data
        if asked.get("every") and asked.get("until") and asked["until"] < asked.get("date", date.min):
            self.add_error("until", _("The last day cannot come before the first."))
        return asked

    def when(self) -> dict[str, Any]:
        asked = self.cleaned_data
        dates = repeated(self.published, asked["date"], asked["every"], asked["until"])
        return {"dates": dates, "period": asked["period"] - 1, "length": asked["length"]}


def usual_time(published: PublishedTerm, query: QueryDict) -> dict[str, Any]:
    """What the query says, and otherwise one period of today, or of the term's nearest day."""
    succession = published.succession
    on = min(max(published.today, succession.starts_on), succession.ends_on)
    usual = {"date": on, "period": 1, "length": 1, "every": 0, "until": succession.ends_on}
    return usual | {name: value for name, value in query.items() if value}


class RoomSearchForm(BookedTimeForm):
    seats = forms.IntegerField(label=_("Seats, at least"), min_value=0, required=False)
    kind = forms.ChoiceField(label=_("Kind of room"), required=False)
    building = forms.ChoiceField(label=_("Building"), required=False)

    def __init__(self, published: PublishedTerm, query: QueryDict) -> None:
        super().__init__(published, usual_time(published, query))
        for name in ("kind", "building"):
            used = sorted({getattr(room, name) for room in real_rooms(published)} - {""}, key=natural_key)
            self.offer(
                name, [("", pgettext_lazy("kind of room or building", "Any")), *zip(used, used, strict=True)]
            )
            if not used:
                del self.fields[name]

    def search(self) -> RoomSearch:
        wanted = {
            name: value for name in ("seats", "kind", "building") if (value := self.cleaned_data.get(name))
        }
        return RoomSearch(**self.when(), **wanted)


class BookingForm(BookedTimeForm):
    subject = forms.CharField(
        label=_("What for"), max_length=NAME_LENGTH, widget=forms.TextInput({"autofocus": True})
    )
    room = forms.ChoiceField(label=_("Room"), required=False)
    reason = forms.CharField(label=_("Note for readers"), max_length=NOTE_LENGTH, required=False)
    field_order = ["subject", "room"]

    def __init__(self, published: PublishedTerm, data: QueryDict | None, query: QueryDict) -> None:
        super().__init__(published, data, initial=usual_time(published, query))
        self.load = load = load_today(published)
        rooms = sorted(
            {load.published_name(Role.ROOM, each.name) for each in real_rooms(published)}, key=natural_key
        )
        self.offer("room", [("", _("No room")), *zip(rooms, rooms, strict=True)])
        hint = _("With a group it is an extra lesson, and counts in the hours report.")
        for name, words in {
            "teachers": {"label": _("Teachers")},
            "groups": {"label": _("Groups"), "help_text": hint},
        }.items():
            self.fields[name] = PickedField(load.term, load.problem, name, required=False, **words)

    def request(self) -> BookingRequest:
        asked = self.cleaned_data
        people: dict[str, Any] = {
            f"{role}s": [self.load.published_name(role, name) for name in asked[f"{role}s"]]
            for role in (Role.TEACHER.value, Role.GROUP.value)
        }
        return BookingRequest(
            asked["subject"], room=asked["room"], reason=asked["reason"], **self.when(), **people
        )

    @property
    def fingerprint(self) -> str:
        """Of all that decides which dates fit. Ticks that were set for another booking do not count."""
        deciding = [value for name, value in self.cleaned_data.items() if name not in ("subject", "reason")]
        return sha256(repr(deciding).encode()).hexdigest()


class BookingFilter(forms.Form):
    q = forms.CharField(label=_("Search"), required=False, max_length=200, widget=forms.SearchInput)
    first = forms.DateField(label=pgettext_lazy("a date", "From"), widget=DateInput, required=False)
    last = forms.DateField(label=pgettext_lazy("a date", "Until"), widget=DateInput, required=False)
    done = forms.IntegerField(required=False)
    """The change that was just made."""

    def __init__(self, query: QueryDict, today: date) -> None:
        super().__init__({"first": today, **query.dict()})

    @property
    def between(self) -> Dates:
        return self.cleaned_data["first"] or date.min, self.cleaned_data["last"] or date.max


class RemovalForm(forms.Form):
    """A booking's id, under the name of the button that was pressed."""

    only = forms.IntegerField(required=False)
    onwards = forms.IntegerField(required=False)
