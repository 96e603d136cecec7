"""A field that is sent is applied or refused."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from scheduling.models import Run
from scheduling.services.load.lessons import save_element
from scheduling.services.published.absences.entering import AbsenceRequest, enter_absence
from tests.compatibility.snapshots import current_schema
from tests.support.terms import publish

ROWS = ("groups", "teachers", "rooms", "elements", "rules")


def test_every_route_that_takes_a_body_refuses_a_field_that_it_does_not_know(registrar_api, draft):
    term = draft.term
    ids = {"terms": term.pk, "timetables": draft.pk, "runs": term.runs.create().pk}
    ids |= {name: getattr(term, name).last().pk for name in (*ROWS, "subjects")}
    ids["sharing-plans"] = term.runs.create(kind=Run.SHARE).pk
    ids["absences"] = enter_absence(
        publish(draft).term, AbsenceRequest(term.starts_on, term.ends_on, teacher="Adler")
    ).pk
    tried = 0
    for path, operations in current_schema()["paths"].items():
        for method in (method for method, each in operations.items() if "requestBody" in each):
            address = re.sub(r"([\w-]+)/{\w+}", lambda step: f"{step[1]}/{ids[step[1]]}", path)
            body, shape = {"colour": "red"}, "json"
            if address.endswith("imports/"):
                body, shape = body | {"file": SimpleUploadedFile("a.csv", b"")}, "multipart"
            answer = getattr(registrar_api, method)(address, body, format=shape)
            assert (answer.status_code, list(answer.json()["fields"])) == (400, ["colour"]), address
            tried += 1
    assert tried >= 20


@pytest.mark.parametrize(
    ("route", "body", "field"),
    [
        ("", {"days": 5}, "days"),
        ("", {"id": 0, "name": "Other"}, "id"),
        ("", {"revision": 99}, "revision"),
        ("elements/{element}/", {"key": "new"}, "key"),
        ("rules/{rule}/", {"scope": {"teacher": "Adler"}}, "scope.teacher"),
    ],
)
def test_a_field_that_would_be_passed_over_is_refused(registrar_api, loaded_term, route, body, field):
    term, stamp = loaded_term, loaded_term.stamp
    route = route.format(element=term.elements.first().pk, rule=term.rules.first().pk)
    answer = registrar_api.patch(f"/api/v1/terms/{term.pk}/{route}", body, format="json")
    term.refresh_from_db()

    assert (answer.status_code, list(answer.json()["fields"]), term.stamp) == (400, [field], stamp)


def test_a_form_is_held_to_the_same(registrar_api, term):
    address = f"/api/v1/terms/{term.pk}/"

    assert registrar_api.patch(address, {"days": 5}, format="multipart").status_code == 400
    assert registrar_api.patch(address, {"days": term.grid.days}, format="multipart").status_code == 200


def test_an_object_goes_back_whole_as_it_was_read(registrar_api, draft):
    term = f"/api/v1/terms/{draft.term_id}/"
    rows = [f"{term}{name}/{getattr(draft.term, name).last().pk}/" for name in ROWS]
    read = {each: registrar_api.get(each).json() for each in (term, f"/api/v1/timetables/{draft.pk}/", *rows)}
    save_element(draft.term.elements.first(), count=4)  # The revision and the draft's figures move on.

    for address, body in read.items():
        answer = registrar_api.patch(address, body, format="json")
        assert answer.status_code == 200, answer.json()
        assert registrar_api.patch(address, answer.json(), format="json").status_code == 200
    assert registrar_api.patch(term, read[term] | {"days": 5}, format="json").json()["fields"].keys() == {
        "days"
    }
    for address, copied in (
        ("/api/v1/terms/", term),
        (f"{term}rules/", rows[-1]),
        (f"{term}elements/", rows[-2]),
    ):
        assert registrar_api.post(address, read[copied], format="json").status_code == 201
