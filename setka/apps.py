from django.apps import AppConfig


class SetkaConfig(AppConfig):
    name = "setka"

    def ready(self) -> None:
        from config import celery  # noqa: F401
