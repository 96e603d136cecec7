"""Routes for monitors. Both are open, and neither says more than yes or no."""

import logging
from collections.abc import Callable

from django.db import connection
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.views.decorators.cache import never_cache

from config.celery import app
from config.middleware import Handler
from scheduling.services.queue.workers import worker_is_alive
from scheduling.services.transactions.disk import disk_is_full

logger = logging.getLogger(__name__)


def health_routes(get_response: Handler) -> Handler:
    """Middleware and not routes, because probes come over plain HTTP and by any host name or address."""
    views: dict[str, Handler] = {"/healthz": alive, "/readyz": ready}

    def middleware(request: HttpRequest) -> HttpResponseBase:
        return views.get(request.path.rstrip("/"), get_response)(request)

    return middleware


@never_cache
def alive(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"status": "ok"})


@never_cache
def ready(request: HttpRequest) -> JsonResponse:
    probes = {"database": _database_answers, "broker": _broker_answers, "worker": worker_is_alive}
    parts = {name: _passes(name, probe) for name, probe in probes.items()}
    if disk_is_full():
        logger.warning("The disk of SETKA_DATA_DIR is full")
        # A worker that cannot write its heartbeat may well be alive.
        known = {**parts, "worker": parts["worker"] or None, "disk_full": True}
        return JsonResponse({"status": "unavailable", **known}, status=503)
    if all(parts.values()):
        return JsonResponse({"status": "ok", **parts})
    return JsonResponse({"status": "unavailable", **parts}, status=503)


def _passes(name: str, probe: Callable[[], bool]) -> bool:
    try:
        return probe()
    except Exception as error:  # noqa: BLE001 (each driver has errors of its own, and all mean "no")
        logger.warning("The %s is not ready: %s", name, error)
        return False


def _database_answers() -> bool:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    return True


def _broker_answers() -> bool:
    with app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0)
    return True
