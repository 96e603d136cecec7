"""The paper's analysis of a term's load, worked out once for each revision."""

from typing import cast

from django.core.cache import cache

from scheduling.core.analysis import Analysis, analyse
from scheduling.models import Term
from scheduling.services.bridge.calendars import span_of
from scheduling.services.bridge.load_cache import cached_problem

KEPT_SECONDS = 60 * 60


def analysis_of(term: Term) -> Analysis:
    span = span_of(term)
    key = f"analysis:{term.uid}:{term.revision}:{span.weeks}:{span.first}"
    return cast(Analysis, cache.get_or_set(key, lambda: analyse(cached_problem(term)), KEPT_SECONDS))
