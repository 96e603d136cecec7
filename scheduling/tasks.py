"""Celery's entry points."""

from typing import Any

from celery import shared_task
from celery.signals import worker_ready, worker_shutdown

from scheduling.services import jobs, runs
from scheduling.services.watch import Watch

watch = Watch()


@shared_task(name=runs.TASK)
def execute_run(run_id: int) -> None:
    jobs.execute_run(run_id)


@worker_ready.connect
def start_watch(**_: Any) -> None:
    watch.start()


@worker_shutdown.connect
def sign_off(**_: Any) -> None:
    watch.sign_off()
