"""Find the columns that no heading names outright: the best assignment for the whole sheet."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from scheduling.formats.load_table.columns import Columns, columns_of
from scheduling.formats.load_table.fields import AMOUNTS, IN_PLACE_OF_AMOUNT, WEEK_FIELDS, Field, Meaning
from scheduling.formats.load_table.looks import SheetSample
from scheduling.formats.load_table.proposals.evidence import FAIR, WEAK, ColumnEvidence
from scheduling.formats.load_table.rows import caption

_FEWEST_ROWS = 3
_WIDEST = 60
_RIVALS = 3
_NEEDED = frozenset([Field.TEACHER, Field.GROUPS, Field.SUBJECT])

_Scores = dict[Field, tuple[int, float]]
"""For each field, a column and its score."""


def columns_by_values(sample: SheetSample, free: Sequence[int], columns: Columns, has: set[Field]) -> Columns:
    """Nothing, unless the sheet then has subjects, and teachers or groups."""
    if len(sample.rows) < _FEWEST_ROWS or sample.is_export:
        return {}
    has = has | {named[0] for row in sample.sheet.rows[: sample.header.end + 3] if (named := caption(row))}
    lacks_amount = has.isdisjoint((*AMOUNTS, *IN_PLACE_OF_AMOUNT))
    if has >= _NEEDED and not lacks_amount:
        return {}
    evidence = {index: ColumnEvidence(sample, index) for index in free[:_WIDEST] if sample.values(index)}
    possible = (each for each in _assignments(evidence, columns, has) if _is_convincing(each, has))
    best = max(possible, key=lambda each: sum(score for _index, score in each.values()), default=None)
    if best is None:
        return {}
    found = {index: Meaning(field) for field, (index, _score) in best.items()}
    if lacks_amount:
        found |= _amount([each for index, each in evidence.items() if index not in found])
    if found:  # Headings that hide the names hide the rest as well.
        found |= _details(sample, [index for index in evidence if index not in found], columns | found)
    return found


def _assignments(evidence: dict[int, ColumnEvidence], columns: Columns, has: set[Field]) -> Iterator[_Scores]:
    """Each way to give the missing fields a likely column each, or none."""

    def likely(field: Field, subject: int | None = None) -> list[_Scores]:
        scores = {} if field in has else {at: each.score(field, subject) for at, each in evidence.items()}
        best = sorted(scores, key=lambda index: -scores[index])[:_RIVALS]
        return [*({field: (index, scores[index])} for index in best if scores[index] >= WEAK), {}]

    teachers, kinds = likely(Field.TEACHER), likely(Field.KIND)
    for subject in likely(Field.SUBJECT):
        own = [*(index for index, _score in subject.values()), *columns_of(columns, Field.SUBJECT), None]
        for teacher, groups, kind in product(teachers, likely(Field.GROUPS, own[0]), kinds):
            scores = subject | teacher | groups | kind
            if len({index for index, _score in scores.values()}) == len(scores):
                yield scores


def _is_convincing(scores: _Scores, has: set[Field]) -> bool:
    """Any column of words could be subjects or people, so one weak guess needs the other two to be sure."""
    found = (has | scores.keys()) & _NEEDED
    weak = sum(score < FAIR for field, (_index, score) in scores.items() if field is not Field.GROUPS)
    return Field.SUBJECT in found and len(found) - weak > 1


def _amount(evidence: list[ColumnEvidence]) -> Columns:
    """The column of numbers that is likelier than any other."""
    amounts = {each.index: each.amount() for each in evidence}
    most = max((score for score, _field in amounts.values()), default=0)
    best = {index: Meaning(field) for index, (score, field) in amounts.items() if score == most}
    return best if most and len(best) == 1 else {}


def _details(sample: SheetSample, free: list[int], found: Columns) -> Columns:
    """Beside hours per term, the number of weeks; and a number that only the rows of one lesson share."""
    details: Columns = {}
    fields = {meaning.field for meaning in found.values()}
    numeric = [index for index in free if sample.mostly(index, str.isdecimal, 0.9) and sample.numbers(index)]
    if Field.HOURS in fields and fields.isdisjoint(WEEK_FIELDS):
        weeks = [index for index in numeric if _are_weeks(sample.numbers(index))]
        details |= dict.fromkeys(weeks if len(weeks) == 1 else (), Meaning(Field.TERM_WEEKS))
    if Field.STREAM not in fields:
        streams = [index for index in numeric if index not in details and _are_streams(sample, index, found)]
        details |= dict.fromkeys(streams[:1], Meaning(Field.STREAM))
    return details


def _are_weeks(numbers: list[float]) -> bool:
    usual = [number for number in numbers if 12 <= number <= 20]
    return len(usual) * 10 >= len(numbers) * 9 and len({*usual}) <= 5 and max(numbers) <= 26


def _are_streams(sample: SheetSample, index: int, found: Columns) -> bool:
    subjects, groups = (columns_of(found, field) for field in (Field.SUBJECT, Field.GROUPS))
    numbers = sample.column(index)
    if not subjects or not groups or "" not in numbers:
        return False
    courses, attending = defaultdict(set), defaultdict(set)
    for number, subject, group in zip(
        numbers, sample.column(subjects[0]), sample.column(groups[0]), strict=True
    ):
        if number:
            courses[number].add(subject.partition(",")[0])
            attending[number].add(group)
    are_of_one = sum(len(each) == 1 for each in courses.values()) * 10 >= len(courses) * 8
    return (
        are_of_one and sum(len(each) > 1 for each in attending.values()) * 2 >= len(courses) >= _FEWEST_ROWS
    )
