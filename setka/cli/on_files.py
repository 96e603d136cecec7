"""`setka analyse` and `setka solve`. They work on files, with no Django and no set-up."""

import io
import sys

from scheduling.core.errors import InputError
from setka.cli.arguments import make_parser
from setka.cli.terminal import Status, tell


def main(argv: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A terminal that lacks a letter of someone's name must not cost the whole report.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        arguments = make_parser().parse_args(argv)
    except SystemExit as stop:
        return Status.BAD_INPUT if stop.code else Status.DONE
    try:
        if arguments.command == "analyse":
            from setka.cli.analyse import run
        else:
            from setka.cli.solve import run
        return run(arguments)
    except InputError as error:
        for sentence in error.sentences():
            tell(f"setka: {sentence}")
        return Status.BAD_INPUT
    except KeyboardInterrupt:
        return Status.INTERRUPTED
