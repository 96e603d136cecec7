"""The address that printed links start with."""

from django.conf import settings

USUAL_ADDRESS = "http://127.0.0.1:8000"
FILE_NAME = "address"


def remember_address(address: str) -> None:
    (settings.DATA_DIR / FILE_NAME).write_text(address, encoding="utf-8")


def last_address() -> str:
    """SETKA_URL, or else where `setka serve` last listened on this data folder."""
    path = settings.DATA_DIR / FILE_NAME
    return str(settings.SITE_URL or (path.exists() and path.read_text(encoding="utf-8")) or USUAL_ADDRESS)
