"""What Setka would do with a sheet that it is told nothing about. The preview shows it, to be corrected."""

from collections.abc import Collection, Iterable

from scheduling.formats.load_table.columns import Columns, assign_columns
from scheduling.formats.load_table.fields import AMOUNTS, Meaning
from scheduling.formats.load_table.looks import SheetSample
from scheduling.formats.load_table.mapping import MappingStep
from scheduling.formats.load_table.proposals.by_values import columns_by_values
from scheduling.formats.load_table.proposals.cohorts import cohort_steps, merged_parts
from scheduling.formats.load_table.proposals.layouts import layout_steps
from scheduling.formats.load_table.proposals.wording import wording_steps

__all__ = ["guessed_columns", "merged_parts", "proposed_steps", "with_guesses"]


def proposed_steps(sample: SheetSample, columns: Columns) -> tuple[MappingStep, ...]:
    if sample.is_export or not sample.rows:
        return ()
    layout = layout_steps(sample, columns)
    return (*layout, *cohort_steps(sample, columns, layout), *wording_steps(sample, columns))


def guessed_columns(sample: SheetSample) -> Columns:
    """For what neither the headings nor the proposed steps give. A person's choices do not alter these."""
    columns = assign_columns(sample, {})
    steps = proposed_steps(sample, columns)
    made = (Meaning.parse(key) for step in steps for key in step.makes)
    used = {index for step in steps for index in (*step.uses_up(sample.width), *step.reads)}
    free = [index for index in range(sample.width) if index not in columns and index not in used]
    return columns_by_values(sample, free, columns, {each.field for each in (*columns.values(), *made)})


def with_guesses(
    columns: Columns, guessed: Columns, chosen: Collection[int], made: Iterable[Meaning]
) -> Columns:
    """A guess gives way to a choice for its column, and to any other source of its field."""
    has = {each.field for each in (*columns.values(), *made)}
    has |= set() if has.isdisjoint(AMOUNTS) else {*AMOUNTS}
    kept = {index: each for index, each in guessed.items() if index not in chosen and each.field not in has}
    return dict(sorted((kept | columns).items()))
