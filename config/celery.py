"""The Celery application. Loading it makes it the one that `shared_task` uses."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("setka")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# The "current" application is per thread; requests and tasks run in other threads than this import.
app.set_default()
