"""A row of the table of FET's constraint types, and the families that rows come in."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from scheduling.core.rules import Rule, Target
from scheduling.core.rules.lesson_ties import EdgeOfDay, EitherEdge
from scheduling.core.rules.walking import MaxWalks, TimeToWalk
from scheduling.formats.fet.covers import Cover, EachPerson, Filter, OneActivity, People
from scheduling.formats.fet.document import Node
from scheduling.formats.fet.fields import Fixed, Interval, Number, OneRoom, ParameterField, RoomList
from scheduling.formats.fet.names import DefinedNames
from scheduling.formats.fet.splits import Values, whole

_WHOSE = (("Students", "group"), ("Teachers", "teacher"))
Split = Callable[[Node, DefinedNames], Iterable[Values]]


class ConstraintType(NamedTuple):
    name: str
    """The type, without the "Constraint" that all of them start with."""
    kind: type[Rule]
    cover: Cover
    fields: Mapping[str, ParameterField]
    """How each parameter is spelt. One that is not here has its default."""
    written: bool = True
    split: Split = whole
    """More parameters, for each of the rules that the constraint becomes."""

    @property
    def tag(self) -> str:
        return f"Constraint{self.name}"


def row(name: str, kind: type[Rule], cover: Cover, **fields: ParameterField) -> list[ConstraintType]:
    return [ConstraintType(name, kind, cover, fields)]


def teachers(
    name: str, kind: type[Rule], spelt: str = "Teacher_Name", /, **fields: ParameterField
) -> list[ConstraintType]:
    """The types of one constraint for all teachers and for one."""
    tag = "Activity_Tag_Name" if name.startswith("ActivityTag") else ""
    return [
        ConstraintType(f"Teachers{name}", kind, People(Target.TEACHERS, "", tag), fields),
        ConstraintType(f"Teacher{name}", kind, People(Target.TEACHERS, spelt, tag), fields),
    ]


def students(name: str, kind: type[Rule], /, **fields: ParameterField) -> list[ConstraintType]:
    """The types of one constraint for all students and for one set."""
    tag = "Activity_Tag" if name.startswith("ActivityTag") else ""
    return [
        ConstraintType(f"Students{name}", kind, People(Target.GROUPS, "", tag), fields),
        ConstraintType(f"StudentsSet{name}", kind, People(Target.GROUPS, "Students", tag), fields),
    ]


def people(
    name: str, kind: type[Rule], spelt: str = "Teacher_Name", /, **fields: ParameterField
) -> list[ConstraintType]:
    return teachers(name, kind, spelt, **fields) + students(name, kind, **fields)


def occupying(name: str, kind: type[Rule]) -> list[ConstraintType]:
    """As `people`, but the verb agrees with its subject: all occupy, and one occupies."""
    all_teachers, _teacher, all_students, _set = people(f"Occupy{name}", kind)
    _all_teachers, teacher, _all_students, one_set = people(f"Occupies{name}", kind)
    return [all_teachers, teacher, all_students, one_set]


def each_person(rows: list[ConstraintType]) -> list[ConstraintType]:
    return [each._replace(cover=EachPerson(each.cover)) for each in rows]


def read_only(rows: list[ConstraintType]) -> list[ConstraintType]:
    """Types that FET 6.8 does not know, or that another row writes better."""
    return [each._replace(written=False) for each in rows]


def split_by(split: Split, rows: list[ConstraintType]) -> list[ConstraintType]:
    return [each._replace(split=split) for each in read_only(rows)]


def rooms(name: str, kind: type[Rule], cover: Cover) -> list[ConstraintType]:
    """The types of one constraint for one room and for a choice of rooms."""
    return row(name, kind, cover, rooms=OneRoom()) + row(f"{name}s", kind, cover, rooms=RoomList())


def walks(place: str) -> list[ConstraintType]:
    between = Fixed(f"{place.lower()}s")
    least = Number(f"Min_Gaps_Between_{place}_Changes", 1, "periods")
    found = people(f"MinGapsBetween{place}Changes", TimeToWalk, "Teacher", between=between, least=least)
    for per in ("Day", "Week"):
        most, each = Number(f"Max_{place}_Changes_Per_{per}"), Fixed(per.lower())
        found += people(
            f"Max{place}ChangesPer{per}", MaxWalks, "Teacher", between=between, most=most, per=each
        )
    daily = {"between": between, "most": Number(f"Max_{place}_Changes_Per_Day"), "periods": Interval()}
    return found + read_only(people(f"Max{place}ChangesPerDayInInterval", MaxWalks, **daily))


def either_edge() -> list[ConstraintType]:
    covers = (("ActivitiesBeginOrEnd", Filter(has_duration=False)), ("ActivityBeginsOrEnds", OneActivity()))
    return [
        ConstraintType(f"{start}{whose}Day", EitherEdge, cover, {"whose": Fixed(role)}, written=False)
        for start, cover in covers
        for whose, role in _WHOSE
    ]


def edges(verb: str, edge: str) -> list[ConstraintType]:
    covers = ((f"Activities{verb}", Filter(has_duration=False)), (f"Activity{verb}s", OneActivity()))
    return [
        ConstraintType(f"{start}{whose}Day", EdgeOfDay, cover, {"edge": Fixed(edge), "whose": Fixed(role)})
        for start, cover in covers
        for whose, role in _WHOSE
    ]
