import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from scheduling.services.jobs.dispatch import execute_run
from scheduling.services.load.lessons import save_element
from scheduling.services.queue.runs import start_build
from tests.support.terms import publish

TERM = {"name": "Spring", "starts_on": "2027-02-01", "ends_on": "2027-06-01", "time_zone": "Asia/Tomsk"}
LOAD = b"teacher,groups,subject,kind,count\nAdler,G1,Maths,lecture,2\n"


def test_a_client_goes_from_a_new_term_to_a_timetable(registrar_api):
    created = registrar_api.post("/api/v1/terms/", TERM, format="json")
    assert (created.status_code, created.data["weeks"], created.data["periods"]) == (201, 2, 7)
    url = f"/api/v1/terms/{created.data['id']}/"
    imported = registrar_api.post(
        f"{url}imports/", {"file": SimpleUploadedFile("a.csv", LOAD)}, format="multipart"
    )
    assert (imported.status_code, imported.data["added"], imported.data["timetable"]) == (201, 1, None)
    queued = registrar_api.post(f"{url}runs/", {"seconds": 0.2}, format="json")
    assert (queued.status_code, queued.data["state"], queued.data["timetable"]) == (202, "queued", None)
    execute_run(queued.data["id"])
    run = registrar_api.get(f"/api/v1/runs/{queued.data['id']}/").data
    assert (run["state"], run["complete"], type(run["timetable"])) == ("done", True, int)


def test_a_term_sent_as_a_form_gets_the_same_defaults(registrar_api):
    created = registrar_api.post("/api/v1/terms/", TERM, format="multipart").data
    assert (created["weekly_lessons_keep_cell"], created["is_public"]) == (True, False)


@pytest.mark.parametrize(
    ("field", "value"), [("time_zone", "Mars/Base"), ("ends_on", "2026-01-01"), ("name", ""), ("weeks", 9)]
)
def test_a_bad_term_is_refused_by_field(registrar_api, field, value):
    answer = registrar_api.post("/api/v1/terms/", {**TERM, field: value}, format="json")
    assert (answer.status_code, list(answer.data["fields"])) == (400, [field])


def test_an_import_keeps_a_hand_edit_and_says_so_unless_it_is_to_overwrite(registrar_api, term):
    def send(count, **options):
        file = SimpleUploadedFile("a.csv", b"teacher,groups,subject,count\nA,G1,Art,%d" % count)
        return registrar_api.post(
            f"/api/v1/terms/{term.pk}/imports/", {"file": file, **options}, "multipart"
        ).data

    send(2)
    save_element(term.elements.get(), count=4)
    assert "by hand (Count: 4) and in the file (Count: 6)" in send(6)["warnings"][0]
    assert term.elements.get().count == 4
    assert (send(6, overwrite="true")["changed"], term.elements.get().count) == (1, 6)


def test_a_bad_file_is_refused_with_its_name(registrar_api, term):
    upload = {"file": SimpleUploadedFile("a.ctt", b"nonsense")}
    answer = registrar_api.post(f"/api/v1/terms/{term.pk}/imports/", upload, format="multipart")
    assert answer.status_code == 400
    assert "a.ctt" in answer.data["detail"]


@pytest.mark.parametrize("seconds", [-1, "nan", 10**9, "soon"])
def test_a_senseless_time_is_refused(registrar_api, loaded_term, seconds):
    answer = registrar_api.post(f"/api/v1/terms/{loaded_term.pk}/runs/", {"seconds": seconds}, format="json")
    assert (answer.status_code, list(answer.data["fields"])) == (400, ["seconds"])


def test_a_reader_lists_published_terms_and_does_nothing_else(reader_api, draft):
    assert reader_api.get("/api/v1/terms/").data["count"] == 0
    publish(draft)
    assert reader_api.get("/api/v1/terms/").data["count"] == 1
    assert reader_api.get(f"/api/v1/runs/{start_build(draft.term).pk}/").status_code == 403
    for route in ("", f"{draft.term_id}/imports/", f"{draft.term_id}/runs/"):
        assert reader_api.post(f"/api/v1/terms/{route}").status_code == 403


def test_a_registrar_opens_a_term_and_gives_it_holidays(registrar_api, draft):
    address = f"/api/v1/terms/{draft.term_id}/"
    change = {"is_public": True, "holidays": ["2026-11-04", "2026-10-03"], "version": draft.term.version}
    changed = registrar_api.patch(address, change, format="json").json()
    assert (changed["is_public"], changed["holidays"]) == (True, ["2026-10-03", "2026-11-04"])
    assert registrar_api.patch(address, change, format="json").json()["code"] == "stale"
    assert list(registrar_api.patch(address, {"ends_on": "2020-01-01"}).json()["fields"]) == ["ends_on"]


def test_a_holiday_outside_the_term_is_refused_and_a_shorter_term_says_which_go(registrar_api, term):
    address, late = f"/api/v1/terms/{term.pk}/", {"holidays": ["2028-01-01"]}
    for answer in (
        registrar_api.post("/api/v1/terms/", TERM | late, format="json"),
        registrar_api.patch(address, late, format="json"),
    ):
        assert (answer.status_code, list(answer.json()["fields"])) == (400, ["holidays"])

    registrar_api.patch(address, {"holidays": ["2026-11-04", "2026-12-25"]}, format="json")
    shorter = registrar_api.patch(address, {"ends_on": "2026-12-20"}, format="json").json()
    assert shorter["holidays"] == ["2026-11-04"]
    assert shorter["warnings"] == [
        "These holidays fall outside the new dates, and are removed: 25 December 2026."
    ]


def test_an_import_answers_with_the_draft_of_a_present_timetable(registrar_api):
    term = registrar_api.post("/api/v1/terms/", TERM, format="json").data["id"]
    file = SimpleUploadedFile("now.csv", b"teacher,groups,subject,day,period,weeks\nA,G,Art,2,3,even\n")
    answer = registrar_api.post(f"/api/v1/terms/{term}/imports/", {"file": file}, format="multipart")
    draft = registrar_api.get(f"/api/v1/timetables/{answer.data['timetable']}/").data

    assert (draft["name"], draft["figures"]["complete"], draft["figures"]["placed"]) == ("now.csv", True, 1)


def test_a_list_is_imported_and_an_address_is_checked(registrar_api, term):
    file = SimpleUploadedFile("staff.csv", b"teacher,e-mail\nAdler,adler@example.org\n")
    url = f"/api/v1/terms/{term.pk}/"

    answer = registrar_api.post(f"{url}imports/", {"file": file}, format="multipart").json()

    assert answer["lists"] == {"teachers": {"added": 1, "changed": 0, "unchanged": 0}}
    assert registrar_api.get(f"{url}teachers/").json()["results"][0]["email"] == "adler@example.org"
    refused = registrar_api.post(f"{url}teachers/", {"name": "Bose", "email": "bose"}, format="json")
    assert (refused.status_code, list(refused.data["fields"])) == (400, ["email"])
