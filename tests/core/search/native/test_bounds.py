"""With `NUMBA_BOUNDSCHECK=1`, every way of indexing raises when it is out of range."""

import os
import subprocess
import sys

import numpy as np
import pytest

from scheduling.core.search.native.jit import entry, kernel
from scheduling.core.search.native.machine import read_shared, set_if_zero, switch
from tests.core.search.native.shelf import new_shelf

checked = pytest.mark.skipif(os.environ.get("NUMBA_BOUNDSCHECK") != "1", reason="needs NUMBA_BOUNDSCHECK=1")


def read(shelf, index):
    return shelf.small[index]


def write(shelf, index):
    shelf.small[index] = 0


def table_row(shelf, index):
    return len(shelf.table[index])


def table_column(shelf, index):
    return shelf.table[0][index]


def list_row(shelf, index):
    return len(shelf.lists[index])


def list_item(shelf, index):
    return shelf.lists[0][index]


def slice_start(shelf, index):
    return len(shelf.small[index:])


def shared_read(shelf, index):
    return read_shared(shelf.large, index)


def shared_write(shelf, index):
    return set_if_zero(shelf.large, index, 1)


called = kernel(read)
switched = switch([read], inline=True)
with_setting = switch([lambda _given, setting: setting], inline=False)


def in_a_kernel(shelf, index):
    return called(shelf, index)


def in_a_switch(shelf, index):
    return switched(0, shelf.large, shelf, index)


def setting(shelf, index):
    return with_setting(0, shelf.large[index:], 0)


LAST_INDEX = {
    read: 2,
    write: 2,
    table_row: 1,
    table_column: 2,
    list_row: 2,
    list_item: 0,
    slice_start: 3,
    shared_read: 1,
    shared_write: 1,
    in_a_kernel: 2,
    in_a_switch: 2,
    setting: 1,
}


@checked
@pytest.mark.parametrize(("function", "last"), LAST_INDEX.items())
def test_an_index_out_of_range_raises(function, last):
    compiled = entry(function)

    compiled(new_shelf(), last)
    for index in (-1, last + 1):
        with pytest.raises(IndexError):
            compiled(new_shelf(), index)


def read_past_the_end():
    """Harmless even when unchecked, because the span is the start of a longer array."""
    return entry(read)(new_shelf(small=np.arange(9, dtype=np.int32)[:3]), 5)


@checked
def test_checked_and_unchecked_code_do_not_meet_in_the_cache(tmp_path):
    def run(check):
        code = f"import {__name__} as tests; print(tests.read_past_the_end())"
        settings = os.environ | {"NUMBA_BOUNDSCHECK": check, "SETKA_CACHE_DIR": str(tmp_path)}
        return subprocess.run(
            [sys.executable, "-c", code], env=settings, capture_output=True, text=True, check=False
        )

    assert run("0").stdout == "5\n"
    assert "IndexError" in run("1").stderr
    assert run("0").stdout == "5\n"
