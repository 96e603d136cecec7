"""The decorators that compile kernels.

`numba.njit` optimises and assembles every function with all that it calls, so a deep call tree
takes minutes. Here a kernel is only translated; an entry optimises its whole tree, once.
"""

import inspect
from collections.abc import Callable
from functools import cache, wraps
from typing import Any, TypeVar, cast

import numba
from numba.core import compiler
from numba.core.codegen import JITCodeLibrary
from numba.core.registry import cpu_target
from numba.extending import intrinsic

from scheduling.core.search.native.cache import SourceLocator, cache_folder
from scheduling.core.search.native.records import RecordType

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they do without Numba's runtime and its atomic reference counts.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True, "no_rewrites": True}


def entry(function: Function) -> Function:
    """A kernel that Python calls. It runs without the GIL, and is compiled once for each machine."""
    config = numba.config
    usual = config.CACHE_DIR, config.CACHE_LOCATOR_CLASSES
    config.CACHE_DIR = str(cache_folder())
    config.CACHE_LOCATOR_CLASSES = f"{SourceLocator.__module__}.{SourceLocator.__name__}"
    try:
        return cast("Function", numba.njit(nogil=True, cache=True, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR, config.CACHE_LOCATOR_CLASSES = usual


def compile_entry(function: Any) -> None:
    """Compile an entry for the types that its parameters are annotated with, unless it already is."""
    numbers = {int: numba.int64, float: numba.float64}
    annotations = (each.annotation for each in inspect.signature(function.py_func).parameters.values())
    function.compile(tuple(numbers.get(each) or RecordType(each) for each in annotations))


def kernel(function: Function) -> Function:
    """A function that entries and other kernels call, with positional arguments."""
    return _callable_from_kernels(function, inline=False)


def inlined(function: Function) -> Function:
    """A kernel so small or so hot that a call would cost more than its body."""
    return _callable_from_kernels(function, inline=True)


def _callable_from_kernels(function: Function, *, inline: bool) -> Function:
    @wraps(function)
    def resolve(_typing: Any, *argument_types: Any) -> Any:
        translated = translate(function, argument_types, inline=inline)
        return translated.signature, lambda context, builder, _, values: call(
            context, builder, translated, values
        )

    parameters = inspect.signature(function).parameters.values()
    typing = inspect.Parameter("_typing", inspect.Parameter.POSITIONAL_OR_KEYWORD)
    resolve.__signature__ = inspect.Signature([typing, *parameters])  # type: ignore[attr-defined]
    return cast("Function", intrinsic(resolve))


@cache
def translate(function: Callable[..., Any], argument_types: tuple[Any, ...], *, inline: bool) -> Any:
    """Type a function and turn it into LLVM's code, but not into the machine's."""
    flags = compiler.Flags()
    cpu_target.options.parse_as_flags(flags, {"nopython": True, "forceinline": inline, **_OPTIONS})
    flags.no_compile = flags.no_cpython_wrapper = True
    target = cpu_target.target_context
    library = _UnassembledLibrary(target.codegen(), function.__qualname__)
    return compiler.compile_extra(
        cpu_target.typing_context, target, function, argument_types, None, flags, {}, library=library
    )


def call(context: Any, builder: Any, translated: Any, values: Any) -> Any:
    context.add_linking_libs([translated.library])
    return context.call_internal(builder, translated.fndesc, translated.signature, values)


class _UnassembledLibrary(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True
