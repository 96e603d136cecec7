"""Which workers there are, as their heartbeats tell."""

import os
import socket
from datetime import timedelta

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from scheduling.models import Run, Worker


def worker_is_alive() -> bool:
    return _live().exists()


def search_is_compiling() -> bool:
    return _live().filter(is_compiling=True).exists()


def idle_workers() -> int:
    """How many workers would have nothing to do once each waiting run was taken."""
    return max(0, _live().count() - Run.objects.unfinished().count())


def workers_on_this_machine() -> int:
    return _live().filter(name__startswith=f"{socket.gethostname()}:").count()


def show_up(*, is_compiling: bool) -> None:
    now = timezone.now()
    Worker.objects.update_or_create(name=_own_name(), defaults={"seen_at": now, "is_compiling": is_compiling})
    Worker.objects.filter(seen_at__lt=now - timedelta(days=1)).delete()


def leave() -> None:
    Worker.objects.filter(name=_own_name()).delete()


def _live() -> QuerySet[Worker]:
    return Worker.objects.filter(seen_at__gte=timezone.now() - timedelta(seconds=settings.WORKER_TIMEOUT))


def _own_name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"
