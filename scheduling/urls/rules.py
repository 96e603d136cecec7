from django.urls import path

from scheduling.views import availability, rule_editing, rules

urlpatterns = [
    path("terms/<int:term_id>/rules/", rules.rule_list, name="rules"),
    path("terms/<int:term_id>/rules/change/", rules.change_rules, name="rules-change"),
    path("terms/<int:term_id>/rules/new/", rule_editing.choose_kind, name="rule-kinds"),
    path("terms/<int:term_id>/rules/new/<slug:kind>/", rule_editing.new_rule, name="rule-new"),
    path("terms/<int:term_id>/rules/<int:rule_id>/", rule_editing.edit_rule, name="rule"),
    path(
        "terms/<int:term_id>/rules/names/<slug:listing>/", rule_editing.suggestions, name="rule-suggestions"
    ),
    path(
        "terms/<int:term_id>/availability/<slug:role>/<int:row_id>/",
        availability.availability,
        name="availability",
    ),
]
