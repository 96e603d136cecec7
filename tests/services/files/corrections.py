"""Import a file, and then corrections of it."""

from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.files.imports import store_plan, summary_of
from scheduling.services.files.planning import ImportChoices, plan_import
from scheduling.services.transactions.lock import locked

LOAD = """teacher,groups,subgroup,subject,kind,count,size
Adler A.,G1,,Maths,lecture,2,20
Bose B.,G1,a,Optics,lab,4,10
Bose B.,G1,b,Optics,lab,4,10
Costa C.,G2,,Law,seminar,2,25
"""


def plan(term, text=LOAD, name="load.csv", **choices):
    return plan_import(term, name, text.encode() if isinstance(text, str) else text, ImportChoices(**choices))


def bring(term, text=LOAD, name="load.csv", *, side=None, **choices):
    """With `side` as the answer to every dispute."""
    sides = {each.id: side for each in plan(term, text, name, **choices).disputes} if side else {}
    made = plan(term, text, name, sides=sides, **choices)
    with locked(term):
        store_plan(term, made)
    assert problem_of(term) == made.after
    return summary_of(made)


def lesson(term, key):
    return term.elements.get(key=key)


def counts(term):
    return {each.id: each.count for each in problem_of(term).elements}
