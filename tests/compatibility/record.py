"""`make snapshots`: writes this version's folder. It is a test only to get a throw-away database."""

import json
from importlib.metadata import version

from setka.backup.saving import save_file
from tests.compatibility import snapshots
from tests.support.everything import store_everything


def test_record_this_version(transactional_db):
    folder = snapshots.FOLDER / version("setka-timetable")
    folder.mkdir(parents=True, exist_ok=True)
    store_everything()
    save_file(folder / snapshots.STORED)
    (folder / snapshots.STORED).chmod(0o644)
    meaning = snapshots.current_meaning()
    for name, content in ((snapshots.MEANING, meaning), (snapshots.SCHEMA, snapshots.current_schema())):
        text = json.dumps(content, ensure_ascii=False, indent=1, sort_keys=True)
        (folder / name).write_text(text + "\n", encoding="utf-8")
