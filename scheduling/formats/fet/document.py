"""The XML of a FET file: parsed safely, and read the same way whichever version wrote it."""

import codecs
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from io import StringIO
from typing import TypeAlias
from xml.etree import ElementTree as ET

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from scheduling.core import limits
from scheduling.core.errors import InputError
from scheduling.core.text import gettext as _
from scheduling.formats.xml_text import NOT_IN_XML

MAX_TAGS = 2_000_000
MAX_LIST_LENGTH = limits.MAX_MEETINGS
# FET writes one attribute. Equals signs are counted, so this leaves room for those in comments.
MAX_ATTRIBUTES = 300_000

Tags: TypeAlias = Sequence[tuple[str, "str | int | bool | Tags"]]
"""A piece of XML: each tag with its text, or with the tags inside it."""

_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)["']""")
_RENAMED = {
    "teacher_name": "teacher",
    "students_name": "students",
    "subject_name": "subject",
    "activity_tag_name": "activity_tag",
    "preferred_day": "day",
    "preferred_starting_day": "day",
    "selected_day": "day",
    "preferred_hour": "hour",
    "preferred_starting_hour": "hour",
    "selected_hour": "hour",
}


@lru_cache(maxsize=1024)
def key_of(tag: str) -> str:
    """One key for all the spellings that a tag has had."""
    return _RENAMED.get(tag.lower(), tag.lower())


def xml_text(text: str) -> str:
    """With a code for each character that XML cannot hold."""
    return text if text.isprintable() else NOT_IN_XML.sub(lambda found: f"[U+{ord(found[0]):04X}]", text)


class Node:
    """An XML element, whose children are found by any spelling of their tag."""

    def __init__(self, element: ET.Element) -> None:
        if len(element) > MAX_LIST_LENGTH:
            raise _too_large()
        self.tag = element.tag
        self._element = element
        self._children: dict[str, list[ET.Element]] = {}
        for child in element:
            self._children.setdefault(key_of(child.tag), []).append(child)
        self._read: set[str] = set()

    def _find(self, tag: str) -> Sequence[ET.Element]:
        self._read.add(key := key_of(tag))
        return self._children.get(key, ())

    def unread(self) -> list[str]:
        """The tags that nobody has asked for, apart from those that only count others."""
        keys = (key for key in self._children if key not in self._read and not key.startswith("number_of_"))
        return [self._children[key][0].tag for key in keys]

    def attribute(self, name: str) -> str:
        return self._element.get(name, "")

    def has(self, tag: str) -> bool:
        return key_of(tag) in self._children

    def children(self) -> Iterator["Node"]:
        return map(Node, self._element)

    def tags(self) -> Tags:
        """All that is in it, to the depth that a constraint has."""
        return [
            (child.tag, [(each.tag, each.text or "") for each in child] if len(child) else child.text or "")
            for child in self._element
        ]

    def all(self, tag: str, *below: str) -> list["Node"]:
        """The nodes at the end of a path of tags."""
        found = [Node(child) for child in self._find(tag)]
        if below and sum(len(node._find(below[0])) for node in found) > MAX_LIST_LENGTH:
            raise _too_large()
        return [each for node in found for each in node.all(*below)] if below else found

    def records(self, tag: str, *inner: str) -> list[list[str]]:
        """For each child with the tag, its texts under the inner tags. Faster than `all`, for long lists."""
        keys = [key_of(each) for each in inner]
        children = ({key_of(each.tag): each.text or "" for each in child} for child in self._find(tag))
        return [[texts.get(key, "") for key in keys] for texts in children]

    def texts(self, tag: str) -> tuple[str, ...]:
        """Each different text under the tag. Spaces are kept, as they are part of a name in FET."""
        return tuple(dict.fromkeys(child.text or "" for child in self._find(tag)))

    def text(self, tag: str, default: str | None = None) -> str:
        if found := self._find(tag):
            return found[0].text or ""
        if default is None:
            raise InputError(_("<%(tag)s> is missing.") % {"tag": tag})
        return default

    def name(self, tag: str) -> str:
        """A text that may not be empty. In a scope, an empty one would mean "any"."""
        if not (text := self.text(tag)):
            raise self.refusal(tag, _("a name"))
        return text

    def number(self, tag: str, default: int | None = None) -> int:
        text = self.text(tag, None if default is None else "").strip()
        if not text and default is not None:
            return default
        if not re.fullmatch(r"[0-9]{1,10}", text):
            raise self.refusal(tag, _("a whole number from 0 to %(most)d") % {"most": limits.MAX_NUMBER})
        return int(text)

    def flag(self, tag: str, *, default: bool = False) -> bool:
        text = self.text(tag, "").strip().lower()
        if text not in ("", "true", "yes", "1", "false", "no", "0"):
            raise self.refusal(tag, _("“true” or “false”"))
        return text in ("true", "yes", "1") if text else default

    def refusal(self, tag: str, expected: str) -> InputError:
        words = {"tag": tag, "expected": expected, "found": self.text(tag, "")[:60]}
        return InputError(_("<%(tag)s> must be %(expected)s, not “%(found)s”.") % words)


def parse(data: bytes) -> Node:
    if len(data) > limits.MAX_FILE_BYTES:
        raise _too_large()
    text = _decode(data)
    if text.count("<") - text.count("</") > MAX_TAGS or text.count("=") > MAX_ATTRIBUTES:
        raise _too_large()
    try:
        # Entities can be declared only before the root, so the slow, guarded parser need go no further.
        next(iterparse(StringIO(text), events=("start",)))
        root = ET.fromstring(text)  # noqa: S314
    except DefusedXmlException:
        raise InputError(_("The file declares XML entities, which FET never writes.")) from None
    except ET.ParseError as error:
        message = _("This is not well-formed XML (%(cause)s).") % {"cause": str(error).partition(":")[0]}
        raise InputError(message, line=error.position[0]) from None
    if root.tag.lower() != "fet":
        raise InputError(_("This is not a FET file: it starts with <%(tag).60s>.") % {"tag": root.tag})
    return Node(root)


def _too_large() -> InputError:
    message = _("The file is too large: the limit is %(size)d MB, %(tags)d XML elements and %(n)d in a list.")
    return InputError(
        message % {"size": limits.MAX_FILE_BYTES // 2**20, "tags": MAX_TAGS, "n": MAX_LIST_LENGTH}
    )


def _decode(data: bytes) -> str:
    """Expat cannot read the multi-byte encodings that a file may declare, so it is given text."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif declared := _DECLARED.match(data):
        encoding = declared[1].decode()
    else:
        encoding = "utf-8"
    try:
        text = data.decode(encoding)
        text.encode()  # Some decoders let half of a surrogate pair through.
    except LookupError:
        raise InputError(_("The encoding “%(name).60s” is unknown.") % {"name": encoding}) from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(_("The text is not in %(name)s.") % {"name": encoding}, line=line) from None
    return text.lstrip("\ufeff \t\r\n")
