import json
from random import Random

import pytest

from scheduling.core.errors import InputError
from scheduling.core.rules import KINDS
from scheduling.core.rules.storage import dump_parameters, load_rule
from scheduling.core.rules.when import Closed
from tests.core.rules.office import cells
from tests.core.rules.samples import random_load, random_rule


@pytest.mark.parametrize("kind", KINDS)
def test_a_rule_comes_back_from_json_unchanged(kind):
    random = Random(kind)
    rule = random_rule(random, random_load(random), KINDS[kind], weight=1.5, note="Why")
    stored = json.loads(json.dumps(dump_parameters(rule)))

    assert load_rule(kind, stored, scope=rule.scope, weight=1.5, note="Why") == rule


def test_stored_cells_count_from_one():
    assert dump_parameters(Closed(cells=cells("Tu3' Mo1"))) == {"cells": [[1, 1, 1], [2, 2, 3]]}


def test_a_parameter_that_was_not_stored_takes_its_default():
    assert load_rule("days_apart", {}).least == 1


@pytest.mark.parametrize(
    ("kind", "parameters", "cause"),
    [
        ("nonsense", {}, "not a kind of rule"),
        ("closed", {}, "needs “cells”"),
        ("closed", {"cells": [[0, 1, 1]]}, "as “cells”"),
        ("closed", {"cells": [[1, 1]]}, "as “cells”"),
        ("in_rooms", {"rooms": "N1"}, "cannot take 'N1'"),
        ("days_apart", {"least": True}, "cannot take True"),
        ("days_apart", {"weight": 1}, "as “weight”"),
    ],
)
def test_bad_parameters_are_refused_by_name(kind, parameters, cause):
    with pytest.raises(InputError, match=cause):
        load_rule(kind, parameters)
