from typing import Any

from accounts.services.tokens import issue_token
from setka.management.people import PersonCommand, named_person


class Command(PersonCommand):
    help = "Print a new API token, and nothing else. Creates the user if need be."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(issue_token(named_person(options["user"], options["role"]), "setka token"))
