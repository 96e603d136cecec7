"""Short digests by which an activity or a constraint is known to be as Setka wrote it.

They are the same after FET has saved the file again, in its own spelling, and after a rename.
"""

from collections.abc import Container, Iterable, Mapping
from hashlib import blake2b

from scheduling.core.load import Element
from scheduling.formats.fet.document import Tags, key_of, xml_text

FormerNames = Mapping[str, Mapping[str, str]]
"""Under "teacher", "students", "room" and "subject", what each renamed one was called in the export."""

_NAMING = {"preferred_room": "room", "real_room": "room"}


def of_activities(activities: Iterable[tuple[Element, bool]], former: FormerNames) -> str:
    """Of one lesson's activities, each with whether it is active."""
    looks = [
        [
            sorted(_former(former, "teacher", name) for name in each.teachers),
            sorted(_former(former, "students", name) for name in each.groups),
            _former(former, "subject", each.subject),
            sorted(map(xml_text, each.tags)),
            (each.length, each.size, active),
        ]
        for each, active in activities
    ]
    return _digest(ascii(looks))


def of_constraint(tag: str, tags: Tags, former: FormerNames) -> str:
    """A digest of what it asks, and then the ids of its activities."""
    if tag == "ConstraintActivityPreferredRoom":  # Of two that differ only in permanence, FET keeps one.
        tags = [each for each in tags if key_of(each[0]) != "permanently_locked"]
    ids = [str(value).strip() for name, value in tags if key_of(name).endswith("activity_id")]
    return " ".join([_digest(tag + _settings(tags, former)), *ids])


def activities_in(fingerprint: str) -> list[str]:
    return fingerprint.split()[1:]


def without(fingerprint: str, activities: Container[str]) -> str:
    """FET takes a deleted activity out of the constraints that list it."""
    return " ".join(each for each in fingerprint.split() if each not in activities)


def _settings(tags: Tags, former: FormerNames) -> str:
    found = []
    for name, value in tags:
        key = key_of(name)
        if key.startswith("number_of_") or key.endswith("activity_id"):
            continue
        if not isinstance(value, str | int):
            text = f"({_settings(value, former)})"
        elif isinstance(value, str):
            text = _former(former, _NAMING.get(key, key), value)
        else:
            text = str(value).lower()
        if text not in ("", "true" if key == "active" else "false"):
            found.append(f"{key}={text}")
    return "\0".join(sorted(found))


def _former(former: FormerNames, listed_in: str, name: str) -> str:
    return xml_text(former[listed_in].get(name, name) if listed_in in former else name)


def _digest(text: str) -> str:
    return "x" + blake2b(text.encode(), digest_size=6).hexdigest()
