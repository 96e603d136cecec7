from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand
from django.db import connections

from setka.database import migrate
from setka.management.arguments import MOST_WORKERS, whole_number
from setka.processes.supervisor import supervise, workers


class Command(BaseCommand):
    help = "Run a worker without the web server until Ctrl-C, and restart it if it dies."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--workers",
            type=whole_number(1, MOST_WORKERS),
            default=1,
            help="how many timetables can be built at once (default: 1)",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        migrate()
        connections.close_all()
        self.stdout.write("Waiting for timetables to build. Ctrl-C stops it.")
        self.stdout.flush()
        supervise(workers(options["workers"]))
