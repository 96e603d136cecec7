"""Which bundles are hardest to place."""

import numpy as np

from scheduling.core.search.tables import Search


def hardest_first(search: Search, random: np.random.Generator) -> np.ndarray:
    """Fixed bundles, then those whose starts are most contested by the other lessons of their people."""
    bundles, cells = search.bundles, search.calendar.cells
    starts = bundles.starts.sizes[bundles.timing]
    people = bundles.claims.items // cells
    # A lesson of a few term weeks is less of a rival than one of all.
    held = np.bitwise_count(bundles.claim_classes.items.view(np.uint64)) / len(search.calendar.shares)
    load = np.bincount(people, held)
    rivals = np.bincount(bundles.claims.owners, load[people], bundles.count)
    contest = (1 + rivals) / np.maximum(1, starts) * random.uniform(0.9, 1.1, bundles.count)
    order = np.lexsort((-contest, starts > 1))
    return order[starts[order] > 0]
