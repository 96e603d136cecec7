"""Tell which of some new things each old one has become."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterable

Keys = Iterable[Hashable]


def paired(likenesses: Iterable[tuple[Keys, Keys]]) -> dict[int, int]:
    """From an old place to a new one. Each likeness is a key for every old and every new thing.

    Equal keys are paired in order, and what is left over by the next likeness. None is like nothing.
    """
    pairs: dict[int, int] = {}
    for old_keys, new_keys in likenesses:
        taken, free = set(pairs.values()), defaultdict[Hashable, deque[int]](deque)
        for new, key in enumerate(new_keys):
            if key is not None and new not in taken:
                free[key].append(new)
        for old, key in enumerate(old_keys if free else ()):
            if old not in pairs and free.get(key):
                pairs[old] = free[key].popleft()
    return pairs
