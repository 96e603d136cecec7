from contextlib import suppress
from datetime import date

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduling.core.errors import InputError
from scheduling.core.grid import Grid
from scheduling.core.term_weeks import name_weeks
from scheduling.formats.term_dates import TermDates
from scheduling.formats.week_lists import UnknownTermLengthError, read_term_weeks
from scheduling.formats.weekdays import MONDAY, Weekdays

# From a Tuesday, with 17 weeks and one off.
DATES = TermDates(
    Grid.of(), Weekdays(MONDAY, (0,)), date(2026, 9, 1), date(2026, 12, 30), weeks_off=[date(2026, 11, 4)]
)
TERM = DATES.weeks
READINGS = {
    "": ["", " ", "-", "all", "every week", "все недели", "еженедельно", "щотижня"],
    "1-8": ["1-8", "1 — 8 н.", "1‑8н", "weeks 1 to 8", "until week 8", "с 1 по 8 нед.", "до 8-й недели"],
    "3, 11": ["3,11", "3; 11", "3 11", "11, 3", "3 и 11 нед.", "3rd and 11th", "3,11 н", "w3/w11"],
    "1, 3, 5": ["1.3.5", "odd 1-6", "1-5 (неч.)", "1-5, нечет.", "1-5 через неделю", "1-5 непарні тижні"],
    "1-8, 10-11, 13, 15, 17": ["1-8, 10, odd 11-17", "1-8,10,11-17 нечёт."],
    "odd 1-17": ["odd", "нечет.", "по нечётным неделям", "числитель", "except even"],
    "even 2-16": ["even weeks", "чёт.", "знаменатель", "парні", "every other week from 2"],
    "1-4, 6-8, 10-17": ["except 5, 9", "кр. 5,9 н.", "all but 5 and 9", "1-17 (крім 5, 9)"],
    "1, 3, 7": ["odd 1-7 except 5", "нечет. до 7 нед., кроме 5"],
    "3-17": ["from week 3", "с 3 нед.", "з 3 тижня", "from 14 September", "с 14.09"],
    "1-7": ["31.08-14.10", "2026-09-01 – 2026-10-14", "с 1 сентября по 14 октября 2026 г.", "Sep 1 - Oct 14"],
    "odd 1-7": ["02.09-14.10 ч.н.", "02.09, 16.09, 30.09, 14.10"],
    "10-11": ["04.11.26-20.11.26"],
}  # fmt: skip


@pytest.mark.parametrize("meant", READINGS)
def test_weeks_are_read_as_offices_write_them(meant):
    read = {text: name_weeks(read_term_weeks(text, TERM)) for text in READINGS[meant]}
    assert read == dict.fromkeys(read, meant)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1-18", "Week 18 is outside the term, whose weeks run from 1 to 17"),
        ("0", "Week 0 is outside"),
        ("8-1", "ends before it begins"),
        ("1-8 maybe", "“maybe” is not understood"),
        ("1-3-5", "is not a list of weeks"),
        ("every 2 weeks", "is not a list of weeks"),
        ("1-8 except", "is not a list of weeks"),
        ("3 except 3", "leaves no week"),
        ("odd 4", "names no week"),
        ("04.11.2026", "names no week"),
        ("через неделю", "Write odd or even"),
        ("3.11", "two weeks or a date"),
        ("01.02-01.03", "not a date of the term, which runs from 2026-09-01 to 2026-12-30"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_term_weeks(text, TERM)


def test_without_the_term_only_numbers_can_be_read():
    assert read_term_weeks("1-3, 40") == (1, 2, 3, 40)
    with pytest.raises(UnknownTermLengthError):
        read_term_weeks("from 3")
    with pytest.raises(InputError, match="dates are not known"):
        read_term_weeks("01.09-14.10", 17)


@settings(max_examples=60)
@given(st.sets(st.integers(1, 20)), st.sampled_from(["en", "ru"]), st.booleans())
def test_what_setka_writes_is_read_back(weeks, language, in_words):
    with translation.override(language):
        assert read_term_weeks(name_weeks(weeks, in_words=in_words)) == tuple(sorted(weeks))


PIECES = sorted({piece for texts in READINGS.values() for text in texts for piece in text.split()})


@settings(max_examples=150)
@given(
    st.lists(st.sampled_from([*PIECES, *"-,. 0"]) | st.text(max_size=3), max_size=7).map("".join),
    st.sampled_from([0, 17, TERM]),
)
def test_any_text_gives_weeks_of_the_term_or_a_refusal(text, term):
    with suppress(InputError):
        assert set(read_term_weeks(text, term)) <= set(range(1, 18 if term else 61))
