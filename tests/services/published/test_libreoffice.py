"""Each kind of workbook, as LibreOffice opens and prints it."""

import subprocess

from scheduling.formats.load_table.writing import write_xlsx
from scheduling.models import Participant
from scheduling.services.bridge.load_reader import problem_of
from scheduling.services.published.downloads import export_timetable
from tests.support import needs
from tests.support.pdfs import pages_of


def test_libreoffice_prints_every_kind_of_workbook(long_names, tmp_path):
    soffice = needs.libreoffice()
    Participant.objects.filter(role="teacher").update(department="Dept\ufffe =1+1")
    books = {
        "group": export_timetable(long_names, {"group": "ЭЭ-21"}, "xlsx").data,
        "wall": export_timetable(long_names, {}, "xlsx").data,
        "teachers": export_timetable(long_names, {"sheet": "teachers"}, "xlsx").data,
        "load": write_xlsx(problem_of(long_names.term)),
        "template": write_xlsx(),
    }
    for name, data in books.items():
        (tmp_path / f"{name}.xlsx").write_bytes(data)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "pdf", *(f"{name}.xlsx" for name in books)]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    pages = {name: pages_of((tmp_path / f"{name}.pdf").read_bytes(), f"xlsx-{name}") for name in books}

    assert len(pages["group"]) == 1
    for name in ("group", "wall", "teachers", "load"):
        assert {"Константинопольский", "электротехники"} <= set(" ".join(pages[name]).split()), name
    assert "Odd weeks: 1 Sep–5 Sep, 14 Sep–19 Sep" in pages["group"][0]
    assert "=1+1" in pages["teachers"][0]
    assert {"teacher", "groups", "subject"} <= set(" ".join(pages["template"]).split())
