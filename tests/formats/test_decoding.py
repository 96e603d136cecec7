import pytest

from scheduling.core.errors import InputError
from scheduling.formats.decoding import decode, detect

RUSSIAN = "Преподаватель;Группа\r\nОбразцова А.Б.;ГФ-11\r\nПримеров В.Г.;ГФ-12\r\n"


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1251",
        "cp866",
        "koi8-r",
        "mac-cyrillic",
    ],
)
def test_russian_text_is_read_in_any_encoding(encoding):
    assert decode(RUSSIAN.encode(encoding)) == RUSSIAN


@pytest.mark.parametrize("text", ["Ли", "A,ГФ-11,lab", "Г-1", "Li А.Б.", "ФИЗИКА", "Oбразцова", "№;x", "Ёж"])
def test_a_little_russian_is_windows_1251(text):
    assert decode(text.encode("cp1251")) == text


@pytest.mark.parametrize(
    "text", ["Zoë", "été", "Computação", "Größe", "É. Mock", "Väinö Määttä", "x à y", "a – b"]
)
def test_a_little_western_text_is_windows_1252(text):
    assert decode(text.encode("cp1252")) == text


def test_a_lone_letter_leaves_a_doubt_that_the_caller_can_settle():
    assert not detect(b"A,\xc9").certain
    assert detect(b"A,\xc9", "cp1251") == ("A,Й", "cp1251", True)


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (RUSSIAN.encode() + b"\xff", 4, "not valid UTF-8"),
        (RUSSIAN.encode() + b"a\0b", 4, "zero byte"),
        (RUSSIAN.encode("gbk"), None, "encoding"),
    ],
)
def test_what_cannot_be_decoded_is_refused(data, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        decode(data)

    assert caught.value.line == line
