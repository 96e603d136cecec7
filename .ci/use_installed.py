"""Uses the Setka that is installed beside this Python, in a new folder, as a new user would."""

import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

SETKA = Path(sys.executable).with_name("setka")
LOAD = (
    "teacher,groups,subject,kind,count\nA,G1,Algebra,lecture,2\nB,G1,Physics,lab,4\nA,G2,Algebra,lecture,2\n"
)
PATIENCE_SECONDS = 400

browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())


def setka(*arguments):
    return subprocess.run([SETKA, *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def fetch(address, **headers):
    with browser.open(Request(address, headers=headers), timeout=60) as response:
        return response.read().decode()


def check_solving():
    Path("load.csv").write_text(LOAD)
    assert json.loads(setka("analyse", "load.csv", "--json"))["meetings"] == 8
    assert json.loads(setka("solve", "load.csv", "--out", "result.csv", "--first", "--json"))["complete"]
    assert not Path("data/setka.sqlite3").exists(), "solving a file must need no database"


def check_pages(link):
    russian = fetch(urljoin(link, "/accounts/sign-in/"), **{"Accept-Language": "ru"})
    assert re.search("<h1>[А-Я]", russian), "the Russian catalogue is missing"
    page = fetch(link)
    assert "Sign out" in page
    for path in re.findall(r'"(/static/[^"]+)"', page):
        address = urljoin(link, path)
        for part in re.findall(r'import (?:url\()?"([^"]+)"', fetch(address)):
            fetch(urljoin(address, part))


def check_sample_is_built(link):
    token = setka("token", "visitor", "--role", "registrar").strip()
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        run = json.loads(fetch(urljoin(link, "/api/v1/runs/1/"), Authorization=f"Bearer {token}"))
        if run["state"] not in ("queued", "running") or time.monotonic() > deadline:
            break
        time.sleep(1)
    assert run["state"] == "done", run
    assert run["timetable"]


def main(folder):
    folder.mkdir()
    os.chdir(folder)
    for name in [name for name in os.environ if name.startswith("SETKA_")]:
        del os.environ[name]
    os.environ.update(SETKA_DATA_DIR="data", SETKA_CACHE_DIR="../cache", DATABASE_URL="", REDIS_URL="")
    check_solving()
    with subprocess.Popen([SETKA, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            link = next(line.strip() for line in server.stdout if "/accounts/link/" in line)
            check_sample_is_built(link)
            check_pages(link)
        finally:
            server.terminate()
    assert server.returncode == 0
    print(f"Setka solves and serves {folder.name.replace('-', ' ')}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
