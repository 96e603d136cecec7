"""Find the fewest sets of elements that say all the clashes."""

from collections import defaultdict

from scheduling.core.problem import Problem
from scheduling.core.rules.lesson_pairs import NoOverlap


def exclusive_sets(problem: Problem) -> dict[str, list[int]]:
    """For each element's id, the numbers of the sets that it is in. A set has one meeting at a time.

    People with the same lessons are one set, and a set that lies inside another is left out.
    """
    sets = [frozenset(each.id for each in elements) for elements in problem.elements_of.values()]
    sets += [frozenset([each.id]) for each in problem.elements if not problem.people_of[each.id]]
    for rule in problem.rules_in_force:
        if isinstance(rule, NoOverlap) and rule.must:
            sets += [frozenset(each.id for each in elements) for elements in rule.sets(problem)]

    kept: list[frozenset[str]] = []
    sets_of: dict[str, list[int]] = defaultdict(list)
    for members in sorted(dict.fromkeys(sets), key=len, reverse=True):
        if not any(members <= kept[number] for number in sets_of[next(iter(members))]):
            for key in members:
                sets_of[key].append(len(kept))
            kept.append(members)
    return sets_of
