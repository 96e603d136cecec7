from typing import Any

from accounts.services.links import issue_link
from setka.management.address import last_address
from setka.management.people import PersonCommand, named_person


class Command(PersonCommand):
    help = "Print a link that signs USER in once and lets them set a password."

    def handle(self, *args: Any, **options: Any) -> None:
        link = issue_link(named_person(options["user"], options["role"]))
        self.stdout.write(last_address() + link)
