"""Reading settings from the environment. Every refusal names its variable and never repeats a secret."""

import os
from collections.abc import Collection
from urllib.parse import SplitResult, urlsplit
from zoneinfo import ZoneInfo

from django.core.exceptions import ImproperlyConfigured

YES = ("1", "true", "yes", "on")
NO = ("0", "false", "no", "off")


class SettingError(ImproperlyConfigured):
    def __init__(self, name: str, problem: str) -> None:
        super().__init__(f"{name} {problem}")


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset, which is how Compose passes one that is missing."""
    return os.environ.get(name, "").strip() or default


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def choice(name: str, choices: Collection[str], default: str) -> str:
    value = text(name, default).lower()
    if value not in choices:
        raise SettingError(name, f"must be one of {', '.join(choices)}, not {value!r}.")
    return value


def flag(name: str, *, default: bool = False) -> bool:
    return choice(name, YES + NO, "1" if default else "0") in YES


def number(name: str, default: int, *, least: int = 1) -> int:
    value = text(name, str(default))
    if not (value.isascii() and value.isdigit() and int(value) >= least):
        raise SettingError(name, f"must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def time_zone(name: str, default: str) -> str:
    value = text(name, default)
    try:
        ZoneInfo(value)
    except (KeyError, ValueError, OSError):
        raise SettingError(name, f"must be a time zone such as Europe/Berlin, not {value!r}.") from None
    return value


def address(name: str, schemes: Collection[str]) -> SplitResult | None:
    value = text(name)
    if not value:
        return None
    try:
        parts = urlsplit(value)
        parts.port  # noqa: B018 (reading the port validates it)
    except ValueError:
        raise SettingError(
            name, "is not a valid address. Percent-encode any / ? # @ in a password."
        ) from None
    if parts.scheme not in schemes:
        raise SettingError(name, f"must start with {' or '.join(f'{scheme}://' for scheme in schemes)}.")
    return parts
