import pytest

from scheduling.formats.reading import read_problem
from scheduling.models import Upload
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.load.groups import save_group
from scheduling.services.load.lessons import save_element
from tests.formats.fet.school import at, constraint, school
from tests.formats.load_table.files import CLEAN, DATA, as_xlsx, rows_of
from tests.support.pages import queries_for
from tests.support.terms import small_problem, term_with
from tests.views.files.previews import answer, choose, confirm


def test_the_preview_tells_all_and_changes_nothing(send, loaded_term):
    page = send(loaded_term, (DATA / "planning-export.csv").read_bytes())

    assert page.context["summary"][:4] == (9, 0, 5, 0)
    assert "is held in the first of them: 1-16." in page.text
    assert "“Образцова А. Б.” is read as “Образцова А.Б.”" in page.text
    assert "Line 20: A total is not a lesson." in page.text
    assert problem_of(loaded_term) == small_problem()


def test_the_planning_export_and_its_clean_form_import_to_the_same_lessons(send, db):
    def imported(name):
        confirm(send(term := term_with(name=name), (DATA / name).read_bytes()))
        return [(each.id, each.label, each.count) for each in problem_of(term).elements]

    assert len(lessons := imported("planning-export.csv")) == 9
    assert lessons == imported("planning-export.clean.csv")


def test_an_import_happens_once_keeps_no_file_and_is_undone_as_one(send, loaded_term):
    page = send(loaded_term, CLEAN + "Dahl;G7;Music;lab;2")
    changes = loaded_term.changes.count()
    confirm(page)
    done = confirm(page)

    assert loaded_term.changes.count() == changes + 1
    assert [each.subject for each in problem_of(loaded_term).elements] == ["Music"]
    assert not Upload.objects.get().data
    done.client.post(f"/terms/{loaded_term.pk}/history/{done.context['change'].pk}/undo/")
    assert problem_of(loaded_term) == small_problem()


def test_an_edit_after_the_preview_is_not_overwritten_unseen(send, loaded_term):
    page = send(loaded_term, CLEAN + "Bose;G2;History;seminar;2")
    save_element(loaded_term.elements.get(key="5"), count=4)
    again = confirm(page)

    assert "Nothing was imported" in again.text
    assert "<del>4</del> → <ins>2</ins>" in again.text
    assert loaded_term.elements.count() == 5


def test_columns_with_unknown_headings_are_named_by_hand(send, term):
    page = send(term, "Wer;Wem;Was;Wie oft\nAdler;G1;Optik;2")
    assert "columns were not found" in page.text
    page = choose(page, "1", "header_line")
    for column, meaning in enumerate(["teacher", "groups", "subject", "count"]):
        page = choose(page, meaning, "columns", "", column)
    confirm(page)

    assert [(each.label, each.count) for each in problem_of(term).elements] == [("Optik (Adler; G1)", 2)]


def test_hours_are_counted_with_the_settings_given(send, term):
    page = send(term, "teacher;groups;subject;kind;hours per term\nAdler;G1;Optics;lab;32")
    assert "that of the term’s dates is used: 17" in page.text
    assert [each.count for each in page.context["plan"].after.elements] == [2]
    assert "greater than or equal to 1" in choose(page, "0", "term_weeks").text
    confirm(choose(choose(page, "16", "term_weeks"), "1", "hours_per_period"))

    assert term.elements.get().count == 4


def test_a_sheet_can_be_left_out(send, term):
    sheets = {name: rows_of(f"{CLEAN}Adler;G1;{name};lab;2") for name in ("Optics", "Law")}
    confirm(choose(send(term, as_xlsx(sheets), "load.xlsx"), "", "read", "Law"))

    assert term.elements.get().subject == "Optics"


def test_a_doubtful_pair_is_merged_only_when_asked_and_can_be_parted_again(send, term):
    page = send(term, CLEAN + "A;ГФ-11;Optics;lab;2\nB;ГФ11;Law;lab;2")
    assert len(page.context["plan"].after.groups) == 2
    one_way = choose(page, "name", "merges")
    other_way = choose(one_way, "spelling", "merges")

    kept = [list(each.context["plan"].after.group) for each in (one_way, other_way)]
    assert sorted(kept) == [["ГФ-11"], ["ГФ11"]]
    assert len(choose(other_way, "", "merges").context["plan"].after.groups) == 2


def test_pasted_rows_keep_an_empty_first_cell(registrar_client, term):
    rows = "\tteacher\tgroups\tsubject\tcount\r\n1\tАдлер\tG1\tOptics\t2\r\n"
    confirm(registrar_client.post(f"/terms/{term.pk}/upload/", {"rows": rows}, follow=True))

    assert problem_of(term).elements[0].label == "Optics (Адлер; G1)"


def test_a_fet_file_is_stored_as_the_command_line_reads_it_and_keeps_its_warnings(send, loaded_term):
    rules = [constraint("TeachersMaxGapsPerWeek", Max_Gaps=1), constraint("Unheard", 50)]
    data = school([at(), at()], rules)
    page = send(loaded_term, data, "school.fet")
    assert "Unheard" in page.text
    assert "Unheard" in confirm(page).text
    assert problem_of(loaded_term) == read_problem("school.fet", data).problem


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [("a.pdf", "x", "a.pdf: Setka reads files"), ("a.csv", "", "empty"), ("a.fet", "<fet", "a.fet")],
)
def test_an_unusable_file_is_refused_with_the_cause(send, term, name, content, cause):
    page = send(term, content, name)

    assert cause in page.text
    assert 'name="seal"' not in page.text


def test_a_new_file_takes_the_place_of_the_one_that_waited(send, term):
    first = send(term, CLEAN + "A;G1;Optics;lab;2")
    send(term, CLEAN + "A;G1;Law;lab;2")

    assert "no longer waiting" in confirm(first).text
    assert not term.elements.exists()


def test_only_a_registrar_sees_or_imports_a_file(send, term, head_client):
    address = send(term, CLEAN + "A;G1;Optics;lab;2").request["PATH_INFO"]

    assert head_client.get(address).status_code == head_client.post(address).status_code == 403


def test_queries_do_not_grow_with_the_rows_or_the_files(send, term, registrar_client):
    counts = []
    for size in (1, 20, 40):
        page = send(term, CLEAN + "\n".join(f"T{n};G{n};Subject {size};lab;2" for n in range(size)))
        addresses = (page.request["PATH_INFO"], f"/terms/{term.pk}/upload/")
        counts.append([queries_for(registrar_client, address) for address in addresses])
        confirm(page)

    assert counts[0] == counts[1] == counts[2]


def test_rows_left_out_are_counted_and_roundings_come_after_the_warnings(send, term):
    hours = "".join(f"A;G{n};Art {n};lab;{20 + n}\n" for n in range(8))
    rows = f"teacher;groups;subject;kind;hours per term\n{hours}" + "A;G1;Art;exam;4\n" * 3 + "A;;Law;lab;17"
    page = send(term, rows)

    assert 'Rows that are left out <span class="badge ">3</span>' in page.text
    assert 'Warnings <span class="badge warning">2</span>' in page.text
    assert 'Counts that are rounded up <span class="badge ">5</span>' in page.text
    told = confirm(page).context["upload"].report["warnings"]
    assert [each.partition(": ")[2][:17] for each in told] == [
        "The hours have no",
        "The lesson has no",
        "“exam” is not tim",
        "The number of mee",
    ]


def test_the_preview_shows_a_groups_new_size_and_asks_only_where_both_changed_it(send, term):
    rows = "teacher;groups;subject;count;size\nA;G1;Art;2;{}\nA;G2;Art;2;{}\nA;G3;Art;2;20"
    confirm(send(term, rows.format(20, 20)))
    for name in ("G2", "G3"):
        save_group(term.groups.get(name=name), size=28)
    page = send(term, rows.format(21, 22))

    assert "G1: Students 20 → 21" in page.text
    assert [edit for edit, _field in page.context["disputes"]] == [
        ("Group G2", "Students: 28", "Students: 22")
    ]
    assert page.context["kept_edits"] == [("Group G3", "Students: 28", "Students: 20")]
    overwritten = answer(page, overwrite="on")
    assert "G3: Students 28 → 20" in overwritten.text
    confirm(choose(answer(overwritten, overwrite=""), "file", "sides"))
    assert [each.size for each in problem_of(term).groups] == [21, 22, 28]


def test_a_pair_is_listed_once_and_an_answer_sent_with_the_seal_is_imported(send, term):
    confirm(send(term, CLEAN + "Adler A.;G1;Optics;lab;2"))
    page = send(term, CLEAN + "Adler Anna;G1;Optics;lab;2")
    (name,) = (name for name in page.context["choices"].controls if name.startswith("merges"))
    answered = answer(page, **{name: "spelling"})

    assert [(names, field.name) for _, names, field, _ in answered.context["pairs"]] == [
        (("Adler A.", "Adler Anna"), name)
    ]
    assert "Teacher: Adler A. → Adler Anna" in answered.text
    answer(page, seal=page.context["seal"], **{name: "spelling"})
    assert list(problem_of(term).teacher) == ["Adler Anna"]
