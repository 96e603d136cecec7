"""Watching a search from a terminal: the progress bar and Ctrl-C."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event

from tqdm import tqdm

from scheduling.core.options import Phase, Progress
from setka.cli.terminal import tell


@contextmanager
def progress_shown(seconds: float) -> Iterator[Callable[[Progress], None]]:
    """The bar is drawn only on a terminal. The wait for the compiler is announced everywhere."""
    bar = None
    announced = False

    def update(progress: Progress) -> None:
        nonlocal bar, announced
        if progress.phase is Phase.COMPILING:
            if not announced:
                tell("Compiling the search. This happens once, and does not count against --seconds.")
            announced = True
        elif sys.stderr.isatty():
            if bar is None:
                layout = "{desc:<9} {bar} {n:.0f}/{total:.0f} s{postfix}"
                bar = tqdm(total=max(seconds, 0.001), bar_format=layout, leave=False, dynamic_ncols=True)
            bar.n = min(progress.seconds, seconds)
            bar.set_description_str(progress.phase.capitalize(), refresh=False)
            bar.set_postfix_str(f"{progress.unplaced} unplaced, cost {progress.cost:,.0f}")

    try:
        yield update
    finally:
        if bar is not None:
            bar.close()


@contextmanager
def ctrl_c_caught() -> Iterator[Callable[[], bool]]:
    """Give a function that says whether Ctrl-C was pressed. A second press interrupts as usual."""
    pressed = Event()

    def note(*_signal: object) -> None:
        pressed.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    before = signal.signal(signal.SIGINT, note)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, before)
