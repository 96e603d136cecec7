"""An import in two steps: the file is kept while its preview is read, and then imported as it was shown."""

import json
from dataclasses import asdict
from datetime import timedelta
from hashlib import sha256

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import User
from scheduling.formats.load_table import Category, NamePair, SheetMapping
from scheduling.models import Term, Upload
from scheduling.services.files.hand_edits import Side
from scheduling.services.files.imports import store_plan, summary_of
from scheduling.services.files.planning import ImportChoices, ImportPlan, plan_import
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import StaleEditError, locked

KEPT_WAITING = timedelta(days=7)
ANSWERS = ("merges", "apart", "sides")


@transaction.atomic
def keep_upload(term: Term, user: User, name: str, data: bytes) -> Upload:
    """It takes the place of the file that this person had waiting in the term."""
    forgotten = Q(term=term, user=user) | Q(created_at__lt=timezone.now() - KEPT_WAITING)
    Upload.objects.filter(forgotten, report__isnull=True).delete()
    return term.uploads.create(user=user, name=storable(name), data=data)


def choices_of(upload: Upload) -> ImportChoices:
    values = dict(upload.choices)
    for key in ("merges", "apart"):
        values[key] = tuple(NamePair(Category(kind), *names) for kind, *names in values.get(key, ()))
    values |= {key: tuple(values.get(key, ())) for key in ("settled", "fixes", "skipped")}
    values["sides"] = {key: Side(side) for key, side in values.get("sides", {}).items()}
    values["sheets"] = {
        name: SheetMapping(
            **sheet
            | {"headings": ()}
            | {key: {int(at): each for at, each in sheet[key].items()} for key in ("columns", "fill_down")}
        )
        for name, sheet in values.get("sheets", {}).items()
    }
    return ImportChoices(**values)


def save_choices(upload: Upload, choices: ImportChoices) -> None:
    upload.choices = json.loads(json.dumps(asdict(choices)))
    Upload.objects.filter(pk=upload.pk).update(choices=upload.choices)


def plan_upload(upload: Upload) -> ImportPlan:
    return plan_import(upload.term, upload.name, bytes(upload.data), choices_of(upload))


def seal_of(upload: Upload, term_stamp: str) -> str:
    """Two previews of an upload with the same seal read the same file in the same way into the same term.

    The answers to their questions may differ: those are sent along with the seal.
    """
    reading = {name: each for name, each in asdict(choices_of(upload)).items() if name not in ANSWERS}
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
        term.uploads.filter(pk=upload.pk).update(
            data=b"", report=summary_of(plan, timetable)._asdict(), change=change if change.pk else None
        )
