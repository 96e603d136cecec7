"""Runs child processes, restarts any that dies, and stops them all on Ctrl-C or SIGTERM."""

import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress

logger = logging.getLogger(__name__)

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
GRACE_SECONDS = 5
POLL_SECONDS = 0.1
# A child that keeps dying is restarted ever more slowly, until it has once lived for the longest pause.
SHORTEST_PAUSE_SECONDS = 0.5
LONGEST_PAUSE_SECONDS = 15.0


class Child:
    """`python -m MODULE`, in a process group of its own so that its own children end with it."""

    def __init__(self, name: str, module: str, *arguments: str, keep_open: Sequence[int] = ()) -> None:
        self.name = name
        # -P keeps the current folder off the path, where someone's own config.py would shadow ours.
        self._command = [sys.executable, "-P", "-m", module, *arguments]
        self._keep_open = keep_open
        self._process: subprocess.Popen[bytes] | None = None
        self._started_at = self._due_at = 0.0
        self._pause = SHORTEST_PAUSE_SECONDS

    def keep_running(self) -> None:
        now = time.monotonic()
        if self._process is None:
            if now >= self._due_at:
                self._started_at = now
                self._process = subprocess.Popen(
                    self._command, stdin=subprocess.PIPE, pass_fds=self._keep_open, process_group=0
                )
        elif (status := self._process.poll()) is not None:
            self.end(deadline=now)
            if now - self._started_at > LONGEST_PAUSE_SECONDS:
                self._pause = SHORTEST_PAUSE_SECONDS
            logger.warning("The %s ended with status %d. Restarting in %g s.", self.name, status, self._pause)
            self._due_at = now + self._pause
            self._pause = min(2 * self._pause, LONGEST_PAUSE_SECONDS)

    def ask_to_stop(self) -> None:
        if self._process:
            self._process.terminate()

    def end(self, deadline: float) -> None:
        if self._process is None:
            return
        with self._process as process:
            with suppress(subprocess.TimeoutExpired):
                process.wait(max(0, deadline - time.monotonic()))
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
        self._process = None


def workers(count: int) -> list[Child]:
    return [Child("worker", "setka.processes.worker") for _ in range(count)]


def supervise(children: Sequence[Child]) -> None:
    """Returns once a stop signal has come and every child has ended."""
    received: list[int] = []
    for number in STOP_SIGNALS:
        # Under nohup, a closed terminal must go on being ignored.
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda caught, _frame: received.append(caught))
    try:
        while not received:
            for child in children:
                child.keep_running()
            time.sleep(POLL_SECONDS)
    finally:
        for child in children:
            child.ask_to_stop()
        deadline = time.monotonic() + GRACE_SECONDS
        for child in children:
            child.end(deadline)
