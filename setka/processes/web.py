"""Gunicorn, as the supervisor starts it: on a socket that is already listening."""

import random
import sys
from typing import Any
from wsgiref.types import WSGIApplication

from django.conf import settings
from django.urls import get_resolver
from gunicorn.app.base import BaseApplication

from config.wsgi import application
from setka.processes.lifeline import die_with_supervisor
from setka.processes.memory import collect_less_often

THREADS = 6
# A thread waits this long for the interpreter after each query while another computes. Python's own 5 ms
# would let the counting of a large load hold up an edit.
SWITCH_SECONDS = 0.0005
# With this many connections waiting for a thread, a process keeps none open after its answer.
MOST_WAITING = 200


def shed_connections(worker: Any, request: Any) -> None:
    """A kept connection stays with its process, so a burst can leave one with most of the queue.

    The more a process holds, the likelier it is to close one. The client's next goes to any process.
    """
    if random.randrange(MOST_WAITING) < worker.nr_conns - THREADS:
        request.force_close()


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, descriptor: str) -> None:
        self.descriptor = descriptor
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self.descriptor}",
            "workers": settings.WEB_PROCESSES,
            "worker_class": "gthread",
            "threads": THREADS,
            "pre_request": shed_connections,
            "graceful_timeout": 3,
            "timeout": 120,
            "limit_request_line": 8190,
            "control_socket_disable": True,
            # Whether to believe a proxy is Django's decision alone: see SETKA_URL.
            "secure_scheme_headers": {},
            "logconfig_dict": settings.LOGGING,
            "access_log_format": "%(h)s %(m)s %(U)s %(s)s %(M)s ms",
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        return application


def main() -> None:
    die_with_supervisor()
    sys.setswitchinterval(SWITCH_SECONDS)
    # Importing the views before the fork shares their memory, and spares each process a slow first page.
    get_resolver().check()
    collect_less_often()
    Server(descriptor=sys.argv[1]).run()


if __name__ == "__main__":
    main()
