"""Which bundles are hardest to place."""

import numpy as np

from scheduling.core.search.tables import Search


def hardest_first(search: Search, random: np.random.Generator) -> np.ndarray:
    """Fixed bundles, then those whose starts are most contested by the other lessons of their people."""
    bundles, cells = search.bundles, search.calendar.cells
    starts = bundles.starts.sizes[bundles.timing]
    people = bundles.claims.items // cells
    load = np.bincount(people)
    rivals = np.bincount(bundles.claims.owners, load[people], bundles.count)
    contest = (1 + rivals) / np.maximum(1, starts) * random.uniform(0.9, 1.1, bundles.count)
    order = np.lexsort((-contest, starts > 1))
    return order[starts[order] > 0]
