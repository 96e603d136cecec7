"""A child dies with its supervisor, even one that was killed outright."""

import os
import signal
import threading

STANDARD_INPUT = 0


def die_with_supervisor() -> None:
    """Standard input is a pipe that only the supervisor holds open, so its end means the supervisor's."""

    def watch() -> None:
        while os.read(STANDARD_INPUT, 1):
            pass
        if os.getpgrp() == os.getpid():  # The supervisor gave this process a group of its own.
            os.killpg(os.getpid(), signal.SIGKILL)

    threading.Thread(target=watch, name="lifeline", daemon=True).start()
