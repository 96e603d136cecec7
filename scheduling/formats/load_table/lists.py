"""Read the cells that list groups, rooms or tags, and the subgroups written into names."""

import re

from scheduling.formats.load_table import vocabulary
from scheduling.formats.load_table.cells import QUOTED, parse_label, parse_name
from scheduling.formats.load_table.spelling import Exact, tidy
from scheduling.formats.load_table.vocabulary import words

SUBGROUP_WORD = r"(?:п\s?/\s?гр?|пгр?|подгр(?:уппа)?|sub-?\s?group|subgr|sg)\.?"
_SUBGROUP = re.compile(
    rf"(?:^|[ ,;(\[/–—-]+)(?:{SUBGROUP_WORD} ?[№#]? ?(\d{{1,2}}|(?<=\W)[^\W\d])"
    rf"|(\d{{1,2}})(?:-?а?я|st|nd|rd|th)?[ -]?{SUBGROUP_WORD})[)\]]?$",
    re.IGNORECASE,
)
_MOST_IN_RANGE = 30
_CONJUNCTION = re.compile(r" (?:and|[&+]|и|та|und|et|[yei]|en|dan|ve|és|și|και) |\+")
# "CS-11–CS-13", "1A..1C" and "CS-11–13". With a hyphen, the last could be a subgroup or a year.
_RANGES = (
    re.compile(r"(.{0,20}\D)(\d{1,3}) ?(?:[-–—…]|\.\.\.?| to ) ?\1(\d{1,3})"),
    re.compile(r"(.{0,20}\d[- ]?)([A-Z]) ?(?:[-–—…]|\.\.\.?| to ) ?\1([A-Z])"),
    re.compile(r"([^\W\d].{0,20}-)(\d{1,3}) ?(?:[–—…]|\.\.\.?) ?(\d{1,3})"),
)


def parse_list(text: str, separators: str = ",;\n") -> tuple[str, ...]:
    plain = rf"(?:\([^()\n]{{0,40}}\)|[^{separators}])*"  # A comma in brackets parts nothing.
    pieces = re.findall(rf"\s*+({QUOTED}(?=\s*(?:[{separators}]|$))|{plain})", text)
    return tuple(filter(None, (parse_name(piece.strip()) for piece in pieces)))


def parse_groups(text: str) -> tuple[tuple[str, str], ...]:
    """Each group in a cell, with its subgroup if that is spelt out."""
    found: list[tuple[str, str]] = []
    for piece in parse_list(text):
        if isinstance(piece, Exact):
            found.append((piece, ""))
            continue
        name, subgroup = split_subgroup(piece)
        stem = re.fullmatch(r"(\D+-|\D.*\d-)(\d+|[^\W\d])|(\D+-)(\d[^\W\d])", found[-1][0]) if found else None
        if not name:  # "G1, subgroup 2"
            found[-1:] = [(group, subgroup) for group, _ in found[-1:]]
        elif stem and shape_of(name) == shape_of(stem[2] or stem[4]):  # "GF-11, 12, 13"
            found.append(((stem[1] or stem[3]) + name, subgroup))
        else:
            found.extend((code, subgroup) for code in _group_codes(name))
    return tuple(found)


def _group_codes(text: str) -> list[str]:
    """Split "G1 and G2" and "GF-11 GF-12", but not "Law and Finance 1"."""
    for separator, code in ((r" (?:[/&и]|and) | ?\+ ?", r"[^\W\d]+-?\d\S*"), (" ", r"[^\W\d]+-\d\S*")):
        codes = re.split(separator, text)
        if len(codes) > 1 and all(re.fullmatch(code, each) for each in codes):
            return codes
    codes = _CONJUNCTION.split(text)
    if len(codes) > 1 and len({shape_of(each) for each in codes}) == 1 and "0" in shape_of(codes[0]):
        return codes
    codes = text.split("/")
    alike = len({re.sub(r"\d", "0", each) for each in codes}) == 1 and re.match(r"[^\W\d]+-?\d", text)
    return codes if alike and len(codes) > 1 else _in_range(text) or [text]


def _in_range(text: str) -> list[str]:
    found = next(filter(None, (each.fullmatch(text) for each in _RANGES)), None)
    if not found:
        return []
    stem, first, last = found.groups()
    if first.isdecimal():
        ends = [str(number).zfill(len(first)) for number in range(int(first), int(last) + 1)]
    else:
        ends = [chr(letter) for letter in range(ord(first), ord(last) + 1)]
    return [stem + end for end in ends] if 1 < len(ends) <= _MOST_IN_RANGE else []


def shape_of(name: str) -> str:
    """Equal for names that differ only in which letters and which digits they have."""
    return re.sub(r"\d", "0", re.sub(r"[^\W\d]", "a", name))


def parse_subgroups(text: str) -> tuple[str, ...]:
    label = parse_label(text)
    if isinstance(label, Exact):
        return (label,) if label else ()
    if vocabulary.WHOLE_GROUP.fullmatch(words(label)):
        return ()
    return tuple(split_subgroup(name)[1] or name for name in parse_list(label))


def split_subgroup(name: str) -> tuple[str, str]:
    """Take a suffix such as ", п/г 1" or " (subgroup A)" off a name."""
    suffix = None if isinstance(name, Exact) else _SUBGROUP.search(name)
    return (tidy(name[: suffix.start()]), suffix[1] or suffix[2]) if suffix else (name, "")
