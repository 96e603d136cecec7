"""The `setka` command: Django's management commands, and two that work on files alone."""

import os
import sys
from importlib.metadata import version

BAD_INPUT = 2
FILE_COMMANDS = ("analyse", "solve")

OVERVIEW = """\
usage: setka COMMAND [options]

On a file, with no set-up:
  analyse   say whether a load is compact, and who is overloaded
  solve     build a timetable and write it as CSV

The web application:
  serve     start the web server and a worker
  worker    start one more worker
  link      print a one-time sign-in link
  token     print a new API token
  backup    write everything to one file
  restore   bring a backup back, also from SQLite to PostgreSQL

`setka COMMAND --help` explains one command. `setka help --commands` adds Django's own.
"""


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else argv
    match arguments:
        case [] | ["help" | "--help" | "-h"]:
            sys.stdout.write(OVERVIEW)
            return 0
        case ["version" | "--version"]:
            sys.stdout.write(f"setka {version('setka-timetable')}\n")
            return 0
        case ["help", command] if command in FILE_COMMANDS:
            return _run_on_file([command, "--help"])
        case [command, *_] if command in FILE_COMMANDS:
            return _run_on_file(arguments)
        case _:
            return _run_in_django(arguments)


def _run_on_file(arguments: list[str]) -> int:
    from setka.cli import on_files

    return on_files.main(arguments)


def _run_in_django(arguments: list[str]) -> int:
    from django.conf import settings
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    try:
        # Django would hide a wrong setting behind "Unknown command", so load them first.
        settings.INSTALLED_APPS  # noqa: B018
    except ImproperlyConfigured as error:
        sys.stderr.write(f"setka: {error}\n")
        return BAD_INPUT
    execute_from_command_line(["setka", *arguments])
    return 0
