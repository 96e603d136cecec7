"""`setka solve`: build a timetable, write it, and say how good it is, or why there is none."""

from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from time import monotonic

from scheduling.core.check import check
from scheduling.core.errors import InputError
from scheduling.core.load import Element
from scheduling.core.naats import as_in_the_paper
from scheduling.core.options import Method, Options
from scheduling.core.proofs.counts import quick_proofs
from scheduling.core.text import listed
from scheduling.core.week_choice import with_chosen_weeks
from scheduling.formats.reading import Reading
from scheduling.formats.result import write_result
from setka.cli.files import read_file, read_load, require_writable, write_file
from setka.cli.progress import ctrl_c_caught, progress_shown
from setka.cli.report import Report
from setka.cli.terminal import Status, show, show_json, tell

# Explaining a failure may take this share of --seconds on top, but no less and no more than this.
_SHARE_TO_EXPLAIN, _LEAST_SECONDS, _MOST_SECONDS = 0.25, 2, 20


def run(arguments: Namespace) -> int:
    reading = read_load(arguments)
    problem = reading.problem
    if reading.table and reading.table.lists and not problem.elements:
        cause = "The file has only lists. Put the load on another sheet of the same workbook."
        raise InputError(cause, file=str(arguments.file))
    options, earlier_lessons = _options(arguments, reading)
    require_writable(arguments.out, sparing=arguments.file)
    if not (options.earlier and reading.table and reading.table.slots):  # A present timetable has its weeks.
        problem = with_chosen_weeks(problem)
    if options.method is Method.NAATS:
        problem = as_in_the_paper(problem)

    from scheduling.core.solve import solve

    with ctrl_c_caught() as should_stop:
        with progress_shown(options.seconds) as on_progress:
            result = solve(problem, options, on_progress=on_progress, should_stop=should_stop)
        if result.stopped and not result.timetable.meetings and arguments.out.exists():
            tell(f"Stopped before anything was placed. {arguments.out} is left as it was.")
            return Status.INTERRUPTED
        write_file(arguments.out, write_result(problem, result.timetable))
        report = Report(
            problem, options, result.timetable, result.verdict, result.search_seconds, result.proven_best
        )
        report = replace(report, earlier_lessons=earlier_lessons)
        if result.stopped:
            tell("Stopped. The best timetable so far is kept.")
        if not result.verdict.complete:
            report = _explained(report, should_stop)
        if report.timetable is not result.timetable:
            write_file(arguments.out, write_result(problem, report.timetable))
    if arguments.json:
        show_json(report.fields())
    else:
        show([*report.summary(), "", f"Written to {arguments.out}."])
    return Status.DONE if report.verdict.complete else Status.INCOMPLETE


def _options(arguments: Namespace, reading: Reading) -> tuple[Options, dict[str, Element] | None]:
    """With `--from`, also the lessons as that file describes them."""
    problem, lessons = reading.problem, None
    method = Method(arguments.method)
    given = {flag: value for flag in ("seconds", "seed") if (value := getattr(arguments, flag)) is not None}
    if arguments.earlier:
        if method is Method.NAATS:
            raise InputError("--from needs --method auto: the 1974 procedure always starts afresh.")
        from scheduling.formats.earlier import read_earlier
        from scheduling.formats.load_table import Choices, parse_answers

        name, data = str(arguments.earlier), read_file(arguments.earlier)
        is_load = arguments.earlier.samefile(arguments.file)
        choices = Choices(answers=parse_answers(arguments.answer), answer_form="--answer %s")
        earlier, lessons, warnings = read_earlier(name, data, reading, is_load=is_load, choices=choices)
        given["earlier"] = earlier
        for warning in warnings:
            tell(f"warning: {name}: {warning}")
        if outside := sum(meeting.cell not in problem.grid for meeting in earlier.meetings):
            tell(f"warning: {name}: Meetings outside the grid, which must move: {outside}.")
        unknown = sum(meeting.element not in problem.element for meeting in earlier.meetings)
        if unknown and unknown == len(earlier.meetings):
            raise InputError(f"None of its lessons is in {arguments.file}.", file=name)
        if unknown:
            tell(f"warning: {name}: Meetings of lessons that are no longer in the load: {unknown}.")
        if rooms := {meeting.room for meeting in earlier.meetings} - {"", *problem.room}:
            tell(f"warning: {name}: Rooms that are not in the load: {listed(sorted(rooms))}.")
    return Options(method=method, workers=arguments.workers, first=arguments.first, **given), lessons


def _explained(report: Report, should_stop: Callable[[], bool]) -> Report:
    problem, options = report.problem, report.options
    if options.method is Method.NAATS or should_stop():
        return replace(report, conflicts=quick_proofs(problem))

    from scheduling.core.explain.diagnosis import explain
    from scheduling.core.explain.proposals import propose_fixes

    seconds = min(max(options.seconds * _SHARE_TO_EXPLAIN, _LEAST_SECONDS), _MOST_SECONDS)
    tell(f"The timetable is incomplete. Looking for the cause, for up to {seconds:.0f} s.")
    deadline = monotonic() + seconds
    found = explain(problem, report.verdict, seconds=seconds, should_stop=should_stop)
    if found.timetable is not None and options.earlier is None:
        tell("A complete timetable turned up. It keeps every must; more --seconds would serve the wishes.")
        return replace(report, timetable=found.timetable, verdict=check(problem, found.timetable))
    proposals = propose_fixes(
        problem, found.conflicts, seconds=deadline - monotonic(), should_stop=should_stop, search=False
    )
    return replace(report, conflicts=found.conflicts, fixes=tuple(each.fix for each in proposals.found))
