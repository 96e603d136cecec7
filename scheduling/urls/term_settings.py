from django.urls import path

from scheduling.views import term_settings

urlpatterns = [
    path("terms/<int:term_id>/settings/", term_settings.settings, name="term-settings"),
    path("terms/<int:term_id>/copy/", term_settings.copy, name="term-copy"),
    path("terms/<int:term_id>/delete/", term_settings.delete, name="term-delete"),
]
