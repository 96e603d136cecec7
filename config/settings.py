"""Setka's settings. They come from the environment and are safe when it is empty: see docs/operations.md."""

from datetime import timedelta

import django_stubs_ext

from config import assets, backends, catalogues, environment
from scheduling.core.cores import usable_cores

django_stubs_ext.monkeypatch()

YEAR = 365 * 24 * 60 * 60

# Folders
ASSETS_DIR = assets.assets_dir()
DATA_DIR = backends.writable_data_dir()

# The application
DEBUG = environment.flag("SETKA_DEBUG")
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
INSTALLED_APPS = [
    "setka",
    "accounts",
    "scheduling",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]
MIDDLEWARE = [
    "config.health.health_routes",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "config.middleware.content_security_policy",
    "config.middleware.vary_on_htmx",
    "scheduling.api.conventions.etags.ETagMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "config.middleware.refuse_unusable_requests",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "config.middleware.name_the_author",
    "django.contrib.messages.middleware.MessageMiddleware",
    "config.middleware.htmx_feedback",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]
FORM_RENDERER = "config.forms.FormRenderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "accounts.access.rights_in_templates",
                "scheduling.views.context.open_terms",
                "scheduling.views.context.disk",
            ],
        },
    },
]

# Static files are served straight from the package, so there is no collectstatic step.
STATIC_URL = f"/static/{assets.fingerprint(ASSETS_DIR / 'static')}/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
WHITENOISE_MAX_AGE = 0 if DEBUG else YEAR
WHITENOISE_USE_FINDERS = True

# Languages
LANGUAGES = [("en", "English"), ("ru", "Русский")]
LANGUAGE_CODE = environment.choice("SETKA_LANGUAGE", dict(LANGUAGES), "en")
LANGUAGE_COOKIE_AGE = YEAR
LOCALE_PATHS = [catalogues.compiled(ASSETS_DIR / "locale", DATA_DIR / "translations")]
TIME_ZONE = environment.time_zone("SETKA_TIME_ZONE", "UTC")

# Storage
DATABASES = {"default": backends.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# The queue. A run's row is the truth, so nothing relies on the broker to keep or to repeat a message.
_broker = backends.broker(DATA_DIR)
CELERY_BROKER_TRANSPORT, CELERY_BROKER_URL = _broker.transport, _broker.address
CELERY_BROKER_TRANSPORT_OPTIONS, CELERY_BROKER_USE_SSL = _broker.options, _broker.tls
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
# A worker on Celery's usual queue would take, and throw away, the tasks of any application that shares Redis.
CELERY_TASK_DEFAULT_QUEUE = "setka"
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1, "interval_start": 0}
# It concerns only tasks that are acknowledged late, which ours are not. Celery warns while it is off.
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
# A run or a worker that has given no sign of life for this many seconds is taken for dead.
WORKER_TIMEOUT = environment.number("SETKA_WORKER_TIMEOUT", 30)

# Where the site is. An https address says that a proxy in front ends TLS and sets X-Forwarded-Proto.
_site = backends.site_address()
_https = _site is not None and _site.scheme == "https"
SITE_URL = f"{_site.scheme}://{_site.netloc}" if _site else ""
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.words("SETKA_ALLOWED_HOSTS")]
if _site and _site.hostname:
    ALLOWED_HOSTS.append(f"[{_site.hostname}]" if ":" in _site.hostname else _site.hostname)
CSRF_TRUSTED_ORIGINS = [SITE_URL] if _site else []
TRUSTED_PROXIES = environment.number("SETKA_PROXIES", 1 if _https else 0, least=0)

# Security
SECRET_KEY = backends.secret_key(DATA_DIR)
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = SECURE_SSL_REDIRECT = _https
CSRF_FAILURE_VIEW = "scheduling.views.errors.csrf_failure"
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = YEAR if _https else 0
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _https else None

# Signing in
AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "accounts.sessions.PasswordBackend"]
SESSION_ENGINE = "accounts.sessions"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.Argon2PasswordHasher"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "accounts:sign-in"
LOGIN_REDIRECT_URL = "/"
AXES_CLIENT_IP_CALLABLE = "accounts.proxies.client_address"
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_DISABLE_ACCESS_LOG = AXES_RESET_ON_SUCCESS = True
AXES_FAILURE_LIMIT = 5
# By the pair, so that nobody can lock a colleague out, nor one typist a whole campus.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_CALLABLE = "accounts.spelling.username_to_count"

# Mail, for password resets. Without a server, a registrar or `setka link` makes the link.
_mail = backends.mail_server()
EMAIL_HOST, EMAIL_PORT = _mail["host"], _mail["port"]
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail["user"], _mail["password"]
EMAIL_USE_TLS, EMAIL_USE_SSL = _mail["tls"], _mail["ssl"]
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("SETKA_EMAIL_FROM")

# Limits
DATA_UPLOAD_MAX_MEMORY_SIZE = environment.number("SETKA_UPLOAD_MB", 64) * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 50_000
API_REQUESTS_PER_MINUTE = environment.number("SETKA_API_RATE", 30_000)
WEB_PROCESSES = environment.number("SETKA_WEB_PROCESSES", min(usable_cores(), 4))
# In each process's memory, so that pages go on working while Redis is down.
CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "OPTIONS": {"MAX_ENTRIES": 5000}}
}

# The API
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "accounts.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "scheduling.api.conventions.paging.Paging",
    "DEFAULT_PARSER_CLASSES": [
        "scheduling.api.conventions.parsers.JSONParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["scheduling.api.conventions.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "scheduling.api.conventions.schema.Schema",
    "DEFAULT_THROTTLE_CLASSES": ["scheduling.api.conventions.throttling.PerMinuteThrottle"],
    "EXCEPTION_HANDLER": "scheduling.api.conventions.errors.handle_exception",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Setka",
    "DESCRIPTION": "Teaching loads in, timetables out. Send a token as `Authorization: Bearer TOKEN`.",
    "VERSION": "1",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_NAME_OVERRIDES": {
        "RuleTargetEnum": "scheduling.api.rules.TARGETS",
        "RunStateEnum": "scheduling.models.Run.State",
        "TimetableStateEnum": "scheduling.models.Timetable.State",
    },
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "TAGS": [
        {"name": name} for name in ("published", "running", "terms", "load", "rules", "runs", "timetables")
    ],
}

# Logs go to standard error.
_level = environment.choice("SETKA_LOG_LEVEL", ("debug", "info", "warning", "error"), "info").upper()
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "discreet": {
            "class": "config.logs.DiscreetFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "discreet"}},
    "root": {"handlers": ["console"], "level": "ERROR" if _level == "ERROR" else "WARNING"},
    "loggers": {
        **{name: {"level": _level} for name in ("accounts", "config", "scheduling", "setka")},
        **{name: {"level": "NOTSET", "propagate": True} for name in ("django", "gunicorn.error")},
        # Django leaves it to the server to drop the body of an answer to HEAD, and Gunicorn warns each time.
        "gunicorn.http.wsgi": {"level": "ERROR"},
        "gunicorn.access": {
            "level": "INFO" if environment.flag("SETKA_ACCESS_LOG") else "WARNING",
            "propagate": True,
        },
    },
}
