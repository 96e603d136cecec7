"""Each proposal in words: what is done, and on what grounds."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduling.services.bridge.timetable_index import Role
from scheduling.services.published.absences.colleagues import Colleague
from scheduling.services.published.dated import reasons
from scheduling.services.published.dated.clashes import named
from scheduling.services.published.dated.holdings import Occurrence
from scheduling.services.published.dated.news import named_time
from scheduling.services.published.openings.load_today import LoadToday
from scheduling.services.published.openings.opening import Opening

Words = tuple[str, str]


def public_reason(now: Occurrence, lacking: set[str]) -> str:
    if not now.holding.is_held:
        return _(reasons.MAKES_UP)
    if Role.TEACHER in lacking:
        return _(reasons.TEACHER_UNAVAILABLE)
    return _(reasons.ROOM_UNAVAILABLE) if lacking else ""


def covering(opening: Opening, colleague: Colleague) -> Words:
    covered = ngettext(
        "Has %(n)d period of cover this term.", "Has %(n)d periods of cover this term.", colleague.covered
    )
    proposed = ngettext(
        "Is also proposed for %(n)d period above.",
        "Is also proposed for %(n)d periods above.",
        colleague.proposed,
    )
    return _("Cover by %(name)s") % {"name": colleague.name}, _sentences(
        _("Teaches this subject and kind of lesson, and is free.")
        if colleague.teaches_kind
        else _("Can teach this subject, and is free."),
        covered % {"n": colleague.covered} if colleague.covered else _("Has had no cover this term."),
        proposed % {"n": colleague.proposed} if colleague.proposed else "",
        "" if colleague.is_in_that_day else _("Has no other lesson that day."),
        _new_room(opening),
    )


def going_on_alone(opening: Opening) -> Words:
    title = _("Leave it to %(names)s") % {"names": ", ".join(opening.holding.teachers)}
    return title, _sentences(_("The lesson has several teachers, and keeps its time."), _new_room(opening))


def changing_room(load: LoadToday, opening: Opening) -> Words:
    room = load.problem.room[load.name_in_load(Role.ROOM, opening.holding.room)]
    return _("Hold it in %(room)s") % {"room": opening.holding.room}, _sentences(
        _("The room is free and suits the lesson."),
        _("Seats: %(n)d.") % {"n": room.seats} if room.seats else "",
        _("Building: %(name)s.") % {"name": room.building} if room.building else "",
    )


def swapping(own: Opening, theirs: Opening) -> Words:
    values = {"lesson": named(theirs.now.holding), "time": named_time(theirs.now)}
    return _("Swap with %(lesson)s on %(time)s") % values, _sentences(
        _("No lesson is lost, and the students get no new window."), _new_room(own), _new_room(theirs)
    )


def postponing(opening: Opening, leaves_window: bool, students_come: bool) -> Words:
    if not opening.holding.lesson.groups:
        grounds = _("That time is free.")
    elif students_come:
        grounds = _("Everyone is free then, and it gives the students no window that day.")
    else:
        grounds = _("Everyone is free then, but some students have no other lesson that day.")
    return _("Move to %(time)s") % {"time": named_time(opening.occurrence)}, _sentences(
        grounds, _("Its present time becomes a window.") if leaves_window else "", _new_room(opening)
    )


def cancelling(opening: Opening) -> Words:
    if not opening.holding.meeting:
        return _("Remove the booking"), _("The last resort.")
    owed = _("It stays on the list of lessons that are owed.")
    return _("Cancel the lesson"), _sentences(_("The last resort."), owed, *opening.warnings)


def _new_room(opening: Opening) -> str:
    if opening.holding.room == opening.now.holding.room:
        return ""
    values = {"lesson": opening.holding.lesson.label.name, "room": opening.holding.room}
    return _("“%(lesson)s” goes to room %(room)s.") % values


def _sentences(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
