from django.urls import path

from scheduling.views.rules import editing, listing

urlpatterns = [
    path("terms/<int:term_id>/rules/", listing.rule_list, name="rules"),
    path("terms/<int:term_id>/rules/change/", listing.change_rules, name="rules-change"),
    path("terms/<int:term_id>/rules/new/", editing.choose_kind, name="rule-kinds"),
    path("terms/<int:term_id>/rules/new/<slug:kind>/", editing.new_rule, name="rule-new"),
    path("terms/<int:term_id>/rules/<int:rule_id>/", editing.edit_rule, name="rule"),
    path("terms/<int:term_id>/rules/names/<slug:listing>/", editing.suggestions, name="rule-suggestions"),
]
