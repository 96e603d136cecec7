from pathlib import Path

import numba
from numba.core.compiler_lock import global_compiler_lock

from scheduling.core.search.native.cache import cache_folder
from scheduling.core.search.native.jit import compile_entry, entry, inlined, kernel, translate
from tests.core.search.native.shelf import Shelf, new_shelf


@inlined
def double(number):
    return 2 * number


@kernel
def double_limit(shelf):
    return double(shelf.limit)


def scale(shelf: Shelf, plus: int, times: float) -> float:
    return (double_limit(shelf) + plus) * times


def test_an_entry_is_compiled_with_its_kernels_for_the_types_that_python_will_pass():
    compile_entry(compiled := entry(scale))

    assert len(compiled.signatures) == 1
    assert compiled(new_shelf(), 1, 0.5) == 7.5
    assert len(compiled.signatures) == 1


def test_an_entry_comes_back_from_the_cache_of_the_search():
    compile_entry(entry(scale))
    compile_entry(again := entry(scale))

    assert (again.stats.cache_hits.total(), again.stats.cache_misses.total()) == (1, 0)
    assert Path(again.stats.cache_path) == cache_folder() / "native"
    assert again(new_shelf(), 0, 1.0) == 14


def test_a_kernel_is_not_assembled_by_itself():
    """If Numba renames the two methods that prevent it, all still works, but compiling takes minutes."""
    with global_compiler_lock:
        library = translate(lambda number: number + 1, (numba.int64,), inline=False).library
        library.finalize()
    overridden = {name for name in vars(type(library)) if not name.startswith(("__", "_abc"))}

    assert overridden
    assert all(hasattr(type(library).__base__, name) for name in overridden)
    assert not library.get_pointer_to_function(next(library.get_defined_functions()).name)


def test_an_entry_lets_go_of_the_gil():
    @entry
    def nothing():
        pass

    # Code from the cache cannot be inspected.
    fresh = numba.jit(**nothing.targetoptions)(nothing.py_func)
    fresh()

    assert "PyEval_SaveThread" in fresh.inspect_llvm(())
