"""The marks by which a teacher, a room, weeks, a subgroup and a kind are known within a cell's words."""

import re
from functools import lru_cache

from scheduling.formats.load_table.glossary import kind_in, languages_of
from scheduling.formats.load_table.lists import SUBGROUP_WORD
from scheduling.formats.load_table.vocabulary import lesson_kind, words

_UPPER, _LOWER = "[A-ZÀ-ÞĞİŁŚŞŠŻŽČŘА-ЯЁІЇЄҐ]", "[a-zß-ÿā-žа-яёіїєґ]"
_SURNAME = rf"(?:Ma?c|O['’])?{_UPPER}(?:{_LOWER}|['’]){{1,30}}+(?:-{_UPPER}{_LOWER}{{1,30}}+)?"
_RANK = (
    r"(?i:(?:(?:ст|старший)\.? ?)?(?:преп|преподаватель|викл|викладач)\b\.?|ст\. ?пр\.|чл\.-корр\.(?: РАН)?"
    r"|(?:доц|проф|асс?|асс?ист|акад)\.|(?:доцент|професс?ор|асс?истент)\b"
    r"|[кд]\. ?(?:[а-я-]{1,5}\.-? ?){1,2}н\.|(?:dr|prof|mr|mrs|ms)\b\.?)"
)
_INITIALS = rf"{_UPPER}\.(?: ?-?{_UPPER}(?:\.|\b))?+"
# In "Physics A. Smith" the initials go with what follows them.
_LAST_NAME = rf" ?{_SURNAME}(?! ?{_UPPER}\.) ?(?:$|[\n,;/(\d])"
TEACHER = re.compile(
    rf"(?<!\w)(?:{_RANK},? ?){{0,3}}({_SURNAME} ?{_INITIALS})(?!{_LOWER}| {_LAST_NAME})(?:,? {_RANK})?"
    rf"|(?<!\w)(?:{_RANK},? ?){{0,3}}({_INITIALS} ?{_SURNAME}|{_SURNAME} {_SURNAME} \w+(?:вич|вна)\b)"
    rf"|(?<!\w)({_RANK} ?{_SURNAME}(?: {_SURNAME}){{0,2}})"
)

_NUMBER = (
    rf"(?:{_UPPER}{{1,3}}[- ]?)?\d{{1,4}}(?:[-/.]\d{{1,4}})?"
    rf"(?:-?{_LOWER}(?!\w))?(?: ?{_UPPER}{{1,3}}(?![\w.]))?"
)
_ROOM_WORD = r"(?i:ауд(?:итория)?|каб(?:инет)?|комп|room|rm|raum|sala|aula|salle)(?:\.|:|\b)|а\.|к\."
ROOM = re.compile(
    rf"(?<![\w.])(?:{_ROOM_WORD}) ?№? ?((?=[^\s,;()]{{0,8}}\d)[^\s,;()]+(?: \([^()\n]{{0,8}}\d\))?)"
)
_BARE_ROOM = re.compile(rf"{_NUMBER}|(?i:(?:спорт|акт)\w*\.? ?зал|с/з|дистанционно|gym|(?:hall|lab) \w\d*)")
NUMBER_BESIDE = re.compile(rf"(?<![\w:.-])(?=\D{{0,4}}\d\d){_NUMBER}$|^(?=\D{{0,4}}\d\d){_NUMBER}(?= )")

_LIST = r"\d\d?(?: ?(?:[-–,]|по|до) ?\d\d?){0,30}"
_PARITY = r"(?:(?:не)?ч[её]тн(?:ая|ые|ым|ой|\.)|(?:неч(?:[её]т)?|ч[её]т)\b\.?|н/н|ч/н|odd|even)"
_WEEK = r"(?:(?:нед(?:ел\w+)?|н|тиж\w*|weeks?|wks?)\b\.?)"
_EXCEPT = r"(?:(?:кр\.|кроме|except|с|со|до|по|from|until) ?)?"
WEEKS = re.compile(
    rf"(?<![\w.-])(?:(?:{_PARITY} ?)?{_EXCEPT}{_LIST} ?{_WEEK}(?! ?\d\d?\b)(?: {_PARITY})?"
    rf"|(?:{_PARITY} )?{_EXCEPT}(?!н\b){_WEEK}:? ?(?:{_PARITY} )?{_LIST}\b"
    rf"|(?:по )?{_PARITY} {_WEEK}|(?:(?<=[(/\n])|^){_PARITY}(?=[)/\n:]|$)|(?:неч(?:[её]т)?|ч[её]т)\."
    r"|числитель|знаменатель|с \d\d?\.\d\d\.? по \d\d?\.\d\d\.?)",
    re.IGNORECASE,
)
SUBGROUP = re.compile(
    rf"(?<![\w-])(?:(\d)(?:-?а?я|st|nd|rd)?[ -]?{SUBGROUP_WORD}(?!\w)"
    rf"|{SUBGROUP_WORD} ?[№#]? ?(\d|(?<=\W)[^\W\d])(?!\w))",
    re.IGNORECASE,
)
LINK = re.compile(r"https?://\S+")
RULE = re.compile(r"^[ \t]*[-_–—=]{3,}[ \t]*$", re.MULTILINE)
"""A line between the lessons of odd and even weeks."""
_PAUSE = re.compile(
    r"(?:(?:tea|short|lunch) ?)?(?:lunch|break|recess)|(?:обеденный |большой )?перерыв|обед"
    r"|день сам\w+(?: \w+)?|выходной(?: день)?|нет|x|х"
)
# Each language's short forms could be another's subject.
_FOREIGN_KIND = range(6, 30)


def is_room(text: str) -> bool:
    return len(text) < 40 and bool(_BARE_ROOM.fullmatch(text) or ROOM.fullmatch(text))


def is_teacher(text: str) -> bool:
    return len(text) < 100 and bool(TEACHER.fullmatch(text))


def is_pause(text: str) -> bool:
    said = words(text[:200])
    return not said or bool(_PAUSE.fullmatch(said) or _PAUSE.fullmatch(said.replace(" ", "")))


@lru_cache(maxsize=4096)
def kind_of(text: str) -> str:
    """The usual kind of lesson that the whole text names, if any."""
    languages = languages_of([text]) if len(text) in _FOREIGN_KIND else ()
    others = (kind_in(text, language) for language in languages)
    return lesson_kind(text[:100]) or next(filter(None, others), "")
