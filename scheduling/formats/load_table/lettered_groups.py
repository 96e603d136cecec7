"""Read "5C/D/L" as three classes, and "5C/D Latin" as those of two who take Latin."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.spelling import Exact

_LETTERED = re.compile(r"(.{0,12}\d[- ]?)([^\W\d](?:/[^\W\d]){0,25})(?: ([^\W\d]{2,20}))?")


def spell_out_classes(entries: Sequence[LessonEntry], warnings: Notes) -> None:
    """A plain "5A/B" is left alone, since it is also how a subgroup is written."""
    names = {group for entry in entries for group, _subgroup in entry.groups if not isinstance(group, Exact)}
    found = {name: match for name in names if (match := _LETTERED.fullmatch(name))}
    options = {match[3] for match in found.values() if match[3] and "/" in match[2]}
    found = {name: each for name, each in found.items() if each[3] in options or each[2].count("/") > 1}
    classes = sorted(names - found.keys())
    spelt = {
        name: [(_in_full(match[1] + letter, classes), match[3] or "") for letter in match[2].split("/")]
        for name, match in found.items()
    }
    for entry in entries if spelt else ():
        groups = []
        for name, subgroup in entry.groups:
            own = spelt.get(name) if not (subgroup or isinstance(name, Exact)) else None
            groups += own or [(name, subgroup)]
            if own:
                text = _("“%(spelling)s” is read as “%(name)s”.")
                read = ", ".join("/".join(filter(None, each)) for each in own)
                warnings.add(text % {"spelling": name, "name": read}, entry.place)
        entry.groups = tuple(groups)


def _in_full(name: str, classes: Sequence[str]) -> str:
    """The one class that begins so, as 5Csa does for 5C."""
    start = bisect_left(classes, name)
    longer = [each for each in classes[start : start + 2] if each.startswith(name)]
    return longer[0] if len(longer) == 1 and longer[0][len(name) :].isalpha() else name
