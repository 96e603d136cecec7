from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from accounts.models import Role
from accounts.services.tokens import issue_token
from config.management.people import named_person


class Command(BaseCommand):
    help = "Print a new API token, and nothing else. Creates the user if need be."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("user", metavar="USER")
        parser.add_argument(
            "--role", choices=Role.values, help="the role that USER will have; needed for a new user"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(issue_token(named_person(options["user"], options["role"]), "setka token"))
