"""Turn a text file's bytes into text: UTF-8, UTF-16, or a code page, which has to be guessed."""

import codecs
import re
from typing import NamedTuple

from charset_normalizer import from_bytes

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _

MAX_TEXT_BYTES = 8 * 2**20
MAX_LINES = 500_000

_LINE_ENDS = "\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"
_CYRILLIC_PAGES = ("cp1251", "cp866", "mac-cyrillic", "koi8-r")
# What their letters turn into in Windows-1252. Icelandic has the Turkish ones too, but among accents.
_LATIN_PAGES = {
    "cp1250": r"[a-z][³¹¿][a-z]|\b£[a-z]{2}|[a-z]ø[íáì]|[bdmnptv]ì[a-z]",
    "cp1254": r"\A(?=[^áéíóúæ]*\Z)[^ðþýÝ]*[ðþýÝ]",
}
_OTHER_SCRIPTS = ("cp1253", "cp1255", "cp1256", "cp932", "euc_jp", "cp949", "gbk", "cp950")
ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "cp1252", *_CYRILLIC_PAGES, *_LATIN_PAGES, *_OTHER_SCRIPTS)

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # It starts as UTF-16's does, so it is tried first.
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_BYTES = 200_000
# With fewer, charset-normalizer takes plain Russian for Greek, Hebrew or Chinese.
_BYTES_TO_TELL_SCRIPTS = 48
_RUSSIAN_BY_FREQUENCY = "оаеинтрсвлкмпдуягыьзбчйхжшюцщэфёъ"
# A word of bytes above ASCII is Russian. A Western word has such bytes only among plain letters.
_CYRILLIC_SIGNS = re.compile(
    rb"[\x80-\xff]{2,30}[\xc0-\xff]|(?<![A-Za-z\x80-\xff])[\xc0-\xff]{2}(?![A-Za-z])"
    rb"|[\xc0-\xff]\. ?[\xc0-\xff]\."
)
_WESTERN_SIGNS = re.compile(rb"(?<=[A-Za-z])[\xc0-\xff](?![\xc0-\xff]{2})|(?<![\xc0-\xff])[\xc0-\xff][a-z]")
# What a Western language writes alone, as a word, an initial or a sign.
_WESTERN_ALONE = re.compile("[àéèóôÀÁÅÇÉÍÓÖØÜ](?![-\\d])|[×ºª°]")
_NO_LATIN_LETTERS = re.compile("[ƒ‚ˆ‰‹\\ufffd]")


class Decoded(NamedTuple):
    text: str
    encoding: str
    certain: bool = True
    """False when the code page is a rare one, or a few lone letters are all that tells it."""


def decode(data: bytes, most_bytes: int = MAX_TEXT_BYTES) -> str:
    """The text, without its byte-order mark. Raises `InputError` for what is not text, or too much of it."""
    if len(data) <= most_bytes:
        text = detect(data).text
        if max(map(text.count, _LINE_ENDS)) <= MAX_LINES:
            return text
    message = _("The file is too large: the limit is %(size)d MB and %(lines)d lines.")
    raise InputError(message % {"size": most_bytes // 2**20, "lines": MAX_LINES})


def detect(data: bytes, encoding: str = "") -> Decoded:
    """Decode as `decode` does, or from one of `ENCODINGS`, and say how."""
    certain = True
    if encoding and encoding not in ENCODINGS:
        raise InputError(_("“%(encoding)s” is not an encoding that can be read.") % {"encoding": encoding})
    encoding = encoding or _unicode_encoding(data)
    if not encoding:
        encoding, certain = _code_page(data[:_SAMPLE_BYTES])
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        cause = _("The text is not valid %(encoding)s. Save the file again as UTF-8.")
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(cause % {"encoding": encoding.upper()}, line=line) from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")  # Old programs end a file with these.
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(_("The file has a zero byte, so it is damaged or is not text."), line=line)
    return Decoded(text, encoding, certain)


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    if sample.rstrip(b"\0").count(0) > len(sample) / 50:
        # Spaces, digits and line breaks have a zero high byte in every language.
        return "utf-16-le" if sample[1::2].count(0) >= sample[::2].count(0) else "utf-16-be"
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    # Damaged UTF-8 is reported as such, since a code page would turn all of it into nonsense.
    return "utf-8" if sound >= 2 * damaged else ""


def _code_page(sample: bytes) -> tuple[str, bool]:
    """Latin and Cyrillic pages are told here, because charset-normalizer often takes one for another."""
    cyrillic = sum(map(len, _CYRILLIC_SIGNS.findall(sample)))
    western = len(_WESTERN_SIGNS.findall(sample))
    if cyrillic > western:
        return _cyrillic_code_page(sample)
    text = sample.decode("cp1252", "replace")
    if len(_NO_LATIN_LETTERS.findall(text)) > western / 2 and (other := _other_script(_words(sample))):
        return other, False
    if western:
        page = next((page for page, signs in _LATIN_PAGES.items() if re.search(signs, text)), "cp1252")
        return page, page == "cp1252"
    if text == sample.decode("cp1251", "replace"):
        return "cp1252", True
    letters = re.findall("[¹ºªÀ-ÿ\ufffd]", text)
    return ("cp1251" if len(letters) > 2 * len(_WESTERN_ALONE.findall(text)) else "cp1252"), False


def _cyrillic_code_page(sample: bytes) -> tuple[str, bool]:
    """Windows-1251, unless another page gives far more usual Russian."""
    high = re.sub(rb"[\x00-\x7f]+", b"", sample)[:20_000]
    rank = {letter: place for place, letter in enumerate(_RUSSIAN_BY_FREQUENCY)}
    rank |= dict.fromkeys("№«»“”–—\xa0іїєґў", 25)
    texts = {page: high.decode(page, "replace").lower() for page in _CYRILLIC_PAGES}

    def oddness(page: str) -> float:
        total = sum(rank.get(letter, 80) for letter in texts[page])
        total += 40 * len(re.findall("[а-я][А-Я]{2}", sample[:20_000].decode(page, "replace")))
        return total if page == "cp1251" else total * 1.25 + 150

    page = min(texts, key=oddness)
    strange = sum(letter not in rank for letter in texts[page])
    usual, words = strange <= len(high) / 50, _words(sample)
    if (not usual or len(words) >= _BYTES_TO_TELL_SCRIPTS) and (other := _other_script(words, page)):
        return other, False
    if strange > 2 + len(high) / 10:
        raise InputError(_("The file's encoding is not one that can be read. Save it again as UTF-8."))
    return page, page == "cp1251" and usual


def _words(sample: bytes) -> bytes:
    """The different words that are not ASCII: charset-normalizer expects prose, and a table misleads it."""
    words = re.split(rb"[\x00-\x3f]+", sample)
    if len(sample) == _SAMPLE_BYTES:
        words.pop()  # It may end in half a character.
    return b" ".join(dict.fromkeys(word for word in words if not word.isascii()))


def _other_script(words: bytes, *rivals: str) -> str | None:
    best = from_bytes(words, cp_isolation=[*rivals, *_OTHER_SCRIPTS]).best()
    return best.encoding if best and best.encoding in _OTHER_SCRIPTS else None
