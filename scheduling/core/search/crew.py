"""Threads that each run one slice of a kernel, side by side."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from scheduling.core.cores import usable_cores

Worker = TypeVar("Worker")

# More threads would spend their time replaying one another's moves.
_MOST_BY_DEFAULT = 8


def usual_size() -> int:
    return min(usable_cores(), _MOST_BY_DEFAULT)


class Crew(ThreadPoolExecutor):
    def __init__(self, size: int) -> None:
        super().__init__(size, thread_name_prefix="setka-search")
        self.size = size

    def each(self, work: Callable[[Worker], None], workers: Sequence[Worker]) -> None:
        others = [self.submit(work, worker) for worker in workers[1:]]
        work(workers[0])
        for other in others:
            other.result()
