from scheduling.core.options import Options
from scheduling.services.load.analysis import analysis_of
from scheduling.services.terms.sample import load_sample_once
from scheduling.services.terms.sample_institute import OVERLOADED
from scheduling.services.terms.sample_load import sample_problem


def test_the_sample_is_loaded_once_even_if_it_is_deleted(db):
    term = load_sample_once()
    analysis = analysis_of(term)
    assert (term.is_sample, len(analysis.group_loads), list(analysis.overloaded)) == (True, 24, [OVERLOADED])
    assert term.runs.get().state == "queued"
    term.delete()
    assert load_sample_once() is None


def test_an_installation_with_terms_of_its_own_gets_no_sample(term):
    assert load_sample_once() is None


def test_the_sample_solves_completely():
    from scheduling.core.solve import solve

    assert solve(sample_problem(), Options(first=True, workers=1)).verdict.complete
