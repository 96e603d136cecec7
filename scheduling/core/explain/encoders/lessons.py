"""Encoders for the rules between lessons."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations, pairwise

from ortools.sat.python.cp_model import IntVar

from scheduling.core.explain.encoders.registry import Clause, always, encodes
from scheduling.core.explain.encoders.shape import weeks_of, windows_in
from scheduling.core.explain.model import PartModel
from scheduling.core.load import Element
from scheduling.core.rules import lesson_pairs, lesson_sets, lesson_ties
from scheduling.core.timetable import Meeting


def _starting(model: PartModel, lessons: Iterable[Element], first: int, end: int) -> list[IntVar]:
    starts = (model.starts[each.id] for each in lessons if each.id in model.starts)
    return [own[cell] for own in starts for cell in range(first, end) if cell in own]


def _weeks(model: PartModel, clause: Clause) -> list[list[list[IntVar]]]:
    days = model.by_day(clause.lessons)
    return [days[first : first + model.grid.days] for first in range(0, len(days), model.grid.days)]


def _in_cells(model: PartModel, rule: lesson_sets.CellsRule, clause: Clause) -> list[list[IntVar]]:
    cells = zip(model.grid.cells(), model.held(clause.lessons), strict=True)
    return [held for cell, held in cells if cell in rule.cells and cell.week in model.weeks]


@encodes(lesson_sets.SpreadOverDays, needs_fillers=always)
def _spread_over_days(model: PartModel, rule: lesson_sets.SpreadOverDays, clause: Clause) -> None:
    model.sat.add(sum(map(model.any_of, model.by_day(clause.lessons))) >= rule.least)


@encodes(lesson_sets.SameDayLimit, needs_fillers=lambda rule: rule.back_to_back)
def _same_day_limit(model: PartModel, rule: lesson_sets.SameDayLimit, clause: Clause) -> None:
    for meetings in model.by_day(clause.lessons):
        model.sat.add(sum(meetings) <= rule.most)
    if rule.back_to_back:
        ending, opening_a_run = defaultdict(list), defaultdict(list)
        for each, start, held in model.meetings(clause.lessons):
            ending[model.end_of_day(start), start + each.length].append(held)
        for _each, start, held in model.meetings(clause.lessons):
            day, opens = model.end_of_day(start), model.new()
            model.sat.add_bool_or(~held, opens, *ending[day, start])
            opening_a_run[day].append(opens)
        model.one_at_a_time(opening_a_run.values())


@encodes(lesson_sets.Grouped, needs_fillers=always)
def _grouped(model: PartModel, rule: lesson_sets.Grouped, clause: Clause) -> None:
    for week in weeks_of(model, clause):  # This forbids overlaps too.
        model.sat.add(sum(model.any_of(day.busy) for day in week) <= 1)
        model.forbid(window for day in week for window in windows_in(model, day))


@encodes(lesson_sets.MaxCells)
def _max_cells(model: PartModel, rule: lesson_sets.MaxCells, clause: Clause) -> None:
    model.sat.add(sum(map(model.any_of, _in_cells(model, rule, clause))) <= rule.most)


@encodes(lesson_sets.MinCells, needs_fillers=always)
def _min_cells(model: PartModel, rule: lesson_sets.MinCells, clause: Clause) -> None:
    model.sat.add(sum(map(model.any_of, _in_cells(model, rule, clause))) >= rule.least)


@encodes(lesson_sets.MaxAtOnce)
def _max_at_once(model: PartModel, rule: lesson_sets.MaxAtOnce, clause: Clause) -> None:
    for meetings in _in_cells(model, rule, clause):
        model.sat.add(sum(meetings) <= rule.most)


@encodes(lesson_sets.MinAtOnce, needs_fillers=always)
def _min_at_once(model: PartModel, rule: lesson_sets.MinAtOnce, clause: Clause) -> None:
    for meetings in _in_cells(model, rule, clause):
        model.sat.add(sum(meetings) >= rule.least * (model.any_of(meetings) if rule.allow_empty else 1))


@encodes(lesson_pairs.DaysApart)
def _days_apart(model: PartModel, rule: lesson_pairs.DaysApart, clause: Clause) -> None:
    for week in _weeks(model, clause):
        runs = (week[first : first + rule.least] for first in range(len(week)))
        model.one_at_a_time([held for day in run for held in day] for run in runs)


@encodes(lesson_pairs.DaysWithin)
def _days_within(model: PartModel, rule: lesson_pairs.DaysWithin, clause: Clause) -> None:
    for week in _weeks(model, clause):
        used = [model.any_of(day) for day in week]
        for number, day in enumerate(used):
            model.forbid(used[number + rule.most + 1 :], given=day)


@encodes(lesson_pairs.NoOverlap)
def _no_overlap(model: PartModel, rule: lesson_pairs.NoOverlap, clause: Clause) -> None:
    model.one_at_a_time(model.held(clause.lessons))


@encodes(lesson_pairs.PauseBetween)
def _pause_between(model: PartModel, rule: lesson_pairs.PauseBetween, clause: Clause) -> None:
    model.one_at_a_time(model.held(clause.lessons, pause=rule.least))


@encodes(lesson_pairs.Ordered, lesson_pairs.KindBeforeKind)
def _ordered(model: PartModel, rule: lesson_pairs.Ordered, clause: Clause) -> None:
    reach = model.grid.periods * (1 if rule.only_on_one_day else model.grid.days)
    present = [each for each in clause.lessons if each.id in model.starts]
    for number, earlier in enumerate(present, 1):
        for start, held in model.starts[earlier.id].items():
            too_soon = _starting(model, present[number:], start - start % reach, start + earlier.length)
            model.forbid(too_soon, given=held)


@encodes(lesson_ties.SameStart, lesson_ties.SameDay, lesson_ties.SamePeriod, lesson_ties.Consecutive)
def _tied(model: PartModel, rule: lesson_ties.TieRule, clause: Clause) -> None:
    required, layout = model.part.ids, model.part.musts.layout

    def options(element: Element) -> list[tuple[Meeting, IntVar]]:
        return [(Meeting(element.id, model.grid.cell(at)), held) for _, at, held in model.meetings([element])]

    for first, second in (
        pairwise(clause.lessons)
        if isinstance(rule, lesson_ties.Consecutive)
        else combinations([each for each in clause.lessons if each.id in required], 2)
    ):
        if first.id in required and second.id in required:
            firsts, seconds = options(first), options(second)
            if first.count <= second.count:
                for one, held in firsts:
                    model.sat.add_bool_or(
                        ~held, *(b for other, b in seconds if rule.partners(layout, one, other))
                    )
            else:
                for other, held in seconds:
                    model.sat.add_bool_or(
                        ~held, *(a for one, a in firsts if rule.partners(layout, one, other))
                    )


@encodes(lesson_ties.EdgeOfDay)
def _edge_of_day(model: PartModel, rule: lesson_ties.EdgeOfDay, clause: Clause) -> None:
    problem = model.problem
    for element in (each for each in clause.lessons if each.id in model.starts):
        people = [person for person in problem.people_of[element.id] if person.role == rule.whose]
        theirs = {each.id: each for person in people for each in problem.elements_of[person]}.values()
        for start, held in model.starts[element.id].items():
            end = model.end_of_day(start)
            beyond = (start + 1, end) if rule.edge == "last" else (end - model.grid.periods, start)
            model.forbid(_starting(model, theirs, *beyond), given=held)


@encodes(lesson_ties.PauseBetweenTags)
def _pause_between_tags(model: PartModel, rule: lesson_ties.PauseBetweenTags, clause: Clause) -> None:
    seconds = [each for each in clause.lessons if rule.second_tag in each.tags]
    for first, start, held in model.meetings(each for each in clause.lessons if rule.first_tag in each.tags):
        end = start + first.length
        model.forbid(
            _starting(model, seconds, end, min(end + rule.least, model.end_of_day(start))), given=held
        )
