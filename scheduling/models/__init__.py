"""What is stored."""

from scheduling.models.element import ElementGroup, ElementRoom, ElementTeacher, LessonElement
from scheduling.models.group import Group, GroupPart
from scheduling.models.lesson import Lesson
from scheduling.models.meeting import Meeting
from scheduling.models.milestone import Milestone
from scheduling.models.participant import Participant
from scheduling.models.pin import Pin
from scheduling.models.room import Room
from scheduling.models.rule import Rule
from scheduling.models.run import Run
from scheduling.models.teacher import Teacher
from scheduling.models.term import Term
from scheduling.models.timetable import Timetable
from scheduling.models.worker import Worker

__all__ = [
    "ElementGroup",
    "ElementRoom",
    "ElementTeacher",
    "Group",
    "GroupPart",
    "Lesson",
    "LessonElement",
    "Meeting",
    "Milestone",
    "Participant",
    "Pin",
    "Room",
    "Rule",
    "Run",
    "Teacher",
    "Term",
    "Timetable",
    "Worker",
]
