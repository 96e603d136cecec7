"""The WSGI entry point."""

import os

from django.core.wsgi import get_wsgi_application

from config.chunks import gathering_chunks

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = gathering_chunks(get_wsgi_application())
