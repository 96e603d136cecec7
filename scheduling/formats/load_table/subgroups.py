"""What a group's name says: G1/a is a subgroup of G1, whichever of the two was entered first."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from scheduling.core.load import Group
from scheduling.core.problem import Problem
from scheduling.formats.load_table.spelling import name_key

Parts = Mapping[str, Sequence[str]]
"""For each group's name, the names of its parts."""

BARE_SUFFIX = re.compile(r"(.+?) ?(?:/ ?(\d|[^\W\d])|\((\d|[^\W\d])\))")


def stems(name: str) -> Iterator[str]:
    """What stands before each slash, the longest first: G1/a and G1 for G1/a/x. G1 (2) counts as G1/2."""
    if name.endswith(")") and (bracketed := BARE_SUFFIX.fullmatch(name)):
        yield bracketed[1]
    while name := name.rpartition("/")[0]:
        yield name


def named_wholes(names: Iterable[str]) -> dict[str, str]:
    """For each of these groups whose name begins with another's and a slash, the nearest such other."""
    exact = dict.fromkeys(names)
    alike = cache(lambda: {name_key(name): name for name in exact})
    wholes = {}
    for name in exact:
        for stem in stems(name):
            if whole := stem if stem in exact else alike().get(name_key(stem)):
                wholes[name] = whole
                break
    return wholes


def nested(parts: Parts, wholes: Mapping[str, str]) -> dict[str, list[str]]:
    """The new parts of each group that must change, so that each of `wholes` has its subgroup somewhere.

    Where a subgroup has its whole as a part, the slash means something else, and they are left alone.
    """
    now, changed = dict(parts), {}
    for part, whole in wholes.items():
        if not (_contains(now, whole, part) or _contains(now, part, whole)):
            now[whole] = changed[whole] = [*now[whole], part]
    return changed


def with_subgroups(groups: Mapping[str, Group], wholes: Mapping[str, str]) -> dict[str, Group]:
    """As `nested`, for a problem's groups. All of them are returned, in their order."""
    changed = nested({name: each.parts for name, each in groups.items()}, wholes)
    return {**groups, **{name: replace(groups[name], parts=tuple(own)) for name, own in changed.items()}}


def linked_across(term: Problem, load: Problem, merged: Problem) -> Problem:
    """Link a file's G1/a to the term's G1, and the reverse. Two that either has apart stay apart."""
    stated = {each.name: each.parts for each in load.groups}
    wholes = {
        part: whole
        for part, whole in named_wholes(merged.group).items()
        if not (part in term.group and whole in term.group)
        and (part not in stated or whole not in stated or _contains(stated, whole, part))
    }
    return replace(merged, groups=tuple(with_subgroups(merged.group, wholes).values())) if wholes else merged


def _contains(parts: Parts, whole: str, part: str) -> bool:
    seen, level = set(), {whole}
    while level and part not in level:
        seen |= level
        level = {name for each in level for name in parts.get(each, ())} - seen
    return part in level
