"""`make messages`: brings the Russian catalogue into line with the strings that are marked in the source.

Babel reads the source, so neither this command nor the tests of the catalogue need GNU gettext.
"""

import re
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parents[2]
RUSSIAN = ROOT / "locale/ru/LC_MESSAGES/django.po"
SOURCES = ("accounts/**/*.py", "config/**/*.py", "scheduling/**/*.py", "setka/**/*.py", "templates/**/*.*")
KEYWORDS = {
    **DEFAULT_KEYWORDS,
    **{f"{name}_lazy": DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext", "npgettext")},
    "gettext_noop": None,
}


def marked_in(path: Path) -> Iterator[Message]:
    code = path.read_text(encoding="utf-8")
    if path.suffix != ".py":
        # Django blots out all but the marked strings. Babel reads that as Python, where indents matter.
        code = re.sub(r"(?m)^\s+", "", templatize(code))
    if "gettext" not in code and "_(" not in code:
        return
    place = path.relative_to(ROOT).as_posix()
    for _line, text, notes, context in extract(
        "python", BytesIO(code.encode()), KEYWORDS, comment_tags=["Translators:"]
    ):
        yield Message(text, locations=[(place, None)], auto_comments=notes, context=context)


def marked() -> Catalog:
    found = Catalog(locale="ru")
    for pattern in SOURCES:
        for path in sorted(ROOT.glob(pattern)):
            for message in marked_in(path):
                found[message.id] = message
    return found


def read() -> Catalog:
    with RUSSIAN.open("rb") as file:
        return read_po(file, abort_invalid=True)


def write(catalogue: Catalog) -> None:
    """Writes the entries under the header that the file has, so that no date changes with each run."""
    header = RUSSIAN.read_bytes().partition(b"\n\n")[0]
    entries = BytesIO()
    write_po(entries, catalogue, width=0, omit_header=True, sort_by_file=True, include_lineno=False)
    RUSSIAN.write_bytes(header + b"\n\n" + entries.getvalue().rstrip() + b"\n")


def is_translated(message: Message) -> bool:
    forms = message.string if message.pluralizable else [message.string]
    return all(forms) and not message.fuzzy


def update() -> None:
    """A reworded string starts empty: a guess from the old wording is too easily left standing."""
    catalogue = read()
    catalogue.update(marked(), no_fuzzy_matching=True)
    catalogue.obsolete.clear()
    write(catalogue)
    for message in catalogue:
        if message.id and not is_translated(message):
            print(f"{message.locations[0][0]}: to translate: {message.id!r}")  # noqa: T201


if __name__ == "__main__":
    update()
