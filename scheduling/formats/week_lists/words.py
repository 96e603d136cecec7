"""The words of a list of weeks, in English, Russian and Ukrainian."""

import re
import unicodedata
from enum import StrEnum
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _


class Sign(StrEnum):
    DATE = "date"
    NUMBER = "number"
    ALTERNATE = "alternate"
    ODD = "odd"
    EVEN = "even"
    EXCEPT = "except"
    FROM = "from"
    UNTIL = "until"
    DASH = "dash"
    AND = "and"
    ALL = "all"
    FILLER = "filler"


class Word(NamedTuple):
    sign: Sign
    text: str


MONTHS = (
    "jan|янв|січ",
    "feb|фев|лют",
    "mar|мар|бер",
    "apr|апр|кві",
    r"may\b|ма[йя]|тра",
    "jun|июн|черв",
    "jul|июл|лип",
    "aug|авг|сер",
    "sep|сен|вер(?!х)",
    "oct|окт|жов",
    "nov|ноя|лис",
    "dec|дек|гру(?!п)",
)
_MONTH = rf"(?:{'|'.join(MONTHS)})[^\W\d]*\.?"
_YEAR = r"(?:,? ?\d{4})?(?: ?[гр]\b\.?)?"
_END = r"(?![^\W\d])\.?"
_WORDS = {
    Sign.ALTERNATE: r"every (?:other|second|2nd)|alternat\w+|fortnightly|bi-?weekly|через|ч[./] ?н"
    r"|раз (?:в|на) (?:две|два|2)",
    Sign.ODD: r"odd|неч(?:ет\w*|т)?|н/ч(?:ет)?|н/н|непар\w*|числ\w*|чис|чисельник\w*",
    Sign.EVEN: r"even|чет(?:н\w*)?|парн\w*|знам\w*",
    Sign.EXCEPT: r"except(?:ing)?|excl(?:uding)?|but(?: not)?|without|not|кроме|кр|без"
    r"|(?:за )?искл\w*|о?крім",
    Sign.FROM: r"from|since|starting(?: from)?|(?:начиная )?со?|от|з|із|від",
    Sign.UNTIL: r"until|till|up to|to|through|thru|по(?! ?(?:не)?(?:чет|парн)| ?числ| ?знам)|до",
    Sign.AND: r"and|и|і|й|та",
    Sign.ALL: r"all|every|each|any|weekly|вс[ея]|весь|кажд\w+|еженед\w*|к[./] ?н|[ву]сі|кож\w+|щотиж\w+",
    Sign.FILLER: r"weeks?|wks?|w|term|semester|only|in|on|of|the|for|onwards?|inclusive|н|нед\w*|тиж\w*|т"
    r"|семестр\w*|только|на|в|по|вкл\w*|лише",
}
_PATTERNS = {
    Sign.DATE: r"\d{4}-\d\d-\d\d|\d\d?\.\d\d?\.\d{4}(?: ?[гр]\b\.?)?|\d\d?\.\d\d(?:\.\d\d)?(?!\.?\d)\.?"
    rf"|\d\d?(?:st|nd|rd|th)?[ -]?{_MONTH}{_YEAR}|{_MONTH} ?\d\d?(?!\d)(?:st|nd|rd|th)?{_YEAR}",
    Sign.NUMBER: rf"\d+(?:(?:st|nd|rd|th|-?(?:[аоы]?[яйюе]|ую|о?го)){_END})?",
    **{sign: f"(?:{words}){_END}" for sign, words in _WORDS.items()},
    Sign.DASH: r"-+|\.{2,}|~",
}
_PATTERNS[Sign.AND] += r"|[,;/&+\n]|\.(?=\d)"
_PATTERNS[Sign.FILLER] += r"|[^\S\n]+|[()\[\]:.'#]|no"
_WORD = re.compile("|".join(f"(?P<{sign.name}>{pattern})" for sign, pattern in _PATTERNS.items()))


def words_of(text: str) -> list[Word]:
    """Those that mean something. A word that is not known is refused, since it might."""
    plain = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е")
    plain = "".join("-" if unicodedata.category(each) == "Pd" or each == "−" else each for each in plain)
    plain = re.sub(r"[\u00ad\u200b-\u200f\u2060\ufeff]", "", plain)
    words, at = [], 0
    while at < len(plain):
        found = _WORD.match(plain, at)
        if not found or not found.lastgroup:
            cause = _("“%(word)s” is not understood in a list of weeks. Write them like 1-8, 10, odd 11-17.")
            raise InputError(cause % {"word": re.split(r"[\s,;]", plain[at:])[0][:30]})
        if (sign := Sign[found.lastgroup]) is not Sign.FILLER:
            words.append(Word(sign, found[0]))
        at = found.end()
    return words
