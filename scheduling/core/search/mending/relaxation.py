"""The same problem with no wishes, in which the musts have a price."""

import numpy as np

from scheduling.core.search.tables import FORBIDDEN, Search


def relaxed(model: Search, weight: int) -> Search:
    """Clashes, closed cells and unsuitable rooms stay forbidden. The weights are its own to change."""
    bundles, constraints, rooms = model.bundles, model.constraints, model.rooms
    kept = (constraints.must != 0) & (constraints.weight != 0)
    return model.replace(
        bundles=bundles.replace(
            constraints=bundles.constraints.only(kept),
            room_constraints=bundles.room_constraints.only(kept),
            musts=bundles.musts.only(np.zeros_like(kept)),
            start_cost=_bans(bundles.start_cost),
            cost_of_leaving=np.zeros(bundles.count),
        ),
        rooms=rooms.replace(
            price=_bans(rooms.price),
            closing_cost=_bans(rooms.closing_cost),
            cost_of_leaving=np.zeros(len(rooms.bundle)),
        ),
        tracks=model.tracks.replace(day_cost=[0]),
        constraints=constraints.replace(must=np.zeros(constraints.count), weight=kept * weight),
    )


def _bans(costs: np.ndarray) -> np.ndarray:
    return np.where(costs < FORBIDDEN, 0, FORBIDDEN)
