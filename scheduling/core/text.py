"""The library's words. They are English until an application supplies a translator."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from gettext import NullTranslations
from typing import Any, Protocol

_STOP_AFTER_VALUE = re.compile(r"(%\((\w+)\)s)\.(?![.\w])")


class Translator(Protocol):
    def gettext(self, message: str, /) -> str: ...

    def ngettext(self, singular: str, plural: str, number: int, /) -> str: ...


_translator: Translator = NullTranslations()
_in_each_language: Callable[[str], Sequence[str]] | None = None


def use_translator(
    translator: Translator, in_each_language: Callable[[str], Sequence[str]] | None = None
) -> None:
    global _translator, _in_each_language
    _translator, _in_each_language = translator, in_each_language
    originals.cache_clear()


@cache
def originals(messages: tuple[str, ...]) -> dict[str, str]:
    """From each message in each language back to the message, to know Setka's own words in stored data."""
    return {
        said: each for each in messages for said in (_in_each_language(each) if _in_each_language else [each])
    }


class _Wording(str):
    """A message in which a sentence ends on a value. If that is "Eriksen P.", its full stop serves both."""

    __slots__ = ()

    def __mod__(self, values: Any) -> str:
        def ending(found: re.Match[str]) -> str:
            return found[1] if str(values[found[2]]).endswith(".") else found[0]

        return str.__mod__(_STOP_AFTER_VALUE.sub(ending, self), values)


def with_single_stops(message: str) -> str:
    """The same message, which `%` now fills in without doubling a full stop."""
    return _Wording(message) if type(message) is str and ")s." in message else message


def full_stop(sentence: str) -> str:
    """End a sentence that is put together without a message."""
    return sentence if sentence.endswith(".") else f"{sentence}."


def gettext(message: str) -> str:
    return with_single_stops(_translator.gettext(message))


def ngettext(singular: str, plural: str, number: int) -> str:
    return with_single_stops(_translator.ngettext(singular, plural, number))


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
