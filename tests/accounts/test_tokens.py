import pytest
from rest_framework.response import Response
from rest_framework.test import APIRequestFactory
from rest_framework.views import APIView

from accounts.access import api_needs
from accounts.models import ApiToken, User
from accounts.policy import Right
from accounts.services.tokens import issue_token


class WhoAmI(APIView):
    def get(self, request):
        return Response(request.user.username)

    post = get


def call(token, method="get", **options):
    request = getattr(APIRequestFactory(), method)("/", headers={"Authorization": f"Bearer {token}"})
    return WhoAmI.as_view(**options)(request)


def test_a_token_is_shown_once_and_not_stored(reader_client):
    secret = reader_client.post("/accounts/tokens/", {"name": "portal"}).context["secret"]
    assert call(secret).data == "reader"
    assert secret not in reader_client.get("/accounts/tokens/").text
    assert secret not in str(ApiToken.objects.values().get())


def test_an_unknown_token_is_refused(db):
    response = call("setka_unknown")
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")


def test_a_revoked_token_stops_at_once(reader, reader_client):
    secret = issue_token(reader, "portal")
    reader_client.post(f"/accounts/tokens/{reader.tokens.get().pk}/revoke/")
    assert call(secret).status_code == 401


def test_a_token_stops_when_its_owner_may_not_sign_in(reader):
    secret = issue_token(reader, "portal")
    User.objects.update(is_active=False)
    assert call(secret).status_code == 401


def test_use_is_noted_without_a_write_for_each_request(reader, django_assert_num_queries):
    secret = issue_token(reader, "portal")
    call(secret)
    assert reader.tokens.get().last_used_at
    with django_assert_num_queries(1):
        call(secret)


def test_only_a_registrar_issues_for_others(registrar, reader, registrar_client, reader_client):
    for client, other in ((reader_client, registrar), (registrar_client, reader)):
        secret = client.post("/accounts/tokens/", {"name": "portal", "user": other.pk}).context["secret"]
        assert call(secret).data == "reader"


def test_a_reader_cannot_see_or_revoke_the_token_of_another(registrar, reader_client):
    issue_token(registrar, "payroll")
    assert "payroll" not in reader_client.get("/accounts/tokens/").text
    assert reader_client.post(f"/accounts/tokens/{registrar.tokens.get().pk}/revoke/").status_code == 404


@pytest.mark.parametrize(
    ("permission", "method", "allowed"),
    [
        (api_needs(Right.PUBLISH), "get", {"registrar"}),
        (api_needs(Right.SEE_DRAFTS), "get", {"registrar", "head"}),
        (api_needs(to_write=Right.EDIT_LOAD), "get", {"registrar", "head", "reader"}),
        (api_needs(to_write=Right.EDIT_LOAD), "post", {"registrar"}),
    ],
)
def test_a_token_has_the_role_of_its_owner(permission, method, allowed, registrar, head, reader):
    for user in (registrar, head, reader):
        response = call(issue_token(user, "portal"), method, permission_classes=permission)
        assert response.status_code == (200 if user.username in allowed else 403)
