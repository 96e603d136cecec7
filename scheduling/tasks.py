"""Celery's entry points."""

from typing import Any

from celery import shared_task
from celery.signals import worker_ready, worker_shutting_down

from scheduling.services import jobs, runs, workers


@shared_task(name=runs.TASK)
def execute_run(run_id: int) -> None:
    jobs.execute_run(run_id)


@worker_ready.connect
def start_watch(**_: Any) -> None:
    workers.keep_watch()


@worker_shutting_down.connect
def sign_off(**_: Any) -> None:
    workers.sign_off()
