"""Put a heading into English, word by word, so that one set of patterns serves every language."""

import re
import tomllib
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from scheduling.formats.load_table.vocabulary import lesson_kind, words

NATIVE = "en"
"""The patterns are in English and Russian, so those need no translation."""
_LONGEST_PHRASE = 3
_SHORTEST_STEM = 3
_LONGEST_CUT = 4
_LONGEST_WORD = 30
_OFTEN_MISSPELT = {
    word: word
    for words_of_a_language in (
        "teacher instructor lecturer faculty subject course group class section batch hours periods credits",
        "преподаватель дисциплина предмет группа",
    )
    for word in words_of_a_language.split()
}
_ENGLISH = (
    "per",
    "for",
    "and",
    "the",
    "min",
    "max",
    "lab",
    "sem",
    "sub",
    "name",
    "form",
    "part",
    "time",
    "term",
    "end",
)
_PLAIN_LETTERS = str.maketrans("łıđيك", "lidیک")


class _Glossary(NamedTuple):
    phrases: dict[str, str]
    """A key that ends in * is a stem."""
    kinds: dict[str, str]
    cut_short: dict[str, str]
    """The beginnings of words, where they can stand for only one thing."""


def languages_of(texts: Iterable[str]) -> dict[str, int]:
    """In how many of the texts each language knows a word, first the one that knows most."""
    known = Counter(language for text in texts for language in _knowing(text))
    return {
        each: known[each] for each in sorted(filter(known.get, _glossaries()), key=lambda each: -known[each])
    }


@lru_cache(maxsize=4096)
def _knowing(text: str) -> set[str]:
    tokens, index = _tokens(text), _index()
    keys = (key for start in range(len(tokens)) for _length, key in _beginnings(tokens[start:]))
    return {language for key in keys for language in index.get(key, ())}


@cache
def _index() -> dict[str, list[str]]:
    index = defaultdict(list)
    for language, glossary in _glossaries().items():
        for key in glossary.phrases:
            index[key].append(language)
    return dict(index)


def translated(text: str, language: str) -> str:
    """Words that the language's glossary lacks are kept. So is a text that has no others."""
    phrases, tokens = _glossaries()[language].phrases, _tokens(text)
    said, changed = [], False
    while tokens:
        length, english = next(
            ((n, phrases[key]) for n, key in _beginnings(tokens) if key in phrases), (1, "")
        )
        english = english or _glossaries()[language].cut_short.get(tokens[0], "")
        said.append(english or tokens[0])
        changed |= bool(english)
        tokens = tokens[length:]
    return " ".join(said) if changed else text


def loosely_translated(text: str) -> list[str]:
    """The English for each word that some language knows: as it is, with one slip, or glued to another."""
    tokens, said = _tokens(text), []
    for start, token in enumerate(tokens):
        keys = [key for _length, key in _beginnings(tokens[start:]) if len(key) > _LONGEST_CUT]
        if _LONGEST_CUT < len(token) < _LONGEST_WORD:
            cuts = range(_SHORTEST_STEM, len(token) - 1)
            keys += [*_with_a_letter_less(token), *(part for at in cuts for part in (token[:at], token[at:]))]
        said += next((_any_language()[key] for key in keys if key in _any_language()), "").split()
    return said


@cache
def initials_of(english: str, language: str) -> frozenset[str]:
    """The letters that may stand for a word in a narrow column."""
    own = [key for key, meaning in _glossaries()[language].phrases.items() if meaning == english]
    return frozenset(key[0] for key in own[:1] or (english, "часы"))


@cache
def _any_language() -> dict[str, str]:
    """Words a slip apart are equal with a letter taken from one or both. Short ones are too alike."""
    known = {key: each for glossary in _glossaries().values() for key, each in glossary.phrases.items()}
    known = {key: each for key, each in known.items() if each != "of"} | _OFTEN_MISSPELT
    whole = {key.rstrip("*"): each for key, each in known.items() if len(key.rstrip("*")) > _LONGEST_CUT}
    near = {cut: each for key, each in whole.items() if len(key) > 6 for cut in _with_a_letter_less(key)}
    return near | whole | {key: each for key, each in known.items() if len(key) > _LONGEST_CUT}


def _with_a_letter_less(word: str) -> list[str]:
    return [word, *(word[:at] + word[at + 1 :] for at in range(1, len(word)))]


def kind_in(text: str, language: str) -> str:
    """The usual kind of lesson that a word or a letter of the language stands for, if any."""
    short = _glossaries()[language].kinds.get(" ".join(_tokens(text)))
    return short or lesson_kind(text) or lesson_kind(translated(text, language))


def _beginnings(tokens: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    """The keys under which the first words may stand, the longest first."""
    for length in range(min(_LONGEST_PHRASE, len(tokens)), 0, -1):
        phrase = " ".join(tokens[:length])
        yield length, phrase
        shortest = len(phrase) - len(tokens[length - 1]) + _SHORTEST_STEM
        yield from ((length, f"{phrase[:end]}*") for end in range(len(phrase), shortest - 1, -1))


@lru_cache(maxsize=4096)
def _tokens(text: str) -> tuple[str, ...]:
    """Without accents, which people often leave out, and without the Arabic article."""
    letters = unicodedata.normalize("NFKD", text.replace("№", "#").casefold().translate(_PLAIN_LETTERS))
    bare = "".join(each for each in letters if not unicodedata.combining(each))
    return tuple(re.sub(r"\bال(?=\w\w)", "", words(bare)).split())


@cache
def _glossaries() -> dict[str, _Glossary]:
    source = tomllib.loads((files(__package__) / "glossary.toml").read_text("utf-8"))
    kinds = {language: _inverted(entries.pop("kinds", {})) for language, entries in source.items()}
    phrases = {language: _inverted(entries) for language, entries in source.items()}
    return {each: _Glossary(phrases[each], kinds[each], _cut_short(phrases[each])) for each in source}


def _cut_short(phrases: dict[str, str]) -> dict[str, str]:
    meanings = defaultdict(set)
    for word, english in phrases.items():
        is_cut = word.isascii() and " " not in word
        for length in range(_SHORTEST_STEM, min(len(word), _LONGEST_CUT + 1)) if is_cut else ():
            meanings[word[:length]].add(english)
    return {cut: own.pop() for cut, own in meanings.items() if len(own) == 1 and cut not in _ENGLISH}


def _inverted(entries: dict[str, str]) -> dict[str, str]:
    return {
        " ".join(_tokens(form)) + "*" * form.endswith("*"): english
        for english, forms in entries.items()
        for form in forms.split(", ")
    }
