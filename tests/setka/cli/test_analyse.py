import json
import subprocess
import sys

import pytest

from setka.cli.on_files import main
from tests.core.loads import DATA

OVERLOADED = str(DATA / "overloaded.csv")


def test_json_is_one_object_with_the_figures(capsys):
    assert main(["analyse", OVERLOADED, "--json"]) == 0

    assert json.loads(capsys.readouterr().out) == {
        "groups": 4,
        "teachers": 3,
        "meetings": 16,
        "a_min": 4,
        "a_max": 6,
        "b_max": 8,
        "compact": False,
        "delta_n": 2,
        "overloaded": ["Teacher A"],
        "independent_sets": 2,
        "lower_bound": 8,
    }


def test_the_summary_speaks_plainly(capsys):
    main(["analyse", OVERLOADED])

    assert "Teacher A has 8 lessons; the busiest group has 6." in capsys.readouterr().out


def test_a_name_cannot_steer_the_terminal(tmp_path, capsys):
    (tmp_path / "load.txt").write_text("A\x9b2J {10}\nA\x9b2J {02}\n", encoding="utf-8")

    main(["analyse", str(tmp_path / "load.txt")])

    assert "\x9b" not in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("load.txt", "A {10}\nB {2}\n", "load.txt, line 2: "),
        ("load.pdf", "A {10}\n", "load.pdf: Setka reads files whose names end in .csv"),
        ("load.csv", None, "load.csv: It cannot be read: No such file"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(name, content, message, tmp_path, capsys):
    if content:
        (tmp_path / name).write_text(content)

    assert main(["analyse", str(tmp_path / name), "--json"]) == 2

    out, err = capsys.readouterr()
    assert out == ""
    assert message in err


def test_it_loads_no_framework_compiler_or_solver():
    script = (
        f"import sys; from setka.cli import main; main(['analyse', {OVERLOADED!r}]); "
        "sys.exit(sorted({'django', 'celery', 'numba', 'ortools'} & set(sys.modules)) or 0)"
    )

    subprocess.run([sys.executable, "-c", script], check=True, stdout=subprocess.DEVNULL)
