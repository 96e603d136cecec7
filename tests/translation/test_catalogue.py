"""The Russian catalogue against the source. When one of these fails, see docs/translating.md."""

import re
from collections import Counter

import pytest

from tests.translation import catalogue

PLACEHOLDER = re.compile(r"%(?:\(\w+\))?[.\d]*[a-z%]")
MARKUP = re.compile(r"</?[a-z][^>]*>|&\w+;")


@pytest.fixture(scope="module")
def russian():
    return [message for message in catalogue.read() if message.id]


@pytest.fixture(scope="module")
def pairs(russian):
    """Each Russian form beside its English. The first form also serves 21, so it too follows the plural."""
    return [
        (message.id[1], form) if message.pluralizable else (message.id, form)
        for message in russian
        for form in (message.string if message.pluralizable else [message.string])
        if form
    ]


def test_the_catalogue_translates_exactly_the_marked_strings(russian):
    marked = {(message.context, message.id) for message in catalogue.marked() if message.id}
    translated = {(message.context, message.id) for message in russian if catalogue.is_translated(message)}
    assert marked == translated, "Run `make messages`, and translate what it lists."


@pytest.mark.parametrize("pattern", [PLACEHOLDER, MARKUP], ids=["placeholders", "markup"])
def test_a_translation_keeps_what_is_not_words(pairs, pattern):
    def found(text):
        return Counter(pattern.findall(text))

    assert [form for english, form in pairs if found(english) != found(form)] == []


def test_a_translation_cannot_end_the_attribute_that_it_is_written_in(pairs):
    assert [form for english, form in pairs if {*"\"'<>"} & {*form} - {*english}] == []


def test_every_plural_has_three_forms(russian):
    assert {len(message.string) for message in russian if message.pluralizable} == {3}


def test_strings_are_found_in_templates_as_django_looks_them_up(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogue, "ROOT", tmp_path)
    page = tmp_path / "page.html"
    page.write_text(
        """<p class="it's">
              {% translate "Build" context "button" %}
           {% include "link.html" with label=_("Rules") %}
          {% blocktranslate count n=n trimmed %}{{ n }} day
            {% plural %}{{ n }} days{% endblocktranslate %}"""
    )
    assert [(message.context, message.id) for message in catalogue.marked_in(page)] == [
        ("button", "Build"),
        (None, "Rules"),
        (None, ("%(n)s day", "%(n)s days")),
    ]
