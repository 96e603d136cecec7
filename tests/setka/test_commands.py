import subprocess
import sys
from io import StringIO

import pytest
from django.contrib.auth import get_user
from django.core.management import CommandError, call_command, get_commands

from accounts.models import User
from accounts.services.tokens import use_token
from setka.cli import FILE_COMMANDS, main
from tests.support.people import make_user
from tests.support.waiting import free_port


def printed_by(*arguments):
    output = StringIO()
    call_command(*arguments, stdout=output)
    [line] = output.getvalue().splitlines()
    return line


def test_help_lists_every_command_of_ours(capsys):
    assert main(["help"]) == 0
    overview = capsys.readouterr().out
    ours = [name for name, app in get_commands().items() if app in ("accounts", "scheduling", "setka")]
    for name in (*FILE_COMMANDS, *ours):
        assert f"\n  {name} " in overview


def test_a_file_is_analysed_without_django_or_a_data_folder(make_server):
    installation = make_server(SETKA_URL="not an address")
    script = "import sys, setka.cli; sys.exit(setka.cli.main(sys.argv[1:]) or 'django' in sys.modules)"
    command = [sys.executable, "-c", script, "analyse", "tests/data/overloaded.csv"]
    assert subprocess.run(command, env=installation.environment, check=False).returncode == 0
    assert not (installation.folder / "data").exists()


def test_a_wrong_setting_stops_start_up_without_a_traceback(make_server):
    finished = make_server(SETKA_TIME_ZONE="Nowhere").command("serve")
    assert finished.returncode == 2
    assert finished.stderr.startswith("setka: SETKA_TIME_ZONE must be")


def test_a_database_that_is_down_is_named(make_server):
    finished = make_server(DATABASE_URL=f"postgres://u:hunter2@127.0.0.1:{free_port()}/setka").command(
        "worker"
    )
    assert finished.returncode == 2
    assert "DATABASE_URL" in finished.stderr
    assert "hunter2" not in finished.stderr


def test_token_creates_the_user_once_and_prints_a_new_token_each_time(db):
    first, second = (printed_by("token", "portal", "--role", "reader") for _ in range(2))
    assert first != second
    assert use_token(first) == use_token(second)
    assert use_token(first).role == "reader"


def test_token_gives_the_role_that_was_asked_for(reader):
    assert use_token(printed_by("token", "reader", "--role", "registrar")).role == "registrar"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["two words", "--role", "reader"], "valid username"),
        (["nobody"], "Add --role"),
        (["registrar", "--role", "reader"], "the only registrar"),
    ],
)
def test_token_explains_a_refusal(registrar, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("token", *arguments)


def test_link_lets_someone_back_in(client, reader):
    client.post(printed_by("link", "reader").removeprefix("http://127.0.0.1:8000"))
    assert get_user(client) == reader


def test_link_finds_a_cyrillic_name_in_another_case_and_can_cancel(client, db):
    anna = make_user("Анна")
    link = printed_by("link", "анна", "--role", "reader").removeprefix("http://127.0.0.1:8000")
    assert list(User.objects.all()) == [client.get(link).context["person"]] == [anna]
    printed_by("link", "АННА", "--cancel")
    assert client.get(link).status_code == 410


def test_a_command_does_not_guess_between_names_that_differ_only_in_case(db):
    twins = [make_user("Anna"), make_user("anna")]
    assert [use_token(printed_by("token", each.username)) for each in twins] == twins
    with pytest.raises(CommandError, match="Several people have this name"):
        call_command("token", "ANNA", "--role", "registrar")


def test_token_makes_a_head_whom_the_people_page_flags(registrar_client):
    assert use_token(printed_by("token", "anna", "--role", "head")).role == "head"
    assert "None yet, so nothing to review" in registrar_client.get("/accounts/people/").text
