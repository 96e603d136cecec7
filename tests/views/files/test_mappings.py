import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from scheduling.models import SavedMapping
from scheduling.services.bridge.load_reader import problem_of
from setka.cli.on_files import main
from tests.formats.load_table.files import CLEAN, as_xlsx, rows_of
from tests.views.files.previews import answer, choose, confirm

NO_COUNT = "semester;teacher;subject;groups\n1;Quill;Botany;K1\n2;Marsh;Optics;K1"


def press(page, label):
    (button,) = (do for each in page.context["questions"] for words, do in each["answers"] if words == label)
    return answer(page, do=button)


def subjects(page):
    return [(each.subject, each.count) for each in page.context["plan"].after.elements]


@pytest.fixture
def saved(send, term):
    confirm(press(press(send(term, NO_COUNT), "Every week"), "Semester 1"))
    return SavedMapping.objects.get()


def test_the_next_file_takes_the_mapping_but_is_asked_for_its_semester(send, term, saved):
    page = send(term, NO_COUNT)

    assert "The saved mapping “load” fits this file" in page.text
    assert subjects(press(page, "Semester 2")) == [("Optics", 2)]
    assert "How often" in choose(page, "", "saved").text
    assert send(term, CLEAN + "A;G1;X;lab;1").context["upload"].saved_mapping is None


def test_a_file_with_columns_for_each_semester_is_asked_afresh_too(send, term):
    text = "teacher;subject;groups;Autumn hours per week;Spring hours per week\nA;X;K1;2;4\nB;Y;K1;4;2"
    confirm(press(send(term, text), "Autumn hours per week"))

    assert subjects(press(send(term, text), "Spring hours per week")) == [("X", 4), ("Y", 2)]


def test_fixes_and_skips_are_not_saved_and_no_other_mapping_is_overwritten(send, term, saved):
    page = send(term, "Xa;groups;subject;count\nA;G;X;two\nA;G;Y;?\nA;G;Z;?")
    page = choose(choose(page, "teacher", "columns", "", 0), "2", "fix", "", 2)
    page = answer(page, do=page.context["skip_all"])
    assert subjects(page) == [("X", 2)]
    confirm(page)

    assert SavedMapping.objects.get(name="load (2)").content["sheets"] == {
        "": {"headings": ["Xa", "groups", "subject", "count"], "columns": {"A": "teacher"}, "steps": []}
    }
    assert SavedMapping.objects.get(name="load").content == saved.content


def test_proposed_steps_are_edited_like_any_other(send, term):
    page = send(term, "Batch,Course Name,L-T-P,Instructor\nK1,Botany,3-1-2,Quill")
    assert "Setka proposes these steps" in page.text
    page = choose(page, "seminar", "option", "", 0, "kinds", "kinds", 1)

    assert [each.kind for each in page.context["plan"].after.elements] == ["lecture", "seminar", "lab"]
    assert answer(page, do=page.context["sheet"]["steps"][0]["remove"]).context["sheet"]["steps"] == []


def test_a_sheet_that_follows_another_can_be_changed_alone(send, term):
    sheets = {
        name: rows_of(f"Xa;teacher;groups;count;Xb\n{name};A;{name}1;2;Law") for name in ("Art", "Music")
    }
    page = choose(send(term, as_xlsx(sheets), "load.xlsx"), "subject", "columns", "Art", 0)
    assert subjects(page) == [("Art", 2), ("Music", 2)]
    page = page.client.get(page.request["PATH_INFO"], {"sheet": "Music"})
    assert "has the same columns as “Art”" in page.text

    assert subjects(choose(page, "per_week", "columns", "Music", 3)) == [("Art", 2), ("Music", 4)]


def test_a_mapping_is_renamed_and_deleted_without_harm_to_a_waiting_file(send, term, saved, registrar_client):
    page, address = send(term, NO_COUNT), f"/terms/{term.pk}/mappings/{saved.pk}"
    SavedMapping.objects.create(name="Law", content=saved.content, saved_at=saved.saved_at)

    assert "“Law” already" in registrar_client.post(f"{address}/rename/", {"name": "Law"}, follow=True).text
    registrar_client.post(f"{address}/delete/")
    assert list(map(str, SavedMapping.objects.all())) == ["Law"]
    assert subjects(press(page, "Semester 2")) == [("Optics", 2)]


def test_the_api_and_the_command_take_a_mapping_and_answers(
    registrar_api, registrar_client, term, saved, tmp_path, capsys
):
    def post(text=NO_COUNT, **values):
        file = SimpleUploadedFile("a.csv", text.encode())
        return registrar_api.post(
            f"/api/v1/terms/{term.pk}/imports/", {"file": file, **values}, "multipart"
        ).data

    document = registrar_client.get(f"/mappings/{saved.pk}.json").content
    assert "answer=semester=2 (Semester 2)" in post()["fields"]["file"][0]
    assert "mapping “load” fits" in post(answer=["semester=2"])["warnings"][0]
    assert [each.subject for each in problem_of(term).elements] == ["Optics"]
    assert "answer=how-often=weekly" in post(mapping="none")["fields"]["file"][0]
    for mapping in ("load", document.decode(), SimpleUploadedFile("m.json", document)):
        assert "warnings" in post(mapping=mapping)
    assert [each.subject for each in problem_of(term).elements] == ["Botany"]
    assert post(mapping="Law")["fields"] == {"mapping": ["There is no saved mapping “Law”."]}
    assert len(post(CLEAN + "A;G;X;lab;x\nA;G;Y;lab;y")["fields"]["file"]) == 2

    (tmp_path / "a.csv").write_text(NO_COUNT)
    (tmp_path / "m.json").write_bytes(document)
    assert main(["analyse", str(tmp_path / "a.csv"), "--json", "--mapping", str(tmp_path / "m.json")]) == 0
    assert json.loads(capsys.readouterr().out)["meetings"] == 2
    assert main(["analyse", str(tmp_path / "a.csv"), "--answer", "how-often=weekly"]) == 2
    assert "--answer semester=1" in capsys.readouterr().err
