"""What a release stored and promised. Each has a folder here, which never changes once it is out."""

import json
from pathlib import Path

from rest_framework.test import APIClient

from scheduling.core.check import check
from scheduling.models import Run, Term, Timetable
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.bridge.timetable_reader import core_timetable
from tests.support.everything import TOKEN

FOLDER = Path(__file__).with_name("releases")
RELEASES = sorted(FOLDER.glob("*/"))
STORED, MEANING, SCHEMA = "stored.jsonl", "meaning.json", "openapi.json"


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def current_schema():
    return APIClient().get("/api/v1/schema/").json()


def current_meaning():
    """What the product makes of the stored rows: the API's answers, and what each rule costs."""
    api = APIClient(headers={"Authorization": f"Bearer {TOKEN}"})
    published = Timetable.objects.published().get().term_id
    paths = [
        "terms/",
        f"terms/{published}/meetings/",
        *(f"runs/{run.pk}/" for run in Run.objects.all()),
        *(f"terms/{term.pk}/{part}/" for term in Term.objects.all() for part in ("elements", "groups")),
    ]
    answers = {path: api.get(f"/api/v1/{path}") for path in paths}
    assert {path: answer.status_code for path, answer in answers.items()} == dict.fromkeys(paths, 200)
    return {
        "answers": {path: answer.json() for path, answer in answers.items()},
        "costs": {
            str(each.pk): dict(check(problem_of(each.term), core_timetable(each)).cost_by_kind)
            for each in Timetable.objects.all()
        },
    }


def losses(old, new, place=""):
    """Where `new` lacks or changes something that `old` has. Added keys are no loss."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from losses(value, new[key], f"{place}/{key}") if key in new else [f"{place}/{key} is gone"]
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from losses(*pair, f"{place}/{index}")
    elif old != new:
        yield f"{place} was {old!r} and is {new!r}"
