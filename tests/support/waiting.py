import socket
import time


def wait_for(condition, seconds=60):
    """The first true value of `condition()`. The limit is generous: it ends a hang, and measures nothing."""
    started = time.monotonic()
    while not (value := condition()):
        waited = time.monotonic() - started
        assert waited < seconds, f"{condition.__qualname__} was still false after {seconds} s"
        time.sleep(
            min(0.02 + waited / 5, 0.25)
        )  # Asking often would take the processor from what is awaited.
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
