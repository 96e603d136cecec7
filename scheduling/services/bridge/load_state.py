"""A load as it was at some time, or as a file has it. Unlike a `Problem`, its parts need not fit together."""

import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Self

from scheduling.core.grid import Grid
from scheduling.core.load import Element, Group, Room, Teacher
from scheduling.core.problem import Problem
from scheduling.core.rules import Rule
from scheduling.core.term_weeks import TermSpan
from scheduling.core.timetable import Meeting
from scheduling.models import Rule as RuleRow
from scheduling.services.bridge.load_reader import core_row
from scheduling.services.bridge.load_writer import LessonState, lessons_by_id
from scheduling.services.bridge.rule_rows import RULE_FIELDS, core_rule, rule_values


@dataclass(frozen=True)
class LoadState:
    grid: Grid
    lessons: Mapping[str, LessonState] = field(default_factory=dict)
    teachers: Mapping[str, Teacher] = field(default_factory=dict)
    groups: Mapping[str, Group] = field(default_factory=dict)
    rooms: Mapping[str, Room] = field(default_factory=dict)
    rules: tuple[Rule, ...] = ()
    pins: tuple[Meeting, ...] = ()
    name: str = ""
    span: TermSpan = field(default=TermSpan(), compare=False)

    @classmethod
    def of(cls, problem: Problem) -> Self:
        rows = (lessons_by_id(problem), problem.teacher, problem.group, problem.room)
        return cls(problem.grid, *rows, problem.rules, problem.pins, problem.name, problem.span)

    def problem(self) -> Problem:
        return Problem(
            self.grid,
            elements=tuple(each for each, active in self.lessons.values() if active),
            inactive_elements=tuple(each for each, active in self.lessons.values() if not active),
            teachers=tuple(self.teachers.values()),
            groups=tuple(self.groups.values()),
            rooms=tuple(self.rooms.values()),
            rules=self.rules,
            pins=self.pins,
            name=self.name,
            span=self.span,
        )

    def packed(self) -> bytes:
        """Compressed JSON, without the pins. Fields go by name, so a later one gets its default."""
        content = {
            "grid": asdict(self.grid),
            "lessons": [(vars(each), active) for each, active in self.lessons.values()],
            "teachers": list(map(vars, self.teachers.values())),
            "groups": list(map(vars, self.groups.values())),
            "rooms": list(map(vars, self.rooms.values())),
            "rules": [dict(zip(RULE_FIELDS, rule_values(rule), strict=True)) for rule in self.rules],
        }
        return zlib.compress(json.dumps(content).encode(), 1)

    @classmethod
    def unpacked(cls, data: bytes) -> Self:
        content = json.loads(zlib.decompress(data))
        return cls(
            core_row(Grid, content["grid"]),
            {each["id"]: LessonState(core_row(Element, each), active) for each, active in content["lessons"]},
            {each["name"]: core_row(Teacher, each) for each in content["teachers"]},
            {each["name"]: core_row(Group, each) for each in content["groups"]},
            {each["name"]: core_row(Room, each) for each in content["rooms"]},
            tuple(core_rule(RuleRow(**each)) for each in content["rules"]),
        )
