"""What is stored."""

from scheduling.models.absence import Absence
from scheduling.models.alteration import Amendment, Booking
from scheduling.models.announcement import Announcement
from scheduling.models.change import Change, ChangedRow
from scheduling.models.comment import Comment
from scheduling.models.element import ElementGroup, ElementRoom, ElementTeacher, LessonElement
from scheduling.models.feed_link import FeedLink
from scheduling.models.group import Group, GroupPart
from scheduling.models.imported_load import ImportedLoad
from scheduling.models.lesson import Lesson
from scheduling.models.meeting import Meeting
from scheduling.models.milestone import Milestone
from scheduling.models.participant import Participant
from scheduling.models.pin import Pin
from scheduling.models.publication import Publication
from scheduling.models.review import Review
from scheduling.models.room import Room
from scheduling.models.rule import Rule
from scheduling.models.run import Run
from scheduling.models.saved_mapping import SavedMapping
from scheduling.models.step import Step
from scheduling.models.subject import Subject
from scheduling.models.teacher import Teacher
from scheduling.models.term import Term
from scheduling.models.timetable import Timetable
from scheduling.models.upload import Upload
from scheduling.models.worker import Worker

__all__ = [
    "Absence",
    "Amendment",
    "Announcement",
    "Booking",
    "Change",
    "ChangedRow",
    "Comment",
    "ElementGroup",
    "ElementRoom",
    "ElementTeacher",
    "FeedLink",
    "Group",
    "GroupPart",
    "ImportedLoad",
    "Lesson",
    "LessonElement",
    "Meeting",
    "Milestone",
    "Participant",
    "Pin",
    "Publication",
    "Review",
    "Room",
    "Rule",
    "Run",
    "SavedMapping",
    "Step",
    "Subject",
    "Teacher",
    "Term",
    "Timetable",
    "Upload",
    "Worker",
]
