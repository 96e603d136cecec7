from django.urls import path

from scheduling.views import history

urlpatterns = [
    path("terms/<int:term_id>/history/", history.change_list, name="history"),
    path("terms/<int:term_id>/history/<int:change_id>/", history.change_page, name="change"),
    path("terms/<int:term_id>/history/<int:change_id>/undo/", history.undo, name="change-undo"),
]
