import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from setka.backup.archive import BackupError
from setka.backup.saving import save_file, save_packed
from setka.database import explaining_failure


class Command(BaseCommand):
    help = "Write all terms, timetables and people to one file. The server may be running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="such as setka.backup; - is standard output")

    def handle(self, *args: Any, **options: Any) -> None:
        name = options["file"]
        try:
            with explaining_failure():
                if name == "-":
                    save_packed(sys.stdout.buffer)
                else:
                    self.stdout.write(f"Saved {save_file(Path(name))} rows in {name}.")
        except BackupError as error:
            raise CommandError(error, returncode=2) from error
        except OSError as error:
            raise CommandError(f"{name} cannot be written: {error.strerror}.", returncode=2) from error
