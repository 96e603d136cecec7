from django.urls import path

from scheduling.api import imports as api
from scheduling.views import uploads

urlpatterns = [
    path("terms/<int:term_id>/upload/", uploads.upload, name="upload"),
    path("api/v1/terms/<int:term_id>/imports/", api.Imports.as_view(), name="api-imports"),
]
