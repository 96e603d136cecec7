"""Write a problem, and its timetable if it has one, as a FET file."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import escape

from scheduling.core.check import check
from scheduling.core.faults import FaultKind
from scheduling.core.problem import Problem
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Timetable
from scheduling.formats.fet.export.activities import plan_activities
from scheduling.formats.fet.export.load import write_load
from scheduling.formats.fet.export.long_week import long_week
from scheduling.formats.fet.export.rules import write_rules
from scheduling.formats.fet.fields import Tags
from scheduling.formats.fet.table import BUILT_IN, LISTS, MUST_PERCENT

# Later versions of FET read this one's spellings, but not the other way round.
VERSION = "6.8.5"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_fet(problem: Problem, timetable: Timetable | None = None) -> tuple[bytes, list[str]]:
    """The file, and a sentence for each thing that FET cannot express."""
    plan = plan_activities(problem, timetable or Timetable())
    week = long_week(plan)
    constraints = write_rules(plan, week)
    tags = [("Mode", "Official"), ("Institution_Name", problem.name), *write_load(plan, week)]
    for listing, basic, in_space in zip(LISTS, BUILT_IN, (False, True), strict=True):
        own = [(each.tag, each.tags) for each in constraints if each.in_space == in_space]
        tags.append((listing, [(basic, [("Weight_Percentage", MUST_PERCENT), ("Active", True)]), *own]))
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<fet version="{VERSION}">',
        *_lines(tags),
        "</fet>\n",
    ]
    text, replaced = _NOT_IN_XML.subn(lambda found: f"[U+{ord(found[0]):04X}]", "\n".join(lines))
    losses = [*plan.losses, *_general_losses(problem, timetable)]
    if replaced:
        losses.append(_("XML cannot hold control characters, so they are written as their codes."))
    return text.encode(), list(dict.fromkeys(losses))


def _lines(tags: Tags, indent: str = "\t") -> Iterator[str]:
    for tag, value in tags:
        if isinstance(value, int):
            yield f"{indent}<{tag}>{str(value).lower()}</{tag}>"
        elif isinstance(value, str):
            text = escape(value).replace("\r", "&#13;")
            yield f"{indent}<{tag}>{text}</{tag}>"
        else:
            yield f"{indent}<{tag}>"
            yield from _lines(value, indent + "\t")
            yield f"{indent}</{tag}>"


def _general_losses(problem: Problem, timetable: Timetable | None) -> Iterator[str]:
    if any(each.department for own in (problem.teachers, problem.groups, problem.elements) for each in own):
        yield _("FET has no departments. A rule for a department names its teachers, groups or lessons.")
    for fault in check(problem, timetable).faults if timetable else ():
        if fault.kind in (FaultKind.CLASH, FaultKind.WRONG_ROOM, FaultKind.TOO_FEW_SEATS):
            yield _("FET will not accept this until it is unlocked: %(fault)s") % {
                "fault": fault.sentence(problem)
            }
