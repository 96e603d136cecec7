from argparse import ArgumentParser
from typing import Any

from accounts.services.links import cancel_links, issue_link
from setka.management.address import last_address
from setka.management.people import PersonCommand, named_person


class Command(PersonCommand):
    help = "Print a link that signs USER in once and lets them set a password. It ends their earlier links."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--cancel", action="store_true", help="end USER's links, and make no new one")

    def handle(self, *args: Any, **options: Any) -> None:
        user = named_person(options["user"], options["role"])
        if options["cancel"]:
            cancel_links(user)
            self.stdout.write(f"No sign-in link of {user.username} works now.")
        else:
            self.stdout.write(last_address() + issue_link(user))
