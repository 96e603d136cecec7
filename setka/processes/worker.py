"""A Celery worker, as the supervisor starts it."""

import os
import signal
import warnings
from threading import Thread

from celery.exceptions import SecurityWarning
from celery.signals import setup_logging, worker_ready, worker_shutdown

from config.celery import app
from setka.processes.lifeline import die_with_supervisor


@setup_logging.connect
def keep_django_logging(**kwargs: object) -> None:
    """Celery leaves logging alone when this signal has a receiver."""


@worker_ready.connect
def stop_promptly_on_sigterm(**kwargs: object) -> None:
    """Celery would wait for the run in hand, which may take hours. Signing off puts it back in the queue."""

    def sign_off() -> None:
        worker_shutdown.send(sender=None)
        os._exit(0)

    # In a thread, with a database connection of its own: the signal may land inside a transaction.
    signal.signal(signal.SIGTERM, lambda _number, _frame: Thread(target=sign_off).start())


def main() -> None:
    die_with_supervisor()
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    # Under root, Celery advises an option that `setka` does not have. Its worry is pickle, which is off.
    warnings.filterwarnings("ignore", "You're running the worker with superuser", SecurityWarning)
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
