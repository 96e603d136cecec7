import pytest
from django.core.files.uploadedfile import SimpleUploadedFile


@pytest.fixture
def send(registrar_client):
    def send(term, content, name="load.csv"):
        file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
        return registrar_client.post(f"/terms/{term.pk}/upload/", {"file": file}, follow=True)

    return send
