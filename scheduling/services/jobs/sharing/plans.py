"""Ask for a plan of transfers, and accept all of it or some."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from accounts.models import User
from scheduling.core.load import Element
from scheduling.core.problem import Problem
from scheduling.core.sharing.staff import Staff
from scheduling.core.sharing.transfers import Transfer, indivisible_lessons
from scheduling.models import Change, Run, Term
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.history.applied_proposals import accepted_of, note_accepted
from scheduling.services.load.lessons import append_elements, assign_members, change_elements
from scheduling.services.queue.runs import queue_run, require_load
from scheduling.services.transactions.lock import StaleEditError, locked
from scheduling.services.transactions.recording import changing, recording
from scheduling.services.transactions.snapshots import take_snapshots

USUAL_SECONDS = 10
MOST_SECONDS = 10 * 60


def start_sharing(term: Term, *, seconds: float = USUAL_SECONDS, user: User | None = None) -> Run:
    require_load(term)
    return queue_run(term, Run.SHARE, {"seconds": seconds}, user=user)


def transfers_of(plan: Run) -> list[dict[str, Any]]:
    """Each with the change that made it, under `accepted`, if it is in force."""
    if plan.state != Run.State.DONE:
        return []
    accepted = accepted_of(plan)
    return [each | {"accepted": accepted.get(each["number"])} for each in plan.result.get("transfers", ())]


def accept_transfers(plan: Run, numbers: Collection[int] | None = None) -> Change:
    """Make the transfers with these numbers, or all that are left, as one change that can be undone."""
    term = plan.term
    cached_problem(term)  # Reading a large load is slow, and need not hold up other writers.
    with locked(term):
        plan.refresh_from_db(fields=["state", "result"])
        chosen = _chosen(transfers_of(plan), numbers)
        transfers = [
            Transfer(each["lesson"]["key"], each["giver"], each["taker"], each["meetings"]) for each in chosen
        ]
        problem = cached_problem(term)
        steps = _steps(problem, transfers)
        _require_room(problem, transfers)
        title = (
            gettext_noop("Shared the load: %(transfer)s")
            if len(chosen) == 1
            else gettext_noop("Shared the load. Transfers: %(n)d")
        )
        with recording(term, title, transfer=chosen[0]["sentence"], n=len(chosen)) as change:
            _store(term, steps)
        note_accepted(plan, [each["number"] for each in chosen], change)
    return change


def _chosen(offered: list[dict[str, Any]], numbers: Collection[int] | None) -> list[dict[str, Any]]:
    if unknown := set(numbers or ()) - {each["number"] for each in offered}:
        raise ValidationError({"transfers": _("The plan has no transfer %(n)d.") % {"n": min(unknown)}})
    chosen = [
        each for each in offered if not each["accepted"] and (numbers is None or each["number"] in numbers)
    ]
    if not chosen:
        raise StaleEditError(_("No transfer is left to accept."), code="stale")
    return chosen


def _steps(problem: Problem, transfers: Sequence[Transfer]) -> list[tuple[Element | None, Element]]:
    """What each transfer leaves of its lesson and what it gives, given those before it."""
    lessons: dict[str, Element | None] = dict(problem.element)
    indivisible = indivisible_lessons(problem)
    steps = []
    for transfer in transfers:
        lesson = lessons.get(transfer.element)
        if (
            lesson is None
            or not transfer.fits(lesson)
            or (transfer.meetings < lesson.count and lesson.id in indivisible)
        ):
            raise _stale()
        kept, given = transfer.split(lesson)
        lessons[lesson.id] = kept or given
        steps.append((kept, given))
    return steps


def _require_room(problem: Problem, transfers: Sequence[Transfer]) -> None:
    staff = Staff(problem)
    taken, given = defaultdict(list), defaultdict(list)
    for transfer in transfers:
        lesson = problem.element[transfer.element]
        if transfer.taker not in staff.able(lesson, transfer.giver):
            raise _stale()
        taken[transfer.taker].append((lesson, transfer.meetings))
        given[transfer.giver].append((lesson, transfer.meetings))
    for name in dict.fromkeys(transfer.taker for transfer in transfers):
        if not staff.has_room(name, taken[name], given[name]):
            message = _(
                "%(teacher)s has no room for this. If the plan takes a lesson from them, accept that too; "
                "otherwise ask for a new plan."
            )
            raise StaleEditError(message % {"teacher": name}, code="stale")


def _stale() -> StaleEditError:
    message = _("The load has changed since these transfers were proposed. Ask for a new plan.")
    return StaleEditError(message, code="stale")


def _store(term: Term, steps: Sequence[tuple[Element | None, Element]]) -> None:
    """In bulk, since other writers wait meanwhile. A part that is split off becomes a new lesson."""
    row_of = dict(term.elements.values_list("key", "pk"))
    teacher_id = dict(term.teachers.values_list("name", "pk"))
    handed_over = {row_of[given.id]: given for kept, given in steps if kept is None}
    counts_left = {row_of[kept.id]: (kept.count, kept.planned) for kept, _given in steps if kept}
    with changing(term):
        originals = take_snapshots(term, "lessonelement", counts_left)
        for count, planned in set(counts_left.values()):
            ids = [pk for pk, left in counts_left.items() if left == (count, planned)]
            change_elements(term, ids, count=count, planned=planned)
        assign_members(
            "teachers", {pk: [teacher_id[name] for name in each.teachers] for pk, each in handed_over.items()}
        )
        parts = [
            originals[row_of[given.id]]
            | {"count": given.count, "planned": given.planned}
            | {"teachers": [(teacher_id[name], name) for name in given.teachers]}
            for kept, given in steps
            if kept
        ]
        append_elements(term, parts)
