from io import BytesIO
from types import SimpleNamespace

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404
from rest_framework import exceptions, generics, serializers
from rest_framework.test import APIRequestFactory

from scheduling.api.conventions import throttling
from scheduling.api.conventions.errors import handle_exception
from scheduling.api.conventions.parsers import JSONParser


class Numbers(generics.ListAPIView):
    permission_classes = filter_backends = []
    serializer_class = type("Number", (serializers.Serializer,), {"real": serializers.IntegerField()})
    queryset = range(3)


def list_numbers(query="", **extra):
    return Numbers.as_view()(APIRequestFactory().get(f"/?{query}", **extra))


@pytest.mark.parametrize(
    ("error", "status", "code", "detail", "fields"),
    [
        (Http404("No such term."), 404, "not_found", "No such term.", {}),
        (PermissionDenied("No."), 403, "permission_denied", "No.", {}),
        (exceptions.NotFound("Not yet.", "unpublished"), 404, "unpublished", "Not yet.", {}),
        (ValidationError("Too late."), 400, "invalid", "Too late.", {}),
        (ValidationError({"name": "Taken."}), 400, "invalid", "name: Taken.", {"name": ["Taken."]}),
        (
            exceptions.ValidationError({"days": [{}, {"name": ["Empty."]}], "non_field_errors": ["Odd."]}),
            400,
            "invalid",
            "days.1.name: Empty. Odd.",
            {"days.1.name": ["Empty."]},
        ),
    ],
)
def test_every_error_has_one_format(error, status, code, detail, fields):
    response = handle_exception(error, {})
    assert (response.status_code, response.data) == (
        status,
        {"code": code, "detail": detail, "fields": fields},
    )


def test_endlessly_nested_json_is_refused():
    with pytest.raises(exceptions.ParseError, match="nested too deeply"):
        JSONParser().parse(BytesIO(b"[" * 100_000))


def test_a_list_has_a_count_a_next_page_and_results():
    assert list_numbers("page_size=2").data == {
        "count": 3,
        "next": "http://testserver/?page=2&page_size=2",
        "results": [{"real": 0}, {"real": 1}],
    }


def test_too_many_requests_wait_for_the_next_minute(settings, monkeypatch):
    settings.API_REQUESTS_PER_MINUTE = 2
    monkeypatch.setattr(throttling, "time", SimpleNamespace(time=lambda: 45))
    assert [list_numbers().status_code for _ in range(3)] == [200, 200, 429]
    assert list_numbers()["Retry-After"] == "15"
    assert list_numbers(REMOTE_ADDR="127.0.0.2").status_code == 200
    monkeypatch.setattr(throttling, "time", SimpleNamespace(time=lambda: 60))
    assert list_numbers().status_code == 200


def test_the_schema_is_open_and_describes_tokens_and_errors(client):
    components = client.get("/api/v1/schema/").json()["components"]
    assert components["securitySchemes"]["token"] == {"type": "http", "scheme": "bearer"}
    assert set(components["schemas"]["Error"]["properties"]) == {"code", "detail", "fields"}
