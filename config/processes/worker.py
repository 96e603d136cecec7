"""A Celery worker, as the supervisor starts it."""

import os

from celery.signals import setup_logging

from config.celery import app
from config.processes.lifeline import die_with_supervisor


@setup_logging.connect
def keep_django_logging(**kwargs: object) -> None:
    """Celery leaves logging alone when this signal has a receiver."""


def main() -> None:
    die_with_supervisor()
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    # The solo pool runs a task in this very process. Nothing forks after Numba has started its threads, and
    # a crash in compiled code costs one run and is seen by the supervisor.
    app.worker_main(
        [
            "--quiet",
            "worker",
            "--pool=solo",
            "--concurrency=1",
            f"--hostname=setka-{os.getpid()}@%h",
            "--without-gossip",
            "--without-heartbeat",
            "--without-mingle",
        ]
    )


if __name__ == "__main__":
    main()
