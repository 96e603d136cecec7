import inspect
import logging
import re

import pytest
from django.db import connection, transaction
from django.test import Client
from django.urls import reverse

from scheduling.models import Term
from tests.access.office import SECRET, Office, routes
from tests.access.table import EVERYONE, ON_PAPER, READER_OF_PUBLISHED, RIGHTS, STAFF, STRANGER_OF_OPEN_TERM
from tests.support.people import client_of

WRITE = re.compile(r'(INSERT INTO|UPDATE|DELETE FROM) "(scheduling|accounts)_')
FORM = {"role": "group", "name": "G1", "text": "A word."}


@pytest.fixture
def office(db, settings, caplog):
    caplog.set_level(logging.ERROR, "django.request")  # It would log a thousand refusals.
    settings.EMAIL_HOST = "localhost"  # Without one there is no page for resetting a password.
    return Office()


class Visitor:
    def __init__(self, office, who):
        self.office, self.who = office, who
        self.cookies = client_of(office.people[who]).cookies.output(header="") if office.people[who] else ""
        self.client = Client()

    def watch(self, execute, sql, *rest):
        """Notes a write, and refuses a query from a template tag: those only format."""
        self.wrote |= bool(WRITE.match(sql))
        frame = inspect.currentframe()
        while frame := frame.f_back:
            assert "/scheduling/templatetags/" not in frame.f_code.co_filename, sql
        return execute(sql, *rest)

    def gets_in(self, method, address):
        """Whatever the request does is undone. One that is turned away must do nothing and tell nothing."""
        self.client.cookies.clear()
        self.client.cookies.load(self.cookies)
        self.wrote = False
        with transaction.atomic(), connection.execute_wrapper(self.watch):
            self.response = getattr(self.client, method)(address, FORM if method == "post" else None)
            transaction.set_rollback(True)
        status, location = self.response.status_code, self.response.get("Location", "")
        refused = status in (401, 403, 404, 405) or location.startswith(reverse("accounts:sign-in") + "?")
        assert status < 500, (method, address)
        assert not (refused and self.wrote), (method, address)
        assert self.who in STAFF or SECRET.encode() not in self.response.content, (method, address)
        return not refused

    def readable(self, version):
        addresses = {name: self.office.address(name, own, version) for name, own in routes()}
        return {name for name, address in addresses.items() if self.gets_in("get", address)}

    def writable(self, version):
        """A page that only shows things may answer a POST as it does a GET. That is not writing."""
        found = set()
        for name, own in routes():
            address, rights = self.office.address(name, own, version), RIGHTS[name]
            for method in ("post", "patch", "delete") if name.startswith("api-") else ("post",):
                if self.gets_in(method, address) and (
                    self.wrote or rights.writes or not self.gets_in("get", address)
                ):
                    found.add(name)
        return found


def allowed(who, right):
    return {name for name, rights in RIGHTS.items() if who in getattr(rights, right)}


def test_the_table_lists_every_url_and_no_other():
    assert sorted(name for name, _ in routes()) == sorted(RIGHTS)


@pytest.mark.parametrize("who", sorted(EVERYONE))
def test_each_person_gets_in_exactly_where_the_table_says(office, who):
    visitor = Visitor(office, who)
    assert visitor.readable(office.draft) == allowed(who, "reads")
    assert visitor.writable(office.draft) == allowed(who, "writes")


def test_a_reader_reads_the_published_version_but_not_the_talk_about_it(office):
    visitor = Visitor(office, "reader")
    assert visitor.readable(office.published) == allowed("reader", "reads") | READER_OF_PUBLISHED
    assert visitor.writable(office.published) == allowed("reader", "writes")


def test_opening_a_term_shows_a_stranger_what_is_published_and_no_more(office):
    visitor, usual = Visitor(office, "stranger"), allowed("stranger", "reads")
    assert visitor.readable(office.published) == usual
    Term.objects.update(is_public=True)
    assert visitor.readable(office.draft) == usual | STRANGER_OF_OPEN_TERM
    assert visitor.readable(office.published) == usual | STRANGER_OF_OPEN_TERM | ON_PAPER
    assert visitor.writable(office.published) == allowed("stranger", "writes")
