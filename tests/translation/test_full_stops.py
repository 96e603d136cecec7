"""A sentence that ends on "Eriksen P." has one full stop."""

import re
from collections import defaultdict

import pytest
from django.core.exceptions import ValidationError
from django.template import Context, Template
from django.utils import translation

from scheduling.core import text
from scheduling.core.grid import Grid
from scheduling.core.problem import Problem
from scheduling.core.rules.where import InRooms
from tests.translation.catalogue import read

NAME = "Eriksen P."


@pytest.mark.parametrize("language", ["en", "ru"])
def test_no_message_doubles_the_stop_after_a_name(language):
    with translation.override(language):
        for message in read():
            if message.pluralizable:
                words = [source.ngettext(*message.id, 2) for source in (translation, text)]
            elif message.context:
                words = [translation.pgettext(message.context, message.id)]
            else:
                words = [source.gettext(message.id) for source in (translation, text)]
            for each in (each for each in words if message.id and ")s" in each):
                numbers = dict.fromkeys(re.findall(r"%\((\w+)\)[.0-9]*[dfg]", each), 2)
                assert f"{NAME}." not in each % defaultdict(lambda: NAME, numbers)


def test_templates_errors_and_rules_do_not_either_and_a_name_stays_as_it_is():
    template = Template(
        "{% load i18n %}{% blocktranslate %}Ask {{ name }}. Or {{ other }}.{% endblocktranslate %}"
    )
    error = ValidationError(translation.gettext_lazy("Ask %(name)s."), params={"name": NAME})

    assert template.render(Context({"name": NAME, "other": "A..B"})) == "Ask Eriksen P. Or A..B."
    assert error.messages == ["Ask Eriksen P."]
    assert InRooms(rooms=("Aud.",)).sentence(Problem(Grid.of())) == "All lessons: in Aud."
