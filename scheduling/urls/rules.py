from django.urls import path

from scheduling.views import rules

urlpatterns = [
    path("terms/<int:term_id>/rules/", rules.rule_list, name="rules"),
]
