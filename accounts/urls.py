from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from accounts.views import departments, people, sign_in, tokens

app_name = "accounts"
urlpatterns = [
    path("sign-in/", sign_in.sign_in, name="sign-in"),
    path("sign-out/", login_not_required(LogoutView.as_view()), name="sign-out"),
    path("link/<slug:key>/", sign_in.follow_link, name="link"),
    path("password/", sign_in.change_password, name="password"),
    path("password/reset/", sign_in.reset_password, name="reset"),
    path("people/", people.list_people, name="people"),
    path("people/new/", people.edit_person, name="person-new"),
    path("people/<int:pk>/", people.edit_person, name="person"),
    path("people/<int:pk>/link/", people.make_link, name="person-link"),
    path("people/<int:pk>/link/cancel/", people.cancel_link, name="person-link-cancel"),
    path("departments/", departments.list_departments, name="departments"),
    path("departments/<int:pk>/", departments.list_departments, name="department"),
    path("departments/<int:pk>/delete/", departments.remove_department, name="department-delete"),
    path("tokens/", tokens.list_tokens, name="tokens"),
    path("tokens/<int:pk>/revoke/", tokens.revoke, name="token-revoke"),
]
