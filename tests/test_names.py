"""One name means one thing."""

import re
from collections import Counter

from tests.support.needs import REPOSITORY

# Each of these is one idea, as the core has it and as it is stored. Django names every command's class alike.
SHARED = {"Group", "Meeting", "Role", "Room", "Rule", "Teacher", "Timetable", "Command", "Migration"}


def test_no_two_classes_have_one_name():
    sources = (
        path
        for each in ("accounts", "config", "scheduling", "setka")
        for path in (REPOSITORY / each).rglob("*.py")
    )
    names = Counter(
        name for path in sources for name in re.findall(r"(?m)^class (\w+)", path.read_text("utf-8"))
    )
    assert {name for name, count in names.items() if count > 1} == SHARED
