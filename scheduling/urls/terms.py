from django.urls import path

from scheduling.views.terms import overview, settings

urlpatterns = [
    path("", overview.term_list, name="terms"),
    path("terms/new/", overview.new_term, name="term-new"),
    path("terms/<int:term_id>/", overview.front_page, name="term"),
    path("terms/<int:term_id>/settings/", settings.settings, name="term-settings"),
    path("terms/<int:term_id>/copy/", settings.copy, name="term-copy"),
    path("terms/<int:term_id>/delete/", settings.delete, name="term-delete"),
]
