"""What a group's name and parts meant when migration 0005 was written. It must not follow the live code."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

Parts = Mapping[str, Sequence[str]]

MAX_GROUPS, MAX_DEPTH, MAX_ATTENDANCES = 50_000, 12, 10_000_000
BARE_SUFFIX = re.compile(r"(.+?) ?(?:/ ?(\d|[^\W\d])|\((\d|[^\W\d])\))")
LOOK_ALIKES = str.maketrans("abcehkmoptxyё‐‑‒–—−’`ʼ", "авсенкмортхуе------'''")
INVISIBLE = dict.fromkeys([*range(9), *range(14, 28), 0x7F, 0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])


def named_wholes(names: Iterable[str]) -> dict[str, str]:
    """For each of these groups whose name begins with another's and a slash, the nearest such other."""
    exact = dict.fromkeys(names)
    alike = {_name_key(name): name for name in exact}
    wholes = {}
    for name in exact:
        for stem in _stems(name):
            if whole := stem if stem in exact else alike.get(_name_key(stem)):
                wholes[name] = whole
                break
    return wholes


def nested(parts: Parts, wholes: Mapping[str, str]) -> dict[str, list[str]]:
    """The new parts of each group that must change, so that each of `wholes` has its subgroup somewhere."""
    now, changed = dict(parts), {}
    for part, whole in wholes.items():
        if not (_contains(now, whole, part) or _contains(now, part, whole)):
            now[whole] = changed[whole] = [*now[whole], part]
    return changed


def smallest_parts(parts: Parts) -> dict[str, set[str]] | None:
    """For each group, those of its parts that have none. None where a term could not have such groups."""
    try:
        parts_first = list(TopologicalSorter(parts).static_order())
    except CycleError:
        return None
    if len(parts_first) > min(len(parts), MAX_GROUPS):
        return None
    unsplit = sum(not own for own in parts.values())
    depth: dict[str, int] = {}
    count: dict[str, int] = {}
    for name in parts_first:
        depth[name] = 1 + max((depth[part] for part in parts[name]), default=0)
        count[name] = min(unsplit, sum(count[part] for part in parts[name])) or 1
    if max(depth.values(), default=0) > MAX_DEPTH or sum(count.values()) > MAX_ATTENDANCES:
        return None
    found: dict[str, set[str]] = {}
    for name in parts_first:
        found[name] = {each for part in parts[name] for each in found[part]} or {name}
    return found


def _stems(name: str) -> Iterator[str]:
    if name.endswith(")") and (bracketed := BARE_SUFFIX.fullmatch(name)):
        yield bracketed[1]
    while name := name.rpartition("/")[0]:
        yield name


def _name_key(name: str) -> str:
    visible = unicodedata.normalize("NFC", unicodedata.normalize("NFKC", name).translate(INVISIBLE))
    folded = " ".join(visible.split()).casefold().translate(LOOK_ALIKES)
    return re.sub(r"(?<!\d)[ .]|[ .](?!\d)", "", folded) or name


def _contains(parts: Parts, whole: str, part: str) -> bool:
    seen, level = set(), {whole}
    while level and part not in level:
        seen |= level
        level = {name for each in level for name in parts.get(each, ())} - seen
    return part in level
