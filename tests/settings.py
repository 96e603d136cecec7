"""The real settings, on a throw-away data folder.

The tests use PostgreSQL and Redis only where SETKA_TEST_DATABASE_URL and SETKA_TEST_REDIS_URL name them, so
the settings of a real installation in the same shell are never touched.
"""

import atexit
import os
import shutil
import tempfile

from platformdirs import user_cache_path

# Compiling the search takes a while, so every test process shares one cache that outlives the run.
_cache = os.environ.get("SETKA_CACHE_DIR") or str(user_cache_path("setka-tests"))
_folder = tempfile.mkdtemp(prefix="setka-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

for _name in [
    name for name in os.environ if name.startswith("SETKA_") and not name.startswith("SETKA_TEST_")
]:
    del os.environ[_name]
os.environ.update(
    DJANGO_ALLOW_ASYNC_UNSAFE="1",  # Playwright keeps an event loop in the thread that runs the tests.
    SETKA_CACHE_DIR=_cache,
    SETKA_DATA_DIR=_folder,
    DATABASE_URL=os.environ.get("SETKA_TEST_DATABASE_URL", ""),
    REDIS_URL=os.environ.get("SETKA_TEST_REDIS_URL", ""),
)

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

if not os.environ["DATABASE_URL"]:
    # A file, because an in-memory database does not lock between threads as the real one does.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous = OFF"

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise each test client lists every static file.
