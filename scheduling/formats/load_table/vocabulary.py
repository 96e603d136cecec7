"""The words that offices write in cells, in English and Russian. Patterns match the result of `words`."""

import re
import unicodedata

from scheduling.formats.load_table.spelling import as_cyrillic

_KINDS = {
    "lecture": r"lectures?|lect?s?|лекци[яий]|лекц?|лк|л|лекционн\w+",
    "practical": r"practicals?|practices?|pract?|pr|exercises?|практик[аи]?|практ?|пр|пз|п|практическ\w+"
    r"|практич|пр з|упр|упражнени[яе]|(?:практ\w*|пр) (?:и )?сем\w*",
    "lab": r"labs?|laborator(?:y|ies)|лаб|лабы|лб|лр|л р|лз|лаборат\w*|лаб\w* практикум",
    "seminar": r"seminars?|sem|семинар\w*|сем|семин|см|сз",
    "tutorial": r"tutorials?|tuts?|тьюториал\w*",
}
_KIND_NOUN = r"(?: (?:заняти[яей]|зан|р[ао]бот[аы]?|раб|class(?:es)?|sessions?|works?|lessons?))?"
_KIND_PATTERNS = {kind: re.compile(f"(?:{pattern}){_KIND_NOUN}") for kind, pattern in _KINDS.items()}

NOT_TIMETABLED = re.compile(
    r"(?:(?:final|midterm|oral|written|state) )?(?:exam(?:ination)?s?|tests?)|credit(?: test)?|assessment"
    r"|consultations?|marking|grading|course ?(?:work|project|paper)|(?:\w+ )?(?:supervision|thesis)"
    r"|dissertation|internship|(?:work )?placement|field ?(?:practice|work|trip)|(?:self|independent) study"
    r"|office hours|эк|экз|экзамен\w*|за|зач|за[чо]{1,2}|за[чо] ?с ?о\w*|(?:диф\w* ?)?зач(?:ет\w*)?(?: с .*)?"
    r"|конс|конс ?эк\w*|консульт.*|крп|катт|икр|аттестац.*"
    r"|кр|кп|к р|кср|ср|срс|ргр|курс\w* (?:раб|пр).*|контр(?:ол\w+)?(?: раб\w*)?|реферат\w*"
    r"|самост.*|вкр|гэк|гак|гиа|нир|нирс|диплом.*|руководство.*|рук|рецензир.*|гос\w* экз.*|прием .*"
    r"|(?:уч|произв|преддипл|педагогическ|полев|ознакомит|технологическ)\w* практика.*"
)
VACANCY = re.compile(
    r"(?:ваканси[яи]|вакант\w*|вак|vacancy|vacant)(?: .*|\d+)?|tb[acd](?: ?\d+)?|staff|n a|none|unassigned"
    r"|to be (?:announced|confirmed|determined|assigned)|not assigned"
    r"|нет|не (?:назначен|определен|указан)\w*|"
)
LIKELY_VACANCY = re.compile(
    r"почас\w*(?: фонд| оплата| \d+)?|(?:фонд )?почасовой оплаты|(?:внешний )?совместитель(?: \d+)?"
    r"|(?:новый|внешний|приглашенный) преп\w*(?: \d+)?|не ?распредел\w*(?: нагрузка)?|резерв|без преп\w*"
    r"|вакансія(?: .*)?|погодин\w*(?: фонд| оплата)?|hourly(?: paid| pay)?(?: fund| staff| lecturer)?"
    r"|(?:new|guest|visiting|adjunct|external) (?:faculty|teacher|lecturer|instructor|staff|hire)(?: \d+)?"
    r"|adjunct|unknown|unallocated|unstaffed|pending|nil|null|nan|na|n ?n|x{3,}|to be (?:decided|hired)"
    r"|(?:prof\w*|docente) (?:externo|nuevo|novo|substituto|pendiente)(?: \d+)?"
    r"|sub?stituto|vacante|vaga|pendiente"
    r"|(?:(?:prof\w*|docente) )?(?:por|sin|a) (?:asignar|definir|designar|contratar)"
    r"|(?:sin|sem) (?:profess?or|docente)|à pourvoir|à définir|non (?:affecté|attribué)e?|vacataire(?: \d+)?"
    r"|da (?:nominare|assegnare|definire)|supplente|offen|unbesetzt|vakant|vacature|[vw]a[ck]at|brak"
    r"|post vacant|atanmadı|belirsiz|belum (?:ada|ditentukan)|tim(?: dosen)?|betöltetlen|غير محدد|شاغر"
)
"""These could be a name, so they are only proposed as vacancies."""
FOREIGN_TOTALS = (
    "всього|усього|разом|gesamt|summe|insgesamt|totale|totales|totaal|razem|ogółem|toplam|jumlah|összesen"
    "|σύνολο|المجموع|الإجمالي"
)
TOTAL = re.compile(
    rf"(?:{FOREIGN_TOTALS})(?: (?:по|за|für|general|générale?) .*)?|total g[eé]n[eé]ral|total geral|"
    r"(?:итого?|всего|(?:sub|grand) ?totals?)\b.*|(?:totals?|sum|сумма)(?: (?:for|of|by|hours|по)\b.*)?"
    r"|.* (?:total|итого?)"
)
DITTO = frozenset(
    ['"', "〃", "″", "»", '-"-', '- " -', '—"—', "-//-", "- // -", "-«-", "-»-", "то же", "ditto"]
)
WHOLE_GROUP = re.compile(r"0*|0 0+|all|whole(?: group)?|none|no|все|вся(?: группа)?|нет|общая")
ODD_WEEKS = re.compile(r"odd|a|upper|неч\w*|н|числ\w*|верх\w*|над чертой")
EVEN_WEEKS = re.compile(r"even|b|lower|чет\w*|знам\w*|ниж\w*|под чертой")
EVERY_WEEK = re.compile(r"all|any|both|every|each|weekly|все|обе|любая|кажд\w+|еженед\w*|")
YES = re.compile(r"yes|y|true|1|да|истина|")
NO = re.compile(r"no|n|false|0|нет|ложь")
AUTUMN = re.compile(r"\b(?:autumn|fall|осен\w*|осін\w*|automne|otoño|outono|güz|őszi?|ganjil|gasal|zimowy)\b")
SPRING = re.compile(r"\b(?:spring|вес(?:на|ен\w*|нян\w*)|printemps|primavera|bahar|tavaszi?|genap|letni)\b")
_SEMESTER = r"(?:semester|sem|семестре?|сем|полугодие)"
NAMED_SEMESTER = re.compile(
    rf"\b(?:\d\d?(?: ?(?:st|nd|rd|th|й|ый|ой|е))?|i{{1,3}}|first|second|odd|even|перв\w+|втор\w+)"
    rf" {_SEMESTER}\b"
    rf"|\b{_SEMESTER} (?:\d\d?|i{{1,3}})\b|(?:{AUTUMN.pattern}|{SPRING.pattern})(?: {_SEMESTER}\b)?"
)
_ROMAN = {name: at for at, name in enumerate("i ii iii iv v vi vii viii ix x".split(), 1)}  # noqa: SIM905


def words(text: str) -> str:
    """Lower-case words and numbers, one space apart."""
    text = (
        unicodedata.normalize("NFKC", text.replace("№", "#")).casefold().replace("ё", "е").replace("\xad", "")
    )
    found = re.findall(r"[^\W_]+|#", text)
    return " ".join(as_cyrillic(word) if re.search("[а-я]", word) else word for word in found)


def lesson_kind(text: str) -> str:
    """The usual name of a kind of lesson, or nothing if it is not a usual kind."""
    said = words(text)
    return next((kind for kind, pattern in _KIND_PATTERNS.items() if pattern.fullmatch(said)), "")


def half_year(text: str) -> str:
    """What semesters that are taught at the same time have in common: 1, 3 and autumn are one."""
    said = words(text)
    if AUTUMN.search(said) or SPRING.search(said):
        return "1" if AUTUMN.search(said) else "0"
    if ordinal := re.match(r"(odd|first|перв\w+|нечетный)\b|(?:even|second|втор\w+|четный)\b", said):
        return "1" if ordinal[1] else "0"
    if roman := _ROMAN.get(re.sub(_SEMESTER, "", said).strip()):
        return str(roman % 2)
    # The last number of "2/3" is the semester, and the first the year of study.
    number = re.fullmatch(r"\D*(?:\d (?=[1-9]))?(\d{1,2})(?: 0+)?\D*", said)
    return str(int(number[1]) % 2) if number else said
