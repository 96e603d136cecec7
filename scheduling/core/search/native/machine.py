"""Single instructions of the processor, and a `switch`. Only kernels can call these."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from scheduling.core.search.native.jit import call, translate
from scheduling.core.search.native.spans import item_address

_FALSE = ir.IntType(1)(0)


def _on_bits(emit: Callable[[Any, Any], Any]) -> Callable[[int], int]:
    def instruction(_typing: Any, _bits: Any) -> Any:
        return types.int64(types.int64), lambda _context, builder, _signature, args: emit(builder, args[0])

    return intrinsic(instruction)


count_bits = _on_bits(lambda builder, bits: builder.ctpop(bits))
lowest_bit = _on_bits(lambda builder, bits: builder.cttz(bits, _FALSE))
bit_length = _on_bits(lambda builder, bits: builder.sub(bits.type(64), builder.ctlz(bits, _FALSE)))


@intrinsic
def read_shared(_typing: Any, span: Any, _index: Any) -> Any:
    """Read a 64-bit item that another thread may set, and see all that it wrote before."""

    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return builder.load_atomic(item_address(context, builder, span, *args), "acquire", 8)

    return types.int64(span, types.int64), emit


@intrinsic
def set_if_zero(_typing: Any, span: Any, _index: Any, _value: Any) -> Any:
    """Set a 64-bit item unless another thread was first, and say whether it was set."""

    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        address = item_address(context, builder, span, *args[:2])
        return builder.extract_value(
            builder.cmpxchg(address, args[2].type(0), args[2], "acq_rel", "acquire"), 1
        )

    return types.boolean(span, types.int64, types.int64), emit


def switch(functions: Sequence[Callable[..., int]], *, inline: bool) -> Callable[..., int]:
    """Make `call(index, settings, first, second...)`, which calls the function with that index.

    It is compiled as a kernel. It gets the arguments, and then a number from `settings` for each
    further parameter that it has.
    """

    def choose(_typing: Any, _index: Any, settings: Any, *given: Any) -> Any:
        given_types = tuple(map(types.unliteral, given))
        cases = []
        for function in functions:
            extra = len(inspect.signature(function).parameters) - len(given)
            cases.append(translate(function, given_types + (types.int64,) * extra, inline=inline))

        def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
            values = [builder.extract_value(args[2], index) for index in range(len(given))]
            nowhere, done = builder.append_basic_block(), builder.append_basic_block()
            branch = builder.switch(args[0], nowhere)
            with builder.goto_block(nowhere):
                builder.unreachable()
            with builder.goto_block(done):
                result = builder.phi(args[0].type)
            for index, case in enumerate(cases):
                signature = case.signature
                builder.position_at_end(block := builder.append_basic_block())
                branch.add_case(index, block)
                extra = range(len(signature.args) - len(given))
                places = (item_address(context, builder, settings, args[1], args[0].type(n)) for n in extra)
                loaded = [builder.load(place) for place in places]
                value = call(context, builder, case, values + loaded)
                result.add_incoming(
                    context.cast(builder, value, signature.return_type, types.int64), builder.block
                )
                builder.branch(done)
            builder.position_at_end(done)
            return result

        return types.int64(types.int64, settings, types.StarArgTuple.from_types(given_types)), emit

    return intrinsic(choose)
