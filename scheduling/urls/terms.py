from django.urls import path

from scheduling.api import terms as terms_api
from scheduling.views.terms import overview, settings

urlpatterns = [
    path("", overview.term_list, name="terms"),
    path("terms/new/", overview.new_term, name="term-new"),
    path("terms/<int:term_id>/", overview.front_page, name="term"),
    path("api/v1/terms/", terms_api.TermList.as_view(), name="api-terms"),
    path("api/v1/terms/<int:term_id>/", terms_api.TermDetail.as_view(), name="api-term"),
    path("terms/<int:term_id>/settings/", settings.settings, name="term-settings"),
    path("terms/<int:term_id>/copy/", settings.copy, name="term-copy"),
    path("terms/<int:term_id>/delete/", settings.delete, name="term-delete"),
]
