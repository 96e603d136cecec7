"""Lets the history see rows just before they are changed or deleted, by whichever means."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)
WriteHook = Callable[[type[models.Model], Iterable[int]], None]

write_hooks: ContextVar[tuple[WriteHook, ...]] = ContextVar("write_hooks", default=())


def about_to_write(model: type[models.Model], ids: Iterable[int]) -> None:
    """`ids` is read only if a hook is set, so it may be a query."""
    for hook in write_hooks.get():
        hook(model, ids)


class JournalledQuerySet(models.QuerySet[Row]):
    def update(self, **values: Any) -> int:
        about_to_write(self.model, self.values_list("pk", flat=True))
        return super().update(**values)

    def delete(self) -> tuple[int, dict[str, int]]:
        about_to_write(self.model, self.values_list("pk", flat=True))
        return super().delete()

    delete.queryset_only = True  # type: ignore[attr-defined]
