import logging

import pytest
from django.test import RequestFactory

from accounts.keys import new_secret
from accounts.proxies import client_address
from config.logs import DiscreetFormatter


def written(message):
    return DiscreetFormatter().format(logging.makeLogRecord({"msg": message}))


@pytest.mark.parametrize(
    "line",
    [
        "Gone: /accounts/link/{}/",
        "GET /feeds/{}.ics",
        "GET /calendar.ics?key={}&group=G1",
        "Authorization: Bearer {}",
        "token 'setka_{}'",
        "Cannot connect to redis://:{}@redis:6379/0",
    ],
)
def test_a_secret_is_hidden(line):
    secret = new_secret()
    assert secret not in written(line.format(secret))


@pytest.mark.parametrize(
    "line",
    [
        "GET /api/v1/terms/12/meetings/ 200 8 ms",
        'File "/app/migrations/0002_meeting_room_and_pin.py", line 3, in refuse_large_requests_now',
    ],
)
def test_an_ordinary_line_is_kept(line):
    assert written(line) == line


@pytest.mark.parametrize(
    ("proxies", "caller"), [(0, "127.0.0.1"), (1, "127.0.0.3"), (2, "127.0.0.1"), (5, "127.0.0.1")]
)
def test_only_our_own_proxies_say_who_is_calling(settings, proxies, caller):
    settings.TRUSTED_PROXIES = proxies
    assert (
        client_address(RequestFactory().get("/", headers={"X-Forwarded-For": "made up, 127.0.0.3"})) == caller
    )
