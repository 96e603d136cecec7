"""Read the numbers, weeks and single names that cells hold."""

import json
import re
from contextlib import suppress

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.load_table import limits, vocabulary
from scheduling.formats.load_table.spelling import Exact, tidy
from scheduling.formats.load_table.vocabulary import words
from scheduling.formats.spreadsheet import unguard

QUOTED = r'"(?:[^"\\\n]|\\.)*+"'

_NUMBER = re.compile(
    r"'?(?P<value>[+-]?(?:\d{1,15}(?:[.,]\d{0,20})?|[.,]\d{1,20})(?:e[+-]?\d{1,2})?)"
    r"(?:ч|час|часа|часов|h|hrs?|hours?|нед|недель|weeks?|чел|человека?|мест[оа]?|seats?|places?|students?)?\.?",
    re.IGNORECASE,
)
_PLUS = r" ?\+ ?|, "
_SUM = re.compile(rf"\d\d?(?:[.,]\d\d?)?(?:(?:{_PLUS})\d\d?(?:[.,]\d\d?)?)+")
_NOTHING = frozenset(["", "-", "–", "—", "−", "--"])
# As spreadsheets write them in any language: #N/A, #REF!, #ДЕЛ/0!, Err:502.
_FORMULA_ERROR = re.compile(
    r"#(?:N/[AD]|NV|Н/Д|GETTING_DATA|[A-ZА-ЯЁ_]{3,15}(?:/0)?[!?])|(?:Err|Ошибка):\d{3}"
)


def is_nothing(text: str) -> bool:
    return text in _NOTHING


def is_number(text: str) -> bool:
    return _number_in(text) is not None


def parse_number(text: str) -> float:
    """Either a comma or a point is the decimal mark: no lesson has thousands of hours."""
    number = _number_in(text)
    if number is None or number < 0:
        raise InputError(_("“%(text)s” is not a number of 0 or more.") % {"text": text[:50]})
    return number


def added_up(text: str) -> str:
    """3 for "1.5, 1.5" or "2+1", which list a week's meetings. Other text stays as it is."""
    if len(text) > 50 or not _SUM.fullmatch(text):
        return text
    return f"{sum(map(parse_number, re.split(_PLUS, text))):g}"


def parse_whole(text: str, least: int, most: int) -> int:
    number = parse_number(text)
    if abs(number - round(number)) > 1e-9 or not least <= number <= most:
        cause = _("“%(text)s” is not a whole number from %(least)d to %(most)d.")
        raise InputError(cause % {"text": text[:50], "least": least, "most": most})
    return round(number)


def parse_flag(text: str) -> bool:
    said = words(parse_label(text))
    if not (vocabulary.YES.fullmatch(said) or vocabulary.NO.fullmatch(said)):
        raise InputError(_("“%(text)s” is neither yes nor no.") % {"text": text[:50]})
    return not vocabulary.NO.fullmatch(said)


def parse_weeks(text: str, cycle: int) -> tuple[int, ...]:
    """The weeks of the cycle that a cell names, counted from 0. None means any."""
    text = re.sub(r"(?i)(?:weeks?|недел\w+|нед)\b\.?|(?<=\d)-?я\b", "", parse_label(text)).strip()
    said = words(text)
    if vocabulary.EVERY_WEEK.fullmatch(said) or said == "0":
        return ()
    if vocabulary.ODD_WEEKS.fullmatch(said):
        weeks = set(range(1, cycle + 1, 2))
    elif vocabulary.EVEN_WEEKS.fullmatch(said):
        weeks = set(range(2, cycle + 1, 2))
    else:
        # A spreadsheet with decimal commas turns "1,2" into 1.2.
        pieces = re.split(r"[\s,;./]+", re.sub(r" ?[-–] ?", "-", text))
        spans = [re.fullmatch(r"(\d)(?:-(\d))?", piece) for piece in pieces]
        weeks = {week for span in spans if span for week in range(int(span[1]), int(span[2] or span[1]) + 1)}
        weeks = weeks if all(spans) else set()
    if not weeks or not weeks <= set(range(1, cycle + 1)):
        cause = _("“%(text)s” does not name weeks of the cycle. Write odd, even, or numbers from 1 to %(n)d.")
        raise InputError(cause % {"text": text[:50], "n": cycle})
    return tuple(week - 1 for week in sorted(weeks))


def parse_name(text: str, most: int = limits.MAX_NAME_LENGTH) -> str:
    """One name. In quotation marks it is exact, and has the escapes of a JSON string."""
    name: str | None = _unquoted(text)
    if name is None:
        name = tidy(unguard(text))
        if name == "#UNCALCULATED!":
            raise InputError(_("A formula has no value yet. Open the file in a spreadsheet and save it."))
        if _FORMULA_ERROR.fullmatch(name):
            raise InputError(_("A formula has left the error %(text)s in place of a name.") % {"text": name})
        name = "" if is_nothing(name) else name
    if len(name) > most:
        cause = _("“%(text)s…” is too long for a name: the limit is %(most)d characters.")
        raise InputError(cause % {"text": name[:50], "most": most})
    return name


def parse_label(text: str) -> str:
    """A name that is often a number."""
    return parse_name(plain_number(text))


def plain_number(text: str) -> str:
    """7 for what a spreadsheet shows as 7,00 or 7E+00. Other text stays as it is."""
    if re.fullmatch(r"\d{1,15}[.,]0{1,9}|\d(?:[.,]\d{1,9})?[Ee]\+0?\d", text):
        return f"{parse_number(text):.15g}"
    return text


def quote(name: str) -> str:
    """Write a name so that `parse_name` takes it as it stands."""
    text = json.dumps(name, ensure_ascii=False)
    return "".join(each if each.isprintable() else json.dumps(each)[1:-1] for each in text)


def _unquoted(text: str) -> Exact | None:
    if text.startswith('"') and re.fullmatch(QUOTED, text):
        with suppress(ValueError):
            name = json.loads(text)
            if not re.search("[\0\ud800-\udfff]", name):  # No database stores these.
                return Exact(name)
    return None


def _number_in(text: str) -> float | None:
    match = (
        _NUMBER.fullmatch(re.sub(r"\s(?!\d)|\s(?=\d{3}\b)", "", text).replace("−", "-"))
        if len(text) < 50
        else None
    )
    return float(match["value"].replace(",", ".")) if match else None
