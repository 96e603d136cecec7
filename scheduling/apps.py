from collections.abc import Callable
from typing import Any

from django.apps import AppConfig
from django.conf import settings
from django.utils import translation

from scheduling.core.text import use_translator, with_single_stops


class SchedulingConfig(AppConfig):
    name = "scheduling"

    def ready(self) -> None:
        from scheduling.services.bridge import departments  # noqa: F401
        from scheduling.services.published.altering import announcing  # noqa: F401

        use_translator(translation, _in_each_language)
        _keep_stops_single()


def _keep_stops_single() -> None:
    """Django has no hook for this, but its functions, lazy strings and tags all go through one switch."""

    def wrapped(look_up: Callable[..., str]) -> Callable[..., str]:
        return lambda *args: with_single_stops(look_up(*args))

    switch: Any = vars(translation)["_trans"]
    for name in ("gettext", "ngettext", "pgettext", "npgettext"):
        setattr(switch, name, wrapped(getattr(switch, name)))


def _in_each_language(message: str) -> list[str]:
    said = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            said.append(translation.gettext(message))
    return said
