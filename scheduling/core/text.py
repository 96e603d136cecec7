"""The library's words. They are English until an application supplies a translator."""

from collections.abc import Sequence
from gettext import NullTranslations
from typing import Protocol


class Translator(Protocol):
    def gettext(self, message: str, /) -> str: ...

    def ngettext(self, singular: str, plural: str, number: int, /) -> str: ...


_translator: Translator = NullTranslations()


def use_translator(translator: Translator) -> None:
    global _translator  # noqa: PLW0603
    _translator = translator


def gettext(message: str) -> str:
    return _translator.gettext(message)


def ngettext(singular: str, plural: str, number: int) -> str:
    return _translator.ngettext(singular, plural, number)


def gettext_noop(message: str) -> str:
    """Mark a constant for the catalogue. Whoever shows it passes it through `gettext`."""
    return message


def listed(names: Sequence[str], most: int = 6) -> str:
    """Join names for a sentence, and cut a long list short."""
    if len(names) <= most:
        return ", ".join(names)
    return gettext("%(names)s and %(n)d more") % {
        "names": ", ".join(names[: most - 1]),
        "n": len(names) - most + 1,
    }
