"""Lets the history see rows just before they are changed or deleted, by whichever means."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)
Watcher = Callable[[type[models.Model], Iterable[int]], None]

watchers: ContextVar[tuple[Watcher, ...]] = ContextVar("watchers", default=())


def about_to_write(model: type[models.Model], ids: Iterable[int]) -> None:
    """`ids` is read only if someone watches, so it may be a query."""
    for watcher in watchers.get():
        watcher(model, ids)


class WatchedQuerySet(models.QuerySet[Row]):
    def update(self, **values: Any) -> int:
        about_to_write(self.model, self.values_list("pk", flat=True))
        return super().update(**values)

    def delete(self) -> tuple[int, dict[str, int]]:
        about_to_write(self.model, self.values_list("pk", flat=True))
        return super().delete()

    delete.queryset_only = True  # type: ignore[attr-defined]
