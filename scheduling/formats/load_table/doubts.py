"""Find names that may be one. Alike names share a key, so no name is compared with every other."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import combinations, islice, zip_longest

from scheduling.formats.load_table.names import Names
from scheduling.formats.load_table.report import Category, NamePair
from scheduling.formats.load_table.teachers import DEGREE, RANK
from scheduling.formats.load_table.vocabulary import words

_MOST_PAIRS = 200
# More names than this with one key are a numbered series, not slips of the pen.
_LARGEST_FAMILY = 4
_MOST_KEYS = 500_000
_PROSE = (Category.TEACHER, Category.SUBJECT, Category.DEPARTMENT)


def doubtful_pairs(names: Names) -> list[NamePair]:
    """Each pair has first the table's new or rarer spelling."""
    used, known = names.used(), dict.fromkeys(map(names.get, names.known))
    families = defaultdict(list)
    keyed = ((key, name) for name in {**used, **known} for key in _keys(name, names.category))
    for key, name in islice(keyed, _MOST_KEYS):
        families[key].append(name)
    pairs: dict[NamePair, None] = {}
    for family in families.values():
        for pair in combinations(family[::-1], 2) if 1 < len(family) <= _LARGEST_FAMILY else ():
            spelling, name = sorted(pair, key=lambda each: (each in known, used[each]))
            if spelling not in known and not _are_namesakes(spelling, name, names.category):
                pairs[NamePair(names.category, spelling, name)] = None
    return list(pairs)[:_MOST_PAIRS]


def plain_pairs(pairs: Collection[NamePair]) -> set[NamePair]:
    """Those that are safe to merge unread: one name written two ways, with no rival for either spelling.

    Names that differ in a letter never are. Petrov is not Petrova, nor Microeconomics Macroeconomics.
    """
    families: dict[tuple[Category, str], set[str]] = {}
    for category, *names in pairs:
        family = {each for name in names for each in families.get((category, name), [name])}
        families |= {(category, name): family for name in family}
    return {
        pair
        for pair in pairs
        if all(
            _differ_only_in_form(one, other, pair.category)
            for one, other in combinations(families[pair.category, pair.name], 2)
        )
    }


def _differ_only_in_form(one: str, other: str, category: Category) -> bool:
    """In punctuation or, for teachers, in ranks, the order of words, and initials for given names."""
    first, second = _tokens(one, category), _tokens(other, category)
    if category is not Category.TEACHER:
        return _run_together(first) == _run_together(second)
    shared = {word for word in first if len(word) > 1 and word in second}
    rests = ([word for word in each if word not in shared] for each in (first, second))
    return bool(shared) and all(
        this == that or (this.isalpha() and (this == that[:1] or that == this[:1]))
        for this, that in zip_longest(*rests, fillvalue="")
    )


def _run_together(tokens: list[str]) -> str:
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(tokens))


def _keys(name: str, category: Category) -> Iterator[str]:
    tokens = _tokens(name, category)
    if category is Category.TEACHER and not any(map(str.isdigit, tokens)):
        yield from {f"surname {token}" for token in tokens[:1] + tokens[-1:] if len(token) > 2}
        for surname in tokens[:1] + tokens[1:][-1:]:
            if len(surname) > 2:
                yield f"initials {surname} {' '.join(each[0] for each in tokens if each != surname)}"
    keys = {_run_together(tokens)}
    if category in _PROSE:
        # Names that are one typing slip apart are equal with a letter taken from one or both.
        # A slip in the first letter is rare, and pairs such as Ecology and Geology are not.
        text = " ".join(tokens)
        long_words = re.finditer(r"(?<=[^\W\d])[^\W\d]{4,}", text)
        keys |= {text, *(text[:at] + text[at + 1 :] for word in long_words for at in range(*word.span()))}
    yield from sorted(keys)


def _tokens(name: str, category: Category) -> list[str]:
    if category is Category.TEACHER:
        name = ",".join(piece for piece in name.split(",") if not DEGREE.fullmatch(piece.strip()))
    tokens = re.findall(r"\d+|[^\s\d]+", words(name.replace("+", " plus ")))
    if category is Category.TEACHER:
        return [word for word in tokens if not RANK.fullmatch(word)]
    return tokens


def _are_namesakes(one: str, other: str, category: Category) -> bool:
    """Whether two teachers share a word, but the rest of their names cannot be the same."""
    if category is not Category.TEACHER:
        return False
    first, second = _tokens(one, category), _tokens(other, category)
    rests = [word for word in first if word not in second], [word for word in second if word not in first]
    return "".join(first) != "".join(second) and not all(map(_may_be_one_word, *rests))


def _may_be_one_word(one: str, other: str) -> bool:
    if min(len(one), len(other)) < 4:
        return one.startswith(other) or other.startswith(one)
    shortened = [{word, *(word[:at] + word[at + 1 :] for at in range(len(word)))} for word in (one, other)]
    return not shortened[0].isdisjoint(shortened[1])
