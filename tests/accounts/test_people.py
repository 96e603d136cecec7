import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import Department, Role, User
from accounts.services.tokens import issue_token
from tests.support.people import make_user


def person(username, role, **more):
    return {"username": username, "role": role, "is_active": "on", **more}


@pytest.mark.parametrize(
    "path", ["people/", "people/new/", "people/1/", "people/1/link/", "departments/", "departments/1/delete/"]
)
def test_only_a_registrar_manages_people_and_departments(path, head_client, reader_client):
    for client in (head_client, reader_client):
        assert client.get(f"/accounts/{path}").status_code == 403
        assert client.post(f"/accounts/{path}").status_code == 403


def test_adding_a_head_gives_a_link_and_no_password(registrar_client, department):
    page = registrar_client.post("/accounts/people/new/", person("anna", "head", departments=[department.pk]))
    anna = User.objects.get(username="anna")
    assert list(anna.departments.all()) == [department]
    assert not anna.has_usable_password()
    assert "http://testserver/accounts/link/" in page.text
    assert "no-store" in page["Cache-Control"]


def test_a_head_who_becomes_a_reader_heads_nothing(registrar_client, head, department):
    registrar_client.post(
        f"/accounts/people/{head.pk}/", person("head", "reader", departments=[department.pk])
    )
    assert not department.heads.exists()


def test_names_that_differ_only_in_case_are_one_name(registrar_client):
    make_user("Анна")
    assert "already taken" in registrar_client.post("/accounts/people/new/", person("анна", "reader")).text


@pytest.mark.parametrize("change", [{"role": "reader"}, {"is_active": ""}])
def test_the_last_registrar_cannot_step_down(registrar_client, registrar, change):
    path, data = f"/accounts/people/{registrar.pk}/", {**person("registrar", "registrar"), **change}
    assert "the only registrar" in registrar_client.post(path, data).text
    make_user("deputy", Role.REGISTRAR)
    assert registrar_client.post(path, data).status_code == 302


def test_people_can_be_searched(registrar_client, reader, head):
    assert list(registrar_client.get("/accounts/people/?q=READ").context["page"]) == [reader]


def test_a_name_stays_text(registrar_client):
    make_user("anna", name="<b>Anna</b>", departments=[Department.objects.create(name="<i>Maths</i>")])
    for path in ("people", "departments"):
        page = registrar_client.get(f"/accounts/{path}/").text
        assert "<b>" not in page
        assert "<i>" not in page


@pytest.mark.parametrize("path", ["people", "departments", "tokens"])
def test_a_list_makes_the_same_queries_for_one_row_as_for_many(registrar_client, path):
    def queries_after_adding(*names):
        for name in names:
            issue_token(make_user(name, Role.HEAD, departments=[Department.objects.create(name=name)]), name)
        with CaptureQueriesContext(connection) as queries:
            registrar_client.get(f"/accounts/{path}/")
        return len(queries)

    assert queries_after_adding("a") == queries_after_adding("b", "c", "d")


def test_a_department_is_added_renamed_and_deleted(registrar_client):
    registrar_client.post("/accounts/departments/", {"name": " Applied  maths "})
    department = Department.objects.get(name="Applied maths")
    registrar_client.post(f"/accounts/departments/{department.pk}/", {"name": "Mechanics"})
    assert Department.objects.get().name == "Mechanics"
    registrar_client.post(f"/accounts/departments/{department.pk}/delete/")
    assert not Department.objects.exists()


def test_a_department_in_use_is_kept_and_says_what_uses_it(registrar_client, head, department):
    page = registrar_client.post(f"/accounts/departments/{department.pk}/delete/", follow=True)
    assert "in use (people: 1)" in page.text
    assert Department.objects.exists()


@pytest.mark.parametrize("query", ["ПЕТРОВА", "петрова", "аННа"])
def test_the_search_folds_cyrillic(registrar_client, query):
    anna = make_user("Анна", name="Петрова А.")
    assert list(registrar_client.get("/accounts/people/", {"q": query}).context["page"]) == [anna]


def test_stored_names_that_differ_only_in_case_stay_editable(registrar_client):
    first, _twin = make_user("Анна"), make_user("анна")
    registrar_client.post(f"/accounts/people/{first.pk}/", person("Анна", "reader", name="Петрова"))
    assert User.objects.get(username="Анна").name == "Петрова"


def test_a_head_needs_a_department_unless_they_are_being_barred(registrar_client, head, department):
    for path, name in (("new", "anna"), (head.pk, "head")):
        page = registrar_client.post(f"/accounts/people/{path}/", person(name, "head"))
        assert "A head needs at least one department" in page.text
    assert list(User.objects.filter(role=Role.HEAD)) == list(department.heads.all()) == [head]
    registrar_client.post(f"/accounts/people/{head.pk}/", person("head", "head", is_active=""))
    assert not User.objects.get(pk=head.pk).is_active
