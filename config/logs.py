"""Log lines, with anything that looks like a secret taken out."""

import logging
import re
from http import HTTPStatus

HIDDEN = "[hidden]"
SECRETS = re.compile(
    r"""
      (?<=:)[^\s/:@]+(?=@[\w.\[-])        # the password in an address
    | (?<=Bearer\ )\S+ | setka_[\w-]{20,} # an API token
    | (?<=[/=])(?=[\w-]*[A-Z0-9])[\w-]{20,}+(?!\.py) # a key in a path or a query: sign-in links, feeds
    """,
    re.VERBOSE | re.ASCII,
)


class DiscreetFormatter(logging.Formatter):
    """Works on the finished line, so that tracebacks and other libraries' messages are covered too."""

    def format(self, record: logging.LogRecord) -> str:
        if (
            getattr(record, "status_code", HTTPStatus.INTERNAL_SERVER_ERROR)
            < HTTPStatus.INTERNAL_SERVER_ERROR
        ):
            record.exc_info = None  # A refused request is not a fault, so one line is enough.
        return SECRETS.sub(HIDDEN, super().format(record))
