"""What a column's values look like, whatever its heading says."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import islice

from scheduling.formats.load_table.cells import is_nothing, is_number, parse_number
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.glossary import kind_in
from scheduling.formats.load_table.header import Header
from scheduling.formats.load_table.headings import in_english
from scheduling.formats.load_table.sheet import TextSheet
from scheduling.formats.load_table.teachers import DEGREE, RANK
from scheduling.formats.load_table.vocabulary import words

_VALUES_LOOKED_AT = 40
_ROWS_LOOKED_AT = 2_000
_LONGEST = 120
_INITIALS = re.compile(r"[^\W\d]{2},? ?(?<=\W)[^\W\d]\.(?: ?[^\W\d]\.?)?$|^(?:[^\W\d]\. ?){1,3}[^\W\d]{2}")
_PATRONYMIC = re.compile(r"(?:[ое]вич|[ое]вна|ївна|ична)\b", re.IGNORECASE)
_CODE = re.compile(r"(?=.*\d)(?=.*[^\W\d])[^\W_]{1,8}(?: ?[-./ ] ?[^\W_]{1,5}){0,3}")
_BARE = re.compile(r"\d{1,2}(?:\.0+|E\+00|[ -]?[^\W\d])?|[^\W\d]\d?|[IVX]{1,4}(?:[ -][^\W\d])?")
# The names of the sciences are much the same in most languages.
_OF_A_COURSE = re.compile(
    r"\b(?:math?em|maths?\b|ph[yi]si|f[iy][sz][iy][kcq]|chem|chimi|quimi|kim[iy]a|biol|histor|stori|geogr|geom"
    r"|algebr|algori|calcul|kalkul|program|inform|comput|komput|s[iy]stem|e[ck]onom|statist|estad|estat|anal[iy]"
    r"|introd|fundam|engin|ingen|engenh|ele[ck]tr|eletr|me[ck]h?ani|te[ck]h?n|manag|manaj|scien|cienc|th?eor"
    r"|dat[ao]|net|stru[ck]t|estru|lab|langu|l[ei]ngu|bahasa|engl|ingl|liter|ph?ilos|filos|design|proje"
    r"|матем|физи|фізи|хими|истор|істор|эконом|информ|програм|основ|теори|технол|систем|язык|мова)"
    r"|(?:log[iy][ae]?|ics|tion|cion|cao|логия)\b| (?:i{1,3}|iv)$"
)
_NO_ACCENTS = dict.fromkeys(range(0x300, 0x370))
_MARKS = frozenset(["0", "1", "x", "X", "х", "Х", "+", "✓", "✔"])


class SheetSample:
    """The rows below a header, by column."""

    def __init__(self, sheet: TextSheet, header: Header, *, is_told_weeks: bool = False) -> None:
        self.sheet, self.header, self.language = sheet, header, header.language
        self.is_told_weeks = is_told_weeks
        self._values: dict[int, list[str]] = {}

    @cached_property
    def rows(self) -> list[list[str]]:
        """Without section headings, and without the header where it is repeated."""
        header = {tuple(row) for row in self.sheet.rows[self.header.start : self.header.end]}
        below = islice(self.sheet.rows, self.header.end, None)
        return [row for row in below if len(row) - row.count("") > 1 and tuple(row) not in header]

    @cached_property
    def titles(self) -> list[list[str]]:
        return [row for row in self.sheet.rows[: self.header.start] if any(row)]

    @cached_property
    def sections(self) -> list[str]:
        """The rows below the header that have a single cell."""
        below = islice(self.sheet.rows, self.header.end, None)
        return [*dict.fromkeys("".join(row)[:500] for row in below if len(row) - row.count("") == 1)][:500]

    @cached_property
    def is_export(self) -> bool:
        """Whether Setka wrote it."""
        matches = enumerate(self.header.matches)
        own = (at for at, match in matches if match and match.meaning.field in (Field.CYCLE, Field.EXPORT))
        return any(map(self.values, own))

    @cached_property
    def width(self) -> int:
        return max(map(len, [self.header.headings, *self.rows[:_ROWS_LOOKED_AT]]))

    def heading(self, index: int) -> str:
        return "".join(self.header.headings[index : index + 1])

    def said(self, index: int) -> str:
        """The heading's words, in English or Russian."""
        return in_english(self.heading(index), self.language)

    def column(self, index: int) -> list[str]:
        """A text for each row."""
        return [row[index] if index < len(row) else "" for row in self.rows]

    def values(self, index: int) -> list[str]:
        """The first few that differ."""
        if index not in self._values:
            cells = (row[index] for row in self.rows[:_ROWS_LOOKED_AT] if index < len(row))
            distinct = dict.fromkeys(cell[:_LONGEST] for cell in cells if not is_nothing(cell))
            self._values[index] = list(islice(distinct, _VALUES_LOOKED_AT))
        return self._values[index]

    def mostly(self, index: int, test: Callable[[str], object], share: float = 0.7) -> bool:
        values = self.values(index)
        allowed = int(len(values) * (1 - share) + 1e-9)
        misses = (value for value in values if not test(value))
        return bool(values) and next(islice(misses, allowed, None), None) is None

    def numbers(self, index: int) -> list[float]:
        """Those above 0, one for each of the first rows that has one."""
        cells = [row[index] for row in self.rows[:_ROWS_LOOKED_AT] if index < len(row)]
        known = {text: parse_number(text) for text in set(cells) if text[:1].isdigit() and is_number(text)}
        return [known[text] for text in cells if known.get(text)]

    def holds_kinds(self, index: int, share: float = 0.6) -> bool:
        return self.mostly(index, lambda text: kind_in(text, self.language), share)

    def holds_marks(self, index: int) -> bool:
        return _MARKS.issuperset(self.values(index))

    def determines(self, one: Sequence[int], other: int) -> bool:
        """Whether rows that agree in the first columns agree in the other too, where they fill it."""
        found: dict[tuple[str, ...], str] = {}
        keys = zip(*map(self.column, one), strict=True)
        pairs = zip(keys, map(str.casefold, self.column(other)), strict=True)
        return all(found.setdefault(key, text) == text for key, text in pairs if text and any(key))


@lru_cache(maxsize=4096)
def is_person(text: str) -> bool:
    """By initials, a patronymic, a rank or a degree. Two bare words could as well be a subject."""
    first, _comma, rest = text.partition(",")
    if any(map(str.isdigit, text)):
        return False
    said = words(first).split()
    return bool(
        (_INITIALS.search(first) or _INITIALS.search(text) or _PATRONYMIC.search(first))
        or (len(said) > 1 and RANK.fullmatch(said[0]))
        or DEGREE.fullmatch(rest.partition(",")[0].strip())
    )


def is_full_name(text: str) -> bool:
    """A few words with capitals, as a person's name has. So has many a subject."""
    names = re.split("[,;/&]", text)[0].split() if text.count(",") != 1 else text.replace(",", " ").split()
    capitals = sum(name[0].isupper() for name in names)
    return 1 < capitals <= len(names) <= min(6, capitals + 2) and not any(map(str.isdigit, text))


def is_course_title(text: str) -> bool:
    return bool(_OF_A_COURSE.search(unicodedata.normalize("NFKD", text).casefold().translate(_NO_ACCENTS)))


def is_code(text: str) -> bool:
    """Such as BT-11 or 5A, or a list of them."""
    return all(_CODE.fullmatch(each.strip()) for each in re.split("[,;+\n]", text))


def is_bare(text: str) -> bool:
    """Such as 2, B or 1A: a name that many programmes could each give to a group."""
    return all(_BARE.fullmatch(each.strip()) for each in re.split("[,;]", text))


def is_prose(text: str) -> bool:
    return bool(re.search(r"[^\W\d]{4}|[\u4e00-\u9fff]{2}", text))
