"""HTTP clients for a server on loopback. They are bare, because they share its cores."""

import asyncio
import re
import time
from collections.abc import Iterator, Mapping
from typing import NamedTuple

PATIENCE = 60


class Answer(NamedTuple):
    kind: str
    is_sound: bool
    seconds: float


class Question(NamedTuple):
    kind: str
    path: str
    headers: Mapping[str, str]
    expected: bytes
    """What the body must hold, so that a quick wrong answer does not count."""


def crowd(port: int, questions: Iterator[Question], *, clients: int, seconds: float) -> list[Answer]:
    """Each client keeps a connection, and asks again as soon as it has an answer."""

    async def together() -> list[list[Answer]]:
        deadline = time.perf_counter() + seconds
        return await asyncio.gather(*(_client(port, questions, deadline) for _ in range(clients)))

    return [answer for answers in asyncio.run(together()) for answer in answers]


async def _client(port: int, questions: Iterator[Question], deadline: float) -> list[Answer]:
    answers = []
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    while time.perf_counter() < deadline and (question := next(questions, None)):
        start = time.perf_counter()
        try:
            async with asyncio.timeout(PATIENCE):
                head, body = await _ask(reader, writer, question)
        except (OSError, EOFError):
            head = body = b""
        is_sound = head.startswith(b"HTTP/1.1 200") and question.expected in body
        answers.append(Answer(question.kind, is_sound, time.perf_counter() - start))
        if b"keep-alive" not in head:
            writer.close()
            reader, writer = await asyncio.open_connection("127.0.0.1", port)
    writer.close()
    return answers


async def _ask(
    reader: asyncio.StreamReader, writer: asyncio.StreamWriter, question: Question
) -> tuple[bytes, bytes]:
    headers = "".join(f"{name}: {value}\r\n" for name, value in question.headers.items())
    writer.write(f"GET {question.path} HTTP/1.1\r\nHost: 127.0.0.1\r\n{headers}\r\n".encode())
    head = await reader.readuntil(b"\r\n\r\n")
    length = re.search(rb"(?i)content-length: (\d+)", head)
    return head, await reader.readexactly(int(length[1])) if length else b""
