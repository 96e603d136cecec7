"""Names in any letter case. They are compared here: SQLite folds the case of Latin letters only, and so does
PostgreSQL in some locales.
"""

import unicodedata
from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest


def folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def username_to_count(request: HttpRequest, credentials: Mapping[str, Any] | None) -> str:
    """Wrong passwords are counted under one spelling, or each other one would allow five more guesses."""
    return folded((credentials or request.POST).get("username") or "").strip()
