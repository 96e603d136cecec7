"""What is on the pages of a PDF."""

import os
import subprocess
from pathlib import Path

from tests.support import needs


def pages_of(pdf, name):
    """The text of each page. It saves NAME.pdf in the folder that SETKA_TEST_SCREENSHOTS names, if any."""
    if folder := os.environ.get("SETKA_TEST_SCREENSHOTS"):
        Path(folder, f"{name}.pdf").write_bytes(pdf)
    read = subprocess.run([needs.pdftotext(), "-raw", "-", "-"], input=pdf, capture_output=True, check=True)
    return read.stdout.decode().split("\f")[:-1]
