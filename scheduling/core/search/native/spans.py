"""Arrays as kernels see them: a bare pointer and a length.

Numba's own arrays carry seven words and test each index for a negative value. These do neither,
and every item is read as a 64-bit integer, so that a kernel is compiled for one signature only.
`NUMBA_BOUNDSCHECK=1` checks every index.
"""

import operator
from typing import Any

from numba import config, types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, models, register_model, type_callable


class Span(types.SimpleIterableType):
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"Span({item})", SpanIterator(item))


class SpanIterator(types.SimpleIteratorType):
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"SpanIterator({item})", types.int64)


class SpanRows(types.Type):
    """Rows of one width, or of many. Indexing gives a `Span`."""

    def __init__(self, item: Any, *, ragged: bool) -> None:
        self.item = item
        self.ragged = ragged
        super().__init__(f"Rows({item}, {ragged=})")


@register_model(Span)
@register_model(SpanIterator)
@register_model(SpanRows)
class _SpanModel(models.StructModel):
    def __init__(self, manager: Any, type_: Span | SpanIterator | SpanRows) -> None:
        members = [("items", types.CPointer(type_.item))]
        members.append(
            ("bounds", types.CPointer(types.int64))
            if getattr(type_, "ragged", False)
            else ("size", types.int64)
        )
        if isinstance(type_, SpanIterator):
            members.append(("index", types.EphemeralPointer(types.int64)))
        if isinstance(type_, SpanRows) and config.BOUNDSCHECK:
            members.append(("count", types.int64))
        super().__init__(manager, type_, members)


@infer_global(operator.getitem)
class _GetItem(AbstractTemplate):
    def generic(self, args: Any, _keywords: Any) -> Any:
        container, index = args
        if isinstance(container, Span) and isinstance(index, types.SliceType):
            return container(container, index)
        if isinstance(container, Span | SpanRows) and isinstance(index, types.Integer):
            return (types.int64 if isinstance(container, Span) else Span(container.item))(
                container, types.int64
            )
        return None


@infer_global(operator.setitem)
class _SetItem(AbstractTemplate):
    def generic(self, args: Any, _keywords: Any) -> Any:
        return types.none(args[0], types.int64, types.int64) if isinstance(args[0], Span) else None


@type_callable(len)
def _type_len(_context: Any) -> Any:
    return lambda span: types.int64 if isinstance(span, Span) else None


def _check(context: Any, builder: Any, index: Any, size: Any) -> None:
    if config.BOUNDSCHECK:
        cgutils.do_boundscheck(context, builder, index, size)


def item_address(context: Any, builder: Any, type_: Span, value: Any, index: Any) -> Any:
    span = context.make_helper(builder, type_, value)
    _check(context, builder, index, span.size)
    return builder.gep(span.items, [index], inbounds=True)


def load_unchanging(builder: Any, address: Any) -> Any:
    """Tells LLVM that no store changes the value, so that it is not loaded again."""
    value = builder.load(address)
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


def _view(context: Any, builder: Any, type_: Span, items: Any, first: Any, size: Any) -> Any:
    span = context.make_helper(builder, type_)
    span.items, span.size = builder.gep(items, [first], inbounds=True), size
    return span._getvalue()


@lower_builtin(operator.getitem, Span, types.Integer)
def _read(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    item = builder.load(item_address(context, builder, signature.args[0], *args))
    return context.cast(builder, item, signature.args[0].item, types.int64)


@lower_builtin(operator.setitem, Span, types.Integer, types.Integer)
def _write(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    item = context.cast(builder, args[2], types.int64, signature.args[0].item)
    builder.store(item, item_address(context, builder, signature.args[0], *args[:2]))
    return context.get_dummy_value()


@lower_builtin(operator.getitem, Span, types.SliceType)
def _slice(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    span = context.make_helper(builder, signature.args[0], args[0])
    cut = context.make_helper(builder, signature.args[1], args[1])
    stop = builder.select(builder.icmp_signed("<", cut.stop, span.size), cut.stop, span.size)
    _check(context, builder, cut.start, builder.add(stop, stop.type(1)))
    return _view(context, builder, signature.return_type, span.items, cut.start, builder.sub(stop, cut.start))


@lower_builtin(operator.getitem, SpanRows, types.Integer)
def _row(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    rows, index = context.make_helper(builder, signature.args[0], args[0]), args[1]
    if config.BOUNDSCHECK:
        _check(context, builder, index, rows.count)
    if signature.args[0].ragged:
        first = load_unchanging(builder, builder.gep(rows.bounds, [index]))
        end = load_unchanging(builder, builder.gep(rows.bounds, [builder.add(index, index.type(1))]))
        size = builder.sub(end, first)
    else:
        first, size = builder.mul(index, rows.size), rows.size
    return _view(context, builder, signature.return_type, rows.items, first, size)


@lower_builtin(len, Span)
def _len(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return context.make_helper(builder, signature.args[0], args[0]).size


@lower_builtin("getiter", Span)
def _iterate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    span = context.make_helper(builder, signature.args[0], args[0])
    iterator = context.make_helper(builder, signature.return_type)
    iterator.items, iterator.size = span.items, span.size
    iterator.index = cgutils.alloca_once_value(builder, span.size.type(0))
    return iterator._getvalue()


@lower_builtin("iternext", SpanIterator)
@iternext_impl(RefType.UNTRACKED)
def _next(context: Any, builder: Any, signature: Any, args: Any, result: Any) -> None:
    iterator = context.make_helper(builder, signature.args[0], args[0])
    index = builder.load(iterator.index)
    more = builder.icmp_signed("<", index, iterator.size)
    result.set_valid(more)
    with builder.if_then(more):
        item = builder.load(builder.gep(iterator.items, [index], inbounds=True))
        result.yield_(context.cast(builder, item, signature.args[0].item, types.int64))
        builder.store(builder.add(index, index.type(1), flags=["nsw"]), iterator.index)
