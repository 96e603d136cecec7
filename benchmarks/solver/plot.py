"""How many files each program completes as time passes, and at what soft cost."""

from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.solver.fet import Duel


def draw(duels: list[Duel], seconds: float, file: Path) -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    race, costs = figure.subplots(1, 2)
    for label, times in (
        ("Setka", [each.first["seconds"] for each in duels if each.first["valid"]]),
        ("FET", [each.fet["seconds"] for each in duels if each.fet["complete"]]),
    ):
        steps = [0, *sorted(times), max(seconds, *times)]
        race.step(steps, [*range(len(times) + 1), len(times)], where="post", label=f"{label}: {len(times)}")
    race.set(
        xlabel="Seconds, with start-up", ylabel=f"Files completed, of {len(duels)}", ylim=(0, len(duels))
    )
    race.legend(loc="lower right")

    both = [each for each in duels if each.fet["valid"] and each.improved["valid"]]
    theirs, ours = (
        [run["cost"] / 100 for run in runs] for runs in ([d.fet for d in both], [d.improved for d in both])
    )
    most = max(1, *theirs, *ours)
    costs.plot([0, most], [0, most], color="grey", linewidth=0.8)
    costs.scatter(theirs, ours, s=16)
    costs.set(xscale="symlog", yscale="symlog", xlabel="FET's soft cost", ylabel="Setka's (lower is better)")
    figure.savefig(file, dpi=90)
