"""Write small FET files by hand, without the writer that is under test.

The school has days Mo, Tu, We and hours h1 to h6; teachers T, U, V; year Y with group A (subgroups
A1, A2) and group B, and year Z; rooms N1, N2 in the North, S1 in the South, X in no building, Tiny
with 12 seats, and the virtual Both, which takes N1 or N2, and S1 or X.
"""

from typing import NamedTuple
from xml.sax.saxutils import escape

DAYS = ["Mo", "Tu", "We"]
HOURS = [f"h{number}" for number in range(1, 7)]


def xml(tag, value):
    """A list repeats the tag, and a dict is the tags inside it."""
    if isinstance(value, list):
        return "".join(xml(tag, each) for each in value)
    inner = "".join(xml(*item) for item in value.items()) if isinstance(value, dict) else escape(str(value))
    return f"<{tag}>{inner}</{tag}>\n"


def constraint(name, weight=100, **tags):
    return xml(f"Constraint{name}", {"Weight_Percentage": weight, **tags})


def slots(item, times, prefix="", count=None):
    """The tags for times such as "Mo h1, Tu h2"."""
    found = [dict(zip((f"{prefix}Day", f"{prefix}Hour"), t.split(), strict=True)) for t in times.split(", ")]
    return {count or f"Number_of_{item}s": len(found), item: found}


def among(*ids):
    return {"Number_of_Activities": len(ids), "Activity_Id": list(ids)}


def choice(*rooms):
    return {"Number_of_Preferred_Rooms": len(rooms), "Preferred_Room": list(rooms)}


class Lesson(NamedTuple):
    tags: dict
    place: list


def at(place="", teacher="T", students="A1", **tags):
    """An activity, held at a place such as "Mo h1" or "Mo h1 N1". Ids count from 1."""
    people = {"Teacher": teacher.split(), "Students": students.split()}
    return Lesson(
        {**people, "Subject": "Maths", "Duration": 1, "Activity_Group_Id": 0, **tags}, place.split()
    )


def _students(name, size, **parts):
    return {"Name": name, "Number_of_Students": size, **parts}


def _room(name, building="", seats=100, **more):
    return {"Name": name, "Building": building, "Capacity": seats, **more}


def _named(names):
    return [{"Name": name} for name in names]


_A = _students("A", 20, Subgroup=[_students("A1", 10), _students("A2", 10)])
_SETS = [{"Number_of_Real_Rooms": len(rooms), "Real_Room": rooms} for rooms in (["N1", "N2"], ["S1", "X"])]
_ROOMS = [_room("N1", "North"), _room("N2", "North"), _room("S1", "South"), _room("X"), _room("Tiny", "", 12)]
_ROOMS.append(_room("Both", Virtual="true", Number_of_Sets_of_Real_Rooms=2, Set_of_Real_Rooms=_SETS))
_SCHOOL = {
    "Days_List": {"Number_of_Days": len(DAYS), "Day": _named(DAYS)},
    "Hours_List": {"Number_of_Hours": len(HOURS), "Hour": _named(HOURS)},
    "Subjects_List": {"Subject": _named(["Maths", "Art"])},
    "Activity_Tags_List": {"Activity_Tag": _named(["lab", "gym"])},
    "Teachers_List": {"Teacher": _named("TUV")},
    "Students_List": {"Year": [_students("Y", 30, Group=[_A, _students("B", 10)]), _students("Z", 5)]},
    "Buildings_List": {"Building": _named(["North", "South"])},
    "Rooms_List": {"Room": _ROOMS},
}


def school(lessons=(), constraints=(), *, version="6.8.5", mode="Official"):
    activities = [{"Id": number, **each.tags} for number, each in enumerate(lessons, 1)]
    for activity in activities:
        series = activity["Activity_Group_Id"]
        whole = [each for each in activities if each["Activity_Group_Id"] == series] if series else [activity]
        activity["Total_Duration"] = sum(each["Duration"] for each in whole)
    space = [each for each in constraints if any(word in each.split(">")[0] for word in ("Room", "Building"))]
    time = [each for each in constraints if each not in space]
    return "".join(
        [
            f'<?xml version="1.0" encoding="UTF-8"?>\n<fet version="{version}">\n{xml("Mode", mode)}',
            *(xml(*item) for item in _SCHOOL.items()),
            xml("Activities_List", {"Activity": activities}),
            f"<Time_Constraints_List>{constraint('BasicCompulsoryTime')}{''.join(time)}</Time_Constraints_List>",
            f"<Space_Constraints_List>{constraint('BasicCompulsorySpace')}{''.join(space)}",
            "</Space_Constraints_List></fet>",
        ]
    ).encode()
