"""Celery's entry points."""

from typing import Any

from celery import shared_task
from celery.signals import worker_ready, worker_shutdown

from scheduling.services.jobs import dispatch
from scheduling.services.queue import runs
from scheduling.services.queue.heartbeat import Heartbeat

heartbeat = Heartbeat()


@shared_task(name=runs.TASK)
def execute_run(run_id: int) -> None:
    dispatch.execute_run(run_id)


@worker_ready.connect
def start_heartbeat(**_: Any) -> None:
    heartbeat.start()


@worker_shutdown.connect
def sign_off(**_: Any) -> None:
    heartbeat.sign_off()
