import runpy

import pytest
from django.core.exceptions import ImproperlyConfigured


@pytest.fixture
def load(monkeypatch, tmp_path):
    def load(**environment):
        blank = {"SETKA_DATA_DIR": str(tmp_path / "data"), "DATABASE_URL": "", "REDIS_URL": ""}
        for name, value in {**blank, **environment}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_module("config.settings", alter_sys=False)

    return load


pytestmark = pytest.mark.filterwarnings("ignore:'config.settings' found in sys.modules")


def test_an_empty_environment_is_safe(load):
    settings = load()
    assert not settings["DEBUG"]
    assert settings["ALLOWED_HOSTS"] == ["localhost", "127.0.0.1", "[::1]"]
    assert "Argon2" in settings["PASSWORD_HASHERS"][0]
    assert settings["SECURE_PROXY_SSL_HEADER"] is None


def test_the_secret_key_is_generated_once_and_private(load, tmp_path):
    assert load()["SECRET_KEY"] == load()["SECRET_KEY"] != load(SETKA_DATA_DIR=str(tmp_path))["SECRET_KEY"]
    assert (tmp_path / "data" / "secret-key").stat().st_mode & 0o077 == 0


def test_addresses_switch_to_postgresql_and_redis(load):
    settings = load(DATABASE_URL="postgres://u:p%40ss@127.0.0.1/setka", REDIS_URL="redis://127.0.0.1/2")
    assert settings["DATABASES"]["default"]["PASSWORD"] == "p@ss"
    assert settings["CELERY_BROKER_URL"] == "redis://127.0.0.1/2"


def test_a_mail_address_gives_every_mail_setting(load):
    settings = load(
        SETKA_EMAIL_URL="smtp+tls://a%40b:pw@127.0.0.1",
        SETKA_EMAIL_FROM="a@b.example",
        SETKA_URL="https://b.example",
    )
    assert (settings["EMAIL_HOST_USER"], settings["EMAIL_PORT"], settings["EMAIL_USE_TLS"]) == (
        "a@b",
        587,
        True,
    )


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://u:hunter2@127.0.0.1/setka"),
        ("DATABASE_URL", "postgres://u:hunter2@127.0.0.1"),
        ("DATABASE_URL", "postgres://u:hunter2/x@127.0.0.1/setka"),
        ("REDIS_URL", "127.0.0.1:6379"),
        ("REDIS_URL", "redis://:hunter2@127.0.0.1/queue"),
        ("REDIS_URL", "rediss://:hunter2@127.0.0.1/0?ssl_ca_certs=/nowhere/ca.pem"),
        ("SETKA_API_RATE", "0"),
        ("SETKA_DATA_DIR", f"{__file__}/data"),
        ("SETKA_DEBUG", "maybe"),
        ("SETKA_EMAIL_URL", "smtp://u:hunter2@127.0.0.1"),
        ("SETKA_LANGUAGE", "xx"),
        ("SETKA_LOG_LEVEL", "loud"),
        ("SETKA_SECRET_KEY", "hunter2"),
        ("SETKA_TIME_ZONE", "Mars/Olympus"),
        ("SETKA_URL", "timetable.example"),
        ("SETKA_URL", "https://example.example/timetable"),
        ("SETKA_WEB_PROCESSES", "many"),
    ],
)
def test_a_wrong_setting_is_named_and_its_secret_is_not(load, name, value):
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        load(**{name: value})
    assert "hunter2" not in str(refusal.value)


def test_the_deployment_check_is_clean_behind_https(make_server):
    installation = make_server(SETKA_URL="https://timetable.example")
    finished = installation.command("check", "--deploy", "--fail-level", "WARNING")
    assert finished.returncode == 0, finished.stderr
