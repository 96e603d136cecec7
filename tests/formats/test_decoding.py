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
        "gbk",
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


@pytest.mark.parametrize("times", [1, 200])
@pytest.mark.parametrize(
    ("encoding", "rows"),
    [
        ("cp932", "見本 太郎,G1,物理学\n試験 花子,G2,プログラミング入門\n"),
        ("euc_jp", "見本 太郎,G1,物理学\n試験 花子,G2,プログラミング入門\n"),
        ("cp949", "김예시,G1,물리학\n이견본,G2,영어 회화\n"),
        ("gbk", "张示例,G1,大学物理\n李样本,G2,高等数学\n"),
        ("cp950", "張示例,G1,大學物理\n李樣本,G2,高等數學\n"),
        ("cp1250", "Łukasz Przykładowy,G1,Język polski\n"),
        ("cp1250", "Jiří Příklad,G1,Dějepis\n"),
        ("cp1253", "Γιώργος Δείγμας,G1,Φυσική\nΜαρία Δοκιμή,G2,Μαθηματικά\nΕλένη Πρότυπου,G3,Ιστορία\n"),
        ("cp1254", "Ayşe Örnek,G1,Coğrafya\n"),
        ("cp1255", "דוד דוגמה,G1,פיזיקה\nשרה ניסיון,G2,מתמטיקה\nמשה תבנית,G3,היסטוריה\n"),
        ("cp1256", "أحمد مثال,G1,الفيزياء\nفاطمة تجربة,G2,الرياضيات\nمحمد نموذج,G3,التاريخ\n"),
    ],
)
def test_another_code_page_is_read_with_a_doubt_and_can_be_chosen(encoding, rows, times):
    text = "teacher,groups,subject\n" + rows * times

    assert detect(text.encode(encoding)) == (text, encoding, False)
    assert detect(text.encode(encoding), encoding) == (text, encoding, True)


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1251", "ДНЕЙ,БЛОКИ,ТОЛЬКО"),
        ("cp1251", "Зразкова І.Є.,Історія України\nПрикладенко В.Г.,Вища математика\nТестюк Ї.О.,Хімія"),
        ("cp1252", "Hélène Modèle,Algèbre\nJoão Padrão,Educação\nSøren Prøve,Økonomi"),
        ("cp1252", "Þóra Sýnisdóttir,Stærðfræði"),
    ],
)
def test_the_usual_code_pages_are_not_taken_for_others(encoding, text):
    assert detect(text.encode(encoding)) == (text, encoding, True)


@pytest.mark.parametrize("heading", ["a\n", "ab\n"])
def test_a_long_file_is_read_though_its_sample_ends_inside_a_character(heading):
    text = heading + "プログラミング入門,見本 太郎\n" * 10_000

    assert decode(text.encode("cp932")) == text


def test_a_lone_letter_leaves_a_doubt_that_the_caller_can_settle():
    assert not detect(b"A,\xc9").certain
    assert detect(b"A,\xc9", "cp1251") == ("A,Й", "cp1251", True)


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (RUSSIAN.encode() + b"\xff", 4, "not valid UTF-8"),
        (RUSSIAN.encode() + b"a\0b", 4, "zero byte"),
        ("ครู;กลุ่ม;วิชา\nสมชาย ตัวอย่าง;G1;ฟิสิกส์\nสมหญิง ทดลอง;G2;คณิตศาสตร์\n".encode("cp874"), None, "encoding"),
    ],
)
def test_what_cannot_be_decoded_is_refused(data, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        decode(data)

    assert caught.value.line == line
