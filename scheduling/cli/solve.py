"""`setka solve`: build a timetable, write it, and say how good it is."""

from argparse import Namespace

from scheduling.cli.files import read_file, read_load, require_writable, write_file
from scheduling.cli.progress import ctrl_c_caught, progress_shown
from scheduling.cli.terminal import Status, show, show_json, table, tell
from scheduling.core.blocks import blocks_of
from scheduling.core.errors import InputError
from scheduling.core.naats import as_in_the_paper
from scheduling.core.options import Method, Options
from scheduling.formats.result import read_result, write_result


def run(arguments: Namespace) -> int:
    problem = read_load(arguments)
    options = _options(arguments)
    require_writable(arguments.out, sparing=arguments.file)
    if options.method is Method.NAATS:
        problem = as_in_the_paper(problem)

    from scheduling.core.solve import solve

    with ctrl_c_caught() as should_stop:
        with progress_shown(options.seconds) as on_progress:
            result = solve(problem, options, on_progress=on_progress, should_stop=should_stop)
        write_file(arguments.out, write_result(problem, result.timetable))
    if result.stopped:
        tell("Stopped. The best timetable so far is kept.")

    verdict = result.verdict
    blocks = blocks_of(problem, result.timetable)
    fields: dict[str, object] = {
        "complete": verdict.complete,
        "placed": verdict.placed,
        "unplaced": sum(verdict.unplaced.values()),
        "blocks": len(blocks),
        "full_blocks": sum(block.full for block in blocks),
        "group_windows": verdict.group_windows,
        "search_seconds": round(result.search_seconds, 3),
        "cost": verdict.cost,
    }
    if not verdict.complete:
        fields |= {"proven_impossible": False, "reasons": []}
    if arguments.json:
        show_json(fields)
    else:
        show(table(fields.items()))
    return Status.DONE if verdict.complete else Status.INCOMPLETE


def _options(arguments: Namespace) -> Options:
    method = Method(arguments.method)
    given = {flag: value for flag in ("seconds", "seed") if (value := getattr(arguments, flag)) is not None}
    if arguments.earlier:
        if method is Method.NAATS:
            raise InputError("--from needs --method auto: the 1974 procedure always starts afresh.")
        given["earlier"] = read_result(str(arguments.earlier), read_file(arguments.earlier))
    return Options(method=method, workers=arguments.workers, first=arguments.first, **given)
