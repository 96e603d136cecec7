from collections.abc import Iterable

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from accounts.policy import Right, may
from scheduling.models.base import Versioned
from scheduling.models.calendar import Calendar
from scheduling.models.run import Run
from scheduling.models.standing import Standing, Standings
from scheduling.models.term import Term

# A state of a review, which a version in review shows in place of its own.
CHANGES_ASKED = "changes_asked"


class TimetableQuerySet(models.QuerySet["Timetable"]):
    def published(self) -> "TimetableQuerySet":
        """Each term's latest publication, which may not be in force yet."""
        return self.filter(state=Timetable.State.PUBLISHED)

    def current(self) -> "TimetableQuerySet":
        """Those that are in force today, or waiting to be."""
        changing = Term.objects.filter(publications__in_force_from__gte=timezone.now().date()).distinct()
        ids = [each.publication.timetable_id for term in changing for each in Standings(term).current]
        return self.filter(Q(state=Timetable.State.PUBLISHED) | Q(pk__in=ids))

    def frozen(self) -> "TimetableQuerySet":
        return self.filter(state__in=[Timetable.State.PUBLISHED, Timetable.State.SUPERSEDED])

    def unpublished(self) -> "TimetableQuerySet":
        return self.filter(state__in=[Timetable.State.DRAFT, Timetable.State.IN_REVIEW])

    def objected_to(self) -> "TimetableQuerySet":
        return self.filter(state=Timetable.State.IN_REVIEW, reviews__state=CHANGES_ASKED)

    def numbered_like(self, term: Term) -> "TimetableQuerySet":
        """Those in which a day's or period's number means what it does in the term today."""
        return self.filter(day_ids=term.day_ids, period_ids=term.period_ids)

    def visible_to(self, user: User) -> "TimetableQuerySet":
        return self.all() if may(user, Right.SEE_DRAFTS) else self.current()


class Timetable(Calendar, Versioned):
    """One version. It has its own copy of the grid, names and lessons, so no edit of the load changes it."""

    class State(models.TextChoices):
        DRAFT = "draft", _("Draft")
        IN_REVIEW = "in_review", _("In review")
        PUBLISHED = "published", _("Published")
        SUPERSEDED = "superseded", _("Superseded")

    term = models.ForeignKey(Term, on_delete=models.CASCADE, related_name="timetables")
    number = models.PositiveIntegerField(editable=False)
    name = models.CharField(_("name"), max_length=200, blank=True)
    state = models.CharField(max_length=12, choices=State, default=State.DRAFT)
    # The revision of the term that it was made from.
    revision = models.PositiveIntegerField(editable=False)
    run = models.OneToOneField(
        Run, null=True, blank=True, on_delete=models.SET_NULL, related_name="timetable"
    )
    based_on = models.ForeignKey("self", null=True, blank=True, on_delete=models.SET_NULL, related_name="+")

    # What `check` found.
    complete = models.BooleanField(default=False)
    has_clash = models.BooleanField(default=False)
    placed = models.PositiveIntegerField(default=0)
    unplaced = models.PositiveIntegerField(default=0)
    broken_musts = models.PositiveIntegerField(default=0)
    group_windows = models.PositiveIntegerField(default=0)
    cost = models.FloatField(default=0)
    cost_by_kind = models.JSONField(default=dict, blank=True)

    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)
    published_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, blank=True, on_delete=models.SET_NULL, related_name="+"
    )
    published_at = models.DateTimeField(null=True, blank=True)
    publish_reason = models.TextField(blank=True)

    objects = TimetableQuerySet.as_manager()
    # Set by `with_standings`.
    standings: Standings | None = None

    class Meta(Calendar.Meta):
        ordering = ["-number"]
        constraints = [
            *Calendar.Meta.constraints,
            models.UniqueConstraint(fields=["term", "number"], name="timetable_number_is_unique"),
            models.UniqueConstraint(
                fields=["term"], condition=Q(state="published"), name="one_timetable_is_published"
            ),
        ]

    def __str__(self) -> str:
        return self.name or gettext("Version %(number)d") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("timetable", args=[self.pk])

    def get_state_display(self) -> str:  # type: ignore[no-redef]
        if self.is_frozen:
            return self.standing.label
        if self.shown_state == CHANGES_ASKED:
            return gettext("Changes asked for")
        return str(Timetable.State(self.state).label)

    @property
    def shown_state(self) -> str:
        """Its state, as people are told it. A term has one version in review, so a list makes one query."""
        if self.is_frozen:
            return self.standing.phase
        in_review = self.state == Timetable.State.IN_REVIEW
        return (
            CHANGES_ASKED if in_review and self.reviews.filter(state=CHANGES_ASKED).exists() else self.state
        )

    @property
    def standing(self) -> Standing:
        return (self.standings or Standings(self.term)).of(self.pk, self.today)

    @property
    def is_out_of_date(self) -> bool:
        return self.revision != self.term.revision

    @property
    def is_frozen(self) -> bool:
        """What has once been published never changes."""
        return self.state in (Timetable.State.PUBLISHED, Timetable.State.SUPERSEDED)


def with_standings(versions: Iterable[Timetable]) -> list[Timetable]:
    """Of one term, for a list. It then makes no query for each."""
    found = list(versions)
    standings = Standings(found[0].term) if any(each.is_frozen for each in found) else None
    for each in found:
        each.standings = standings
    return found
