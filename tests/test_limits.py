"""Files past a limit are refused by the real command, under a cap on memory. The manual states the limits."""

import resource
import subprocess
import sys
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from scheduling.core import limits
from scheduling.formats import decoding
from scheduling.formats.fet import document
from scheduling.formats.load_table import limits as table_limits
from scheduling.services.queue import runs
from tests.faults.site import TERM
from tests.formats.load_table.files import CLEAN
from tests.formats.load_table.test_limits import SHEET, xlsx_with
from tests.support.needs import REPOSITORY
from tests.support.server import SETKA

MEMORY = 2**30
GRID = "<Days_List><Day><Name>d</Name></Day></Days_List><Hours_List><Hour><Name>h</Name></Hour></Hours_List>"
FAR_AWAY = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


def text(make):
    return lambda path: path.write_text(make())


def fet(make):
    return text(lambda: f"<fet>{GRID}{make()}</fet>")


def many(pattern, count):
    return "".join(pattern.format(n) for n in range(count))


def a_year_in_every_lesson():
    year = f"<Year><Name>Y</Name>{many('<Group><Name>{}</Name></Group>', 4000)}</Year>"
    lessons = many("<Activity><Id>{}</Id><Students>Y</Students></Activity>", 4000)
    return f"<Students_List>{year}</Students_List><Activities_List>{lessons}</Activities_List>"


def unpacking_hugely(path):
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as archive, archive.open(SHEET, "w") as sheet:
        for _ in range(table_limits.MAX_UNPACKED_BYTES // 2**20 + 1):
            sheet.write(b" " * 2**20)


def larger_than_memory(path):
    with path.open("wb") as file:
        file.truncate(4 * MEMORY)


def refusal_of(path):
    def cap_memory():
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))

    command = [*SETKA, "analyse", path]
    finished = subprocess.run(command, preexec_fn=cap_memory, capture_output=True, text=True, check=False)
    assert finished.returncode == 2, finished.stderr
    return finished.stderr


FILES = {
    "huge.csv": (larger_than_memory, "larger than 32 MB"),
    "huge.fet": (larger_than_memory, "64 MB"),
    "huge.txt": (larger_than_memory, "8 MB"),
    "bomb.xlsx": (unpacking_hugely, "unpacks to more than 256 MB"),
    "far.xlsx": (lambda path: path.write_bytes(xlsx_with(SHEET, b"</sheetData>", FAR_AWAY)), "stray cells"),
    "rows.csv": (text(lambda: CLEAN + "A;G;S;lab;1\n" * (limits.MAX_ELEMENTS + 1)), "100001 rows"),
    "loop.csv": (text(lambda: f"group parts;{CLEAN};A;G1;X;lab;1\nG2;;G1;;;\nG1;;G2;;;"), "contains itself"),
    "lessons.txt": (text(lambda: "A{1}" * 2_000_000), "more than 100000 lessons"),
    "teachers.txt": (text(lambda: many("{},", limits.MAX_TEACHERS + 1) + "{1}"), "50001 teachers"),
    "lines.ctt": (text(lambda: "COURSES:\n" + "a\n" * 4_000_000), "500000 lines"),
    "laughs.fet": (text(lambda: f'<!DOCTYPE fet [<!ENTITY e0 "ha">{LAUGHS}]><fet>&e12;</fet>'), "entities"),
    "tags.fet": (fet(lambda: "<a/>" * 5_000_000), "2000000 XML elements"),
    "list.fet": (fet(lambda: f"<Rooms_List>{'<Room/>' * 300_001}</Rooms_List>"), "300000 in a list"),
    "parts.fet": (fet(a_year_in_every_lesson), "too many parts"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on memory")
@pytest.mark.parametrize("name", FILES)
def test_a_file_past_a_limit_is_refused_within_the_cap_on_memory(name, tmp_path):
    write, cause = FILES[name]
    write(tmp_path / name)
    assert cause in refusal_of(tmp_path / name)
    (tmp_path / name).unlink()


def test_the_server_refuses_too_much_and_goes_on(server, tmp_path):
    term = server.api("terms/", TERM)[1]["id"]
    for name in ("laughs.fet", "far.xlsx", "loop.csv"):
        write, cause = FILES[name]
        write(tmp_path / name)
        status, answer = server.api(f"terms/{term}/imports/", file=tmp_path / name)
        assert (status, cause in answer["detail"]) == (400, True)

    (tmp_path / "large.csv").write_bytes(b" " * 65 * 2**20)
    status, answer = server.api(f"terms/{term}/imports/", file=tmp_path / "large.csv")
    assert (status, "64 MB" in answer["detail"]) == (413, True)

    status, answer = server.api(f"terms/{term}/runs/", {"seconds": runs.MOST_SECONDS + 1})
    assert (status, list(answer["fields"])) == (400, ["seconds"])


def test_the_manual_states_every_limit():
    manual = (REPOSITORY / "docs/operations.md").read_text().partition("## Limits")[2]
    stated = {
        name: f"{value // 2**20} MB" if name.endswith(("BYTES", "MEMORY")) else f"{value:,}"
        for module in (limits, table_limits, decoding, document)
        for name, value in vars(module).items()
        if name.startswith("MAX_")
    }
    assert not {name: words for name, words in stated.items() if words not in manual}
