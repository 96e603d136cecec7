"""The job that plans transfers with CP-SAT. Only a worker imports this."""

from scheduling.core.sharing.planning import share_load
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.queue.claims import Claim, Store


def plan_sharing(claim: Claim) -> Store:
    run = claim.run
    problem = problem_of(run.term)
    claim.write(revision=run.term.revision)
    plan = share_load(problem, seconds=run.options["seconds"], should_stop=claim.should_stop)
    run.result = {
        "transfers": [
            {
                "number": number,
                "lesson": {"key": each.element, "label": problem.element[each.element].label},
                "giver": each.giver,
                "taker": each.taker,
                "meetings": each.meetings,
                "of_meetings": problem.element[each.element].count,
                "sentence": each.sentence(problem),
            }
            for number, each in enumerate(plan.transfers, 1)
        ],
        "loads": [
            {"teacher": name, "before": before, "after": after, "limit": problem.teacher[name].limit}
            for name, (before, after) in plan.loads.items()
        ],
        "shortages": [each._asdict() | {"sentence": each.sentence(problem)} for each in plan.shortages],
        "a_max": plan.a_max,
        "compact": plan.compact,
        "fewest": plan.fewest,
    }
    return lambda: None
