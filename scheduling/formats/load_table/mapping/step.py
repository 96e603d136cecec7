"""What all steps share. A step declares its options, and its JSON and its controls follow from them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import Enum, auto
from typing import Any, ClassVar, NamedTuple, Self

from scheduling.formats.load_table.mapping.sources import MappedRow, Source


class Holds(Enum):
    SOURCE = auto()
    COLUMN = auto()
    MEANING = auto()
    CHOICE = auto()
    TEXT = auto()
    FLAG = auto()


class StepOption(NamedTuple):
    name: str
    holds: Holds
    label: str
    many: bool = False
    needed: bool = False
    choices: Mapping[Any, str] = {}


def option(holds: Holds, label: str, default: Any, *, needed: bool = False, choices: Any = None) -> Any:
    """One whose default is a tuple holds a list."""
    about = StepOption("", holds, label, isinstance(default, tuple), needed, choices or {})
    return field(default=default, metadata={"option": about})


@dataclass(frozen=True, kw_only=True)
class MappingStep:
    """It takes a row and gives rows, so steps compose in any order."""

    name: ClassVar[str]
    """Stored in mappings, and never changed."""
    title: ClassVar[str]
    example: ClassVar[str]

    def __init_subclass__(cls) -> None:
        STEPS[cls.name] = cls

    @classmethod
    def options(cls) -> list[StepOption]:
        return [each.metadata["option"]._replace(name=each.name) for each in fields(cls)]

    @property
    def is_ready(self) -> bool:
        """A step that is still being filled in does nothing."""
        return not self.lacks

    @property
    def lacks(self) -> list[str]:
        needed = (each.name for each in self.options() if each.needed)
        return [name for name in needed if getattr(self, name) in (None, "", ())]

    @property
    def reads(self) -> list[Source]:
        named = (each for each in self.options() if each.holds in (Holds.SOURCE, Holds.COLUMN))
        values = (getattr(self, each.name) if each.many else [getattr(self, each.name)] for each in named)
        return [source for sources in values for source in sources if source is not None]

    @property
    def makes(self) -> tuple[str, ...]:
        """The fields that the sheet has by this step."""
        return ()

    def uses_up(self, width: int) -> Iterable[int]:
        """The columns that are not to be recognised by their headings, since the step reads them."""
        return ()

    def apply(self, row: MappedRow) -> Iterable[MappedRow]:
        """The rows that this one becomes. It may be changed in place."""
        raise NotImplementedError

    def moved(self, places: Mapping[int, int]) -> Self:
        """The same step for a sheet whose columns stand elsewhere."""
        changes = {}
        for each in self.options():
            if each.holds in (Holds.SOURCE, Holds.COLUMN):
                old = getattr(self, each.name)
                changes[each.name] = (
                    tuple(places.get(one, one) for one in old) if each.many else places.get(old, old)
                )
        return replace(self, **changes)


STEPS: dict[str, type[MappingStep]] = {}
