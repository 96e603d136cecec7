"""Write a problem, and its timetable if it has one, as a FET file."""

from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from xml.sax.saxutils import escape

from scheduling.core import limits
from scheduling.core.faults import FaultKind, faults, misfits
from scheduling.core.problem import Problem
from scheduling.core.rules.layout import Layout
from scheduling.core.text import gettext as _
from scheduling.core.timetable import Timetable
from scheduling.formats.fet import fingerprints
from scheduling.formats.fet.document import Tags, xml_text
from scheduling.formats.fet.enclosure import Enclosure, pack
from scheduling.formats.fet.export.activities import ActivityPlan, plan_activities
from scheduling.formats.fet.export.all_term import all_term, simplifications
from scheduling.formats.fet.export.load import subjects_of, write_load
from scheduling.formats.fet.export.long_week import long_week
from scheduling.formats.fet.export.rules import RuleWriter
from scheduling.formats.fet.export.specimens import specimens
from scheduling.formats.fet.table import BUILT_IN, LISTS, MUST_PERCENT

# Later versions of FET read this one's spellings, but not the other way round.
VERSION = "6.8.5"
# FET assumes it, but only after a notice. So it is left out only of a file that would be too large.
_NOT_PERMANENT = b"<Permanently_Locked>false</Permanently_Locked>"


def write_fet(
    problem: Problem, timetable: Timetable | None = None, *, bells: Iterable[Sequence[str]] = ()
) -> tuple[bytes, list[str]]:
    """The file, and a sentence for each thing that FET will not see."""
    seen, locked, set_aside = all_term(problem, timetable or Timetable())
    faulty = list(_faults(seen, locked)) if timetable else []
    plan = plan_activities(seen, locked, problem.pins)
    week = long_week(plan)
    rules = RuleWriter(plan, week)
    enclosure = _enclosure(problem, plan, week, rules.scale)
    enclosure.set_aside = set_aside
    enclosure.bells = tuple((starts[:5], ends[:5]) for starts, ends in bells)
    file, in_space = _Xml(), _Xml()
    file.add(f'<?xml version="1.0" encoding="UTF-8"?>\n<fet version="{VERSION}">')
    file.write([("Mode", "Official"), ("Institution_Name", problem.name)])
    for listing, rows in write_load(plan, week):
        file.add(f"<{listing}>")
        file.write(rows)
        file.add(f"</{listing}>")
    for part, listing, basic in zip((file, in_space), LISTS, BUILT_IN, strict=True):
        part.add(f"<{listing}>")
        part.write([(basic, [("Weight_Percentage", MUST_PERCENT)])])
    for constraint, sources in rules.constraints():
        (in_space if constraint.in_space else file).write([(constraint.tag, constraint.tags)])
        fingerprint = fingerprints.of_constraint(constraint.tag, constraint.tags, {})
        for source in sources:
            enclosure.constraints.setdefault(source, []).append(fingerprint)
    file.add(f"</{LISTS[0]}>")
    file.data.write(in_space.data.getbuffer())
    file.add(f"</{LISTS[1]}>")
    losses = [*simplifications(problem, set_aside), *plan.losses, *_general_losses(problem), *faulty]
    if file.has_codes or in_space.has_codes:
        losses.append(_("XML cannot hold control characters, so they are written as their codes."))
    losses = list(dict.fromkeys(losses))
    keep = _("Setka needs what follows to import this file as the term that it came from. Leave it as it is.")
    file.write([("Comments", "\n".join([*losses, "", keep, pack(enclosure)]).lstrip())])
    file.add("</fet>")
    data = file.data.getvalue()
    if len(data) > limits.MAX_FILE_BYTES:
        data = data.replace(_NOT_PERMANENT, b"")
    if len(data) > limits.MAX_FILE_BYTES:
        losses.append(_("The file is too large for Setka to import. It is smaller with no timetable locked."))
    return data, losses


def foresee_losses(problem: Problem, *, has_timetable: bool = False) -> list[str]:
    """What `write_fet` will say of the load and the rules, in a small part of its time."""
    seen, locked, set_aside = all_term(problem, Timetable())
    plan = plan_activities(specimens(seen), locked)
    for _constraint in RuleWriter(plan, long_week(plan)).constraints():
        pass
    # With a timetable, it is that which decides what lessons fit together.
    simplified = simplifications(problem, () if has_timetable else set_aside)
    return list(dict.fromkeys([*simplified, *plan.losses, *_general_losses(problem)]))


class _Xml:
    """A line for each row, with no indents: those alone would be megabytes in a large file."""

    def __init__(self) -> None:
        self.data = BytesIO()
        self.has_codes = False

    def add(self, line: str) -> None:
        text = xml_text(line)
        self.has_codes |= text != line
        self.data.write(f"{text}\n".encode())

    def write(self, rows: Iterable[tuple[str, str | int | Tags]]) -> None:
        for row in rows:
            self.add(_element(*row))


def _element(tag: str, value: str | int | Tags) -> str:
    if isinstance(value, str):
        text = escape(value).replace("\r", "&#13;")
    elif isinstance(value, int):
        text = str(value).lower()
    else:
        text = "".join([_element(*each) for each in value])
    return f"<{tag}>{text}</{tag}>"


def _enclosure(problem: Problem, plan: ActivityPlan, week: Problem, weight_scale: float) -> Enclosure:
    written = {each.id: each for each in week.inactive_elements} | dict(week.element)
    lessons = {}
    for key, own in plan.activities.items():
        activities = ((written[each.id], key in problem.element) for each in own)
        lessons[key] = int(own[0].id), fingerprints.of_activities(activities, {})
    return Enclosure(
        problem,
        days=tuple(map(xml_text, week.grid.day_names)),
        hours=tuple(map(xml_text, week.grid.period_names)),
        subjects=subjects_of(plan, week),
        no_subject=_("Lesson"),
        week_tags={xml_text(tag): weeks for tag, weeks in plan.week_tags.items()},
        room_tags={xml_text(tag): kind for tag, kind in plan.room_tags.items()},
        weight_scale=weight_scale,
        lessons=lessons,
    )


def _general_losses(problem: Problem) -> Iterator[str]:
    if any(each.department for own in (problem.teachers, problem.groups, problem.elements) for each in own):
        yield _("FET has no departments. A rule for a department names its teachers, groups or lessons.")


def _faults(problem: Problem, timetable: Timetable) -> Iterator[str]:
    unfit = misfits(problem, timetable.meetings)
    for fault in faults(Layout(problem, [each for each in timetable.meetings if each not in unfit])):
        if fault.kind in (FaultKind.CLASH, FaultKind.WRONG_ROOM, FaultKind.TOO_FEW_SEATS):
            yield _("FET will not accept this until it is unlocked: %(fault)s") % {
                "fault": fault.sentence(problem)
            }
