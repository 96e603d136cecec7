"""The one error that bad input raises."""

from scheduling.core.text import gettext as _

# A cause may quote the input, and the input may be anything.
LONGEST_CAUSE = 2000


class InputError(ValueError):
    """Input that cannot be used. Its text names the cause, and the file and line where known."""

    def __init__(self, cause: str, *, file: str = "", line: int | None = None) -> None:
        if len(cause) > LONGEST_CAUSE:
            cause = f"{cause[:200]}…{cause[-200:]}"
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.line = line

    def sentences(self) -> list[str]:
        """All that is wrong, where more than the first fault is known."""
        return [str(self)]

    def __str__(self) -> str:
        line = _("line %(n)d") % {"n": self.line} if self.line is not None else ""
        place = ", ".join(filter(None, [self.file, line]))
        return f"{place}: {self.cause}" if place else self.cause
