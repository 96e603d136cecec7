"""A person of each role, and a page client and an API client signed in as each."""

import pytest
from django.test import Client
from rest_framework.test import APIClient

from accounts.models import Department, Role, User

PASSWORD = "correct horse battery"


def make_user(username, role=Role.READER, *, departments=(), **fields):
    user = User(username=username, role=role, **fields)
    user.set_password(PASSWORD)
    user.save()
    user.departments.set(departments)
    return user


def client_of(user):
    client = Client()
    client.force_login(user, backend="accounts.sessions.PasswordBackend")
    return client


def api_of(user):
    client = APIClient()
    client.force_authenticate(user)
    return client


@pytest.fixture
def department(db):
    return Department.objects.get_or_create(name="Mathematics")[0]


@pytest.fixture
def registrar(db):
    return make_user("registrar", Role.REGISTRAR)


@pytest.fixture
def head(department):
    return make_user("head", Role.HEAD, departments=[department])


@pytest.fixture
def reader(db):
    return make_user("reader", Role.READER)


@pytest.fixture
def registrar_client(registrar):
    return client_of(registrar)


@pytest.fixture
def registrar_api(registrar):
    return api_of(registrar)


@pytest.fixture
def head_client(head):
    return client_of(head)


@pytest.fixture
def head_api(head):
    return api_of(head)


@pytest.fixture
def reader_client(reader):
    return client_of(reader)


@pytest.fixture
def reader_api(reader):
    return api_of(reader)
