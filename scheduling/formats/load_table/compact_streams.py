"""Read a stream that is written as one name: "CS(1+2+3)", or "9ab" beside 9a and 9b."""

import re
from collections.abc import Collection, Sequence

from scheduling.core.text import gettext as _
from scheduling.formats.load_table.entry import LessonEntry
from scheduling.formats.load_table.report import Notes
from scheduling.formats.load_table.spelling import Exact

_END = r"(?:\d{1,3}|[^\W\d])"
_JOINT = r" ?[+&,/] ?"
_BRACKETED = re.compile(rf"([^()]{{1,30}})\(({_END}(?:{_JOINT}{_END}){{1,29}})\)")
_CHAINED = re.compile(rf"(.{{1,30}}?)({_END}(?: ?[+&] ?{_END}){{1,29}})")
_RUN_TOGETHER = re.compile(r"(.{0,20}\d[-. ]?)([^\W\d]{2,8})")
# Later letters more often stand for a word, such as a form of study.
_CLASS_LETTERS = re.compile("a?b?c?d?e?f?g?h?|а?б?в?г?д?е?", re.IGNORECASE)


def spell_out_streams(entries: Sequence[LessonEntry], known: Collection[str], warnings: Notes) -> None:
    """A name that is `known` as a group stays one."""
    named = {group for entry in entries for group, _subgroup in entry.groups if not isinstance(group, Exact)}
    names, new = named.union(known), named.difference(known)
    spelt = {name: _members(name, names) for name in new if _is_bracketed_stream(name, names)}
    lettered = {name: _members(name, names) for name in new if _has_class_letters(name)}
    if any(map(names.issuperset, lettered.values())):  # Then the office writes its streams so.
        spelt |= {name: members for name, members in lettered.items() if not names.isdisjoint(members)}
    text = _("“%(spelling)s” is read as “%(name)s”.")
    for entry in entries if spelt else ():
        groups = []
        for name, subgroup in entry.groups:
            members = None if isinstance(name, Exact) else spelt.get(name)
            groups += [(each, subgroup) for each in members or [name]]
            if members:
                warnings.add(text % {"spelling": name, "name": ", ".join(members)}, entry.place)
        entry.groups = tuple(dict.fromkeys(groups))


def may_be_stream(name: str, names: Collection[str]) -> bool:
    found = sum(each in names for each in _members(name, names))
    if _RUN_TOGETHER.fullmatch(name):
        return found > 1 or (found == 1 and _has_class_letters(name))
    stem, ends = name[:-2], set(name[-2:])
    has_two_ends = len(ends) == 2 and all(stem and end.isalpha() and stem + end in names for end in ends)
    return found > 0 or has_two_ends or bool(_BRACKETED.fullmatch(name))


def _members(name: str, names: Collection[str]) -> list[str]:
    """The groups that it would stand for, spelt like the other names."""
    if found := _RUN_TOGETHER.fullmatch(name):
        return [found[1] + letter for letter in dict.fromkeys(found[2])]
    if not (found := _BRACKETED.fullmatch(name) or _CHAINED.fullmatch(name)):
        return []
    stem = found[1].rstrip()
    spellings = (
        [start + end for end in re.split(_JOINT, found[2])]
        for start in (found[1], stem, f"{stem}-", f"{stem} ", f"{stem}.")
    )
    return max(spellings, key=lambda members: sum(each in names for each in members))


def _is_bracketed_stream(name: str, names: Collection[str]) -> bool:
    """In "G1 (1+2)" the brackets may as well hold subgroups."""
    found = _BRACKETED.fullmatch(name)
    if not found or (stem := found[1].rstrip()) in names:
        return False
    if any(each in names for each in _members(name, names)):
        return True
    return "+" in found[2] and stem[-1:].isdigit() != found[2][0].isdigit()


def _has_class_letters(name: str) -> bool:
    found = _RUN_TOGETHER.fullmatch(name)
    return bool(found and _CLASS_LETTERS.fullmatch(found[2]))
