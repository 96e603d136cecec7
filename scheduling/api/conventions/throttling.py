import time

from django.conf import settings
from django.core.cache import cache
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from accounts.proxies import client_address

MINUTE = 60


class PerMinuteThrottle(BaseThrottle):
    """One counter a minute for each person, or else each address, in each web process.

    DRF's own throttles keep the time of every request, which gets slow at thousands a minute.
    """

    def allow_request(self, request: Request, view: object) -> bool:
        caller = request.user.pk or client_address(request)
        key = f"requests:{caller}:{int(time.time() // MINUTE)}"
        cache.add(key, 0, timeout=2 * MINUTE)
        return bool(cache.incr(key) <= settings.API_REQUESTS_PER_MINUTE)

    def wait(self) -> float:
        return MINUTE - time.time() % MINUTE
