"""An import in two steps: the file is kept while its preview is read, and then imported as it was shown."""

import json
from dataclasses import fields, replace
from datetime import timedelta
from hashlib import sha256
from pathlib import PurePath
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from scheduling.core.errors import InputError
from scheduling.formats.load_table import Category, NamePair, TableError, TableMapping
from scheduling.formats.load_table.choices import CellFix
from scheduling.formats.load_table.findings import TableFindings
from scheduling.formats.load_table.mapping.document import mapping_as_json, mapping_from_json
from scheduling.formats.load_table.report import Place
from scheduling.models import SavedMapping, Term, Upload
from scheduling.models.saved_mapping import MAPPING_NAME_LENGTH
from scheduling.services.files.exports import Export
from scheduling.services.files.hand_edits import Side
from scheduling.services.files.imports import store_plan, summary_of
from scheduling.services.files.mappings import (
    export_mapping,
    fit_saved,
    is_worth_saving,
    mapping_for,
    portable,
    save_mapping,
)
from scheduling.services.files.planning import ImportChoices, ImportPlan, plan_import
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import StaleEditError, locked

KEPT_WAITING = timedelta(days=7)
ANSWERS = ("merges", "apart", "sides", "remember", "save_as")


def keep_upload(term: Term, user: User, name: str, data: bytes) -> Upload:
    """It takes the place of the file that this person had waiting in the term."""
    saved, mapping = mapping_for(name, data)
    choices = _as_json(ImportChoices().changed_by(mapping)) if saved else {}
    forgotten = Q(term=term, user=user) | Q(created_at__lt=timezone.now() - KEPT_WAITING)
    with transaction.atomic():
        Upload.objects.filter(forgotten, report__isnull=True).delete()
        return term.uploads.create(
            user=user, name=storable(name), data=data, choices=choices, saved_mapping=saved
        )


def choices_of(upload: Upload) -> ImportChoices:
    values = dict(upload.choices)
    mapping = mapping_from_json(values.pop("mapping")) if "mapping" in values else TableMapping()
    for key in ("merges", "apart"):
        values[key] = tuple(NamePair(Category(kind), *names) for kind, *names in values.get(key, ()))
    values["sides"] = {key: Side(side) for key, side in values.get("sides", {}).items()}
    values["accepted"] = tuple(values.get("accepted", ()))
    values["fixes"] = tuple(CellFix(Place(*place), *rest) for place, *rest in values.get("fixes", ()))
    values["skipped"] = tuple(Place(*place) for place in values.get("skipped", ()))
    return ImportChoices(**values).changed_by(mapping)


def save_choices(upload: Upload, choices: ImportChoices) -> None:
    stored = _as_json(choices)
    mapping_from_json(stored["mapping"])  # What could not be read back is refused now.
    upload.choices = stored
    Upload.objects.filter(pk=upload.pk).update(choices=stored)


def use_mapping(upload: Upload, saved: SavedMapping | None) -> None:
    """In place of all that was chosen about how the table is read."""
    mapping = fit_saved(saved, bytes(upload.data)).mapping if saved else TableMapping()
    upload.choices = _as_json(replace(choices_of(upload), **vars(mapping), accepted=(), save_as=""))
    upload.saved_mapping = saved
    Upload.objects.filter(pk=upload.pk).update(choices=upload.choices, saved_mapping=saved)


def mapping_name(upload: Upload, choices: ImportChoices) -> str:
    own = upload.saved_mapping.name if upload.saved_mapping else PurePath(upload.name).stem
    return " ".join((choices.save_as or own).split())[:MAPPING_NAME_LENGTH]


def export_upload_mapping(upload: Upload) -> Export | None:
    """A table that is still refused has a mapping too."""
    try:
        findings: TableFindings | None = plan_upload(upload).reading.table
    except InputError as error:
        findings = error.findings if isinstance(error, TableError) else None
    choices = choices_of(upload)
    return export_mapping(mapping_name(upload, choices), portable(choices, findings)) if findings else None


def _as_json(choices: ImportChoices) -> dict[str, Any]:
    of_mapping = {each.name for each in fields(TableMapping)}
    own = {name: value for name, value in vars(choices).items() if name not in of_mapping}
    stored: dict[str, Any] = json.loads(json.dumps(own | {"mapping": mapping_as_json(choices)}))
    return stored


def plan_upload(upload: Upload) -> ImportPlan:
    return plan_import(upload.term, upload.name, bytes(upload.data), choices_of(upload))


def seal_of(upload: Upload, term_stamp: str) -> str:
    """Two previews of an upload with the same seal read the same file in the same way into the same term.

    The answers to their questions may differ: those are sent along with the seal.
    """
    reading = {name: each for name, each in _as_json(choices_of(upload)).items() if name not in ANSWERS}
    return sha256(json.dumps([term_stamp, reading], sort_keys=True).encode()).hexdigest()


def import_upload(upload: Upload, *, seal: str) -> None:
    """Do what the preview with this seal showed, or nothing. A second call does nothing more."""
    term, plan = upload.term, plan_upload(upload)
    with locked(term):
        if term.uploads.filter(pk=upload.pk, report__isnull=False).exists():
            return
        if plan.stamp != term.stamp or seal != seal_of(upload, term.stamp):
            message = _(
                "Nothing was imported, because the term or the choices have changed since the preview. "
                "This is the new preview."
            )
            raise StaleEditError(message, code="stale")
        change, timetable = store_plan(term, plan)
        saved = _save_mapping_of(upload, plan)
        term.uploads.filter(pk=upload.pk).update(
            saved_mapping=saved,
            data=b"",
            report=summary_of(plan, timetable)._asdict(),
            change=change if change.pk else None,
        )


def _save_mapping_of(upload: Upload, plan: ImportPlan) -> SavedMapping | None:
    choices, table = choices_of(upload), plan.reading.table
    if not (table and choices.remember and is_worth_saving(choices)):
        return None
    return save_mapping(mapping_name(upload, choices), portable(choices, table), upload.saved_mapping)
