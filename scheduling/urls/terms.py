from django.urls import path

from scheduling.api import terms as api
from scheduling.views import analysis, terms

urlpatterns = [
    path("", terms.term_list, name="terms"),
    path("terms/new/", terms.new_term, name="term-new"),
    path("terms/<int:term_id>/", terms.front_page, name="term"),
    path("terms/<int:term_id>/analysis/", analysis.analysis, name="analysis"),
    path("api/v1/terms/", api.TermList.as_view(), name="api-terms"),
    path("api/v1/terms/<int:term_id>/", api.TermDetail.as_view(), name="api-term"),
]
