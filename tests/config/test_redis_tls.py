"""`rediss://`, against a Redis whose certificate is for 127.0.0.1 alone, and is its own authority."""

import runpy
import subprocess

import pytest
from celery import Celery
from kombu.exceptions import OperationalError

from tests.support import needs
from tests.support.daemons import Redis

pytestmark = pytest.mark.filterwarnings("ignore:'config.settings' found in sys.modules")


def test_the_certificate_and_the_host_name_are_checked(tmp_path, monkeypatch):
    def connect(address):
        monkeypatch.setenv("REDIS_URL", address)
        with Celery(set_as_current=False) as app:
            app.config_from_object(runpy.run_module("config.settings", alter_sys=False), namespace="CELERY")
            with app.connection_for_write() as broker:
                broker.ensure_connection(max_retries=0)

    certificate, key = tmp_path / "ca.pem", tmp_path / "key.pem"
    request = "req -x509 -nodes -newkey rsa:2048 -subj /CN=tests -addext subjectAltName=IP:127.0.0.1"
    command = [needs.openssl(), *request.split(), "-out", certificate, "-keyout", key]
    subprocess.run(command, check=True, capture_output=True)
    with Redis(tmp_path, certificate, key) as server:
        trusting = f"{server.url}?ssl_ca_certs={certificate}"
        connect(trusting)
        connect(f"{server.url}?ssl_cert_reqs=none")
        for address in (server.url, f"{server.url}?ssl_cert_reqs=requird"):
            with pytest.raises(OperationalError, match="CERTIFICATE_VERIFY_FAILED"):
                connect(address)
        with pytest.raises(OperationalError, match="Hostname mismatch"):
            connect(trusting.replace("127.0.0.1", "localhost"))
