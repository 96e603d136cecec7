"""Turn a text file's bytes into text: UTF-8, UTF-16, or a Cyrillic or Western code page."""

import codecs
import re
from typing import NamedTuple

from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _

ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "cp1251", "cp1252", "cp866", "mac-cyrillic", "koi8-r")

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # It starts as UTF-16's does, so it is tried first.
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_BYTES = 200_000
_RUSSIAN_BY_FREQUENCY = "оаеинтрсвлкмпдуягыьзбчйхжшюцщэфёъ"
# A word of bytes above ASCII is Russian. A Western word has such bytes only among plain letters.
_CYRILLIC_SIGNS = re.compile(
    rb"[\x80-\xff]{2,}[\xc0-\xff]|(?<![A-Za-z\x80-\xff])[\xc0-\xff]{2}(?![A-Za-z])"
    rb"|[\xc0-\xff]\. ?[\xc0-\xff]\."
)
_WESTERN_SIGNS = re.compile(rb"(?<=[A-Za-z])[\xc0-\xff](?![\xc0-\xff]{2})|(?<![\xc0-\xff])[\xc0-\xff][a-z]")
# What a Western language writes alone, as a word, an initial or a sign.
_WESTERN_ALONE = re.compile("[àéèóôÀÁÅÇÉÍÓÖØÜ](?![-\\d])|[×ºª°]")


class Decoded(NamedTuple):
    text: str
    encoding: str
    certain: bool = True
    """False when a few lone letters are all that tells the two code pages apart."""


def decode(data: bytes) -> str:
    """The text, without its byte-order mark. Raises `InputError` for what is not text."""
    return detect(data).text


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
        raise InputError(_("This is not a text file."))
    return Decoded(text, encoding, certain)


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    if b"\0" in sample.rstrip(b"\0"):
        # Spaces, digits and line breaks have a zero high byte in every language.
        return "utf-16-le" if sample[1::2].count(0) >= sample[::2].count(0) else "utf-16-be"
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    # Damaged UTF-8 is reported as such, since a code page would turn all of it into nonsense.
    return "utf-8" if sound >= 2 * damaged else ""


def _code_page(sample: bytes) -> tuple[str, bool]:
    cyrillic = sum(map(len, _CYRILLIC_SIGNS.findall(sample)))
    western = len(_WESTERN_SIGNS.findall(sample))
    if cyrillic > western:
        return _cyrillic_code_page(sample), True
    if western:
        return "cp1252", True
    text = sample.decode("cp1252", "replace")
    if text == sample.decode("cp1251", "replace"):
        return "cp1252", True
    letters = re.findall("[¹ºªÀ-ÿ\ufffd]", text)
    return ("cp1251" if len(letters) > 2 * len(_WESTERN_ALONE.findall(text)) else "cp1252"), False


def _cyrillic_code_page(sample: bytes) -> str:
    """Windows-1251, unless another page gives far more usual Russian."""
    high = bytes(byte for byte in sample[:20_000] if byte > 127) or sample
    rank = {letter: place for place, letter in enumerate(_RUSSIAN_BY_FREQUENCY)}

    def oddness(encoding: str) -> float:
        text = high.decode(encoding, "replace").lower()
        total = sum(rank.get(letter, 25 if letter in "№«»–—\xa0іїєґў" else 80) for letter in text)
        return total if encoding == "cp1251" else total * 1.25 + 150

    return min(("cp1251", "cp866", "mac-cyrillic", "koi8-r"), key=oddness)
