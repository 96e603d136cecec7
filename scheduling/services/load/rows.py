"""What adding and changing any row of the load have in common."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db.models import F, Max
from django.utils.translation import gettext as _

from scheduling.models import Term
from scheduling.models.base import NamedRow, TermRow
from scheduling.services.bridge.departments import register_departments
from scheduling.services.load.rule_mentions import rename_in_rules
from scheduling.services.transactions.bulk import batches
from scheduling.services.transactions.lock import require_version

Row = TypeVar("Row", bound=TermRow)
Named = TypeVar("Named", bound=NamedRow)


def write_row(row: TermRow, values: Mapping[str, Any], version: int | None) -> None:
    """Validate and save a new row, or the next version of a stored one. The term must be locked."""
    siblings = type(row)._default_manager.filter(term=row.term_id)
    if row.pk:
        require_version(row, version)
        row.version += 1
    else:
        row.position = siblings.aggregate(last=Max("position", default=-1))["last"] + 1
    old_name = getattr(row, "name", "")
    for name, value in values.items():
        setattr(row, name, value)
    # What an earlier version let in must not stand in the way of correcting another field.
    kept = [each.name for each in row._meta.fields if row.pk and each.name not in values]
    row.clean_fields(exclude=["sort_key", *kept])
    if isinstance(row, NamedRow) and row.name != old_name:
        if type(row)._default_manager.filter(term=row.term_id, name=row.name).exists():
            raise ValidationError(
                {"name": _("The name “%(name)s” is taken in this term.") % {"name": row.name}}
            )
        if old_name:
            row.remember_names(old_name)
            rename_in_rules(row.term, f"{row._meta.model_name}s", {old_name: row.name})
    row.save()
    register_departments([values.get("department", "")])


def write_rows(model: type[TermRow], ids: Collection[int], values: Mapping[str, Any]) -> None:
    """Give many rows the same values, and their next version. The term must be locked."""
    model(**values).clean_fields(
        exclude=[each.name for each in model._meta.fields if each.name not in values]
    )
    for batch in batches(ids):
        model._default_manager.filter(pk__in=batch).update(version=F("version") + 1, **values)
    register_departments([values.get("department", "")])


def find_or_add(term: Term, model: type[Named], names: Sequence[str], **defaults: Any) -> list[Named]:
    """The rows with these names, in order and each once. Those that the term lacks are added."""
    found: dict[str, Any] = {
        row.name: row for row in model._default_manager.filter(term=term, name__in=names)
    }
    for name in names:
        if name not in found:
            found[name] = model(term=term)
            write_row(found[name], {"name": name, **defaults}, None)
    return [found[name] for name in dict.fromkeys(names)]
