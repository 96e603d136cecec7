"""The counts that follow the load as it is edited."""

from threading import Lock

from django.core.cache import cache
from django.utils.translation import get_language

from scheduling.core.proofs.counts import quick_proofs
from scheduling.models import Term
from scheduling.services.bridge.load_cache import cached_problem
from scheduling.services.jobs.explain.findings import Finding, findings_of
from scheduling.services.load.analysis import KEPT_SECONDS

# A burst of edits must not set every thread of the web server counting.
_one_at_a_time = Lock()


def proofs_of(term: Term) -> list[Finding]:
    """Each is a proof that the term cannot be timetabled as it is now. Finding none proves nothing."""
    proofs: list[Finding] | None = cache.get(_key(term))
    if proofs is not None:
        return proofs
    with _one_at_a_time:
        term.refresh_from_db()
        if (proofs := cache.get(_key(term))) is None:
            problem = cached_problem(term)
            proofs = findings_of(problem, quick_proofs(problem))
            cache.set(_key(term), proofs, KEPT_SECONDS)
    return proofs


def _key(term: Term) -> str:
    return f"proofs:{term.stamp}:{get_language()}"
