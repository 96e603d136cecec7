"""Which of a run's numbered proposals have been taken up. The history decides whether they still stand."""

from collections.abc import Iterable

from django.db.models import Q

from scheduling.models import Change, Run


def accepted_of(run: Run) -> dict[int, Change]:
    """For each proposal that is in force, the change to undo in order to take it back."""
    made = run.result.get("accepted", {})
    chains = Change.objects.filter(Q(pk__in=set(made.values())) | Q(origin__in=set(made.values())))
    latest = {each.origin_id or each.pk: each for each in chains.select_related("undone_by").order_by("pk")}
    return {int(number): latest[pk] for number, pk in made.items() if pk in latest and not latest[pk].is_undo}


def note_accepted(run: Run, numbers: Iterable[int], change: Change) -> None:
    """The term must be locked, and `run` read since."""
    run.result["accepted"] = run.result.get("accepted", {}) | {str(number): change.pk for number in numbers}
    run.save(update_fields=["result"])
