import pytest

from tests.formats.fuzzing import TEXTS, WORKBOOKS, is_read


@pytest.mark.parametrize("kind", TEXTS)
def test_a_damaged_text_gives_a_result_or_a_clear_error(kind):
    assert {is_read(kind, seed) for seed in range(40 if kind == ".fet" else 200)} == {True, False}


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_a_damaged_workbook_gives_a_result_or_a_clear_error(kind):
    assert False in {is_read(kind, seed) for seed in range(5)}
