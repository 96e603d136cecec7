"""How often a web process looks for memory to free."""

import gc

# A page of a large term makes tens of thousands of objects. At Python's own 700, every few pages would
# pause to walk through all that the process holds.
OBJECTS_BETWEEN_COLLECTIONS = 50_000


def collect_less_often() -> None:
    """Call it once the code is loaded, which then is never walked through again."""
    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
