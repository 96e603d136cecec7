"""Damages sound files at random. Any outcome but a result or an `InputError` is a fault.

`python -m tests.formats.fuzzing SECONDS [FIRST_SEED]` goes on for that long, and names each seed that fails.
"""

import re
import sys
import time
import traceback
from functools import cache
from itertools import count
from random import Random

from scheduling.core.analysis import analyse
from scheduling.core.check import check
from scheduling.core.errors import InputError
from scheduling.core.timetable import Timetable
from scheduling.formats.fet import write_fet
from scheduling.formats.reading import read_problem
from scheduling.formats.result import read_result, write_result
from tests.core.rules.samples import random_load, random_timetable
from tests.formats.fet.test_reader import SAMPLE
from tests.formats.load_table import files
from tests.formats.load_table.test_offices import BY_TEACHER, CAPTIONED, HOURS_BY_KIND, WEEKLY_ENGLISH
from tests.formats.test_ctt import INSTANCE
from tests.support.rules import one_of_each_kind

TEXTS = (".csv", ".txt", ".ctt", ".fet", "result")
WORKBOOKS = (".xlsx", ".xls", ".ods")
JUNK = [
    each.encode()
    for each in (
        *("", " ", "\n", "\r", "\t", "\0", "\ufeff", "\u2028", *",;\"'\\/{}<>[]()&%:-="),
        *("%s", "%(n)d", '-"-', "1e99", "0.5", "1,5"),
        *("0", "1", "2", "7", "-1", "61", "999", "1000001", "9" * 10, "9" * 30, "9" * 5000),
        *("nan", "inf", "true", "false", "²", "٣", "½", "İ", "ß", "𝛑", "x" * 600, "&#0;", '["\\ud800"]'),
    )
]  # fmt: skip
_WORD = re.compile(rb"[\w\x80-\xff.]+")
_XML_TEXT = re.compile(rb"(?<=>)[^<>\n]*(?=</)|(?<==\")[^\"]*")
_LOAD = random_load(Random(1))


@cache
def samples(kind):
    export = (files.DATA / "planning-export.csv").read_text("cp1251")
    tables = [export, BY_TEACHER, CAPTIONED, HOURS_BY_KIND, WEEKLY_ENGLISH]
    sheets = [{"A": files.rows_of(text)} for text in tables]
    match kind:
        case ".csv":
            encoded = (text.encode(encoding) for text in tables for encoding in ("utf-8", "cp1251"))
            return [
                *encoded,
                export.encode("utf-16"),
                files.as_html(sheets[0]),
                files.as_text(files.WEEK_ROWS),
            ]
        case ".txt":
            return [(files.DATA / "first-fit-trap.txt").read_bytes(), b"# x\nA, B {1 0 3}; C {0,2,0}"]
        case ".ctt":
            return [INSTANCE.encode()]
        case ".fet":
            return [SAMPLE, *(write_fet(one_of_each_kind(Random(seed)))[0] for seed in (1, 2))]
        case "result":
            return [write_result(_LOAD, random_timetable(Random(1), _LOAD))]
    return [getattr(files, f"as_{kind[1:]}")(each, merges=()) for each in sheets]


def damaged(data, chance):
    if data.startswith(b"PK") and chance.random() < 0.8:
        parts = files.unzipped(data)
        name = chance.choices(list(parts), [len(part) for part in parts.values()])[0]
        return files.zipped(parts | {name: damaged(parts[name], chance)})
    for _ in range(chance.choice([1, 1, 2, 5])):
        data = chance.choice([_with_other_bytes, _with_other_lines, *[_with_other_value] * 3])(data, chance)
    return data


def _with_other_bytes(data, chance):
    at, source = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
    junk = chance.choice([chance.choice(JUNK), chance.randbytes(1), data[source : source + 40]])
    return data[:at] + junk + data[at + chance.choice([0, len(junk), 8, len(data)]) :]


def _with_other_lines(data, chance):
    lines = data.split(b"\n")
    at = chance.randrange(len(lines))
    lines[at : at + chance.randint(0, 1)] = chance.choice([[], [chance.choice(lines)], [lines[at]] * 2])
    return b"\n".join(lines)


def _with_other_value(data, chance):
    """Keeps the file's shape, so that the damage gets past the parser."""
    values = list((_XML_TEXT if data.startswith(b"<") else _WORD).finditer(data))
    if not values:
        return data
    old, other = chance.choice(values), chance.choice(values)
    return data[: old.start()] + chance.choice([other[0], chance.choice(JUNK)]) + data[old.end() :]


def is_read(kind, seed):
    """False if the damaged file is refused. What is read must also be fit for the steps that follow."""
    chance = Random(f"{kind} {seed}")
    data = damaged(chance.choice(samples(kind)), chance)
    try:
        if kind == "result":
            problem, timetable = _LOAD, read_result("a.csv", data)
        else:
            problem, timetable = read_problem(f"a{kind}", data).problem, Timetable()
    except InputError as error:
        _require_clear(error)
        return False
    analyse(problem)
    check(problem, timetable)
    repr(problem.elements).encode()
    return True


def _require_clear(error):
    assert error.file
    assert error.cause.strip()
    assert len(str(error).encode()) < 9000, "The message repeats too much of the file."


def main(seconds, first_seed=0):
    deadline, faults = time.monotonic() + seconds, 0
    for seed in count(first_seed):
        # A workbook is opened in a process of its own, which takes as long as many texts.
        for kind in TEXTS + WORKBOOKS * (seed % 20 == 0):
            try:
                is_read(kind, seed)
            except Exception:  # noqa: BLE001
                faults += 1
                sys.stdout.write(f"is_read({kind!r}, {seed}): {traceback.format_exc(-2)[-700:]}\n")
        if time.monotonic() > deadline:
            sys.stdout.write(f"Seeds {first_seed} to {seed}: {faults} faults.\n")
            break
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
