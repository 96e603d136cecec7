import pytest

from scheduling.core.grid import Cell
from scheduling.core.timetable import Meeting
from tests.support.terms import SMALL_MEETINGS, draft_of


def publish(api, timetable, **data):
    return api.post(f"/api/v1/timetables/{timetable.pk}/publish/", data, format="json")


def test_missing_lessons_need_a_reason(registrar_api, loaded_term):
    partial = draft_of(loaded_term, SMALL_MEETINGS[2:])
    refusal = publish(registrar_api, partial)
    assert (refusal.status_code, list(refusal.json()["fields"])) == (400, ["reason"])
    answer = publish(registrar_api, partial, reason="No lecturer yet.").json()
    assert (answer["state"], answer["publish_reason"]) == ("published", "No lecturer yet.")


def test_a_clash_is_never_published(registrar_api, loaded_term):
    clashing = draft_of(loaded_term, [*SMALL_MEETINGS[:2], Meeting("2", Cell(0, 0, 0), "101")])
    refusal = publish(registrar_api, clashing, reason="All the same.")
    assert (refusal.status_code, refusal.json()["code"]) == (409, "clash")


def test_a_reader_gets_the_published_version_without_the_offices_figures(reader_api, head_api, published):
    draft_of(published.term)
    address = f"/api/v1/terms/{published.term_id}/timetables/"
    (shown,) = reader_api.get(address).json()["results"]
    assert (shown["id"], shown["figures"], shown["publish_reason"]) == (published.pk, None, None)
    (shown,) = head_api.get(address, {"state": "draft"}).json()["results"]
    assert (shown["number"], shown["figures"]["placed"]) == (2, len(SMALL_MEETINGS))


def test_a_draft_is_named_read_and_deleted(registrar_api, draft):
    address = f"/api/v1/timetables/{draft.pk}/"
    refusal = registrar_api.patch(address, {"name": "First try", "state": "published"})
    assert (refusal.status_code, list(refusal.json()["fields"])) == (400, ["state"])
    answer = registrar_api.patch(address, {"name": "Second try"}).json()
    assert (answer["name"], answer["state"]) == ("Second try", "draft")
    assert registrar_api.get(f"{address}meetings/", {"room": "Hall"}).json()["count"] == 2
    assert registrar_api.delete(address).status_code == 204
    assert registrar_api.get(address).status_code == 404


def test_a_published_version_is_kept(registrar_api, published):
    refusal = registrar_api.delete(f"/api/v1/timetables/{published.pk}/")
    assert (refusal.status_code, refusal.json()["code"]) == (409, "frozen")


@pytest.mark.parametrize(
    ("route", "opening"),
    [
        ("timetables/{timetable}/export.csv", "\ufefflesson,week,day,period,room"),
        ("timetables/{timetable}/export.xlsx?group=G1", "PK"),
        ("terms/{term}/load.csv", "\ufeffid,"),
        ("terms/{term}/load.xlsx", "PK"),
        ("terms/{term}/term.fet", "<?xml"),
    ],
)
def test_exports_are_files(registrar_api, draft, route, opening):
    response = registrar_api.get("/api/v1/" + route.format(timetable=draft.pk, term=draft.term_id))
    assert response.content.startswith(opening.encode())
    assert response["Content-Disposition"].startswith("attachment")


@pytest.mark.parametrize("route", ["export.pdf", "export.csv?group=Nobody"])
def test_an_export_that_does_not_exist_is_refused_in_json(registrar_api, draft, route):
    assert registrar_api.get(f"/api/v1/timetables/{draft.pk}/{route}").json()["code"] == "not_found"
