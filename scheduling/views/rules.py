"""A term's rules, in sentences."""

from django.http import HttpRequest, HttpResponse

from accounts.access import staff_required
from scheduling.services.problems import cached_problem
from scheduling.views.common import find_term, page_of, term_page


@staff_required
def rule_list(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    problem = cached_problem(term)
    page = page_of(request, problem.rules)
    rules = [(rule, rule.sentence(problem)) for rule in page]
    return term_page(request, term, "rules", "rules/list.html", page=page, rules=rules)
