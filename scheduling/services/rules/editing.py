"""Change, switch and delete a term's rules."""

from collections.abc import Mapping

from django.db.models import F, QuerySet
from django.utils.translation import gettext as _

from scheduling.models import Rule, Term
from scheduling.services.transactions.lock import StaleEditError
from scheduling.services.transactions.recording import changing


def switch_rules(term: Term, versions: Mapping[int, int], *, active: bool) -> None:
    """`versions` gives, for each rule's id, the version that its editor saw."""
    with changing(term):
        _unchanged(term, versions).exclude(active=active).update(active=active, version=F("version") + 1)


def delete_rules(term: Term, versions: Mapping[int, int]) -> None:
    with changing(term):
        _unchanged(term, versions).delete()


def _unchanged(term: Term, versions: Mapping[int, int]) -> QuerySet[Rule]:
    rows = term.rules.filter(pk__in=versions)
    if dict(rows.values_list("pk", "version")) != versions:
        message = _("Someone else has changed or deleted one of these rules. Look again, then repeat.")
        raise StaleEditError(message, code="stale")
    return rows
