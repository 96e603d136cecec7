"""Saved mappings: keep one, and find it again when a file of its shape returns."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import count
from pathlib import PurePath
from typing import NamedTuple

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _

from accounts.policy import Right
from scheduling.core.errors import InputError
from scheduling.formats.load_table import SheetMapping, TableMapping, read_mapping, vocabulary, write_mapping
from scheduling.formats.load_table.findings import TableFindings
from scheduling.formats.load_table.fitting import fitted_to_file
from scheduling.formats.load_table.mapping.document import mapping_as_json, mapping_from_json
from scheduling.formats.load_table.mapping.table import USUAL_HOURS_PER_PERIOD
from scheduling.formats.load_table.opening import OpenedTable, open_table
from scheduling.formats.load_table.plausible import halved_columns
from scheduling.formats.load_table.tables import SheetTable
from scheduling.formats.reading import TABLES
from scheduling.models import SavedMapping
from scheduling.models.saved_mapping import MAPPING_NAME_LENGTH
from scheduling.services.files.exports import Export
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.bulk import storable

NO_MAPPING = "none"


class FoundMapping(NamedTuple):
    saved: SavedMapping | None = None
    mapping: TableMapping = TableMapping()
    """Fitted to the file."""


def is_table(file_name: str) -> bool:
    return PurePath(file_name).suffix.lower() in TABLES


def mapping_for(file_name: str, data: bytes) -> FoundMapping:
    """Of the saved mappings for this shape of file, the one that was saved last."""
    opened = cache(partial(open_table, data))
    candidates = list(SavedMapping.objects.all()) if is_table(file_name) else []
    try:
        if candidates:
            opened("")
    except InputError:  # The import itself will say why.
        return FoundMapping()
    for saved in candidates:
        with suppress(InputError):
            mapping = _for_any_semester(mapping_from_json(saved.content))
            if any(sheet.headings for sheet in mapping.sheets.values()):
                fitted = _fitted(mapping, opened, same_shape=True)
                return FoundMapping(saved, _with_both_halves(fitted, opened(fitted.encoding)))
    return FoundMapping()


def fit_saved(saved: SavedMapping, data: bytes) -> FoundMapping:
    mapping = mapping_from_json(saved.content)
    return FoundMapping(saved, _fitted(mapping, cache(partial(open_table, data)), same_shape=False))


def mapping_asked_for(asked: bytes, file_name: str, data: bytes) -> FoundMapping:
    """`asked` is a mapping's JSON, the name of a saved one, or the word for none."""
    name = asked.decode(errors="replace").strip()
    if name != NO_MAPPING and not is_table(file_name):
        raise InputError(_("A mapping applies only to a table."))
    if len(name) <= MAPPING_NAME_LENGTH and "\0" not in name:
        if saved := SavedMapping.objects.filter(name=name).first():
            return fit_saved(saved, data)
        if name == NO_MAPPING:
            return FoundMapping()
        if "{" not in name:
            raise InputError(_("There is no saved mapping “%(name)s”.") % {"name": name})
    return FoundMapping(None, read_mapping(asked))


def portable(chosen: TableMapping, findings: TableFindings) -> TableMapping:
    """What was chosen and proposed for one file, with the headings by which it will find the next."""
    sheets = {}
    for sheet in findings.sheets:
        if (sheet.read and sheet.follows is None) or sheet.name in {each.follows for each in findings.sheets}:
            ready = tuple(step for step in sheet.mapping.steps or () if step.is_ready)
            sheets[sheet.name] = replace(sheet.mapping, steps=ready)
        elif sheet.mapping.read is not None:
            sheets[sheet.name] = SheetMapping(read=sheet.mapping.read)
    mapping = TableMapping().changed_by(chosen)
    is_usual = findings.hours_per_period == USUAL_HOURS_PER_PERIOD
    hours = chosen.hours_per_period if is_usual else findings.hours_per_period
    return replace(mapping, sheets=sheets, hours_per_period=hours)


def is_worth_saving(chosen: TableMapping) -> bool:
    mapping = _for_any_semester(TableMapping().changed_by(chosen))
    return replace(mapping, sheets={}) != TableMapping() or any(
        each != SheetMapping() for each in mapping.sheets.values()
    )


def save_mapping(name: str, mapping: TableMapping, used: SavedMapping | None) -> SavedMapping:
    """Under the name of the one that was `used`, it takes that one's place. No other is overwritten."""
    require_right(Right.EDIT_LOAD)
    values = {"content": mapping_as_json(mapping), "saved_at": timezone.now()}
    if used and used.name == name and SavedMapping.objects.filter(pk=used.pk).update(**values):
        return used
    names = (f"{name[: MAPPING_NAME_LENGTH - 10]} ({number})" if number > 1 else name for number in count(1))
    while True:
        saved, is_new = SavedMapping.objects.get_or_create(name=next(names), defaults=values)
        if is_new:
            return saved


def rename_mapping(saved: SavedMapping, name: str) -> None:
    require_right(Right.EDIT_LOAD)
    if not (name := storable(" ".join(name.split()), MAPPING_NAME_LENGTH)):
        raise InputError(_("A mapping needs a name."))
    try:
        with transaction.atomic():
            SavedMapping.objects.filter(pk=saved.pk).update(name=name)
    except IntegrityError:
        raise InputError(_("There is a mapping “%(name)s” already.") % {"name": name}) from None


def delete_mapping(saved: SavedMapping) -> None:
    require_right(Right.EDIT_LOAD)
    saved.delete()


def export_mapping(name: str, mapping: TableMapping) -> Export:
    file_name = f"{slugify(name, allow_unicode=True)[:80] or 'mapping'}.json"
    return Export(file_name, "application/json", write_mapping(mapping))


def headings_of(saved: SavedMapping) -> Sequence[str]:
    sheets = saved.content["sheets"].values()
    return next(([each for each in sheet["headings"] if each] for sheet in sheets if "headings" in sheet), [])


def _fitted(mapping: TableMapping, opened: Callable[[str], OpenedTable], *, same_shape: bool) -> TableMapping:
    """A file that shows its own encoding keeps it."""
    encoding = "" if opened("").is_certain else mapping.encoding
    return fitted_to_file(replace(mapping, encoding=encoding), opened(encoding).sheets, same_shape=same_shape)


def _for_any_semester(mapping: TableMapping) -> TableMapping:
    """The same file comes back in spring, so which half of it to read is asked afresh."""
    seasons = (vocabulary.AUTUMN, vocabulary.SPRING)
    sheets = {
        name: replace(sheet, read=None)
        if any(each.search(vocabulary.words(name)) for each in seasons)
        else sheet
        for name, sheet in mapping.sheets.items()
    }
    return replace(mapping, sheets=sheets, semester="")


def _with_both_halves(mapping: TableMapping, file: OpenedTable) -> TableMapping:
    """Where each semester has columns of its own, none stays left out, so that is asked afresh too."""
    sheets = dict(mapping.sheets)
    for sheet in (each for each in file.sheets if sheets.get(each.name, SheetMapping()).columns):
        own = sheets[sheet.name]
        if halves := halved_columns(SheetTable(sheet, own).sample):
            kept = {index: each for index, each in own.columns.items() if each and index not in halves}
            sheets[sheet.name] = replace(own, columns=kept)
    return replace(mapping, sheets=sheets)
