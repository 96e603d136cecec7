"""The paper's analysis of a term's load, worked out once for each revision."""

from django.core.cache import cache

from scheduling.core.analysis import Analysis, analyse
from scheduling.models import Term
from scheduling.services.bridge.load_cache import cached_problem

KEPT_SECONDS = 60 * 60


def analysis_of(term: Term) -> Analysis:
    analysis: Analysis | None = cache.get(_key(term))
    if analysis is None:
        analysis = analyse(cached_problem(term))
        cache.set(_key(term), analysis, KEPT_SECONDS)
    return analysis


def _key(term: Term) -> str:
    return f"analysis:{term.uid}:{term.revision}"
