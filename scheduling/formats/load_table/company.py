"""Headings whose meaning depends on the other columns of their table."""

from collections.abc import Iterator

from scheduling.formats.load_table.fields import AMOUNTS, Field, Meaning
from scheduling.formats.load_table.heading_words import OWN_RANKS
from scheduling.formats.load_table.headings import RANK_OF_CODES, Match, recognise
from scheduling.formats.load_table.looks import SheetSample, is_course_title, is_person, is_prose

Matches = dict[int, Match]


def is_in_own_words(sample: SheetSample) -> bool:
    """Whether the headings are Setka's own, in which periods are for a cycle and hours for a term."""
    matches = [match for match in map(recognise, sample.header.headings) if match]
    for field, ranks in OWN_RANKS.items():
        own = [match.rank for match in matches if match.meaning == Meaning(field)]
        headings = (
            text for text in sample.header.headings if recognise(text) == Match(Meaning(field), min(own))
        )
        if min(own, default=ranks) >= ranks or sum(not text[-1].isdigit() for text in headings) > 1:
            return False
    return True


def without_flag(sample: SheetSample, matches: Matches) -> Matches:
    """A lone "Lab" over ones and noughts says which rows are labs."""
    by_kind = [index for index, each in matches.items() if each.meaning.kind]
    flags = [index for index in by_kind if sample.said(index) == "lab" and sample.holds_marks(index)]
    return {index: each for index, each in matches.items() if not flags == by_kind == [index]}


def names_and_codes(sample: SheetSample, matches: Matches) -> Iterator[tuple[int, Match]]:
    """A name is read sooner than a code. Beside a surname, a name is a given name."""
    subjects = [index for index, match in matches.items() if match.meaning.field is Field.SUBJECT]
    coded = [index for index in subjects if not sample.mostly(index, is_prose, 0.5) and sample.values(index)]
    bare = [index for index in range(len(sample.header.headings)) if sample.said(index) == "name"]
    if coded and len(coded) < len(subjects) and len({matches[index].rank for index in subjects}) == 1:
        yield from ((index, matches[index]._replace(rank=RANK_OF_CODES)) for index in coded)
    teachers = [index for index, match in matches.items() if match.meaning == Meaning(Field.TEACHER)]
    coded_from = 2 if bare and not is_in_own_words(sample) else RANK_OF_CODES
    for index in bare[:1]:
        field, own = (
            (Field.TEACHER, teachers) if sample.mostly(index, is_person, 0.3) else (Field.SUBJECT, subjects)
        )
        if own and all(
            matches[each].rank >= (coded_from if own is subjects else RANK_OF_CODES) for each in own
        ):
            yield index, Match(Meaning(field), 1)
    if any(sample.said(index) in ("teacher surname", "surname teacher") for index in teachers):
        given = (index for index in teachers if sample.said(index) == "teacher")
        yield from ((index, Match(Meaning(Field.GIVEN_NAME))) for index in given)


def loose_words(sample: SheetSample, matches: Matches) -> Iterator[tuple[int, Match]]:
    """In many offices "lectures" are lessons of any kind, and a "course" is a degree with several papers."""
    if is_in_own_words(sample):
        return
    fields = {index: match.meaning.field for index, match in matches.items()}
    amounts = [index for index, field in fields.items() if field in AMOUNTS]
    has_kinds = any(field is Field.KIND and sample.holds_kinds(index) for index, field in fields.items())
    if has_kinds and len(amounts) == 1:
        yield amounts[0], Match(Meaning(fields[amounts[0]]), matches[amounts[0]].rank)
    subjects = [index for index, field in fields.items() if field is Field.SUBJECT]
    if [*map(sample.said, subjects)] == ["course"] and not sample.mostly(subjects[0], is_course_title, 0.3):
        free = (index for index in range(len(sample.header.headings)) if index not in matches)
        titled = (index for index in free if sample.mostly(index, is_course_title, 0.5))
        papers = [index for index in titled if len(sample.values(index)) > len(sample.values(subjects[0]))]
        yield from ((index, Match(Meaning(Field.SUBJECT))) for index in papers[:1])
