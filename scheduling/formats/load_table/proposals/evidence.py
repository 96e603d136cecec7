"""Score a column for each meaning, by the words in its heading and by what it holds."""

import re
from collections.abc import Callable
from functools import cached_property

from scheduling.formats.load_table.cells import is_number
from scheduling.formats.load_table.fields import Field
from scheduling.formats.load_table.glossary import initials_of, loosely_translated
from scheduling.formats.load_table.headings import spaced_out
from scheduling.formats.load_table.looks import (
    SheetSample,
    is_bare,
    is_code,
    is_course_title,
    is_full_name,
    is_person,
    is_prose,
)
from scheduling.formats.load_table.plausible import MOST_HOURS_A_WEEK
from scheduling.formats.load_table.vocabulary import words

WEAK, FAIR, STRONG = 1, 2, 3
"""What one sign counts for. Signs add up."""
_LONGEST_HEADING = 100
_MOST_IF_INTENSIVE = 20
# Stems, since a heading that is a whole known word has been recognised already.
_CUES = {
    Field.TEACHER: re.compile(
        r"teacher|instructor|lecturer|professor|\b(?:faculty|staff|profs?|tutors?|trainers?|educators?|mentor"
        r"|fac|tchr|instr|teach|(?:taught|handled|taken) by|in ?charge|employee|leader|co ?ordinator"
        r"|conven[eo]r|resource person)\b|препод|педагог|учител|\bппс|сотрудник"
    ),
    Field.GROUPS: re.compile(
        r"\b(?:groups?|grp|class(?:es)?|cls|sections?|sec|batch(?:es)?|div|divisions?|cohorts?|intake|audience"
        r"|students? sets?)\b|(?<!под)групп|\bкласс|контингент"
    ),
    Field.SUBJECT: re.compile(
        r"subject|discipline|\b(?:courses?|modules?|subj?|crs|papers?|topic|lessons?|unit)\b|дисциплин|предмет"
        r"|\bмдк\b"
    ),
    Field.KIND: re.compile(r"\b(?:type|kind|mode|category|вид|тип)\b"),
}
_ANOTHER_THING = re.compile(
    r"\b(?:(?:class)?rooms?|venue|hall|building|campus|days?|time|dates?|department|dept|notes?|comments?"
    r"|remarks?|e?mail|phone|rank|designation|position|gender|status|shift|prefer\w*|(?:un)?availab\w*|eligible"
    r"|qualified|prereq\w*|capacity|size|strength|count|max\w*|ауд\w*|корпус"
    r"|кафедр\w*|должност\w*|примечани\w*)\b"
)
_OF_A_COHORT = re.compile(r"\b(?:programme|program|branch|degree|факультет|специальност\w*|направлени\w*)\b")
_NO_AMOUNT = re.compile(
    r"\b(?:id|code|year|programme|semester|sem|day|slot$|room|building|students|capacity|strength|size|priority"
    r"|level|grade|max\w*|min\w*|limit|exam\w*|self|marks?|weight|start|end|is|курс|день|пара|код|номер|корпус"
    r"|ставка|экз\w*|зач\w*|сам\w*)\b|^(?:no|#|time|period|course|number)$"
)
_HOURS = re.compile(r"hours|\b(?:hour|hrs?|hpw|wh|ch|(?:work)?load|час\w*)\b|нагрузк")
_LESSONS = re.compile(
    r"\b(?:lessons|lectures|classes|sessions?|meetings|periods|slots|times|freq\w*|occurrences|ppw|lpw|пар)\b"
)
_CREDITS = re.compile(r"\b(?:credits?|cr|units)\b")
_WEEKLY = re.compile(r"week|\b(?:wk|[hpl]pw)\b|недел")


class ColumnEvidence:
    def __init__(self, sample: SheetSample, index: int) -> None:
        self.sample, self.index = sample, index

    @cached_property
    def said(self) -> str:
        """The heading's words, with those of any language that they resemble."""
        heading = spaced_out(self.sample.heading(self.index)[:_LONGEST_HEADING])
        return " ".join(dict.fromkeys([*self.sample.said(self.index).split(), *loosely_translated(heading)]))

    def mentions(self, field: Field) -> bool:
        return bool(_CUES[field].search(self.said))

    def score(self, field: Field, subject: int | None = None) -> float:
        """`subject` is the column of subjects, whose own codes are no groups."""
        if field is Field.KIND:
            is_varied = len(self.sample.values(self.index)) > 1
            return STRONG * 2 if is_varied and self.sample.holds_kinds(self.index) else 0
        mentioned = self.mentions(field)
        if _ANOTHER_THING.search(self.said) or self.mentions(Field.KIND):
            return 0
        is_of_cohort = field is not Field.GROUPS and _OF_A_COHORT.search(self.said)
        if not mentioned and (is_of_cohort or any(map(self.mentions, _CUES))):
            return 0
        if self._mostly(is_number):
            is_key = re.search(r"\b(?:ids?|code|no)\b", self.said) or field is Field.GROUPS
            return WEAK if mentioned and is_key and not _HOURS.search(self.said) else 0
        return FAIR * mentioned + self._by_values(field, subject)

    def _by_values(self, field: Field, subject: int | None) -> float:
        """A fraction parts equals: there are more subjects than departments, and fewer groups than rooms."""
        variety = len(self.sample.values(self.index)) / 100
        are_titles = self._mostly(is_course_title, 0.3)
        if self._mostly(is_person, 0.6):
            filled = 1 - self.sample.column(self.index).count("") / len(self.sample.rows)
            return STRONG + filled / 2 if field is Field.TEACHER else -STRONG
        if field is Field.TEACHER:
            return -WEAK if are_titles else WEAK + variety if self._mostly(is_full_name) else 0
        if field is Field.SUBJECT:
            are_words = self._mostly(is_prose) and not self._mostly(is_code)
            return STRONG + variety if are_titles and are_words else WEAK + variety if are_words else 0
        are_codes = self._mostly(lambda text: is_code(text) or is_bare(text))
        if not are_codes or (subject is not None and self.sample.determines([self.index], subject)):
            return 0
        return FAIR - variety

    def amount(self) -> tuple[float, Field]:
        """How likely it is to say how often a lesson is held, and in what way."""
        numbers, said = self.sample.numbers(self.index), self.said
        if not numbers or not self._mostly(is_number, 0.9) or _NO_AMOUNT.search(said):
            return 0, Field.HOURS
        are_few = sum(each > MOST_HOURS_A_WEEK for each in numbers) * 10 <= len(numbers)
        are_few |= max(numbers) <= _MOST_IF_INTENSIVE
        weekly = WEAK * bool(_WEEKLY.search(said))
        heading = words(self.sample.heading(self.index))
        if _CREDITS.search(said):
            return FAIR * are_few, Field.HOURS_PER_WEEK
        if _HOURS.search(said) or heading in initials_of("hours", self.sample.language):
            return STRONG + weekly, Field.HOURS_PER_WEEK if are_few or weekly else Field.HOURS
        if _LESSONS.search(said) or (weekly and not re.search(r"\b(?:weeks|недель)\b|^week$", said)):
            return (STRONG + weekly) * are_few, Field.PER_WEEK
        is_count_of_rows = numbers == sorted(set(numbers))
        is_unexplained = not (is_count_of_rows or any(map(self.mentions, _CUES)))
        return WEAK * (is_unexplained and max(numbers) <= MOST_HOURS_A_WEEK), Field.HOURS_PER_WEEK

    def _mostly(self, test: Callable[[str], object], share: float = 0.7) -> bool:
        return self.sample.mostly(self.index, test, share)
