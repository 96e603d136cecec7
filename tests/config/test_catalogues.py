import errno
from gettext import translation
from unittest.mock import Mock

from config.catalogues import compiled


def translate(tmp_path, word):
    source = tmp_path / "locale/ru/LC_MESSAGES/django.po"
    source.parent.mkdir(parents=True, exist_ok=True)
    source.write_text(f'msgid "Room"\nmsgstr "{word}"\n', encoding="utf-8")
    return compiled(tmp_path / "locale", tmp_path / "store")


def test_an_edited_catalogue_takes_effect_at_the_next_start_with_no_gettext(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    for word in ("Комната", "Аудитория"):
        assert translation("django", translate(tmp_path, word), ["ru"]).gettext("Room") == word


def test_an_unchanged_catalogue_is_compiled_once(tmp_path):
    [first] = [path.stat().st_ino for path in translate(tmp_path, "Аудитория").rglob("*.mo")]
    translate(tmp_path, "Аудитория")
    assert [path.stat().st_ino for path in (tmp_path / "store").rglob("*") if path.is_file()] == [first]


def test_a_full_disk_does_not_stop_the_start_and_leaves_nothing_behind(tmp_path, monkeypatch, capsys):
    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", Mock(side_effect=OSError(errno.ENOSPC, "")))
        assert not any(path.is_file() for path in translate(tmp_path, "Аудитория").rglob("*"))
    assert "is full" in capsys.readouterr().err
    assert translation("django", translate(tmp_path, "Аудитория"), ["ru"]).gettext("Room") == "Аудитория"
