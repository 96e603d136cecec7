from django.apps import AppConfig
from django.utils import translation

from scheduling.core.text import use_translator


class SchedulingConfig(AppConfig):
    name = "scheduling"

    def ready(self) -> None:
        from scheduling.services.bridge import departments  # noqa: F401

        use_translator(translation)
