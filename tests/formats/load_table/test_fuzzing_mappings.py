"""Whatever the table and the mapping, the result is a load or a clear refusal."""

import json
import os
from contextlib import suppress

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from scheduling.core.errors import InputError
from scheduling.formats.load_table import read_mapping, write_mapping
from scheduling.formats.load_table.mapping import STEPS
from scheduling.formats.load_table.mapping.step import Holds
from tests.formats.load_table.files import as_text, read

FUZZING = settings(
    max_examples=int(os.environ.get("SETKA_TEST_EXAMPLES", "60")),
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
HEADINGS = [
    "teacher",
    "groups",
    "subject",
    "count",
    "hours",
    "weeks",
    "id",
    "semester",
    "L-T-P",
    "K1",
    "Лек",
    "",
]
CELLS = [
    "",
    "-",
    "0",
    "1",
    "2",
    "34",
    "-7",
    "1e9",
    "3-1-0",
    "A",
    "Lee A.B./Roy",
    "K1, K2",
    "X K1(17)",
    "Total",
    '"',
]
MEANINGS = [
    "teacher",
    "groups",
    "subject",
    "kind",
    "count",
    "per_week",
    "hours:lab",
    "id",
    "parts",
    "term_weeks",
]

texts = st.sampled_from([*CELLS, "/", "(", "\\", "\n", ".*"]) | st.text(max_size=4)
letters, meanings = st.sampled_from([*"ABCDEF", "SF"]), st.sampled_from(MEANINGS)
any_json = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | texts | letters,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(texts, inner, max_size=2),
    max_leaves=4,
)


def values_of(option):
    one = {
        Holds.SOURCE: letters | meanings | st.sampled_from(["title", "section", "sheet"]),
        Holds.COLUMN: letters,
        Holds.MEANING: meanings,
        Holds.CHOICE: st.sampled_from([*option.choices] or [""]),
        Holds.TEXT: texts.filter(bool) if option.needed else texts,
        Holds.FLAG: st.booleans(),
    }[option.holds]
    return st.lists(one, min_size=1, max_size=3) if option.many else one


steps = st.one_of(
    st.fixed_dictionaries({"step": st.just(name)} | {each.name: values_of(each) for each in kind.options()})
    for name, kind in STEPS.items()
)


@st.composite
def tables_with_mappings(draw):
    headings = draw(st.permutations(HEADINGS[:4] + draw(st.lists(st.sampled_from(HEADINGS), max_size=2))))
    usual = {"teacher": "A", "groups": "K1", "subject": "X"}
    row = st.tuples(*(st.sampled_from([usual.get(each, "2")] * 20 + CELLS) for each in headings))
    rows = [
        *draw(st.lists(st.tuples(texts), max_size=1)),
        headings,
        *draw(st.lists(row, min_size=1, max_size=4)),
    ]
    optional = {
        "header_line": st.integers(0, 4),
        "headings": st.permutations(headings) | st.just(headings[1:]),
        "columns": st.dictionaries(letters, meanings | st.just(""), max_size=2),
        "fill_down": st.dictionaries(letters, st.booleans(), max_size=2),
    }
    return rows, draw(st.fixed_dictionaries({"steps": st.lists(steps, max_size=4)}, optional=optional))


def mapping_of(sheet):
    return read_mapping(json.dumps({"setka_mapping": 1, "sheets": {"": sheet}}).encode())


@FUZZING
@given(tables_with_mappings())
def test_any_table_with_any_mapping_is_read_or_clearly_refused(case):
    rows, sheet = case
    try:
        said = read(as_text(rows), sheets=mapping_of(sheet).sheets).messages
    except InputError as error:
        said = [error.cause, *error.sentences()]

    assert all(sentence.strip() and "%(" not in sentence for sentence in said)


@FUZZING
@given(steps, st.data())
def test_a_damaged_mapping_is_refused_or_is_written_back_as_it_was_read(step, data):
    sheet = {"steps": [step]}
    part = data.draw(st.sampled_from([step, sheet]))
    part[data.draw(st.sampled_from([*part, "columns", "headings", "header_line", "read"]))] = data.draw(
        any_json
    )
    mapping = None
    with suppress(InputError):
        mapping = mapping_of(sheet)

    assert mapping is None or read_mapping(write_mapping(mapping)) == mapping
