"""Named records of arrays that a kernel takes as one pointer.

A named tuple of arrays is copied word by word into every call, and a `structref` counts its
references. A record is a flat table of addresses, which its Python object keeps alive.
"""

import inspect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Annotated, Any, ClassVar, Self, dataclass_transform, get_args

import numpy as np
from llvmlite import ir
from numba import config, from_dtype, types
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import NativeValue, models, register_model, typeof_impl, unbox

from scheduling.core.search.native.spans import Span, SpanRows, load_unchanging


@dataclass(frozen=True)
class _Ragged:
    items: np.ndarray
    bounds: np.ndarray

    def __getitem__(self, row: int) -> np.ndarray:
        return self.items[self.bounds[row] : self.bounds[row + 1]]

    @property
    def sizes(self) -> np.ndarray:
        return np.diff(self.bounds)

    @property
    def owners(self) -> np.ndarray:
        """For each item, its row."""
        return np.repeat(np.arange(len(self.bounds) - 1), self.sizes)

    def only(self, wanted: np.ndarray) -> "_Ragged":
        """Keep the items at whose index the mask is set."""
        kept = wanted[self.items]
        return _Ragged(self.items[kept], np.concatenate([[0], np.cumsum(kept)])[self.bounds])


# The kinds of field, besides other records. A plain `int` is a number that kernels may change.
Constant = Annotated[int, "constant"]
Ints = Annotated[Any, np.int32, Span]
Longs = Annotated[Any, np.int64, Span]
IntTable = Annotated[Any, np.int32, SpanRows]
LongTable = Annotated[Any, np.int64, SpanRows]
IntLists = Annotated[Any, np.int32, _Ragged]
LongLists = Annotated[Any, np.int64, _Ragged]

# Only checked indexes need the third word, which counts a table's rows.
_WORDS_A_FIELD = 3 if config.BOUNDSCHECK else 2
_CACHE_LINE_WORDS = 8


@dataclass_transform(kw_only_default=True)
class Record:
    """Subclasses declare fields as a dataclass does. Lists given for arrays are converted."""

    _words: ClassVar[np.ndarray]
    _layout: ClassVar[dict[str, tuple[int, Any]]]
    """For each field, its first word and its kind."""

    def __init_subclass__(cls) -> None:
        kinds = inspect.get_annotations(cls)
        cls._layout = {name: (index * _WORDS_A_FIELD, kinds[name]) for index, name in enumerate(kinds)}

    def __init__(self, **values: Any) -> None:
        fields = type(self)._layout
        # The padding keeps two threads' counters off one cache line.
        words = self.__dict__["_words"] = np.zeros(len(fields) * _WORDS_A_FIELD + _CACHE_LINE_WORDS, np.int64)
        for name, (offset, kind) in fields.items():
            value = values.pop(name) if name in values else getattr(type(self), name)
            if kind in (int, Constant):
                words[offset] = value
            else:
                self.__dict__[name], stored = _store(kind, value)
                words[offset : offset + _WORDS_A_FIELD] = stored[:_WORDS_A_FIELD]
        if values:
            raise TypeError(f"{type(self).__name__} has no field {next(iter(values))}")

    def __getattribute__(self, name: str) -> Any:
        offset, kind = type(self)._layout.get(name, (0, None))
        return int(self._words[offset]) if kind in (int, Constant) else super().__getattribute__(name)

    def __setattr__(self, name: str, value: int) -> None:
        offset, kind = type(self)._layout[name]
        if kind is not int:
            raise AttributeError(f"{name} cannot be replaced")
        self._words[offset] = value

    @property
    def address(self) -> int:
        return int(self._words.ctypes.data)

    def replace(self, **changes: Any) -> Self:
        """A record that shares this one's arrays, but for the changes."""
        return type(self)(**{name: getattr(self, name) for name in type(self)._layout} | changes)

    def copy(self) -> Self:
        """A record with arrays of its own."""
        values = {name: getattr(self, name) for name in type(self)._layout}
        return type(self)(**{name: v.copy() if hasattr(v, "copy") else v for name, v in values.items()})


def _store(kind: Any, value: Any) -> tuple[Any, tuple[int, int, int]]:
    if isinstance(value, Record):
        return value, (value.address, 0, 0)
    _, item, shape = get_args(kind)
    if shape is _Ragged:
        rows = value if isinstance(value, _Ragged) else _ragged(value, item)
        return rows, (rows.items.ctypes.data, rows.bounds.ctypes.data, len(rows.bounds) - 1)
    array = np.ascontiguousarray(value, item)
    return array, (array.ctypes.data, array.shape[-1], len(array))


def _ragged(rows: Sequence[Iterable[int]], item: Any) -> _Ragged:
    bounds = np.cumsum([0, *map(len, rows)], dtype=np.int64)  # type: ignore[arg-type]
    return _Ragged(np.fromiter(chain.from_iterable(rows), item, bounds[-1]), bounds)


class RecordType(types.Type):
    def __init__(self, record: type[Record]) -> None:
        self.record = record
        super().__init__(record.__name__)

    def field(self, name: str) -> Any:
        kind = self.record._layout[name][1]
        if kind in (int, Constant):
            return types.int64
        if not get_args(kind):
            return RecordType(kind)
        _, item, shape = get_args(kind)
        return (
            Span(from_dtype(item)) if shape is Span else SpanRows(from_dtype(item), ragged=shape is _Ragged)
        )


@typeof_impl.register(Record)
def _typeof(record: Record, _context: Any) -> RecordType:
    return RecordType(type(record))


@register_model(RecordType)
class _RecordModel(models.PrimitiveModel):
    def __init__(self, manager: Any, type_: RecordType) -> None:
        super().__init__(manager, type_, ir.IntType(64).as_pointer())


@unbox(RecordType)
def _unbox(type_: RecordType, record: Any, call: Any) -> NativeValue:
    address = call.pyapi.object_getattr_string(record, "address")
    pointer = call.pyapi.long_as_voidptr(address)
    call.pyapi.decref(address)
    return NativeValue(call.builder.bitcast(pointer, call.context.get_value_type(type_)))


@infer_getattr
class _Attributes(AttributeTemplate):
    key = RecordType

    def generic_resolve(self, type_: RecordType, name: str) -> Any:
        return type_.field(name) if name in type_.record._layout else None


@lower_getattr_generic(RecordType)
def _read(context: Any, builder: Any, type_: RecordType, words: Any, name: str) -> Any:
    offset, kind = type_.record._layout[name]

    def word(index: int, as_type: Any) -> Any:
        address = builder.gep(words, [ir.IntType(64)(offset + index)], inbounds=True)
        address = builder.bitcast(address, as_type.as_pointer())
        return builder.load(address) if kind is int else load_unchanging(builder, address)

    value_type = context.get_value_type(type_.field(name))
    if not isinstance(value_type, ir.LiteralStructType):
        return word(0, value_type)
    value = value_type(ir.Undefined)
    for index, member in enumerate(value_type.elements):
        value = builder.insert_value(value, word(index, member), index)
    return value


@lower_setattr_generic(RecordType)
def _write(context: Any, builder: Any, signature: Any, args: Any, name: str) -> None:
    offset, kind = signature.args[0].record._layout[name]
    if kind is not int:
        raise AttributeError(f"{name} cannot be replaced")
    number = context.cast(builder, args[1], signature.args[1], types.int64)
    builder.store(number, builder.gep(args[0], [ir.IntType(64)(offset)], inbounds=True))
