import pytest
from numba.core.errors import TypingError

from scheduling.core.search.native.jit import entry
from tests.core.search.native.shelf import new_shelf


@entry
def read(shelf):
    return shelf.limit, shelf.small[0], shelf.large[0], shelf.table[1][2], shelf.lists[2][1]


@entry
def write(shelf):
    for _ in range(3):
        shelf.counter.value += shelf.limit
    shelf.small[1] = -5
    shelf.large[1] = 1 << 50
    shelf.table[1][0] = 9
    shelf.lists[2][0] = 8


@entry
def measure(shelf):
    return len(shelf.small), len(shelf.table[0]), len(shelf.lists[1]), len(shelf.lists[2])


@entry
def add_up(shelf, start, stop):
    total = 0
    for item in shelf.small[start:stop]:
        total += item
    return total


def test_a_kernel_reads_every_kind_of_field():
    assert read(new_shelf()) == (7, -1, 1 << 40, 6, 3)


def test_python_sees_what_a_kernel_wrote():
    write(shelf := new_shelf())

    assert shelf.counter.value == 21
    assert (shelf.small.tolist(), shelf.large.tolist()) == ([-1, -5, 3], [1 << 40, 1 << 50])
    assert (shelf.table.tolist(), shelf.lists.items.tolist()) == ([[1, 2, 3], [9, 5, 6]], [1, 8, 3])


def test_spans_and_rows_know_their_length():
    assert measure(new_shelf()) == (3, 3, 0, 2)


@pytest.mark.parametrize(("start", "stop", "total"), [(0, 3, 4), (0, 2, 1), (1, 99, 5), (3, 3, 0)])
def test_a_slice_is_cut_as_in_python(start, stop, total):
    assert add_up(new_shelf(), start, stop) == total


def test_a_copy_has_arrays_of_its_own_and_a_replacement_shares_them():
    shelf = new_shelf()

    write(shelf.copy())
    assert (shelf.small[1], shelf.counter.value) == (2, 0)
    write(shelf.replace(limit=1))
    assert (shelf.small[1], shelf.counter.value) == (-5, 3)


def test_a_constant_cannot_be_changed():
    @entry
    def change(shelf):
        shelf.limit = 1

    with pytest.raises(AttributeError, match="limit cannot be replaced"):
        change(new_shelf())
    with pytest.raises(AttributeError, match="limit cannot be replaced"):
        new_shelf().limit = 1


def test_an_unknown_field_is_refused():
    @entry
    def misspell(shelf):
        return shelf.smal

    with pytest.raises(TypingError, match="smal"):
        misspell(new_shelf())
    with pytest.raises(TypeError, match="no field smal"):
        new_shelf(smal=[])
