from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from accounts.models import Role
from accounts.services.links import issue_link
from config.management.people import named_person


class Command(BaseCommand):
    help = "Print a link that signs USER in once and lets them set a password."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("user", metavar="USER")
        parser.add_argument(
            "--role", choices=Role.values, help="the role that USER will have; needed for a new user"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        link = issue_link(named_person(options["user"], options["role"]))
        self.stdout.write((settings.SITE_URL or "http://127.0.0.1:8000") + link)
