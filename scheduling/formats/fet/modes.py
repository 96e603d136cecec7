"""Refuse a file in which days, hours or rooms do not mean what they do in FET's Official mode."""

import re

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.fet.document import Node

OLDEST_VERSION = 5
_VERSION = re.compile(r"\s*([0-9]{1,4})(?:\.[0-9]+)*(.*)", re.DOTALL)
# FET 5 had no modes, but a custom version for each, which names itself after the number: 5.44.2-bp.
_CUSTOM_MODES = {
    "ma": "Mornings-Afternoons",
    "morocco": "Mornings-Afternoons",
    "algeria": "Mornings-Afternoons",
    "bp": "Block planning",
    "mathmake": "Terms",
}
_UNRELEASED = {"", "snapshot", "alpha", "beta", "pre", "preview", "rc"}


def require_official(root: Node) -> None:
    version = root.attribute("version")
    if parts := _VERSION.fullmatch(version):
        _require_official_version(version, int(parts[1]), parts[2].lower())
    if (mode := root.text("Mode", "").strip()) not in ("", "Official"):
        message = _("The file is in FET's %(mode).60s mode. Only the Official mode is supported.")
        raise InputError(message % {"mode": mode})


def _require_official_version(version: str, major: int, ending: str) -> None:
    name = next(iter(re.findall("[a-z]+", ending)), "")
    if major < OLDEST_VERSION:
        message = _("The file is from FET %(version).60s, which is too old. Save it again in a later FET.")
    elif major > OLDEST_VERSION or name in _UNRELEASED:
        return
    elif name in _CUSTOM_MODES:
        message = _(
            "The file is from FET %(version).60s, the custom version for the %(mode)s mode. "
            "Only the Official mode is supported."
        )
    else:
        message = _(
            "The file is from FET %(version).60s, a custom version, in which it may mean something else. "
            "If it suits the Official mode, save it again in FET 6 or later."
        )
    raise InputError(message % {"version": version, "mode": _CUSTOM_MODES.get(name)})
