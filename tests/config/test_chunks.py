"""Bodies that come in chunks, through the real Gunicorn."""

import json
import socket
from itertools import repeat

from tests.faults.site import TERM, load_table


def test_a_chunked_body_is_read_whole_or_refused(server):
    term = server.api("terms/", {**TERM, "name": "Before"})[1]["id"]
    path, token = f"/api/v1/terms/{term}/", server.secrets["registrar"]["token"]

    def send(path, chunks, method, kind="application/json"):
        # Given an iterator, urllib sends it in chunks.
        headers = {"Authorization": f"Bearer {token}", "Content-Type": kind}
        return server.request(path, iter(chunks), headers, method)

    body = json.dumps({"name": "Осень"}, ensure_ascii=False).encode()
    assert send(path, [body[:11], body[11:]], "PATCH")[1]["name"] == "Осень"

    opening = b'--edge\r\nContent-Disposition: form-data; name="file"; filename="load.csv"\r\n\r\n'
    upload = [opening, load_table().encode(), b"\r\n--edge--\r\n"]
    assert send(f"{path}imports/", upload, "POST", "multipart/form-data; boundary=edge")[0] < 300
    assert server.api(f"terms/{term}/elements/")[1]["count"] == 80

    status, refusal = send(path, repeat(b" " * 2**20, 70), "PATCH")
    assert (status, refusal["code"]) == (413, "too_large")

    with socket.create_connection(("127.0.0.1", server.port)) as line:  # It ends before its last chunk.
        line.sendall(
            f"PATCH {path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {token}\r\n"
            "Content-Type: application/x-www-form-urlencoded\r\nTransfer-Encoding: chunked\r\n\r\n"
            "8\r\nname=Cut\r\n".encode()
        )
        line.shutdown(socket.SHUT_WR)
        assert b" 200 " not in line.recv(100)
    assert server.api(f"terms/{term}/")[1]["name"] == "Осень"


def test_a_server_that_cannot_decode_chunks_says_so(client):
    response = client.generic("PATCH", "/api/v1/terms/1/", headers={"Transfer-Encoding": "chunked"})
    assert (response.status_code, response.json()["code"]) == (411, "length_required")
