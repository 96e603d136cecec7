import shutil
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from django.core.management import BaseCommand, CommandError

from accounts.models import User
from scheduling.models import Term
from setka.backup.archive import BackupError
from setka.backup.restoring import restore_file
from setka.database import explaining_failure, migrate


class Command(BaseCommand):
    help = "Bring back all that a backup holds, on SQLite or PostgreSQL. It does all of it or nothing."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="what `setka backup` wrote; - is standard input")
        parser.add_argument(
            "--replace", action="store_true", help="delete the terms and people that are here now"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        name = options["file"]
        migrate(accept_later=True)
        if not options["replace"] and (Term.objects.exists() or User.objects.exists()):
            advice = "This installation has terms or people of its own. Add --replace to delete them."
            raise CommandError(advice, returncode=2)
        try:
            with explaining_failure(), _as_file(name) as path:
                self.stdout.write(f"Restored {restore_file(path)} rows. Everyone must sign in again.")
        except BackupError as error:
            raise CommandError(f"{name}: {error} Nothing was changed.", returncode=2) from error
        except OSError as error:
            raise CommandError(f"{name} cannot be read: {error.strerror}.", returncode=2) from error


@contextmanager
def _as_file(name: str) -> Iterator[Path]:
    """Standard input is read to its end first, so that a slow pipe cannot keep the database locked."""
    if name != "-":
        yield Path(name)
        return
    with NamedTemporaryFile() as copy:
        shutil.copyfileobj(sys.stdin.buffer, copy)
        copy.flush()
        yield Path(copy.name)
