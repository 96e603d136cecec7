import errno
import os
import socket
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError, connections

from accounts.services.links import issue_link
from accounts.services.people import registrar_needing_link
from scheduling.services.transactions.disk import is_out_of_room
from setka.database import migrate
from setka.management.address import remember_address
from setka.management.arguments import MOST_WORKERS, whole_number
from setka.processes.supervisor import Child, supervise, workers

EVERY_ADDRESS = ("", "0.0.0.0", "::")  # noqa: S104


class Command(BaseCommand):
    help = "Bring the database up to date, then run the web server and a worker until Ctrl-C."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: 127.0.0.1)")
        parser.add_argument(
            "--port", type=whole_number(0, 65535), default=8000, help="0 picks a free one (default: 8000)"
        )
        parser.add_argument(
            "--workers",
            type=whole_number(0, MOST_WORKERS),
            default=1,
            help="how many timetables can be built at once; 0 serves pages only (default: 1)",
        )
        parser.add_argument(
            "--no-sample", action="store_true", help="do not load the sample on a first start"
        )
        parser.add_argument(
            "--no-link",
            action="store_true",
            help="never print a sign-in link, for when output is kept as a log",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        host = options["host"]
        # The port is taken first, so that a second server changes nothing before it fails.
        with _listen(host, options["port"]) as listener:
            migrate()
            name = "localhost" if host in EVERY_ADDRESS else f"[{host}]" if ":" in host else host
            address = f"http://{name}:{listener.getsockname()[1]}"
            site = settings.SITE_URL or address
            try:
                self._prepare(sample=not options["no_sample"])
                if not options["no_link"]:
                    self._print_link(site)
                remember_address(address)
            except (OperationalError, OSError) as error:
                if not is_out_of_room(error):
                    raise
                self.stderr.write("The disk is full. Timetables can be read, but changes may fail.")
            self.stdout.write(
                f"Setka is at {site}/ and keeps its files in {settings.DATA_DIR}. Ctrl-C stops it."
            )
            self.stdout.flush()
            connections.close_all()
            os.environ["SETKA_ALLOWED_HOSTS"] = ",".join(
                [*settings.ALLOWED_HOSTS, name, socket.gethostname()]
            )
            descriptor = listener.fileno()
            web = Child("web server", "setka.processes.web", str(descriptor), keep_open=[descriptor])
            supervise([web, *workers(options["workers"])])

    def _prepare(self, *, sample: bool) -> None:
        call_command("clearsessions")
        if sample:
            from scheduling.services.terms.sample import load_sample_once

            load_sample_once()

    def _print_link(self, site: str) -> None:
        if registrar := registrar_needing_link():
            address = site + issue_link(registrar, needs_confirming=False)
            self.stdout.write(
                f"Sign in as {registrar.username} with this one-time link:\n\n    {address}\n\n"
            )


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            problem = f"Port {port} is in use. Stop what is using it, or choose another with --port."
        else:
            problem = f"Cannot listen on --host {host} --port {port}: {error.strerror}."
        raise CommandError(problem, returncode=2) from error
